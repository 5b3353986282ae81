// Wayland's wire format: an object id, a size and an opcode, then arguments padded to 32 bits.
import { closeSync } from 'node:fs';
import { DescriptorSocket } from './socket';

export const DISPLAY = 1;
const SYNC = 0;
const HEADER_BYTES = 8;
/** A compositor that takes longer than this to answer is taken for dead. */
const ANSWER_MILLISECONDS = 10_000;

/** Takes an event's arguments, in order. */
interface Arguments {
  number(): number;
  string(): string;
  descriptor(): number;
}

/** An object's event handlers, by opcode. */
type Handlers = ((args: Arguments) => void)[];

export class Wire {
  /** Resolves when the connection has ended, with the compositor's complaint if it made one. */
  readonly closed: Promise<string | undefined>;
  private readonly socket: DescriptorSocket;
  private readonly objects = new Map<number, Handlers>();
  private readonly freeIds: number[] = [];
  private readonly descriptors: number[] = [];
  private readonly waiting = new Set<() => void>();
  private unread = Buffer.alloc(0);
  private lastId = DISPLAY;
  private open = true;

  constructor(path: string) {
    const { promise, resolve } = Promise.withResolvers<string | undefined>();
    this.closed = promise;
    let complaint: string | undefined;
    this.objects.set(DISPLAY, [
      (error) => (error.number(), error.number(), (complaint = error.string())),
      (deleted) => {
        const id = deleted.number();
        this.objects.delete(id);
        this.freeIds.push(id);
      },
    ]);
    this.socket = new DescriptorSocket(
      path,
      (data, descriptors) => this.dispatch(data, descriptors),
      () => {
        this.open = false;
        this.descriptors.splice(0).forEach((descriptor) => closeSync(descriptor));
        this.waiting.forEach((wake) => wake());
        resolve(complaint);
      },
    );
  }

  /** Gives an id to an object that the next request creates. */
  create(handlers: Handlers = []): number {
    const id = this.freeIds.pop() ?? ++this.lastId;
    this.objects.set(id, handlers);
    return id;
  }

  /** For an object that the compositor created. It uses the id again once the object is destroyed. */
  adopt(id: number, handlers: Handlers): void {
    this.objects.set(id, handlers);
  }

  request(object: number, opcode: number, args: (number | string)[] = [], descriptor?: number): void {
    const body = Buffer.concat(args.map(encode));
    const header = [object, (HEADER_BYTES + body.length) * 0x10000 + opcode].map(encode);
    this.socket.send(Buffer.concat([...header, body]), descriptor);
  }

  /** Resolves once every event that came of earlier requests has been handled, or the connection has ended. */
  async roundTrip(): Promise<boolean> {
    if (!this.open) return false;
    const { promise, resolve } = Promise.withResolvers<void>();
    // After a suspend the timer fires first, while the answer waits in the socket.
    let timer = setTimeout(() => (timer = setTimeout(() => this.close(), 1000)), ANSWER_MILLISECONDS);
    this.waiting.add(resolve);
    this.request(DISPLAY, SYNC, [this.create([() => resolve()])]);
    await promise;
    clearTimeout(timer);
    this.waiting.delete(resolve);
    return this.open;
  }

  close(): void {
    this.socket.close();
  }

  private dispatch(data: Buffer, descriptors: number[]): void {
    this.descriptors.push(...descriptors);
    this.unread = Buffer.concat([this.unread, data]);
    while (this.open && this.unread.length >= HEADER_BYTES) {
      const size = this.unread.readUInt16LE(6);
      if (size < HEADER_BYTES) return this.close();
      if (size > this.unread.length) return;
      const message = this.unread.subarray(0, size);
      this.unread = this.unread.subarray(size);
      let at = HEADER_BYTES;
      const number = (): number => message.readUInt32LE((at += 4) - 4);
      const string = (): string => {
        const [length, start] = [number(), at];
        at += padded(length);
        return message.toString('utf8', start, start + length - 1);
      };
      const handler = this.objects.get(message.readUInt32LE(0))?.[message.readUInt16LE(4)];
      handler?.({ number, string, descriptor: () => this.descriptors.shift()! });
    }
  }
}

const padded = (length: number): number => (length + 3) & ~3;

function encode(value: number | string): Buffer {
  const length = typeof value === 'string' ? Buffer.byteLength(value) + 1 : 0;
  const bytes = Buffer.alloc(4 + padded(length));
  bytes.writeUInt32LE(typeof value === 'string' ? length : value);
  if (typeof value === 'string') bytes.write(value, 4);
  return bytes;
}

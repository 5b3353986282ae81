// Just enough of D-Bus to call a portal. `gdbus call` will not do: a portal answers later, to the caller's connection alone.
import { on, once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { unescape } from 'node:querystring';

export const [ERROR, SIGNAL] = [3, 4];
const METHOD_CALL = 1;
const [PATH, INTERFACE, MEMBER, ERROR_NAME, DESTINATION, SIGNATURE] = [1, 2, 3, 4, 6, 8];

/** Builds a little-endian message, in which every value is aligned to its own size. */
export class Writer {
  readonly bytes: number[] = [];

  align(size: number): this {
    while (this.bytes.length % size) this.bytes.push(0);
    return this;
  }

  uint32(value: number): this {
    this.align(4).bytes.push(...new Uint8Array(Uint32Array.of(value).buffer));
    return this;
  }

  string(text: string): this {
    this.uint32(Buffer.byteLength(text)).bytes.push(...Buffer.from(text), 0);
    return this;
  }

  /** A variant of type s, o, g or b. */
  variant(type: string, value: string | boolean): this {
    this.bytes.push(1, type.charCodeAt(0), 0);
    if (typeof value === 'boolean') return this.uint32(Number(value));
    if (type !== 'g') return this.string(value);
    this.bytes.push(value.length, ...Buffer.from(value), 0);
    return this;
  }

  /** An array of structures or dictionary entries. Its length leaves out the padding before the first. */
  entries<Entry>(entries: Entry[], write: (entry: Entry) => void): this {
    const lengthAt = this.uint32(0).bytes.length - 4;
    const start = this.align(8).bytes.length;
    for (const entry of entries) {
      this.align(8);
      write(entry);
    }
    this.bytes.splice(lengthAt, 4, ...new Writer().uint32(this.bytes.length - start).bytes);
    return this;
  }
}

export interface Call {
  destination: string;
  path: string;
  interface: string;
  member: string;
  signature?: string;
  body?: Writer;
}

export interface Message {
  type: number;
  path?: string;
  member?: string;
  errorName?: string;
  body: Buffer;
}

export class SessionBus {
  private serial = 0;

  private constructor(private readonly socket: Socket) {}

  /** Ends when `signal` fires. */
  static async open(signal: AbortSignal, env = process.env): Promise<SessionBus> {
    const [, kind, name] =
      /(?:^|;)unix:(?:[^;]*,)?(path|abstract)=([^,;]+)/.exec(env.DBUS_SESSION_BUS_ADDRESS ?? '') ?? [];
    if (name === undefined) throw new Error('there is no session bus');
    const socket = connect({ path: (kind === 'abstract' ? '\0' : '') + unescape(name), signal });
    socket.on('error', () => undefined);
    socket.write(`\0AUTH EXTERNAL ${Buffer.from(String(process.getuid!())).toString('hex')}\r\n`);
    const [reply] = (await once(socket, 'data', { signal })) as [Buffer];
    if (!reply.toString().startsWith('OK')) throw new Error('the session bus refused the connection');
    socket.write('BEGIN\r\n');
    const bus = new SessionBus(socket);
    bus.callBus('Hello');
    return bus;
  }

  callBus(member: string, argument?: string): void {
    const name = 'org.freedesktop.DBus';
    const rest = argument === undefined ? {} : { signature: 's', body: new Writer().string(argument) };
    this.call({ destination: name, path: '/org/freedesktop/DBus', interface: name, member, ...rest });
  }

  call(call: Call): void {
    const body = call.body?.bytes ?? [];
    const fields: [number, string, string][] = [
      [PATH, 'o', call.path],
      [INTERFACE, 's', call.interface],
      [MEMBER, 's', call.member],
      [DESTINATION, 's', call.destination],
      [SIGNATURE, 'g', call.signature ?? ''],
    ];
    const header = new Writer();
    header.bytes.push('l'.charCodeAt(0), METHOD_CALL, 0, 1);
    header.uint32(body.length).uint32(++this.serial);
    header.entries(fields, ([code, type, value]) => (header.bytes.push(code), header.variant(type, value)));
    this.socket.write(Buffer.from([...header.align(8).bytes, ...body]));
  }

  /** The bus is on this machine, so its messages are little-endian too. */
  async *messages(): AsyncGenerator<Message> {
    let unread = Buffer.alloc(0);
    for await (const [data] of on(this.socket, 'data', { close: ['close'] })) {
      unread = Buffer.concat([unread, data as Buffer]);
      while (unread.length >= 16) {
        const fieldsEnd = 16 + unread.readUInt32LE(12);
        const bodyStart = aligned(fieldsEnd);
        const end = bodyStart + unread.readUInt32LE(4);
        if (end > unread.length) break;
        const fields = textFields(unread.subarray(0, fieldsEnd));
        const body = unread.subarray(bodyStart, end);
        yield { type: unread[1]!, path: fields[PATH], member: fields[MEMBER], errorName: fields[ERROR_NAME], body };
        unread = unread.subarray(end);
      }
    }
  }
}

const aligned = (offset: number): number => (offset + 7) & ~7;

export function stringAt(bytes: Buffer, at: number): string {
  return bytes.toString('utf8', at + 4, at + 4 + bytes.readUInt32LE(at));
}

/** Each field is a code and a variant: a number, a signature, or a string. */
function textFields(header: Buffer): (string | undefined)[] {
  const fields: (string | undefined)[] = [];
  for (let at = 16; at < header.length; at = aligned(at)) {
    const type = String.fromCharCode(header[at + 2]!);
    if (type === 's' || type === 'o') fields[header[at]!] = stringAt(header, at + 4);
    at += type === 'u' ? 8 : type === 'g' ? 6 + header[at + 4]! : 9 + header.readUInt32LE(at + 4);
  }
  return fields;
}

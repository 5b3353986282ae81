// The requestor's side of a selection transfer (ICCCM 2.4 and 2.7.2).
import type { XEvent } from 'x11';
import { ReadError, type ReadLimits } from '../clipboard';
import { PROPERTY_NEW_VALUE, words, type Connection } from './connection';

export interface Value {
  type: number;
  width: number;
  bytes: Buffer;
}

export interface Request extends ReadLimits {
  selection: number;
  target: number;
  /** When the owner took the selection. A later owner should refuse such a request. */
  time: number;
  /** Fires when the selection changes hands. */
  replaced: AbortSignal;
}

const SELECTION_NOTIFY = 31;
/** An abandoned transfer is drained for at most this long. */
const DRAIN_MILLISECONDS = 30_000;

/**
 * Fetches one target, on a window of its own so that a late answer cannot be taken for another's.
 * A transfer that is abandoned is still drained, unread: owners such as xclip serve no one else until it ends.
 */
export async function receive(x: Connection, request: Request): Promise<Value> {
  const { CLIPDECK_DATA: property, INCR } = await x.atoms('CLIPDECK_DATA', 'INCR');
  if (request.replaced.aborted) throw new ReadError('replaced');
  const window = x.createWindow();
  const inbox = new Inbox(x, window, request.timeoutMs);

  return new Promise<Value>((resolve, reject) => {
    let abandonedAt: number | undefined;
    const abandon = (error: ReadError): void => {
      abandonedAt ??= Date.now();
      reject(error);
    };
    const onReplaced = (): void => abandon(new ReadError('replaced'));

    /** Takes the property away, and its bytes too if they are wanted and fit in `room`. */
    const take = async (room: number): Promise<Value & { size: number }> => {
      const reply = await x.property(window, property, abandonedAt ? 4 : Math.max(4, room), true);
      if (reply.bytesAfter > 0) x.client.DeleteProperty(window, property);
      const size = reply.data.length + reply.bytesAfter;
      if (size > room && reply.type !== INCR) abandon(new ReadError('oversize'));
      return { type: reply.type, width: reply.format, bytes: reply.data, size };
    };

    const transfer = async (): Promise<Value> => {
      x.client.ConvertSelection(window, request.selection, request.target, property, request.time);
      const answer = await inbox.next((event) => event.type === SELECTION_NOTIFY);
      if (answer.property === 0) throw new ReadError('refused');
      // An answer that came before the change is the old owner's, and a whole one is good.
      request.replaced.removeEventListener('abort', onReplaced);
      const first = await take(request.maxBytes);
      if (first.type === 0) throw new ReadError('refused');
      if (first.type !== INCR) return first;

      if (request.replaced.aborted) onReplaced();
      request.replaced.addEventListener('abort', onReplaced);
      if ((words(first.bytes)[0] ?? 0) > request.maxBytes) abandon(new ReadError('oversize'));
      const chunks: Buffer[] = [];
      for (let size = 0; Date.now() - (abandonedAt ?? Infinity) < DRAIN_MILLISECONDS;) {
        await inbox.next((event) => event.name === 'PropertyNotify' && event.state === PROPERTY_NEW_VALUE);
        const chunk = await take(Math.max(0, request.maxBytes - size));
        if (chunk.type === 0) continue;
        if (chunk.size === 0) return { ...chunk, bytes: Buffer.concat(chunks) };
        size += chunk.size;
        if (abandonedAt) chunks.length = 0;
        else chunks.push(chunk.bytes);
      }
      throw new ReadError('oversize');
    };

    request.replaced.addEventListener('abort', onReplaced);
    void transfer()
      .then((value) => {
        resolve(value);
        return true;
      })
      .catch((error: Error) => {
        reject(error);
        return error instanceof ReadError && error.fault === 'refused';
      })
      .then((answered) => {
        request.replaced.removeEventListener('abort', onReplaced);
        inbox.close();
        retire(x, window, answered, request.timeoutMs);
      });
  });
}

/** Apart from `receive`, because a timer made there would keep the bytes alive. */
function retire(x: Connection, window: number, answered: boolean, timeoutMs: number): void {
  const destroy = (): void => x.client.DestroyWindow(window);
  // Xlib ends a slow owner that writes to a window that is gone, so an unanswered one stays a while.
  if (!answered) return void setTimeout(destroy, DRAIN_MILLISECONDS).unref();
  destroy();
  // Some owners repeat their answer after the last chunk. By then the id must not be in use again.
  setTimeout(() => x.client.ReleaseID(window), timeoutMs).unref();
}

/** The events of one window, in order. */
class Inbox {
  readonly close: () => void;
  private readonly events: XEvent[] = [];
  private wake?: () => void;

  constructor(
    x: Connection,
    window: number,
    private readonly timeoutMs: number,
  ) {
    this.close = x.listen((event) => {
      if ((event.type === SELECTION_NOTIFY ? event.requestor : event.wid) !== window) return;
      this.events.push(event);
      this.wake?.();
    });
  }

  /** Drops events until one is wanted. */
  async next(wanted: (event: XEvent) => boolean): Promise<XEvent> {
    for (;;) {
      const event = this.events.shift();
      if (event && wanted(event)) return event;
      if (!event) await this.arrival();
    }
  }

  private arrival(): Promise<void> {
    return new Promise((resolve, reject) => {
      // If this process was the slow one, the answer is waiting in the socket: look there before giving up.
      const timer = setTimeout(() => setImmediate(() => reject(new ReadError('silent'))), this.timeoutMs);
      this.wake = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}

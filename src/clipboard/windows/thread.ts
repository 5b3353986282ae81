// The engine's handle on the thread in pump.ts.
import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { koffi } from '../native';
import { ReadError } from '../clipboard';
import { user32, type Handle } from './api';
import { WM_QUIT, WM_WAKE, type PumpCalls, type Reply, type Report, type Request } from './messages';

/** Lets the thread's own account of a deadline arrive before the caller gives up. */
const GRACE_MILLISECONDS = 250;

type Arguments<Call> = Call extends (deadline: number, ...args: infer Args) => unknown ? Args : never;

export class MessageThread {
  /** Resolves when the thread has ended. */
  readonly ended: Promise<void>;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private readonly quit = (): void => void user32.PostMessageW(this.window, WM_QUIT, 0, 0);
  private lastId = 0;

  private constructor(
    private readonly worker: Worker,
    private readonly window: Handle,
  ) {
    worker.on('message', (report: Report) => 'id' in report && this.waiting.get(report.id)?.(report));
    worker.on('error', () => undefined);
    // Node waits for its threads before it exits, and this one would wait for a message for ever.
    process.prependListener('exit', this.quit);
    this.ended = new Promise((resolve) => worker.once('exit', () => (process.off('exit', this.quit), resolve())));
  }

  static async start(): Promise<MessageThread> {
    if (process.platform !== 'win32') throw new Error('The windows back end works only on Windows.');
    koffi();
    const worker = new Worker(join(__dirname, 'windows-pump.js'));
    const [{ window }] = (await once(worker, 'message')) as [{ window: Handle }];
    return new MessageThread(worker, window);
  }

  on(event: 'change' | 'hotkey', listener: () => void): void {
    this.worker.on('message', (report: Report) => 'event' in report && report.event === event && listener());
  }

  /** Rejects with a silent `ReadError` if the thread is still busy after `timeoutMs`. */
  call<Name extends keyof PumpCalls>(
    call: Name,
    timeoutMs: number,
    ...args: Arguments<PumpCalls[Name]>
  ): Promise<ReturnType<PumpCalls[Name]>> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      const settle = ({ result, fault, error }: Reply): void => {
        clearTimeout(timer);
        this.waiting.delete(id);
        if (fault) reject(new ReadError(fault));
        else if (error !== undefined) reject(new Error(error));
        else resolve(result as ReturnType<PumpCalls[Name]>);
      };
      const timer = setTimeout(() => setImmediate(settle, { id, fault: 'silent' }), timeoutMs + GRACE_MILLISECONDS);
      this.waiting.set(id, settle);
      this.worker.postMessage({ id, call, deadline: Date.now() + timeoutMs, args } satisfies Request);
      user32.PostMessageW(this.window, WM_WAKE, 0, 0);
    });
  }

  close(): Promise<void> {
    this.quit();
    return this.ended;
  }
}

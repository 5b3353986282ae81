import { join } from 'node:path';
import { Peer, TimeoutError, type Arguments, type Reply } from '../rpc';
import { Turns } from '../turns';
import type { Jobs } from './jobs';
import { inProcess, inThread, type Runner } from './runner';

const JOB_MILLISECONDS = 60_000;
/** Ending the worker is the only sure way to give a large picture's memory back. */
const IDLE_MILLISECONDS = 5000;

export interface WorkerOptions {
  timeoutMs?: number;
  /** In a process of its own, not a thread. */
  apart?: boolean;
  idleMs?: number;
  /** For jobs that build on each other. */
  staysWhenIdle?: boolean;
}

/** Runs codecs in a worker that starts on demand and is ended when it idles or hangs. */
export class PictureWorker {
  private readonly turns = new Turns();
  private running?: { runner: Runner; peer: Peer<Jobs> };
  private idle?: NodeJS.Timeout;

  constructor(
    private readonly script = join(__dirname, 'worker.js'),
    private readonly options: WorkerOptions = {},
  ) {}

  /** One more worker of the same kind. */
  sibling(options: WorkerOptions = {}): PictureWorker {
    return new PictureWorker(this.script, { ...this.options, ...options });
  }

  /** Jobs take turns, so a stuck one fails alone. */
  run<Name extends keyof Jobs>(name: Name, ...args: Arguments<Jobs[Name]>): Promise<Reply<Jobs[Name]>> {
    const { timeoutMs = JOB_MILLISECONDS, staysWhenIdle } = this.options;
    return this.turns.take(async () => {
      clearTimeout(this.idle);
      try {
        return await (this.running ??= this.start()).peer.call(name, args, timeoutMs);
      } catch (error) {
        if (!(error instanceof TimeoutError)) throw error;
        await this.close();
        throw new Error(`The work took more than ${timeoutMs / 1000} s, so it was stopped.`, {
          cause: error,
        });
      } finally {
        if (!staysWhenIdle) this.closeWhenIdle();
      }
    });
  }

  async close(): Promise<void> {
    const runner = this.running?.runner;
    this.running = undefined;
    await runner?.stop();
  }

  /** Apart from `run`, because a timer made there would keep the job's arguments alive. */
  private closeWhenIdle(): void {
    this.idle = setTimeout(() => void this.close(), this.options.idleMs ?? IDLE_MILLISECONDS).unref();
  }

  private start(): { runner: Runner; peer: Peer<Jobs> } {
    const peer = new Peer<Jobs>((message) => runner.send(message), {});
    const runner = (this.options.apart ? inProcess : inThread)(this.script, {
      onMessage: (message) => peer.receive(message),
      onEnd: (cause) => {
        if (this.running?.runner === runner) this.running = undefined;
        peer.abort(new Error(`The work on the picture ${cause}`));
      },
    });
    return { runner, peer };
  }
}

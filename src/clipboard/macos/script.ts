// The engine's handle on the process that runs pasteboard.js.
import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { cleanEnvironment } from '../../system/environment';
import { ReadError, type ReadFault } from '../clipboard';

/** What tells one state of the pasteboard from another, at a cost that does not grow with its items. */
export interface Glance {
  /** NSPasteboard's `changeCount`. */
  count: number;
  /** The pasteboard's own types: those of all its items, and old names that no item can bear. */
  types: string[];
}

export interface Screens {
  mayCapture: boolean;
  count: number;
}

interface Calls {
  glance: [object, Glance];
  /** `items` has the types of each item. */
  state: [object, { glance: Glance; items: string[][] }];
  frontmost: [object, { name?: string }];
  read: [{ expected: string; item: number; type: string; maxBytes: number }, { base64: string }];
  pathUrl: [{ url: string }, { url?: string }];
  write: [{ contents: { type: string; base64: string }[][] }, { written: boolean }];
  screens: [{ asks: boolean }, Screens];
}

/** Loading AppKit is slow, so the start has a timeout of its own and does not count against the clipboard's owner. */
const START_MILLISECONDS = 10_000;
/** The script has no autorelease pool to drain, so it is replaced after this much traffic. */
const RENEW_AFTER_LETTERS = 4 * 2 ** 20;
/** Even the shortest request leaves objects behind. Counted so, an idle script lasts about seven minutes. */
const LETTERS_PER_REQUEST = 2000;

interface Running {
  child: ChildProcessByStdio<Writable, Readable, null>;
  letters: number;
  onReply?: (reply: string | Error) => void;
}

/** Takes requests one at a time. A process that hangs is ended, and the next request starts another. */
export class Script {
  private running?: Running;
  private last: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(private readonly env: NodeJS.ProcessEnv) {}

  call<Name extends keyof Calls>(call: Name, args: Calls[Name][0], timeoutMs: number): Promise<Calls[Name][1]> {
    // A copy may still be half read, and its next request must not start a process that nothing would end.
    if (this.closed) return Promise.reject(new ReadError('replaced'));
    const result = this.last.then(async () => {
      if (this.running && this.running.letters > RENEW_AFTER_LETTERS) this.stop();
      if (!this.running) await this.exchange({ call: 'glance' }, START_MILLISECONDS);
      const reply = JSON.parse(await this.exchange({ call, ...args }, timeoutMs)) as {
        fault?: ReadFault;
        error?: string;
      };
      if (reply.fault) throw new ReadError(reply.fault);
      if (reply.error !== undefined) throw new Error(`The pasteboard script failed: ${reply.error}`);
      return reply as Calls[Name][1];
    });
    this.last = result.catch(() => undefined);
    return result;
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.last;
    this.stop();
  }

  private stop(): void {
    this.running?.child.kill('SIGKILL');
    this.running = undefined;
  }

  private exchange(request: object, timeoutMs: number): Promise<string> {
    const running = (this.running ??= this.start());
    // The script decodes each piece of input by itself, so no letter may span two pieces.
    const line = JSON.stringify(request).replace(
      /[^ -~]/g,
      (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => running.onReply?.(new ReadError('silent')), timeoutMs);
      // A long reply comes in pieces, and each piece restarts the timeout.
      const onProgress = (): void => void timer.refresh();
      running.child.stdout.on('data', onProgress);
      running.onReply = (reply) => {
        clearTimeout(timer);
        running.child.stdout.off('data', onProgress);
        running.onReply = undefined;
        if (typeof reply !== 'string') return (this.stop(), reject(reply));
        running.letters += LETTERS_PER_REQUEST + line.length + reply.length;
        resolve(reply);
      };
      running.child.stdin.write(`${line}\n`);
    });
  }

  private start(): Running {
    const args = ['-l', 'JavaScript', join(__dirname, 'pasteboard.js')];
    const child = spawn('osascript', args, { env: cleanEnvironment(this.env), stdio: ['pipe', 'pipe', 'ignore'] });
    const running: Running = { child, letters: 0 };
    const onEnd = (cause: string): void => {
      if (this.running === running) this.running = undefined;
      running.onReply?.(new Error(`Cannot reach the macOS pasteboard: osascript ${cause}.`));
    };
    child.on('error', ({ code }: NodeJS.ErrnoException) =>
      onEnd(code === 'ENOENT' ? 'was not found' : `failed (${code})`),
    );
    child.on('close', (code, signal) => onEnd(`stopped (${signal ?? `exit code ${code}`})`));
    child.stdin.on('error', () => undefined);
    createInterface(child.stdout).on('line', (line) => running.onReply?.(line));
    return running;
  }
}

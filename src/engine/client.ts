// The editor's handle on the engine's process.
import { fork, type ChildProcess } from 'node:child_process';
import { outsideCrashReports } from './desktop/crash-reports';
import type { EngineCalls, HostCalls, StartOptions } from './messages';
import { messageOf, Peer, type Arguments, type Message, type Reply } from './rpc';

export { matchesGlob } from '../history/privacy/secret-files';
export { PASTED_FILE_MILLISECONDS } from '../history/upkeep/loose-files';
export { flatpakTrap } from './desktop/traps';
export { oneLine } from './one-line';
export { messageOf } from './rpc';
export { Turns } from './turns';

const CALL_MILLISECONDS = 120_000;
const FIRST_RESTART_MILLISECONDS = 200;
const LAST_RESTART_MILLISECONDS = 60_000;
/** A small young generation keeps the idle engine small. Electron sizes V8's pool by itself, and ignores that flag. */
const NODE_FLAGS = [
  '--max-semi-space-size=1',
  '--expose-gc',
  '--no-memory-reducer',
  '--v8-pool-size=1',
  '--no-warnings',
];

/** By default glibc keeps the memory of a large copy that has been freed. */
const ALLOCATOR = { MALLOC_MMAP_THRESHOLD_: '16384', MALLOC_TRIM_THRESHOLD_: '65536' };

type Remote = EngineCalls & { start(options: StartOptions): Promise<void> };

/** Starts the engine, and starts it again with back-off when it dies. */
export class EngineClient {
  private child?: ChildProcess;
  private started!: Promise<Peer<Remote>>;
  private restartDelay = FIRST_RESTART_MILLISECONDS;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly script: string,
    private readonly options: () => StartOptions,
    private readonly host: HostCalls,
  ) {
    this.restart();
  }

  async call<Name extends keyof EngineCalls>(
    name: Name,
    ...args: Arguments<Remote[Name]>
  ): Promise<Reply<Remote[Name]>> {
    return (await this.started).call(name, args, CALL_MILLISECONDS);
  }

  restart(): void {
    this.dispose();
    // Starting a process takes milliseconds, which activation should not wait for.
    this.started = new Promise((resolve) => (this.timer = setTimeout(() => resolve(this.spawn()))));
    this.started.then(
      () => this.host.notify({ event: 'started' }),
      (error) => {
        this.host.notify({ event: 'fault', message: messageOf(error) });
        this.host.notify({ event: 'changed' });
      },
    );
  }

  /** The engine ends when its channel closes, as it also does if the editor is killed. */
  dispose(): void {
    clearTimeout(this.timer);
    const { child } = this;
    this.child = undefined;
    if (child?.connected) child.disconnect();
  }

  private async spawn(): Promise<Peer<Remote>> {
    const child = (this.child = fork(this.script, {
      execArgv: NODE_FLAGS,
      ...outsideCrashReports({ ...process.env, ...ALLOCATOR, ELECTRON_RUN_AS_NODE: '1' }),
      serialization: 'advanced',
      // A crash could print clipboard content, so the engine's output goes nowhere.
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    }));
    const born = Date.now();
    const peer: Peer<Remote> = new Peer(
      (message) => child.send(message, (error) => error && peer.abort(new Error('ClipDeck’s engine is not running.'))),
      this.host,
    );
    const onEnd = (cause: string): void => {
      peer.abort(new Error(`ClipDeck’s engine stopped (${cause}).`));
      if (this.child !== child) return;
      this.child = undefined;
      if (Date.now() - born > LAST_RESTART_MILLISECONDS) this.restartDelay = FIRST_RESTART_MILLISECONDS;
      this.timer = setTimeout(() => this.restart(), this.restartDelay);
      this.restartDelay = Math.min(this.restartDelay * 2, LAST_RESTART_MILLISECONDS);
    };
    child.on('message', (message: Message) => peer.receive(message));
    child.on('error', (error) => onEnd(error.message));
    child.on('exit', (code, signal) => onEnd(signal ?? `exit code ${code}`));
    await peer.call('start', [this.options()], CALL_MILLISECONDS);
    return peer;
  }
}

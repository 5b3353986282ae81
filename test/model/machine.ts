// The real side of the test: windows' engines and the command line on one store, and a disk that can fill.
import { execFileSync, spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EngineClient } from '../../src/engine/client';
import { owned, scratch, stop, until } from '../support/basics';
import { CLI, Cli } from '../support/cli';
import { signatureOf } from './contents';

export const WINDOWS = [0, 1, 2];

/** A limit on file size fails a write just as a full disk does. */
const sizeFlag = (isFull) => `--fsize=${isFull ? 100 : 'unlimited'}:`;

/** An engine may remove a file between the listing and the reading. */
function readUnlessGone(path) {
  try {
    return readFileSync(path);
  } catch (error) {
    if (error.code === 'ENOENT') return Buffer.alloc(0);
    throw error;
  }
}

/** One engine's process. Unlike `startWindow`, it can run another build, and start on a full disk. */
class Window {
  events = [];
  private signatures = new Map();

  constructor(machine, index) {
    const options = () => {
      // The client asks for these once the process exists, and before that opens the store.
      this.process = owned(this.client.child);
      if (machine.isFull) this.limitDisk(true);
      const { store, workspaces, settings } = machine;
      return { store, workspace: workspaces[index], backend: 'x11', settings, focused: false };
    };
    this.client = new EngineClient(machine.engine, options, { notify: (event) => void this.events.push(event) });
    this.call = this.client.call.bind(this.client);
  }

  limitDisk(isFull) {
    execFileSync('prlimit', ['--pid', String(this.process.pid), sizeFlag(isFull)]);
  }

  async finish(...call) {
    const { task } = await this.call(...call);
    for (;;) {
      const state = await this.call('taskState', task);
      if ('result' in state) return state.result;
    }
  }

  /** What the window lists, each with the signature of the bytes that it gives back. */
  async miniclips() {
    const listed = await this.call('list', {});
    return Promise.all(listed.map(async (miniclip) => ({ ...miniclip, signature: await this.signatureOf(miniclip) })));
  }

  /** Large formats are read again only when the miniclip has been written again. */
  async signatureOf({ id, createdAt, formats }) {
    const key = formats.some(({ size }) => size > 1000) && `${id} ${createdAt}`;
    if (this.signatures.has(key)) return this.signatures.get(key);
    const read = await Promise.all(formats.map(({ name }) => this.call('format', id, name)));
    const signature = signatureOf(read.map(({ bytes }) => bytes));
    if (key) this.signatures.set(key, signature);
    return signature;
  }

  async end(signal) {
    const ended = stop(this.process, signal);
    this.client.dispose();
    await ended;
  }
}

class CliOnFullDisk extends Cli {
  spawn(args) {
    const command = [process.execPath, CLI, '--store', this.store, '--workspace', this.workspace, ...args.map(String)];
    return owned(spawn('prlimit', [sizeFlag(true), ...command], { env: this.env }));
  }
}

export class Machine {
  store = scratch();
  documents = scratch();
  workspaces = WINDOWS.map(scratch);
  windows = [];
  isFull = false;

  constructor(
    readonly desktop,
    readonly engine,
    public settings,
  ) {
    this.application = desktop.peer();
  }

  async open(index) {
    process.env.DISPLAY = this.desktop.env.DISPLAY;
    this.windows[index] = new Window(this, index);
    await this.windows[index].call('status');
  }

  /** Runs `action`, and resolves with each window's events since it began. */
  async watching(action) {
    const seen = this.windows.map(({ events }) => events.length);
    const since = () => this.windows.map(({ events }, index) => events.slice(seen[index]));
    await action(since);
    return since();
  }

  /** Copies in another application. Every window says what it made of the copy, so this waits for them all. */
  copy({ formats }) {
    const isOutcome = ({ event }) => event === 'stored' || event === 'skipped';
    return this.watching(async (since) => {
      await this.application.copy(formats);
      await until(() => since().every((events) => events.some(isOutcome)));
    });
  }

  /** Standard output, of a run that must succeed. */
  async cli(index, args, input?) {
    const cli = new (this.isFull ? CliOnFullDisk : Cli)(
      { ...process.env, DISPLAY: undefined },
      this.store,
      this.workspaces[index],
    );
    const { code, stdout, stderr } = await cli.attempt(args, input);
    if (code !== 0) throw new Error(stderr);
    return stdout.toString();
  }

  listings() {
    return Promise.all(this.windows.map((window) => window.miniclips()));
  }

  limitDisk(isFull) {
    this.isFull = isFull;
    for (const window of this.windows) window.limitDisk(isFull);
  }

  /** Every file in the store's folder. */
  storedBytes() {
    const files = readdirSync(this.store, { recursive: true, withFileTypes: true }).filter((each) => each.isFile());
    return Buffer.concat(files.map(({ parentPath, name }) => readUnlessGone(join(parentPath, name))));
  }

  async close() {
    await Promise.all([...this.windows.map((window) => window.end('SIGKILL')), this.application.quit()]);
  }
}

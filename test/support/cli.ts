import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { buffer } from 'node:stream/consumers';
import { owned, ROOT, scratch, stop, until } from './basics';

export const CLI = join(ROOT, 'dist', 'cli.js');
const NO_DESKTOP = { ...process.env, DISPLAY: undefined, WAYLAND_DISPLAY: undefined };

/** The built command line, on a store and a workspace of its own unless they are given. */
export class Cli {
  constructor(
    readonly env = NO_DESKTOP,
    readonly store = scratch(),
    readonly workspace = scratch(),
  ) {}

  spawn(args) {
    return owned(
      spawn(process.execPath, [CLI, '--store', this.store, '--workspace', this.workspace, ...args.map(String)], {
        env: this.env,
      }),
    );
  }

  /** Resolves whatever the exit code. */
  async attempt(args, input = '') {
    const child = this.spawn(args);
    child.stdin.on('error', () => undefined).end(input);
    const [stdout, stderr, [code]] = await Promise.all([
      buffer(child.stdout),
      buffer(child.stderr),
      once(child, 'exit'),
    ]);
    return { code, stdout, stderr: stderr.toString() };
  }

  /** Standard output, of a run that must succeed. */
  async run(...args) {
    const { code, stdout, stderr } = await this.attempt(args);
    assert.equal(code, 0, stderr);
    return stdout;
  }

  async add(content) {
    const { code, stdout, stderr } = await this.attempt(['add'], content);
    assert.equal(code, 0, stderr);
    return Number(stdout);
  }

  async list(...flags) {
    return JSON.parse((await this.run('list', '--json', ...flags)).toString());
  }

  async labels(...flags) {
    return (await this.list(...flags)).map(({ label }) => label);
  }

  /** Starts `watch`. Its `next()` gives each later event once. */
  async watch({ readsPictures = false } = {}) {
    const child = this.spawn(['watch', ...(readsPictures ? [] : ['--no-index'])]);
    const events = [];
    let errors = '';
    createInterface(child.stdout).on('line', (line) => events.push(JSON.parse(line)));
    child.stderr.on('data', (data) => (errors += data));
    let read = 0;
    const next = async () => (await until(() => events.length > read), events[read++]);
    const ready = await next().catch(() => assert.fail(`watch did not start: ${errors}`));
    const stored = async () => {
      let event = await next();
      // A restore that the next copy replaces at once may be gone before the watcher can tell whose it was.
      if (event.reason === 'the clipboard changed before it was read') event = await next();
      assert.equal(event.event, 'stored', JSON.stringify(event));
      return event.id;
    };
    return { child, events, ready, next, stored, errors: () => errors, stop: (signal?) => stop(child, signal) };
  }
}

import { execFile, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { owned, stop } from '../support/basics';
import { Cli } from '../support/cli';
import { conversation, inFile, peerScript } from './peers';

/** The applications on a private compositor that has data-control. A subclass starts the compositor. */
export class WaylandDesktop {
  env;
  /** What ClipDeck sees. It differs from `env` behind a relay. */
  clipdeckEnv;
  protected server;
  private programs = [];
  // The compositor's user must be able to reach it, so it is not among the private scratch folders.
  protected folder = mkdtempSync(join(tmpdir(), 'clipdeck-wayland-'));

  stopCompositor() {
    return stop(this.server, 'SIGKILL');
  }

  cli() {
    return new Cli(this.clipdeckEnv);
  }

  launch(program, args, options = {}) {
    const child = owned(spawn(program, args, { env: this.env, stdio: ['pipe', 'pipe', 'ignore'], ...options }));
    this.programs.push(child);
    return child;
  }

  async run(program, ...args) {
    return (await promisify(execFile)(program, args, { env: this.env, encoding: 'buffer', maxBuffer: Infinity }))
      .stdout;
  }

  wlCopy(content, ...flags) {
    this.launch('wl-copy', ['--foreground', ...flags]).stdin.end(content);
  }

  paste(name) {
    return this.run('wl-paste', '--no-newline', '--type', name);
  }

  async names() {
    return (await this.run('wl-paste', '--list-types')).toString().trim().split('\n');
  }

  peer() {
    const child = this.launch('/usr/bin/python3', ['-B', peerScript('wayland.py')]);
    const send = conversation(child.stdin, child.stdout);
    return {
      copy: (formats) => send({ copy: formats.map(inFile) }),
      burst: (texts, gapMs) => send({ burst: texts, gap: gapMs / 1000 }),
      requests: () => send({}),
      quit: () => stop(child, 'SIGKILL'),
    };
  }

  async stop() {
    await Promise.all([...this.programs.map((child) => stop(child, 'SIGKILL')), this.stopCompositor()]);
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

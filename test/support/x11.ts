import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { owned, scratch, stop, until } from './basics';

const run = promisify(execFile);

/** A private X server with real applications on it. */
export class X11Desktop {
  env;
  private server;
  private programs = [];

  /** `display` is a number to use again; by default the server finds a free one. */
  static async start(display?, screen = '1400x900x24') {
    const desktop = new X11Desktop();
    const flags = [
      ...(display ? [display] : []),
      '-displayfd',
      '1',
      '-screen',
      '0',
      screen,
      '-nolisten',
      'tcp',
      '-noreset',
    ];
    desktop.server = owned(spawn('Xvfb', flags, { stdio: ['ignore', 'pipe', 'ignore'] }));
    const [number] = await once(createInterface(desktop.server.stdout), 'line');
    desktop.env = { ...process.env, DISPLAY: `:${number}`, WAYLAND_DISPLAY: undefined, XDG_SESSION_TYPE: 'x11' };
    return desktop;
  }

  /** Starts a program that ends with the desktop. */
  launch(program, args, options = {}) {
    const child = owned(spawn(program, args, { env: this.env, stdio: ['pipe', 'pipe', 'ignore'], ...options }));
    this.programs.push(child);
    return child;
  }

  /** Copies one format with xclip, and resolves once xclip owns the clipboard. */
  async xclip(content, name = 'UTF8_STRING') {
    const child = this.launch('xclip', ['-quiet', '-selection', 'clipboard', '-t', name], {
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    child.stdin.end(content);
    await until(async () => (await this.paste(name)).equals(Buffer.from(content)));
    return child;
  }

  /** Pastes one format with xclip. */
  async paste(name = 'UTF8_STRING') {
    const options = {
      env: this.env,
      encoding: 'buffer',
      maxBuffer: Infinity,
      timeout: name === 'UTF8_STRING' ? 3000 : 20_000,
    };
    return (await run('xclip', ['-o', '-selection', 'clipboard', '-t', name], options)).stdout;
  }

  async text() {
    return (await this.paste()).toString();
  }

  /** The formats on offer, in order. */
  async names() {
    const targets = (await this.paste('TARGETS').catch(() => '')).toString().split('\n');
    return targets.filter((name) => name && !/^(TARGETS|TIMESTAMP|MULTIPLE|SAVE_TARGETS)$/.test(name));
  }

  /** A scripted application: see x11-peer.py. Formats may give their content as `bytes`. */
  peer() {
    const child = this.launch('/usr/bin/python3', [join(__dirname, 'x11-peer.py')], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
    const send = async (command) => {
      child.stdin.write(`${JSON.stringify(command)}\n`);
      return JSON.parse((await answers.next()).value);
    };
    const inFile = ({ bytes, ...format }) => {
      if (!bytes) return format;
      const file = join(scratch(), 'format');
      writeFileSync(file, bytes);
      return { ...format, file };
    };
    return {
      send,
      copy: (formats, options = {}) => send({ copy: formats.map(inFile), ...options }),
      burst: (texts, gapMs) => send({ burst: texts, gap: gapMs / 1000 }),
      clear: () => send({ clear: true }),
      requests: () => send({ requests: true }),
      quit: () => stop(child, 'SIGKILL'),
    };
  }

  /** Starts CopyQ with a history of its own. Returns its process and a way to run its commands. */
  async copyq() {
    const home = scratch();
    const env = {
      ...this.env,
      HOME: home,
      XDG_CONFIG_HOME: home,
      XDG_DATA_HOME: home,
      XDG_RUNTIME_DIR: home,
      QT_QPA_PLATFORM: 'xcb',
    };
    const server = this.launch('copyq', [], { env, stdio: 'ignore' });
    const command = async (...args) => (await run('copyq', args, { env, maxBuffer: Infinity })).stdout;
    await until(() => command('size'));
    return { server, command, env };
  }

  screenshot(file) {
    return run('import', ['-window', 'root', file], { env: this.env });
  }

  async stop() {
    await Promise.all(this.programs.map((child) => stop(child, 'SIGKILL')));
    await stop(this.server);
  }
}

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, cpSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratch } from '../support/basics';
import { Cli } from '../support/cli';
import { startWindow } from '../support/engine';

describe('The code cache', () => {
  let home, env, install;
  const cached = () => readdirSync(join(home, 'clipdeck', 'code')).map((name) => join(home, 'clipdeck', 'code', name));
  /** A cache that V8 refuses is written again, as a new file. */
  const identities = () => cached().map((file) => `${file} ${statSync(file, { bigint: true }).ctimeNs}`);
  /** The real launcher, with a bundle that prints a word. */
  const put = (word) => {
    writeFileSync(join(install, 'engine-main.js'), `const say = () => console.log('${word}'); say();`);
    utimesSync(join(install, 'engine-main.js'), 0, 0);
  };
  const run = (...flags) =>
    execFileSync(process.execPath, [...flags, join(install, 'engine.js')], { env, encoding: 'utf8' }).trim();

  beforeEach(() => {
    [home, install] = [scratch(), scratch()];
    env = { ...process.env, DISPLAY: undefined, WAYLAND_DISPLAY: undefined, XDG_CACHE_HOME: home };
    cpSync(join(ROOT, 'dist', 'engine.js'), join(install, 'engine.js'));
    put('one');
  });

  it('is made once by the command line and the engine, and holds nothing that they handled', async () => {
    const text = 'a walrus in the pantry';
    const cli = new Cli(env);
    const useAll = async () => {
      await cli.add(text);
      assert.deepEqual(await cli.labels('--search', text), [text]);
      const before = process.env;
      process.env = env;
      const window = await startWindow().finally(() => (process.env = before));
      await window.call('reportText', text);
      const ended = once(window.client.child, 'exit');
      window.close();
      await ended;
    };
    await useAll();
    const made = identities();
    assert.equal(made.length, 3);
    for (const file of cached()) {
      assert.equal(statSync(file).mode & 0o777, 0o600);
      for (const encoding of ['utf8', 'utf16le']) assert.ok(!readFileSync(file).includes('walrus', 0, encoding), file);
    }
    await useAll();
    assert.deepEqual(identities(), made);
  });

  it('never stands in for a changed bundle, even of the same length and date', () => {
    assert.deepEqual([run(), run()], ['one', 'one']);
    put('two');
    assert.equal(run(), 'two');
  });

  it('is made again when it is damaged or cut short, or was made under other flags of V8', () => {
    run();
    const [file] = cached();
    const sound = readFileSync(file);
    const changed = Buffer.from(sound);
    changed.write('six', sound.indexOf('one'));
    for (const bytes of [changed, sound.subarray(0, 100), Buffer.alloc(sound.length), '']) {
      writeFileSync(file, bytes);
      assert.equal(run(), 'one');
      assert.ok(!readFileSync(file).equals(Buffer.from(bytes)));
    }
    assert.deepEqual([run('--expose-gc'), run()], ['one', 'one']);
  });

  it('keeps only a few files', () => {
    run();
    for (let old = 0; old < 30; old++) writeFileSync(join(home, 'clipdeck', 'code', `old-${old}`), '');
    put('two');
    run();
    assert.equal(cached().length, 12);
  });

  it('is done without where it cannot be written, is turned off, or would lie in another user’s folder', () => {
    env.XDG_CACHE_HOME = join(install, 'engine.js');
    assert.equal(run(), 'one');
    env = { ...env, XDG_CACHE_HOME: home, NODE_DISABLE_COMPILE_CACHE: '1' };
    assert.deepEqual([run(), readdirSync(home)], ['one', []]);
    if (process.getuid() !== 0) return;
    delete env.NODE_DISABLE_COMPILE_CACHE;
    chownSync(home, 65534, 65534);
    assert.deepEqual([run(), readdirSync(home)], ['one', []]);
  });
});

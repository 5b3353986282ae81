// How long the engine and the command line take to start, against a Node that does nothing. The cases take turns, so
// a busy machine slows them alike.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { EngineClient } from '../src/engine/client';
import { ROOT, scratch, sleep } from '../test/support/basics';
import { CLI } from '../test/support/cli';
import { X11Desktop } from '../test/support/x11';
import { mb, median, ms, ratio, timed, usage } from './measure';
import { filledStore } from './stores';

const ROUNDS = 31;
const SIZES = [100, 10_000];

/** From the fork to the engine's word that it has opened the store and records the clipboard. */
async function startEngine({ store, workspace, settings }, whileRunning = async () => undefined) {
  const options = { store, workspace, backend: 'x11', focused: true, settings };
  const host = { notify: () => undefined, writeText: async () => undefined };
  const client = new EngineClient(join(ROOT, 'dist', 'engine.js'), () => options, host);
  const start = performance.now();
  await client.started;
  const time = performance.now() - start;
  const { backend } = await client.call('status');
  if (backend !== 'x11') throw new Error('The engine did not reach the X server.');
  const { child } = client;
  await whileRunning(child);
  client.dispose();
  await once(child, 'exit');
  return time;
}

export async function run(report) {
  const desktop = await X11Desktop.start();
  const before = process.env;
  const env = { ...before, DISPLAY: desktop.env.DISPLAY, WAYLAND_DISPLAY: '', XDG_CACHE_HOME: scratch() };
  process.env = env;
  const node = (args, more = {}) => timed(() => execFileSync(process.execPath, args, { env: { ...env, ...more } }), 1);
  for (const size of SIZES) {
    const filled = filledStore(size);
    const places = [CLI, '--store', filled.store, '--workspace', filled.workspace];
    const list = [...places, 'list', '--limit', '20'];
    const cases = [
      { what: 'node -e 0', time: () => node(['-e', '0']) },
      { what: 'The engine is ready', most: 2, time: () => startEngine(filled) },
      { what: 'clipdeck list --limit 20', most: 2, time: () => node(list) },
      { what: 'The same without the code cache', time: () => node(list, { NODE_DISABLE_COMPILE_CACHE: '1' }) },
      { what: 'clipdeck next', time: () => node([...places, 'next']) },
    ];
    const times = cases.map(() => []);
    // The first round fills the code cache.
    for (let round = 0; round <= ROUNDS; round++) {
      for (const [index, { time }] of cases.entries()) times[index].push(await time());
    }
    const [bare, ...others] = times.map((each) => median(each.slice(1)));
    others.forEach((time, index) => {
      const { what, most } = cases[index + 1];
      report({
        what: `${what}, with ${size}`,
        measured: `${ratio(time, bare)} times; ${ms(time)}`,
        beside: `node -e 0: ${ms(bare)}`,
        ...(most && { target: `within ${most} times`, met: time <= most * bare }),
      });
    });
    await startEngine(filled, async ({ pid }) => {
      await sleep(5000);
      const { rss, anonymous } = usage(pid);
      report({ what: `The idle engine, with ${size}`, measured: `${mb(rss)} resident, ${mb(anonymous)} private` });
    });
  }
  process.env = before;
  await desktop.stop();
}

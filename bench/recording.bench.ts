// ClipDeck and CopyQ record the same copies from the same application, one after the other, each on a new X server.
import assert from 'node:assert/strict';
import { createInterface } from 'node:readline';
import { openX11 } from '../src/clipboard/x11';
import { CODE, screenshot } from '../test/reading/pictures';
import { sleep, until } from '../test/support/basics';
import { Cli } from '../test/support/cli';
import { magick } from '../test/support/pictures';
import { X11Desktop } from '../test/support/x11';
import { family, median, ms, now, ratio, usage } from './measure';

const IDLE_SECONDS = 20;
const texts = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix} ${index}`);

/** Each recorder tells the times at which it has kept a copy, and which texts it holds, oldest first. */
const RECORDERS = {
  async clipdeck(desktop) {
    const cli = new Cli(desktop.env);
    const { child } = await cli.watch();
    const times = [];
    createInterface(child.stdout).on('line', (line) => line.includes('"stored"') && times.push(now()));
    return {
      pid: child.pid,
      times: async () => times,
      kept: async () => (await cli.labels()).reverse(),
      stop: () => child.kill(),
    };
  },

  /** A screen full of code is being read all the while. */
  async reading(desktop) {
    const cli = new Cli(desktop.env);
    const tile = ['png:-', '-write', 'mpr:tile', '+delete', '-size', '3840x2160', 'tile:mpr:tile', 'png24:-'];
    const picture = await cli.add(magick(tile, screenshot(CODE)));
    const { child } = await cli.watch({ readsPictures: true });
    const readerMs = () =>
      family(child.pid)
        .slice(1)
        .reduce((sum, pid) => sum + usage(pid).cpuMs, 0);
    await until(() => readerMs() > 500);
    const [times, before, start] = [[], readerMs(), now()];
    createInterface(child.stdout).on('line', (line) => line.includes('"stored"') && times.push(now()));
    const checkedTimes = async () => {
      assert.match((await cli.list()).find(({ id }) => id === picture).label, /^Picture/, 'The reading ended too soon');
      assert.ok(readerMs() - before > (now() - start) / 2, 'The reader did not keep a core busy');
      return times;
    };
    return { times: checkedTimes, stop: () => child.kill() };
  },

  async copyq(desktop) {
    const { server, command } = await desktop.copyq();
    // CopyQ notes the time itself, once the item is in its list. It writes the list to disk later still.
    const script =
      "var save = global.saveData; global.saveData = function() { save(); serverLog('ADDED ' + Date.now()); }";
    await command('eval', `setCommands([{ name: 'clock', isScript: true, cmd: ${JSON.stringify(script)} }])`);
    await command('config', 'maxitems', '1000');
    await sleep(2000);
    const all = "for (var i = size() - 1; i >= 0; i--) print(str(read(i)) + '\\n')";
    return {
      pid: server.pid,
      times: async () => [...(await command('logs')).matchAll(/ADDED (\d+)/g)].map(([, time]) => Number(time)),
      kept: async () => (await command('eval', '--', all)).split('\n'),
      stop: () => command('exit'),
    };
  },

  /** Reads the text and keeps nothing: the limit for any recorder. */
  async bare(desktop) {
    const clipboard = await openX11(desktop.env.DISPLAY);
    const times = [];
    const read = async () => (await clipboard.inspect(2000)).read('UTF8_STRING', { maxBytes: 1e6, timeoutMs: 2000 });
    clipboard.onChange(() =>
      read().then(
        () => times.push(now()),
        () => undefined,
      ),
    );
    return { times: async () => times, stop: () => clipboard.close() };
  },
};

async function measure(name) {
  const desktop = await X11Desktop.start();
  const recorder = await RECORDERS[name](desktop);
  const peer = desktop.peer();
  const copied = await peer.burst(texts('slow', 21), 600);
  const times = await recorder.times();
  const result = {
    latency: median(copied.map((start) => (times.find((time) => time >= Math.floor(start)) ?? Infinity) - start)),
  };

  const burst = async (gap) => {
    const sent = texts(`gap${gap}`, 100);
    await peer.burst(sent, gap);
    await sleep(name === 'copyq' ? 5000 : 500);
    const kept = (await recorder.kept()).filter((text) => sent.includes(text));
    return { count: kept.length, inOrder: kept.join() === sent.filter((text) => kept.includes(text)).join() };
  };
  if (recorder.kept) result.burst = await burst(20);
  if (name === 'clipdeck') {
    for (const gap of [20, 15, 10, 7, 5, 3, 2, 1]) {
      if ((gap === 20 ? result.burst : await burst(gap)).count < 100) break;
      result.shortestGap = gap;
    }
    // Upkeep follows the last copy.
    await sleep(10_000);
    const before = usage(recorder.pid);
    await sleep(IDLE_SECONDS * 1000);
    const after = usage(recorder.pid);
    result.idle = { cpuMs: after.cpuMs - before.cpuMs, bytes: after.writtenBytes - before.writtenBytes };
  }
  await recorder.stop();
  await desktop.stop();
  return result;
}

export async function run(report) {
  const [ours, copyq, bare] = [await measure('clipdeck'), await measure('copyq'), await measure('bare')];
  report({
    what: 'Copy to committed, median of 21',
    measured: ms(ours.latency),
    beside: `CopyQ ${ms(copyq.latency)} (ratio ${ratio(ours.latency, copyq.latency)}); bare X11 read ${ms(bare.latency)} (ratio ${ratio(ours.latency, bare.latency)})`,
    target: 'at most 1/5 of CopyQ',
    met: Number.isFinite(copyq.latency) && ours.latency <= copyq.latency / 5,
  });
  const reading = await measure('reading');
  report({
    what: 'The same while a picture is being read',
    measured: ms(reading.latency),
    beside: `ratio to CopyQ ${ratio(reading.latency, copyq.latency)}`,
    target: 'at most 1/5 of CopyQ',
    met: Number.isFinite(copyq.latency) && reading.latency <= copyq.latency / 5,
  });
  report({
    what: '100 copies 20 ms apart',
    measured: `${ours.burst.count} kept, ${ours.burst.inOrder ? 'in order' : 'OUT OF ORDER'}`,
    beside: `CopyQ kept ${copyq.burst.count}`,
    target: 'all',
    met: ours.burst.count === 100 && ours.burst.inOrder,
  });
  report({
    what: 'Shortest gap at which all 100 are kept',
    measured: ours.shortestGap ? ms(ours.shortestGap) : 'over 20 ms',
  });
  report({
    what: `\`clipdeck watch\`, idle for ${IDLE_SECONDS} s`,
    measured: `${ms(ours.idle.cpuMs)} of CPU, ${ours.idle.bytes} bytes written`,
    target: 'none (under 1 ms)',
    met: ours.idle.cpuMs < 1 && ours.idle.bytes === 0,
  });
}

// The engine as a window runs it, in its own process and over its RPC.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { noise, scratch, sleep, until } from '../test/support/basics';
import { startWindow } from '../test/support/engine';
import { magick } from '../test/support/pictures';
import { X11Desktop } from '../test/support/x11';
import { family, mb, median, ms, ratio, timed, usage } from './measure';
import { filledStore, sampleText } from './stores';
import { close, record } from './window';

const SEARCHES = 31;

async function writes(desktop, peer, store) {
  const window = await startWindow(desktop, store);
  const written = usage(window.client.child.pid).sentBytes;
  for (let run = 0; run < 100; run++)
    await record(window, peer, [{ name: 'UTF8_STRING', text: sampleText(200_000 + run) }]);
  const bytesPerCopy = (usage(window.client.child.pid).sentBytes - written) / 100;
  await sleep(1500);
  const rested = usage(window.client.child.pid).sentBytes;
  for (let run = 0; run < 5; run++) {
    await record(window, peer, [{ name: 'UTF8_STRING', text: sampleText(300_000 + run) }]);
    await sleep(1500);
  }
  const bytesPerLoneCopy = (usage(window.client.child.pid).sentBytes - rested) / 5;
  await window.call('clearClipboard');
  await close(window);
  return { bytesPerCopy, bytesPerLoneCopy };
}

async function fillCopyq(copyq, count) {
  const file = join(scratch(), 'texts.json');
  writeFileSync(file, JSON.stringify(Array.from({ length: count }, (_, index) => sampleText(index))));
  await copyq.command('config', 'maxitems', String(count));
  await copyq.command(
    'eval',
    '--',
    `var f = new File(${JSON.stringify(file)}); f.openReadOnly(); add.apply(this, JSON.parse(str(f.readAll())))`,
  );
  await until(async () => Number(await copyq.command('size')) === count);
}

async function memory(report, desktop, peer, store) {
  const elsewhere = await X11Desktop.start();
  const copyq = await elsewhere.copyq();
  await fillCopyq(copyq, 200);
  const window = await startWindow(desktop, store);
  await record(window, peer, [{ name: 'UTF8_STRING', text: 'a copy' }]);
  await window.call('list', { limit: 100 });
  await sleep(15_000);
  const theirs = family(copyq.server.pid).map((pid) => usage(pid));
  const sum = (key) => theirs.reduce((total, each) => total + each[key], 0);
  const line = (what) => {
    const ours = usage(window.client.child.pid);
    report({
      what,
      measured: `${mb(ours.rss)} resident, ${mb(ours.anonymous)} of it private`,
      beside: `CopyQ with 200: ${mb(sum('rss'))} and ${mb(sum('anonymous'))} in ${theirs.length} processes; its server alone ${mb(theirs[0].rss)}`,
      target: 'resident at most CopyQ’s',
      met: ours.rss <= sum('rss'),
    });
  };
  line('Memory, idle with 10,000');
  const id = await record(window, peer, [
    {
      name: 'image/png',
      bytes: magick(['-size', '960x540', '-seed', '1', 'plasma:', '-resize', '400%', '-depth', '8', 'png24:-']),
    },
  ]);
  await window.call('thumbnail', id, 256);
  await sleep(15_000);
  line('Memory after a 4K picture and its thumbnail');
  const before = usage(window.client.child.pid);
  await sleep(20_000);
  const after = usage(window.client.child.pid);
  const [cpuMs, bytes] = [after.cpuMs - before.cpuMs, after.writtenBytes - before.writtenBytes];
  report({
    what: 'The engine, idle for 20 s',
    measured: `${ms(cpuMs)} of CPU, ${bytes} bytes written`,
    target: 'none',
    met: cpuMs === 0 && bytes === 0,
  });
  await close(window);
  await elsewhere.stop();
}

async function search(report, store) {
  const desktop = await X11Desktop.start();
  const copyq = await desktop.copyq();
  await fillCopyq(copyq, 10_000);
  await copyq.command('show');
  const window = await startWindow(undefined, store);
  const rare = (run) => sampleText(1000 + run * 281).slice(-9, -1);
  const ours = (query) => timed((run) => window.call('search', query(run), {}, { limit: 100 }), SEARCHES);
  // Timed inside CopyQ's script, so starting its client does not count.
  const theirs = async (call) => {
    const times = [];
    for (let run = 0; run < SEARCHES; run++)
      times.push(
        Number(
          await copyq.command(
            'eval',
            '--',
            `filter(''); var start = Date.now(); ${call(rare(run))}; print(Date.now() - start)`,
          ),
        ),
      );
    return median(times);
  };
  const [found, filtered, selected] = [
    await ours(rare),
    await theirs((word) => `filter('${word}')`),
    await theirs((word) => `ItemSelection().select(/${word}/i, mimeText).length`),
  ];
  report({
    what: 'Search in 10,000, for a rare word',
    measured: ms(found),
    beside: `CopyQ’s search box ${ms(filtered)} (${ratio(filtered, found)} times); its script API ${ms(selected)} (${ratio(selected, found)} times)`,
  });
  const json = JSON.stringify(
    Array.from({ length: 26_000 }, (_, index) => sampleText(index).slice(-30)),
    undefined,
    1,
  );
  await window.call('join', [json], '');
  const inLong = await ours(() => sampleText(25_000).slice(-9, -1));
  report({
    what: 'Search once a JSON text of 26,000 lines has been copied',
    measured: ms(inLong),
    target: 'under 50 ms',
    met: inLong < 50,
  });
  await close(window);
  await desktop.stop();
}

async function sizes(report, desktop, peer) {
  const window = await startWindow(desktop);
  const KINDS = {
    'binary format': [2e6, (size, run) => ({ name: 'x/bytes', bytes: noise(size, run) })],
    text: [1e5, (size, run) => ({ name: 'UTF8_STRING', bytes: Buffer.from(noise(size / 2, run).toString('hex')) })],
  };
  for (const [kind, [size, make]] of Object.entries(KINDS)) {
    const cost = (bytes) => {
      const formats = Array.from({ length: 7 }, (_, run) => {
        const { name, bytes: content } = make(bytes, run);
        const file = join(scratch(), 'format');
        writeFileSync(file, content);
        return { name, file };
      });
      return timed((run) => record(window, peer, [formats[run]]), 7);
    };
    const [small, large] = [await cost(size), await cost(size * 10)];
    report({
      what: `Recording a ${kind} of ${size / 1e5} MB`,
      measured: ms(large),
      beside: `a tenth of it ${ms(small)} (ratio ${ratio(large, small)})`,
      target: 'ratio about 10',
      met: large < small * 15,
    });
  }
  await close(window);
}

export async function run(report) {
  const desktop = await X11Desktop.start();
  const peer = desktop.peer();
  const usual = filledStore(10_000);
  const written = await writes(desktop, peer, usual);
  for (const [what, key] of [
    ['in a run of copies', 'bytesPerCopy'],
    ['alone, with the emptying of the log', 'bytesPerLoneCopy'],
  ]) {
    report({
      what: `Bytes written for a short copy ${what}, at the limit of 10,000`,
      measured: `${Math.round(written[key] / 1024)} KB`,
      target: '150 KB',
      met: written[key] <= 150 * 1024,
    });
  }
  await memory(report, desktop, peer, usual);
  await search(report, usual);
  await sizes(report, desktop, peer);
  await desktop.stop();
}

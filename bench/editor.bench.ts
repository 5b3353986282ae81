// The packaged extension in a real VS Code, with a full history in its tree.
// Beside each time stands the part of it that the extension host spent on a core, as the kernel counts it.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { noise, scratch, sleep } from '../test/support/basics';
import { Editor } from '../test/support/editor';
import { magick } from '../test/support/pictures';
import { median, ms } from './measure';
import { filledStore } from './stores';

const LOADS = 5;
const COPIES = 9;

/** Stands before the extension, and notes how long loading and `activate` hold the host's thread. */
const STOPWATCH = `
  const { readFileSync } = require('node:fs');
  const kernel = () => [(process.cpuUsage(), performance.now()), ...readFileSync('/proc/thread-self/schedstat', 'utf8').split(' ').map((ns) => ns / 1e6)];
  globalThis.started = { time: 0, running: 0, waiting: 0 };
  const counted = (work) => {
    const [before, result, after] = [kernel(), work(), kernel()];
    Object.keys(started).forEach((key, index) => (started[key] += after[index] - before[index]));
    return result;
  };
  const extension = counted(() => require('./dist/extension.js'));
  exports.activate = (context) => counted(() => extension.activate(context));`;

async function changeManifest(editor, changes) {
  const folder = await editor.host((vscode) => vscode.extensions.getExtension('clipdeck.clipdeck').extensionPath);
  const manifest = join(folder, 'package.json');
  writeFileSync(join(folder, 'stopwatch.js'), STOPWATCH);
  writeFileSync(manifest, JSON.stringify({ ...JSON.parse(readFileSync(manifest, 'utf8')), ...changes }));
  rmSync(join(editor.store, '..', '..', '..', 'CachedProfilesData'), { recursive: true, force: true });
}

/** The stopwatch, and what VS Code reports. Its timer spans an `await`, in which the host may load other extensions. */
async function activation(editor) {
  await editor.command('workbench.action.showRuntimeExtensions');
  const rows = editor.page.locator('.runtime-extensions-editor .monaco-list-row');
  await rows
    .filter({ hasText: /ClipDeck.*Activation: \d/s })
    .first()
    .waitFor();
  const texts = await rows.allInnerTexts();
  await editor.command('workbench.action.closeAllEditors');
  const timeIn = (text) => Number(/Activation: (\d+)ms/.exec(text)[1]);
  return {
    ...(await editor.host(() => globalThis.started)),
    reported: timeIn(texts.find((text) => /^ClipDeck[^]*Activation: /.test(text))),
    others: median(texts.filter((text) => /^(?!ClipDeck|runner).*\n[^]*Activation: /.test(text)).map(timeIn)),
  };
}

/** The longest time for which the extension host's event loop did not turn during `work`. */
async function longestStall(editor, work) {
  await editor.host(() => {
    const { openSync, readSync, closeSync } = process.getBuiltinModule('node:fs');
    const [file, line] = [openSync('/proc/thread-self/schedstat'), Buffer.alloc(64)];
    const read = () => {
      // This brings the kernel's count for the running thread up to date.
      process.cpuUsage();
      const [running, waiting] = line.toString('latin1', 0, readSync(file, line, 0, 64, 0)).split(' ');
      return { time: performance.now(), running: running / 1e6, waiting: waiting / 1e6 };
    };
    let [last, longest, busiest] = [read(), { time: 0 }, 0];
    const timer = setInterval(() => {
      const now = read();
      if (now.time - last.time > longest.time)
        longest = Object.fromEntries(Object.keys(now).map((key) => [key, now[key] - last[key]]));
      busiest = Math.max(busiest, now.running - last.running);
      last = now;
    }, 1);
    globalThis.stopWatching = () => (clearInterval(timer), closeSync(file), { ...longest, busiest });
  });
  await work();
  await sleep(1500);
  return editor.host(() => globalThis.stopWatching());
}

async function repeated(times, measure) {
  const results = [];
  for (let run = 0; run < times; run++) results.push(await measure(run));
  const middle = (key) => median(results.map((result) => result[key]));
  return {
    time: middle('time'),
    worst: Math.max(...results.map(({ time }) => time)),
    reported: middle('reported'),
    others: middle('others'),
    busiest: middle('busiest'),
    text: `${ms(middle('time'))}: ${ms(middle('running'))} on a core, ${ms(middle('waiting'))} waiting for one`,
  };
}

const FORMATS = {
  '20 MB': (run) => [{ name: `x/large-${run}`, bytes: noise(20 * 2 ** 20, run) }, `x/large-${run}`],
  'a 4K picture': (run) => {
    const recipe = `-size 960x540 -seed 1 plasma: -resize 3840x${2160 + run}! -depth 8 png24:-`;
    return [{ name: 'image/png', bytes: magick(recipe.split(' ')) }, `× ${2160 + run}`];
  },
};

async function stalls(report, editor) {
  await editor.command('clipdeck.history.focus');
  await sleep(5000);
  const peer = editor.desktop.peer();
  const idle = await repeated(COPIES, () => longestStall(editor, () => sleep(500)));
  for (const [what, make] of Object.entries(FORMATS)) {
    const { time, worst, text, busiest } = await repeated(COPIES, (run) => {
      const [format, label] = make(run);
      return longestStall(editor, () => peer.copy([format]).then(() => editor.rows(label).waitFor()));
    });
    report({
      what: `Longest stall of the extension host while ${what} is recorded, median of ${COPIES}`,
      measured: text,
      beside: `worst ${ms(worst)}; most work in one turn ${ms(busiest)}; with no copy ${idle.text}`,
      target: 'under 16 ms',
      met: time < 16,
    });
  }
  await editor.command('workbench.view.explorer');
}

async function activations(report, editor) {
  const line = (when, { time, text, reported, others }) =>
    report({
      what: `Activation ${when}, median of ${LOADS}`,
      measured: text,
      beside: `VS Code reports ${ms(reported)}, and a median of ${ms(others)} for its own extensions at the window’s start`,
      target: 'under 50 ms',
      met: Math.max(time, reported) < 50,
    });
  await changeManifest(editor, { main: './stopwatch.js' });
  line('while the window starts', await repeated(LOADS, () => editor.open(scratch()).then(() => activation(editor))));

  // While a window starts, the browser fills every core. To time the extension alone, its start is put off until that is over.
  await changeManifest(editor, { activationEvents: [] });
  const late = await repeated(LOADS, async () => {
    await editor.open(scratch(), false);
    await sleep(6000);
    if (await editor.host((vscode) => vscode.extensions.getExtension('clipdeck.clipdeck').isActive))
      throw new Error('ClipDeck started by itself.');
    await editor.host((vscode) => vscode.extensions.getExtension('clipdeck.clipdeck').activate());
    return activation(editor);
  });
  line('once the window has settled', late);
}

export async function run(report) {
  const editor = await Editor.start();
  filledStore(10_000, { store: editor.store, workspace: editor.workspace });
  await stalls(report, editor);
  await activations(report, editor);
  await editor.stop();
}

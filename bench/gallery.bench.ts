// The gallery with 100 miniclips and with 10,000, and the image editor on a 4K picture, in a real VS Code.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openGallery, webview } from '../test/gallery/webviews';
import { ROOT, scratch, until } from '../test/support/basics';
import { Editor } from '../test/support/editor';
import { startWindow } from '../test/support/engine';
import { magick } from '../test/support/pictures';
import { median, ms, ratio } from './measure';

const COUNTS = [100, 10_000];
const BMP_HEADER_BYTES = 54;
const ROUNDS = 2;
const OPENINGS = 5;
/** The usual bound for a response that feels instant. */
const INSTANT_MILLISECONDS = 100;

/** A workspace in which every fifth miniclip is a picture of its own. */
async function workspaceOf(count, store) {
  const window = await startWindow(undefined, { store, focused: false });
  const bmp = magick(['-size', '320x200', 'xc:', '-type', 'TrueColor', 'bmp3:-']);
  for (let index = 0; index < count; index++) {
    const isPicture = index % 5 === 0;
    const bytes = isPicture
      ? Buffer.from(bmp).fill(`${index}~`, BMP_HEADER_BYTES)
      : Buffer.from(`Line ${index}\n`.repeat(12));
    await window.call('addFile', bytes, isPicture ? 'picture.bmp' : 'text.txt');
  }
  window.close();
  return window.workspace;
}

/** From the command to the frame that shows the first tiles with their content, by the page's own clock. */
async function firstPaint(editor) {
  await editor.command('workbench.action.closeAllEditors');
  const start = Date.now();
  const gallery = await openGallery(editor);
  return { gallery, time: (await until(() => gallery.evaluate('window.tilesPaintedAt'))) - start };
}

const NOTE_FIRST_PAINT = `if (window.parent !== window.top) (function watch() {
  if (document.querySelector('.tile .caption')) requestAnimationFrame(() => (window.tilesPaintedAt = Date.now()));
  else if (!document.querySelector('.stage')) setTimeout(watch, 4);
})()`;

/** Scrolls 40 pixels a frame, turning at the ends, and gives the mean time of a frame. */
const SCROLL = `(async () => {
  const grid = document.querySelector('.grid');
  const start = performance.now();
  let step = 40;
  for (let frame = 0; frame < 240; frame++) {
    const next = grid.scrollTop + step;
    if (next < 0 || next > grid.scrollHeight - grid.clientHeight) step = -step;
    grid.scrollTop += step;
    await new Promise(requestAnimationFrame);
  }
  return (performance.now() - start) / 240;
})()`;

async function measureGallery(editor, report) {
  const sizes = [];
  for (const count of COUNTS) sizes.push({ workspace: await workspaceOf(count, editor.store), paints: [], frames: [] });
  await editor.page.context().addInitScript(NOTE_FIRST_PAINT);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { workspace, paints, frames } of sizes) {
      await editor.open(workspace);
      for (let opening = 0; opening < OPENINGS; opening++) {
        const { gallery, time } = await firstPaint(editor);
        paints.push(time);
        if (opening >= OPENINGS - 2) frames.push(await gallery.evaluate(SCROLL));
      }
    }
  }
  for (const [what, key] of [
    ['First paint', 'paints'],
    ['A frame while scrolling', 'frames'],
  ]) {
    const [few, many] = sizes.map((size) => median(size[key]));
    report({
      what: `${what}, 10,000 miniclips`,
      measured: `${ms(many)} (${ratio(many, few)}×)`,
      beside: `${ms(few)} with 100`,
      target: 'within 1.5×',
      met: many <= 1.5 * few,
    });
  }
}

/**
 * From the next key press until the frame after the one that draws it, and until the engine's exact pixels are there.
 * With `awaitsPicture`, only a new picture from the engine counts as drawn.
 */
const timeNextKey = (
  awaitsPicture,
) => `window.timing = new Promise((resolve) => document.addEventListener('keydown', async ({ timeStamp }) => {
  const frame = () => new Promise(requestAnimationFrame);
  const [stage, picture] = ['.stage', 'img.layer'].map((selector) => document.querySelector(selector));
  const before = picture.src;
  do await frame(); while (${awaitsPicture} ? picture.src === before : stage.ariaBusy !== 'true');
  await frame();
  const shown = performance.now() - timeStamp;
  while (stage.ariaBusy === 'true') await frame();
  resolve({ shown, exact: performance.now() - timeStamp });
}, { capture: true, once: true })), undefined`;

const PICTURES = {
  screenshot: ['-size', '3840x2160', `tile:${join(ROOT, 'docs', 'images', 'gallery.png')}`],
  // Grain leaves hardly two neighbours alike, which is the hardest case for a palette.
  photograph: '-size 1920x1080 -seed 7 plasma: -resize 200% -attenuate 0.3 +noise Gaussian'.split(' '),
};
const DEPTHS = { 256: '8 bit, 256 colours', 16: '4 bit, 16 colours', 2: '1 bit, 2 colours' };

async function measureEditor(editor, name, report) {
  const { keyboard } = editor.page;
  const file = join(scratch(), '4k.png');
  writeFileSync(file, magick([...PICTURES[name], '-depth', '8', 'png24:-']));
  await editor.host(
    (vscode, file) => vscode.commands.executeCommand('clipdeck.editPicture', vscode.Uri.file(file)),
    file,
  );
  const frame = await webview(editor, '.stage:focus');
  const timeKey = async (key, awaitsPicture = false) => {
    await frame.evaluate(timeNextKey(awaitsPicture));
    await keyboard.press(key);
    return frame.evaluate('window.timing');
  };
  const measure = async (what, time) => {
    const timings = [];
    for (let run = 0; run < 5; run++) timings.push(await time());
    const [shown, exact] = ['shown', 'exact'].map((moment) => median(timings.map((timing) => timing[moment])));
    report({
      what: `${what}, from the key to the preview`,
      measured: `${ms(shown)} (${ratio(shown, exact)}×)`,
      beside: `${ms(exact)} to the exact pixels`,
      target: `under ${INSTANT_MILLISECONDS} ms`,
      met: shown < INSTANT_MILLISECONDS,
    });
  };

  if (name === 'screenshot')
    for (const [verb, key] of Object.entries({ Flip: 'h', Rotate: 'l', Invert: 'i' }))
      await measure(`${verb} a 4K ${name}`, () => timeKey(key));
  for (const [colours, label] of Object.entries(DEPTHS).reverse()) {
    await keyboard.press('d');
    await frame.getByLabel('Depth', { exact: true }).selectOption({ label });
    await keyboard.press('Escape');
    await measure(`Reduce a 4K ${name} to ${colours} colours`, async () => {
      // After one more step, no earlier result can be used again.
      await timeKey('h');
      const timing = await timeKey('d', true);
      await keyboard.press('Escape');
      return timing;
    });
  }
  await editor.command('workbench.action.closeAllEditors');
  await editor.answer('Discard');
}

export async function run(report) {
  const editor = await Editor.start();
  try {
    await measureGallery(editor, report);
    await editor.command('workbench.action.closeAllEditors');
    for (const name of Object.keys(PICTURES)) await measureEditor(editor, name, report);
  } finally {
    await editor.stop();
  }
}

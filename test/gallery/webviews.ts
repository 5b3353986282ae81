// Ways to reach and work ClipDeck's webviews in a real VS Code.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually, until } from '../support/basics';

/**
 * The frame of the webview in sight that holds `selector`. A page first runs in a hidden frame. When VS Code makes that
 * the active one it moves the focus there, which closes a menu that was opened meanwhile.
 */
export function webview(editor, selector) {
  const inSight = async (frame) =>
    (await frame.locator(selector).count()) > 0 &&
    (await (await frame.frameElement()).getAttribute('id')) === 'active-frame' &&
    (await (await frame.parentFrame().frameElement()).isVisible());
  return until(async () => {
    for (const frame of editor.page.frames().toReversed())
      if (frame.parentFrame()?.parentFrame() && (await inSight(frame).catch(() => false))) return frame;
  }, 60_000);
}

export async function openGallery(editor) {
  await editor.command('clipdeck.showGallery');
  const gallery = await webview(editor, '.table');
  await until(() => gallery.evaluate(() => document.hasFocus()));
  return gallery;
}

export const tile = (gallery, text) => gallery.getByRole('option', { name: text }).and(gallery.locator('.tile'));

export const button = (frame, name) => frame.getByRole('button', { name, exact: true });

export const holds = (read, expected) => eventually(async () => assert.deepEqual(await read(), expected));

export async function centreOf(locator, across = 0.5) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width * across, y: y + height / 2 };
}

/** With the real mouse. `beforeDrop` runs while the button is still down. */
export async function drag({ mouse }, from, to, beforeDrop?) {
  await mouse.move(from.x, from.y);
  await mouse.down();
  await mouse.move(to.x, to.y, { steps: 6 });
  await mouse.move(to.x, to.y);
  await beforeDrop?.();
  await mouse.up();
}

/** Where a point of the editor's picture is in the window. */
export async function onPicture(frame, x, y) {
  const box = await frame.locator('.frame').boundingBox();
  const [width, height] = (await frame.locator('footer .size').innerText()).split('×').map(Number);
  return { x: box.x + (x * box.width) / width, y: box.y + (y * box.height) / height };
}

/** Answers VS Code's own save dialog. */
export async function saveTo(editor, path) {
  await editor.saveDialog(/\.\w+$/, path);
  await editor.quickInput().waitFor({ state: 'hidden' });
}

export async function useTheme(editor, frame, name) {
  await editor.configure('workbench.colorTheme', name);
  await until(() => frame.evaluate((name) => document.body.dataset.vscodeThemeId === name, name));
}

export const THEMES = ['Light Modern', 'Default High Contrast', 'Default High Contrast Light', 'Dark Modern'];

/** What axe-core finds serious or critical. */
export async function accessibilityFaults(frame) {
  if (!(await frame.evaluate('"axe" in window')))
    await frame.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations, passes } = await frame.evaluate('axe.run(document, { iframes: false, preload: false })');
  assert.ok(passes.some(({ id }) => id === 'color-contrast'));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}

export const reload = (editor) => editor.reload();

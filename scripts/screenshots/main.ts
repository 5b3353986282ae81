// Writes the README's screenshots to docs/images, from the packaged extension in a real VS Code.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, drag, onPicture, openGallery, tile, webview } from '../../test/gallery/webviews';
import { ROOT, scratch, until } from '../../test/support/basics';
import { Editor } from '../../test/support/editor';
import { magick } from '../../test/support/pictures';
import { CODE, copies } from './content';

const SETTINGS = {
  'clipdeck.search.readPictures': true,
  'workbench.colorTheme': 'Dark Modern',
  'window.commandCenter': false,
  'window.title': 'shop',
  'breadcrumbs.enabled': false,
  'editor.bracketPairColorization.enabled': false,
  'editor.minimap.enabled': false,
  'typescript.validate.enable': false,
  'js/ts.validate.enabled': false,
};

/** `bottom` cuts the picture off at that height of the window. */
async function shoot(editor, name, bottom = editor.page.viewportSize().height) {
  await editor.command('notifications.clearAll');
  // The title bar and the remote indicator are the test server's, not the product's.
  const { y } = await editor.page.locator('.part.editor').boundingBox();
  const png = await editor.page.screenshot({
    clip: { x: 0, y, width: editor.page.viewportSize().width, height: bottom - y },
    style: '[id="status.host"], [id*="keyboardLayout"], [id*="forwardedPorts"] { display: none !important; }',
  });
  const small = magick(['png:-', '+dither', '-colors', '256', '-strip', '-quality', '95', 'png8:-'], png);
  writeFileSync(join(ROOT, 'docs', 'images', `${name}.png`), small);
}

/** The tests' scripted application, under a name of its own: a copy's source is the name of its process. */
function application(desktop, name) {
  const link = join(scratch(), name);
  const launch = (program, ...rest) => (symlinkSync(program, link), desktop.launch(link, ...rest));
  return desktop.peer.call({ launch });
}

async function fill(editor) {
  for (const [index, { source, formats, title, pinned }] of copies().entries()) {
    await application(editor.desktop, source).copy(formats);
    const [{ id }] = await until(async () => {
      const miniclips = await editor.cli.list();
      return miniclips.length > index && miniclips;
    });
    if (title) await editor.command('clipdeck.rename', id, title);
    if (pinned) await editor.command('clipdeck.pin', id);
  }
  await editor.cli.run('index');
}

async function tree(editor) {
  await editor.openFile('retry.ts', CODE);
  await editor.command('clipdeck.history.focus');
  const bar = await editor.page.locator('.part.sidebar').boundingBox();
  const edge = { x: bar.x + bar.width, y: 600 };
  await drag(editor.page, edge, { ...edge, x: edge.x + 150 });
  await editor.toggleRow('Latency dashboard');
  await editor.rows('image/png').waitFor();
  // A refresh of the tree cancels a tooltip that is on its way.
  await until(async () => {
    await editor.page.mouse.move(900, 600);
    await editor.rows('Checkout flow').hover({ position: { x: 340, y: 10 } });
    return editor.page
      .locator('.monaco-hover img')
      .evaluate((image) => image.naturalWidth > 100, undefined, { timeout: 4000 });
  });
  await shoot(editor, 'tree', 570);
  await editor.command('workbench.action.closeAllEditors');
  await editor.command('workbench.action.closeSidebar');
}

/** A word with a typing error finds a screenshot by the text in it, and the line of a longer text. */
async function finding(editor) {
  const { page } = editor;
  const whole = page.viewportSize();
  await page.setViewportSize({ ...whole, width: 900 });
  const frame = await openGallery(editor);
  await button(frame, 'Show Details').click();
  await page.keyboard.press('Control+f');
  await page.keyboard.type('timeuot');
  await until(async () => (await frame.locator('.tile').count()) === 3);
  await frame.locator('.tile:has(img)').click();
  await page.mouse.move(600, 10);
  await shoot(editor, 'finding', 375);
  await frame.getByRole('combobox', { name: 'Search' }).fill('');
  await button(frame, 'Show Details').click();
  await page.setViewportSize(whole);
}

async function gallery(editor) {
  const frame = await webview(editor, '.table');
  await tile(frame, 'Latency dashboard').click();
  await frame.locator('.details img').waitFor();
  await until(async () => (await frame.locator('.tile img').count()) === 5);
  await editor.page.mouse.move(600, 10);
  await shoot(editor, 'gallery');
}

async function imageEditor(editor) {
  const { page } = editor;
  await page.keyboard.press('e');
  const frame = await webview(editor, '.stage');
  await button(frame, 'Save…').click();
  const draw = async (tool, from, to = from) => {
    await button(frame, tool).click();
    await drag(page, await onPicture(frame, ...from), await onPicture(frame, ...to));
  };
  await draw('Redact', [344, 636], [540, 666]);
  await draw('Box', [544, 78], [856, 202]);
  await draw('Arrow', [640, 360], [776, 320]);
  await draw('Label', [410, 346]);
  await page.keyboard.type('After the deploy');
  await page.keyboard.press('Enter');
  await draw('Select', [216, 68], [1184, 704]);
  await frame.locator('.stage[aria-busy=false] .file').waitFor();
  await frame.locator('.file-size[aria-busy=false]').waitFor();
  await page.mouse.move(600, 10);
  await shoot(editor, 'editor');
}

async function main() {
  const workspace = join(scratch(), 'shop');
  mkdirSync(workspace);
  const editor = await Editor.start({ settings: SETTINGS, workspace, width: 1200, height: 800, scale: 1.5 });
  try {
    for (const step of [fill, tree, finding, gallery, imageEditor]) await step(editor);
  } finally {
    await editor.stop();
  }
}

main().then(
  () => process.exit(0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);

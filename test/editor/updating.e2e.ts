import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import released from '../fixtures/463eae2.json';
import { digest, eventually, ROOT, scratch } from '../support/basics';
import { Editor } from '../support/editor';

const ARTICLE = '<h1>Köln → 東京</h1><p>A <b>bold</b> <a href="https://example.com/?a=1&amp;b=2">link</a> 🙂</p>';

describe('An update from 463eae2, in a real VS Code', () => {
  let editor;
  before(async function () {
    this.timeout(600_000);
    editor = await Editor.start({ database: join(ROOT, 'test', 'fixtures', '463eae2.db') });
  });
  after(() => editor?.stop());

  /** A row shows only the start of a long label. */
  const starts = (labels) => labels.map((label) => label.slice(0, 40));
  const treeShows = (labels) =>
    eventually(async () => assert.deepEqual(starts(await editor.rowLabels()), starts(labels)));
  const isCurrent = (label) =>
    editor.rows(label).and(editor.page.locator('[aria-label*="on the clipboard"]')).waitFor();
  const pasted = async (names) => {
    const formats = [];
    for (const name of names) formats.push({ name, sha256: digest(await editor.desktop.paste(name)) });
    return formats;
  };
  const onClipboard = async () => pasted(await editor.desktop.names());

  it('shows the old miniclips, records a browser’s rich copy, and gives both back byte for byte', async () => {
    const { page, desktop } = editor;
    const [pinned, ...unpinned] = released.map(({ label }) => label);
    // The fixture's workspaces are no folders of this machine.
    await editor.command('clipdeck.showAllWorkspaces');
    await editor.command('clipdeck.history.focus');
    await treeShows([pinned, ...unpinned]);

    const file = join(scratch(), 'article.html');
    writeFileSync(file, `<!doctype html><meta charset="utf-8">${ARTICLE}`);
    const article = await page.context().newPage();
    await article.goto(pathToFileURL(file).href);
    await article.keyboard.press('Control+A');
    await article.keyboard.press('Control+C');
    await editor.rows('Köln → 東京').waitFor();
    const original = await onClipboard();
    assert.match(String(await desktop.paste('text/html')), /<b>bold<\/b>/);
    await article.close();
    const labels = await editor.rowLabels();
    await treeShows([pinned, labels[1], ...unpinned]);
    await editor.shot('updated');

    for (const { id, label, system, formats } of released) {
      await editor.command('clipdeck.copy', id);
      // A miniclip that no X11 application made is offered under X11's own names as well.
      const given = system === 'x11' ? await onClipboard() : await pasted(formats.map(({ name }) => name));
      assert.deepEqual(given, formats, label);
    }

    await isCurrent(released.at(-1).label);
    await editor.rows('Köln → 東京').click({ button: 'right' });
    await editor.menu('Copy');
    await isCurrent('Köln → 東京');
    assert.deepEqual(await onClipboard(), original);
    await treeShows(labels);
  });
});

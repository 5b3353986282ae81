import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { webview as frameWith } from '../gallery/webviews';
import { startCups } from '../printing/cups';
import { assertNear, inkOf, pagesOf, paperOf } from '../printing/poppler';
import { eventually, filesHolding, scratch, throughout, until } from '../support/basics';
import { Cli } from '../support/cli';
import { withEditor } from '../support/editor';
import { magick, samplePng } from '../support/pictures';

describe('Catalogs, live miniclips and printing in a real VS Code', () => {
  const env = { LC_PAPER: 'en_GB' };
  let editor, desktop, page, cups;
  before(async () => Object.assign(env, (cups = await startCups()).env));
  after(() => cups.stop());
  withEditor({ env }, (started) => {
    editor = started;
    ({ desktop, page } = editor);
  });

  let printedBefore;
  beforeEach(() => {
    cups.command('/usr/sbin/cupsenable', 'paper');
    printedBefore = cups.printed();
  });

  /** Waits until this test has printed `count` jobs, and returns them. */
  const printed = (count) =>
    until(() => {
      const jobs = cups.printed().filter((job) => !printedBefore.includes(job));
      return jobs.length === count && jobs;
    });
  /** VS Code starts a watcher some time after it is asked to, and does not say when. A probe file finds out. */
  const watcherRuns = (folder) =>
    editor.host(async (vscode, folder) => {
      const probe = vscode.Uri.file(`${folder}/probe`);
      const watcher = vscode.workspace.createFileSystemWatcher(
        new vscode.RelativePattern(vscode.Uri.file(folder), '*'),
      );
      let heard = false;
      for (const event of [watcher.onDidCreate, watcher.onDidChange])
        event(({ path }) => (heard ||= path === probe.path));
      while (!heard) {
        await vscode.workspace.fs.writeFile(probe, new Uint8Array(1));
        await new Promise((resolve) => setTimeout(resolve, 250));
      }
      await vscode.workspace.fs.delete(probe);
      watcher.dispose();
    }, folder);
  const inWorkspace = (name) => join(editor.workspace, name);
  /** Runs a command with `{ file }` arguments turned into URIs. */
  const run = (name, ...args) =>
    editor.host(
      (vscode, name, args) =>
        vscode.commands.executeCommand(name, ...args.map((arg) => (arg?.file ? vscode.Uri.file(arg.file) : arg))),
      name,
      args,
    );
  const webview = () => page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');
  const textOf = async (id) => (await editor.cli.run('get', id)).toString();
  const labelsIn = async (catalog) => {
    const cli = new Cli();
    await cli.run('import', catalog);
    return cli.labels();
  };
  const writeTeamCatalog = async () => {
    const other = new Cli();
    await other.add(samplePng(300, 200));
    await other.add('shared by the team');
    await other.run('export', inWorkspace('team.clipdeck'));
  };

  it('shows a catalog from the Explorer as a gallery, and copies from it without importing', async () => {
    await writeTeamCatalog();
    await (await editor.explorerRow('team.clipdeck')).click();
    const tile = (await frameWith(editor, '.tile')).getByRole('option', { name: /shared by the team/ });
    await tile.click({ button: 'right' });
    await editor.shot('catalog');
    await editor.menu('Copy');
    await eventually(async () => assert.equal(await desktop.text(), 'shared by the team'));
    await throughout(async () => assert.deepEqual(await editor.cli.list(), []));
    await tile.click();
    await webview().getByRole('button', { name: 'Add to History' }).click();
    await eventually(async () => assert.deepEqual(await editor.cli.labels(), ['shared by the team']));
  });

  it('restores a catalog, and asks once before Save replaces it', async () => {
    await writeTeamCatalog();
    await run('clipdeck.restoreCatalogFrom', { file: inWorkspace('team.clipdeck') });
    await editor.cli.add('mine');
    const saved = editor.command('clipdeck.saveCatalog');
    await editor.answer('Replace');
    await saved;
    await editor.cli.add('mine too');
    await editor.command('clipdeck.saveCatalog');
    assert.deepEqual((await labelsIn(inWorkspace('team.clipdeck'))).sort(), [
      'Picture 300 × 200',
      'mine',
      'mine too',
      'shared by the team',
    ]);
  });

  it('follows a linked file, marks it when it is gone, and stops at Convert to Static', async () => {
    const file = inWorkspace('linked [1].txt');
    writeFileSync(file, 'first');
    const id = await run('clipdeck.linkFile', { file });
    await editor.rows('first').waitFor();
    await watcherRuns(editor.workspace);
    writeFileSync(file, 'second');
    await eventually(async () => assert.equal(await textOf(id), 'second'));
    await editor.rows('second').dblclick();
    await page.locator('.tab.active', { hasText: 'linked [1].txt' }).waitFor();
    await editor.command('workbench.action.closeAllEditors');
    rmSync(file);
    await editor.rows('source missing').waitFor();
    assert.equal(await textOf(id), 'second');
    writeFileSync(file, 'third');
    await (await editor.settledRow('third')).click({ button: 'right' });
    assert.match(await editor.rows('third').getAttribute('aria-label'), /, linked ·/);
    await editor.shot('live');
    await editor.menu('Organize', 'Convert to Static');
    await eventually(async () =>
      assert.doesNotMatch(await editor.rows('third').getAttribute('aria-label'), /, linked ·/),
    );
  });

  it('follows a linked range through edits', async () => {
    await editor.openFile('config.ini', '[server]\nport = 80\nhost = here\n');
    await editor.host(({ window, Selection }) => void (window.activeTextEditor.selection = new Selection(1, 0, 1, 9)));
    const id = await editor.command('clipdeck.linkSelection');
    await page.keyboard.press('End');
    await page.keyboard.type('80');
    await page.keyboard.press('Control+Home');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Control+S');
    await eventually(async () => assert.equal(await textOf(id), 'port = 8080'));
  });

  it('follows a link from a catalog inside the workspace, but not through a symbolic link', async () => {
    const outside = join(scratch(), 'private.txt');
    writeFileSync(outside, 'not for a catalog');
    const ids = [];
    for (const name of ['honest.txt', 'sly.txt']) {
      writeFileSync(inWorkspace(name), `old ${name}`);
      ids.push(await run('clipdeck.linkFile', { file: inWorkspace(name) }));
    }
    await run('clipdeck.saveToCatalog', ids, { file: inWorkspace('links.clipdeck') });
    await editor.cli.run('delete', ...ids);
    writeFileSync(inWorkspace('honest.txt'), 'new honest');
    rmSync(inWorkspace('sly.txt'));
    symlinkSync(outside, inWorkspace('sly.txt'));
    await run('clipdeck.restoreCatalogFrom', { file: inWorkspace('links.clipdeck') });
    await editor.rows('new honest').waitFor();
    await eventually(async () =>
      assert.match(await editor.rows('old sly.txt').getAttribute('aria-label'), /source missing/),
    );
    assert.deepEqual(filesHolding(editor.store, 'not for a catalog'), []);
  });

  it('takes each save of an external application, and removes the private copy with the miniclip', async () => {
    const [program, told] = [join(scratch(), 'edit'), join(scratch(), 'path')];
    writeFileSync(program, `#!/bin/sh\nprintf %s "$1" > ${told}.new && mv ${told}.new ${told}\n`, { mode: 0o755 });
    await editor.configure('clipdeck.externalApplications', { picture: program });
    const id = await editor.cli.add(samplePng(50, 40));
    await editor.command('clipdeck.editExternally', id);
    const copy = await until(() => readFileSync(told, 'utf8'));
    assert.deepEqual(readFileSync(copy), samplePng(50, 40));
    await editor.rows('embedded').waitFor();
    await watcherRuns(dirname(copy));
    for (const size of ['25x20', '10x8']) {
      magick([copy, '-resize', size, copy]);
      await editor.rows(`Picture ${size.replace('x', ' × ')}`).waitFor();
    }
    await editor.cli.run('delete', id);
    assert.ok(!existsSync(copy));
  });

  it('previews the layout in Print Setup, and Print then uses it with no dialog', async () => {
    const id = await editor.cli.add(magick(['-size', '200x100', 'xc:red', 'png:-']));
    await editor.command('clipdeck.printSetup', id);
    await webview().getByLabel('Paper').selectOption({ label: 'A5' });
    await webview().getByLabel('Position').selectOption({ label: 'Top' });
    await webview().getByLabel('Top margin').fill('30');
    await until(async () => Math.round(await webview().locator('image').getAttribute('y')) === 85);
    await editor.shot('print-setup');
    await editor.command('workbench.action.closeAllEditors');
    await editor.command('clipdeck.print', id);
    const [pdf] = await printed(1);
    assert.deepEqual(paperOf(pdf), [148, 210]);
    assertNear(inkOf(pdf), [15, 30, 118, 59]);
  });

  it('cancels a job that the queue holds', async () => {
    cups.command('/usr/sbin/cupsdisable', 'paper');
    const job = await editor.command('clipdeck.print', await editor.cli.add('never printed'));
    assert.ok(cups.command('lpstat', '-o').includes(job));
    await editor.command('clipdeck.cancelPrintJob');
    assert.equal(cups.command('lpstat', '-o'), '');
  });

  it('auto-prints a new screenshot and nothing else, and shows that it is on', async () => {
    await editor.command('clipdeck.toggleAutoPrint');
    const sign = page.locator('.statusbar-item', { hasText: 'Auto-Print' });
    await sign.waitFor();
    await desktop.xclip('text is not printed');
    await editor.rows('text is not printed').waitFor();
    await desktop.xclip(magick(['-size', '90x90', 'xc:blue', 'png:-']), 'image/png');
    // Jobs are printed in order, so the text would be the first.
    const [pdf] = await printed(1);
    assert.ok(inkOf(pdf, 'blue')[2] > 100);
    await sign.click();
    await sign.waitFor({ state: 'hidden' });
  });

  it('makes proof sheets of the history and, from the Explorer, of a folder', async () => {
    await editor.cli.add('shared by the team');
    await editor.command('clipdeck.proofSheet');
    await webview().getByLabel('Across').fill('2');
    await until(async () => (await webview().locator('.cell').count()) === 12);
    await webview().getByRole('button', { name: 'Print' }).click();
    const [ofHistory] = await printed(1);
    assert.match(pagesOf(ofHistory).join(), /shared by the team/);

    mkdirSync(inWorkspace('album'));
    writeFileSync(inWorkspace('album/one.png'), samplePng());
    await (await editor.explorerRow('album')).click({ button: 'right' });
    await editor.shot('explorer');
    await editor.menu('ClipDeck', 'Proof Sheet of Folder…');
    await editor.quickRows('Default printer').click();
    const [, ofFolder] = await printed(2);
    assert.match(pagesOf(ofFolder)[0], /album\s+Page 1\s+one\.png/);
  });

  it('makes a proof sheet of a remote folder, with its subfolders', async () => {
    mkdirSync(inWorkspace('album/trip'), { recursive: true });
    writeFileSync(inWorkspace('album/one.png'), samplePng());
    writeFileSync(inWorkspace('album/trip/two.png'), samplePng());
    await editor.host(
      async (vscode, folder, file) =>
        void (await vscode.commands.executeCommand(
          'clipdeck.proofSheetOfFolder',
          vscode.Uri.parse(`remote://host${folder}`),
          vscode.Uri.file(file),
        )),
      inWorkspace('album'),
      inWorkspace('remote.pdf'),
    );
    assert.match(pagesOf(inWorkspace('remote.pdf')).join(), /album\s+Page 1\s+one\.png[^]*album\/trip[^]*two\.png/);
  });

  it('auto-saves on time and on exit, and asks before it first replaces a file @slow', async () => {
    await editor.cli.add('there already');
    const file = inWorkspace('auto.clipdeck');
    writeFileSync(file, 'something else');
    await editor.configure('clipdeck.catalog.autoSaveMinutes', 0.01);
    const started = run('clipdeck.startAutoSave', { file });
    await editor.answer('Replace');
    await started;
    await page.locator('.statusbar-item', { hasText: 'auto.clipdeck' }).waitFor();
    await desktop.xclip('saved on time');
    await until(async () => (await labelsIn(file)).includes('saved on time'));

    await editor.configure('clipdeck.catalog.autoSaveMinutes', 60);
    await editor.command('clipdeck.history.focus');
    await desktop.xclip('saved on exit');
    await editor.rows('saved on exit').waitFor();
    await editor.open(scratch());
    await until(async () => (await labelsIn(file)).includes('saved on exit'), 60_000);
  });
});

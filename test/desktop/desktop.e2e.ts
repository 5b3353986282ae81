import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startCups } from '../printing/cups';
import { eventually, scratch, throughout, until } from '../support/basics';
import { withEditor } from '../support/editor';
import { magick, pixelsOf, samplePng } from '../support/pictures';
import { processesMarked } from './processes';

/** A workspace that is not on the local disk: its files are in a map, and no path of its URIs exists. */
function mountElsewhere(vscode) {
  const files = (globalThis.elsewhere = new Map());
  const read = (uri) => {
    if (!files.has(uri.path)) throw vscode.FileSystemError.FileNotFound(uri);
    return files.get(uri.path);
  };
  const isFolder = ({ path }) => path === '/' || path === '/project';
  vscode.workspace.registerFileSystemProvider('elsewhere', {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => vscode.Disposable.from(),
    stat: (uri) => ({ ctime: 0, mtime: 0, type: isFolder(uri) ? 2 : 1, size: isFolder(uri) ? 0 : read(uri).length }),
    readDirectory: () => [...files.keys()].map((path) => [path.split('/').pop(), 1]),
    createDirectory() {},
    readFile: read,
    writeFile: (uri, bytes) => void files.set(uri.path, bytes),
    rename: (from, to) => void (files.set(to.path, read(from)), files.delete(from.path)),
    delete: (uri) => void files.delete(uri.path),
  });
}

describe('The desktop, from a real VS Code', () => {
  const mark = scratch();
  const env = { CLIPDECK_TEST_MARK: mark };
  let editor, desktop, cups;
  before(async () => Object.assign(env, (cups = await startCups()).env));
  after(() => cups.stop());
  withEditor({ env }, (started) => ({ desktop } = editor = started));
  const activeTab = () => editor.host((vscode) => vscode.window.tabGroups.activeTabGroup.activeTab?.label);

  async function copy(content, name?) {
    const before = (await editor.cli.list()).length;
    await desktop.xclip(content, name);
    return until(async () => (await editor.cli.list()).at(-before - 1)?.id);
  }

  it('cycles at the hotkey of the settings, and names a hotkey that is none', async () => {
    await editor.configure('clipdeck.hotkey', 'ctrl+alt+h');
    await copy('older');
    await copy('newer');
    await eventually(async () => assert.match(await editor.command('clipdeck.diagnose'), /^Hotkey: +ctrl\+alt\+h$/m));
    execFileSync('xdotool', ['key', 'ctrl+alt+h'], { env: desktop.env });
    await until(async () => (await desktop.text()) === 'older');
    await editor.configure('clipdeck.hotkey', 'ctrl+banana');
    await editor.notification('"ctrl+banana" is not a hotkey').waitFor();
    await editor.configure('clipdeck.hotkey', '');
    await eventually(async () => assert.match(await editor.command('clipdeck.diagnose'), /^Hotkey: +off$/m));
  });

  it('shows a diagnosis that holds no content', async () => {
    await copy('older');
    await copy('newer');
    await editor.command('clipdeck.diagnose');
    await eventually(async () =>
      assert.match(await editor.documentText(), /^ClipDeck found no fault\.[^]*^Back end: +x11$[^]*^Hotkey: +off$/m),
    );
    assert.doesNotMatch(await editor.documentText(), /older|newer/);
    await editor.shot('diagnosis');
  });

  it('runs the self-test from the report’s button, and puts the clipboard back', async () => {
    await copy('mine');
    await editor.command('clipdeck.diagnose');
    await editor.page.getByRole('button', { name: 'Run Self-Test' }).click();
    await eventually(async () => assert.match(await editor.documentText(), /^Self-test: +passed$/m));
    await editor.shot('self-test');
    assert.deepEqual([await desktop.text(), await editor.cli.labels()], ['mine', ['mine']]);
  });

  it('trusts an application from the clipboard’s list, after a warning @slow', async () => {
    await desktop.peer().copy([
      { name: 'UTF8_STRING', text: 'marked by habit' },
      { name: 'ExcludeClipboardContentFromMonitorProcessing', text: '1' },
    ]);
    const shown = editor.command('clipdeck.showClipboard');
    await editor.quickRows('Trust python3').waitFor();
    await editor.shot('trust-offer');
    await editor.quickRows('Trust python3').click();
    await editor.page.getByText('may be stored too').waitFor();
    await editor.shot('trust-warning');
    assert.deepEqual(await editor.cli.labels(), []);
    await editor.answer('Trust');
    await shown;
    assert.deepEqual(await editor.cli.labels(), ['marked by habit']);
    await editor.configure('clipdeck.privacy.trustedApplications', undefined);
  });

  it('captures the screen after asking when, opens it in the image editor, and auto-prints it', async () => {
    await editor.configure('clipdeck.print.autoPrint', true);
    const captured = editor.command('clipdeck.captureScreen');
    await editor.quickRows('Show the Mouse Cursor').click();
    await editor.quickRows('Hide the Mouse Cursor').waitFor();
    await editor.shot('capture-prompt');
    await editor.quickRows('In 3 Seconds').click();
    await editor.page.getByText('Capturing the screen in').waitFor();
    const png = await editor.cli.run('get', await captured);
    assert.equal(String(magick(['-', '-format', '%wx%h', 'info:'], png)), '1380x960');
    await eventually(async () => assert.equal(await activeTab(), 'Edit Picture'));
    await editor.shot('captured');
    const [printed] = await until(() => cups.printed().length > 0 && cups.printed());
    assert.match(String(execFileSync('pdfimages', ['-list', printed])), /image +1380 +960 /);
  });

  it('saves a local picture to a workspace of another scheme, over a file too', async () => {
    await editor.host(mountElsewhere);
    const saved = async (path) =>
      Buffer.from(
        await editor.host((_, path) => Buffer.from(globalThis.elsewhere.get(path)).toString('base64'), path),
        'base64',
      );
    const run = (command, path, ...first) =>
      editor.host(
        (vscode, command, path, first) =>
          vscode.commands.executeCommand(command, ...first, vscode.Uri.parse(`elsewhere://box${path}`)),
        command,
        path,
        first,
      );

    await copy(samplePng(), 'image/png');
    const here = run('clipdeck.saveClipboardHere', '/project');
    await editor.quickInput().fill('shot.bmp');
    await editor.page.keyboard.press('Enter');
    await here;
    assert.deepEqual(pixelsOf(await saved('/project/shot.bmp')), pixelsOf(samplePng()));

    const replaced = run('clipdeck.saveAs', '/project/shot.bmp', await copy(samplePng(20, 10), 'image/png'));
    await editor.answer('Replace');
    await replaced;
    assert.deepEqual(pixelsOf(await saved('/project/shot.bmp')), pixelsOf(samplePng(20, 10)));
    assert.deepEqual(await editor.host(() => [...globalThis.elsewhere.keys()]), ['/project/shot.bmp']);
    assert.ok(!existsSync('/project/shot.bmp'));
  });

  it('puts clipdeck on the terminal’s path, on the window’s own history', async () => {
    await copy('older');
    await copy('newer');
    await editor.command('clipdeck.addToPath');
    await editor.notification('New terminals have the clipdeck command').waitFor();
    await editor.shot('on-path');
    await editor.host(
      (vscode) =>
        void vscode.window.createTerminal('shell', '/bin/sh', [
          '-c',
          'clipdeck list > listed.tmp && mv listed.tmp listed',
        ]),
    );
    const listed = join(editor.workspace, 'listed');
    await until(() => existsSync(listed));
    assert.match(readFileSync(listed, 'utf8'), /newer[^]*older/);
  });

  it('falls back to text with one notice that names the cause', async () => {
    await editor.configure('clipdeck.clipboard.backend', 'wayland');
    const notice = editor.notification(
      'ClipDeck records only text. There is no compositor: WAYLAND_DISPLAY is not set.',
    );
    await notice.waitFor();
    await editor.shot('fallback');
    await notice.getByRole('button', { name: 'Diagnose' }).click();
    await eventually(async () => assert.match(await editor.documentText(), /^There is no compositor/));
    await editor.command('notifications.clearAll');
    await editor.host((vscode) => vscode.env.clipboard.writeText('as text'));
    await editor.command('clipdeck.addCurrent');
    assert.equal((await editor.cli.labels())[0], 'as text');
    assert.match(await editor.command('clipdeck.diagnose'), /^There is no compositor[^]*^Back end: +text$/m);
    await throughout(async () => assert.equal(await editor.page.locator('.notification-toast').count(), 0));
  });

  it('leaves a restored copy on the clipboard when the window closes', async () => {
    const older = await copy('older');
    await copy('newer');
    await editor.command('clipdeck.copy', older);
    await editor.page.goto('about:blank');
    const ours = () => processesMarked(mark).filter((title) => title.startsWith('clipdeck'));
    await eventually(() => assert.deepEqual(ours(), ['clipdeck-keeper']));
    await eventually(async () => assert.equal(await desktop.text(), 'older'));
  });
});

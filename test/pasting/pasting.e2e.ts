import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GifWriter } from 'omggif';
import { webview } from '../gallery/webviews';
import { eventually, fakeToken, filesHolding, until } from '../support/basics';
import { withEditor } from '../support/editor';
import { samplePng } from '../support/pictures';

describe('Pasting in a real VS Code', () => {
  let editor, desktop, page, peer;
  let files = 0;
  const settings = {
    'terminal.integrated.gpuAcceleration': 'off',
    'clipdeck.privacy.excludedFiles': ['*.private'],
    'clipdeck.paste.pictureName': 'images/${document} shot.png',
  };
  withEditor({ settings }, (started) => {
    editor = started;
    ({ desktop, page } = editor);
    peer = desktop.peer();
  });

  const documentIs = (text) => eventually(async () => assert.equal(await editor.documentText(), text));
  const newest = async () => (await editor.cli.list('--limit', 1))[0];
  /** Runs `action`, and resolves with the id of the miniclip that it put on top. */
  const recorded = async (action) => {
    const before = JSON.stringify(await newest());
    await action();
    return until(async () => {
      const now = await newest();
      return JSON.stringify(now) !== before && now?.id;
    });
  };
  const copyText = (text, ...more) => recorded(() => peer.copy([{ name: 'UTF8_STRING', text }, ...more]));
  const copyRing = async () => {
    for (const text of ['ring 1', 'ring 2', 'ring 3', 'ring 4']) await copyText(text);
  };
  const select = async (...ranges) => {
    await editor.host(async (vscode, ranges) => {
      vscode.window.activeTextEditor.selections = ranges.map(
        ([a, b, c = a, d = b]) => new vscode.Selection(a, b, c, d),
      );
      await vscode.commands.executeCommand('noop');
    }, ranges);
  };
  const fresh = async (content, extension = 'txt', ...ranges) => {
    await editor.openFile(`file-${++files}.${extension}`, content);
    if (ranges.length > 0) await select(...ranges);
  };
  const openPicker = async () => {
    await page.keyboard.press('Control+K');
    await page.keyboard.press('Control+V');
    await editor.quickRows().first().waitFor();
  };
  const state = () =>
    editor.host(({ window: { activeTextEditor } }) => [
      activeTextEditor.document.getText(),
      activeTextEditor.selections,
    ]);

  const SOURCE = 'one\nuno\ntwo\ndos\n\tthree\n';
  const TARGET = 'aa\nbb\ncc\n';
  const CASES = {
    'pieces of several lines go to as many cursors': [
      [
        [0, 0, 1, 3],
        [2, 0, 3, 3],
      ],
      [
        [0, 1],
        [2, 1],
      ],
    ],
    'one piece goes to every cursor': [
      [[0, 0, 0, 3]],
      [
        [0, 1],
        [1, 0, 1, 2],
        [2, 2],
      ],
    ],
    'a whole line lands as a line': [[[4, 2]], [[1, 1]]],
  };
  for (const [name, [from, to]] of Object.entries(CASES)) {
    it(`equals the native paste, in one undo step: ${name}`, async () => {
      await fresh(SOURCE, 'txt', ...from);
      const id = await recorded(() => page.keyboard.press('Control+C'));
      await fresh(TARGET, 'txt', ...to);
      await page.keyboard.press('Control+V');
      await until(async () => (await editor.documentText()) !== TARGET);
      const native = await state();

      await copyText(`something else ${files}`);
      await fresh(TARGET, 'txt', ...to);
      await editor.command('clipdeck.paste', id);
      assert.deepEqual(await state(), native);
      await page.keyboard.press('Control+Z');
      await documentIs(TARGET);
    });
  }

  it('turns the ring in place, also on quick presses, and leaves one undo step', async () => {
    await copyRing();
    await fresh('<old>', 'txt', [0, 1, 0, 4]);
    await page.keyboard.press('Shift+Alt+V');
    await documentIs('<ring 4>');
    for (let press = 0; press < 3; press++) await page.keyboard.press('Shift+Alt+V');
    await documentIs('<ring 1>');
    await page.keyboard.press('Control+Z');
    await documentIs('<old>');
  });

  it('turns the ring with nothing selected, at every cursor', async () => {
    await copyRing();
    await fresh('a\nb', 'txt', [0, 1], [1, 1]);
    for (let press = 0; press < 2; press++) await page.keyboard.press('Shift+Alt+V');
    await documentIs('aring 3\nbring 3');
  });

  it('previews in place, and Esc leaves the document and its undo stack alone', async () => {
    await copyRing();
    await fresh('start ', 'txt', [0, 6]);
    await page.keyboard.type('typed');
    await documentIs('start typed');
    const version = () => editor.host((vscode) => vscode.window.activeTextEditor.document.version);
    const before = await version();
    await openPicker();
    await page.keyboard.press('ArrowDown');
    const ghosts = () =>
      page
        .locator('.view-line span')
        .evaluateAll((spans) => spans.map((span) => getComputedStyle(span, '::after').content).join());
    await until(async () => (await ghosts()).includes('ring 3'));
    await editor.shot('preview');
    await page.keyboard.press('Escape');
    await until(async () => !(await ghosts()).includes('ring'));
    assert.equal(await version(), before);
    await page.keyboard.press('Control+Z');
    await documentIs('start ');
  });

  it('queues copies and pastes them in order', async () => {
    await fresh('');
    await editor.command('clipdeck.startQueue');
    for (const text of ['A', 'B', 'C']) await copyText(text);
    await page.locator('.statusbar-item', { hasText: 'Queue: 3' }).waitFor();
    for (let press = 0; press < 3; press++) await page.keyboard.press('Shift+Alt+V');
    await documentIs('ABC');
    await page.locator('.statusbar-item', { hasText: 'Queue:' }).waitFor({ state: 'hidden' });
  });

  it('queues a miniclip’s lines, and splits it from its menu', async () => {
    const id = await copyText('one\r\n\r\ntwo\r\none\r\n');
    await fresh('');
    await editor.command('clipdeck.queueLines', id);
    await page.locator('.statusbar-item', { hasText: 'Queue: 3' }).waitFor();
    for (let press = 0; press < 3; press++) await page.keyboard.press('Shift+Alt+V');
    await documentIs('onetwoone');
    await editor.command('clipdeck.history.focus');
    await (await editor.settledRow('one two one')).click({ button: 'right' });
    await editor.menu('More', 'Split by Line');
    await eventually(async () => assert.deepEqual(await editor.cli.labels(), ['one', 'two', 'one two one']));
  });

  it('lists the transforms that apply with previews, and pastes the chosen one', async () => {
    const id = await copyText('{"userName": "$(zap)", "n": 1.10}');
    await fresh('');
    await editor.command('clipdeck.history.focus');
    await (await editor.settledRow('userName')).click({ button: 'right' });
    await editor.menu('Paste Special…');
    await editor.quickRows('"n":1.10}').waitFor();
    await editor.shot('paste-special');
    assert.equal(await editor.quickRows('Decoded').count(), 0);
    assert.equal(await page.locator('.quick-input-list .codicon-zap').count(), 0);
    await editor.quickRows('Minified JSON').click();
    await documentIs('{"userName":"$(zap)","n":1.10}');
    await fresh('');
    await editor.command('clipdeck.pasteSpecial', id, 'snake');
    await documentIs('user_name_zap_n_1_10');
  });

  it('previews no transform of a secret', async () => {
    await peer.copy([{ name: 'UTF8_STRING', text: fakeToken() }]);
    await fresh('');
    await editor.command('clipdeck.history.focus');
    await (await editor.settledRow('Secret')).click({ button: 'right' });
    await editor.menu('Paste Special…');
    await editor.quickRows('Plain Text').waitFor();
    assert.deepEqual((await editor.quickRows().allInnerTexts()).slice(0, 2), ['Plain Text', 'Markdown']);
  });

  it('keeps an animated GIF that is pasted into Markdown', async () => {
    const room = Buffer.alloc(1000);
    const writer = new GifWriter(room, 2, 1, { palette: [0, 0xffffff], loop: 0 });
    for (const shade of [0, 1]) writer.addFrame(0, 0, 2, 1, [shade, shade], { delay: 10 });
    const gif = room.subarray(0, writer.end());
    const id = await recorded(() => desktop.xclip(gif, 'image/gif'));
    await fresh('', 'md');
    await editor.command('clipdeck.paste', id);
    await documentIs(`![](images/file-${files}%20shot.gif)`);
    assert.deepEqual(readFileSync(join(editor.workspace, 'images', `file-${files} shot.gif`)), gif);
  });

  it('remembers where a copy was made, finds it after edits, and knows its language', async () => {
    await fresh('import os\nprint(os.name)\n', 'py', [1, 0, 1, 14]);
    const name = `file-${files}.py`;
    const id = await recorded(() => page.keyboard.press('Control+C'));
    await page.keyboard.press('Control+Home');
    await page.keyboard.press('Enter');
    await fresh('', 'md');
    await editor.command('clipdeck.pasteAsCodeBlock', id);
    await documentIs('```python\nprint(os.name)\n```\n');
    await editor.command('clipdeck.goToSource', id);
    const place = await editor.host(
      ({
        window: {
          activeTextEditor: { document, selection },
        },
      }) => [document.uri.path.split('/').pop(), selection.start.line, document.getText(selection)],
    );
    assert.deepEqual(place, [name, 2, 'print(os.name)']);
  });

  it('pastes as Markdown, as a JSON string and as plain text', async () => {
    const id = await copyText('say "hi"\n', { name: 'text/html', text: '<p>say <b>"hi"</b></p>' });
    await fresh('', 'md');
    for (const form of ['Markdown', 'JsonString', 'PlainText']) await editor.command(`clipdeck.pasteAs${form}`, id);
    await documentIs('say **"hi"**"say \\"hi\\"\\n"say "hi"\n');
  });

  it('lists recent miniclips in Paste As and, on request, in completions', async () => {
    await copyText('zebra $1 ${x}');
    await copyText('the latest');
    await fresh('');
    // On the desktop, Paste As makes Electron send a paste event. A browser cannot, so VS Code's way round is held up
    // here, and the key sends that event.
    await page.evaluate('navigator.clipboard.readText = () => new Promise((resolve) => (window.letGo = resolve)); 0');
    const pasted = editor.command('editor.action.pasteAs');
    await page.waitForFunction('window.letGo');
    await page.keyboard.press('Control+V');
    await editor.quickRows('ClipDeck: zebra').click();
    await page.evaluate('delete navigator.clipboard.readText; window.letGo("")');
    await pasted;
    await documentIs('zebra $1 ${x}');

    await editor.configure('clipdeck.paste.inCompletions', true);
    await fresh('the la', 'txt', [0, 3]);
    await page.keyboard.press('Control+Space');
    await page.locator('.suggest-widget .monaco-list-row', { hasText: 'the latest' }).waitFor();
  });

  it('saves a pasted picture beside the document and links it', async () => {
    const id = await recorded(() => desktop.xclip(samplePng(), 'image/png'));
    const LINKS = {
      md: '![](images/NAME%20shot.png)',
      html: '<img src="images/NAME%20shot.png" alt="">',
      tex: '\\includegraphics{images/NAME shot.png}',
      adoc: 'image::images/NAME shot.png[]',
    };
    for (const [extension, link] of Object.entries(LINKS)) {
      await fresh('', extension);
      await editor.command('clipdeck.paste', id);
      await documentIs(link.replace('NAME', `file-${files}`));
      assert.deepEqual(readFileSync(join(editor.workspace, 'images', `file-${files} shot.png`)), samplePng());
    }
  });

  it('pastes into the side of a comparison, and stays in the comparison', async () => {
    const id = await copyText('new ');
    const paths = ['left.txt', 'right.txt'].map((name) => join(editor.workspace, name));
    for (const path of paths) writeFileSync(path, 'same');
    await editor.host(
      async (vscode, paths) =>
        void (await vscode.commands.executeCommand('vscode.diff', ...paths.map(vscode.Uri.file))),
      paths,
    );
    await page.locator('.monaco-diff-editor .monaco-editor.focused').waitFor();
    await documentIs('same');
    await editor.command('clipdeck.history.focus');
    await editor.command('clipdeck.paste', id);
    await documentIs('new same');
    assert.match(await page.locator('.tab.active').innerText(), /left\.txt ↔ right\.txt/);
  });

  it('pastes into a notebook cell', async () => {
    const id = await copyText('print(1)');
    const path = join(editor.workspace, 'book.ipynb');
    writeFileSync(
      path,
      JSON.stringify({
        nbformat: 4,
        nbformat_minor: 2,
        metadata: {},
        cells: [{ cell_type: 'code', source: [], metadata: {}, outputs: [] }],
      }),
    );
    await editor.host(
      async (vscode, path) =>
        void (await vscode.window.showNotebookDocument(
          await vscode.workspace.openNotebookDocument(vscode.Uri.file(path)),
        )),
      path,
    );
    await page.locator('.cell-editor-container .view-lines').click();
    await until(() =>
      editor.host((vscode) => vscode.window.activeTextEditor?.document.uri.scheme === 'vscode-notebook-cell'),
    );
    await editor.command('clipdeck.paste', id);
    await documentIs('print(1)');
    await editor.command('clipdeck.history.focus');
    await editor.command('clipdeck.paste', id);
    await documentIs('print(1)print(1)');
  });

  it('edits a miniclip in a tab with its language, drops stale formats, and records no copy made there', async () => {
    await fresh('let edited = 1;', 'js', [0, 0, 0, 15]);
    const id = await recorded(() => page.keyboard.press('Control+C'));
    await editor.command('clipdeck.editText', id);
    await page.locator('.monaco-editor.focused[data-uri^="clipdeck:"]').waitFor();
    await eventually(async () =>
      assert.equal(await editor.host((vscode) => vscode.window.activeTextEditor.document.languageId), 'javascript'),
    );
    await select([0, 4, 0, 10]);
    await page.keyboard.press('Control+X');
    await until(async () => /being edited/.test(await editor.statusItem().getAttribute('aria-label')));
    await page.keyboard.insertText('naïve');
    await page.keyboard.press('Control+S');
    await eventually(async () => {
      const { id: top, label, formats } = await newest();
      assert.deepEqual([top, label, formats.length], [id, 'let naïve = 1;', 1]);
    });
  });

  it('appends, joins in a chosen order, and compares', async () => {
    const [left, right] = [await copyText('left'), await copyText('right')];
    await fresh('selected', 'txt', [0, 0, 0, 8]);
    await editor.command('clipdeck.appendSelection');
    await editor.command('clipdeck.append', left);
    assert.equal(await desktop.text(), 'right\nselected\nleft');

    const joined = editor.command('clipdeck.join', [left, right]);
    await editor.quickRows('Newest first').click();
    await editor.quickRows('Comma and space').click();
    await joined;
    assert.equal(await desktop.text(), 'right, left');

    const sides = () =>
      editor.host((vscode) => {
        const { original, modified } = vscode.window.tabGroups.activeTabGroup.activeTab.input;
        return Promise.all(
          [original, modified].map(async (uri) => (await vscode.workspace.openTextDocument(uri)).getText()),
        );
      });
    await editor.command('clipdeck.compareWithSelection', left);
    await eventually(async () => assert.deepEqual(await sides(), ['left', 'selected']));
    await editor.command('clipdeck.compare', [right, left]);
    await eventually(async () => assert.deepEqual(await sides(), ['left', 'right']));
  });

  it('keeps copies and cuts from .env, from excluded files and of tokens off the disk', async () => {
    await editor.command('clipdeck.history.focus');
    await editor.openFile('.env', 'COLOUR=vermilion\nANIMAL=capybara\n');
    await select([0, 7, 0, 16]);
    await page.keyboard.press('Control+C');
    await until(async () => (await editor.rows('Secret ••••').count()) === 1);
    await select([1, 7, 1, 15]);
    await page.keyboard.press('Control+X');
    await until(async () => (await editor.rows('Secret ••••').count()) === 2);
    await peer.copy([{ name: 'UTF8_STRING', text: fakeToken() }]);
    await until(async () => (await editor.rows('Secret ••••').count()) === 3);
    await editor.shot('secrets');
    await fresh('periwinkle', 'private', [0, 0, 0, 10]);
    await page.keyboard.press('Control+C');
    await until(async () => /excluded file/.test(await editor.statusItem().getAttribute('aria-label')));
    await fresh('an ordinary marmot', 'txt', [0, 0, 0, 18]);
    await recorded(() => page.keyboard.press('Control+C'));

    for (const text of ['vermilion', 'capybara', 'periwinkle', fakeToken()])
      assert.deepEqual(filesHolding(editor.store, text), [], text);
    assert.notDeepEqual(filesHolding(editor.store, 'an ordinary marmot'), []);
    await (await editor.settledRow('Secret ••••')).last().click({ button: 'right' });
    await editor.menu('Keep on Disk');
    await until(async () => (await newest())?.label === 'vermilion');
  });

  it('never runs a command in the terminal', async () => {
    const made = (name) => existsSync(join(editor.workspace, name));
    await editor.host((vscode) =>
      vscode.window.createTerminal({ shellPath: '/bin/bash', shellArgs: ['--norc'], env: { PS1: 'ready> ' } }).show(),
    );
    const screen = () => page.locator('.xterm-rows').innerText();
    await until(async () => (await screen()).includes('ready>'));
    await copyText('touch single\n');
    await page.locator('.xterm').click();
    await openPicker();
    await page.keyboard.press('Enter');
    await until(async () => /touch\ssingle/.test(await screen()));
    await page.keyboard.press('Control+C');
    for (const [text, last] of [
      ['touch first\ntouch second\n', /second/],
      ['\x1b[201~touch escaped\rtouch third\n', /third/],
    ]) {
      await editor.command('clipdeck.pasteIntoTerminal', await copyText(text));
      await until(async () => last.test(await screen()));
      await page.keyboard.press('Control+C');
    }
    await editor.command('clipdeck.pasteIntoTerminal', await copyText('touch wanted'));
    await until(async () => /wanted/.test(await screen()));
    await page.keyboard.press('Enter');
    await until(() => made('wanted'));
    assert.deepEqual(['single', 'first', 'second', 'escaped', 'third'].filter(made), []);
  });

  it('introduces itself in a walkthrough of seven steps', async () => {
    // VS Code registers walkthroughs once one is asked for. Opened by its id before then, it shows its own instead.
    await editor.command('welcome.showAllWalkthroughs');
    await editor.quickRows('Get Started with ClipDeck').click();
    await page.locator('.getting-started-step', { hasText: 'Use it in the terminal' }).waitFor();
    await until(async () => (await page.locator('.getting-started-step').count()) === 7);
    await editor.shot('walkthrough');
  });

  it('opens its manual from the installed package', async () => {
    await editor.command('clipdeck.showGuide');
    await (await webview(editor, 'h1#user-guide')).getByRole('link', { name: 'catalogs', exact: true }).click();
    await webview(editor, 'h2#in-a-repository');
  });
});

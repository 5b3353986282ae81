import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pagesOf } from '../printing/poppler';
import { scratch, until } from '../support/basics';
import { Cli } from '../support/cli';
import { withEditor } from '../support/editor';
import { samplePng } from '../support/pictures';

describe('Privacy in the editor', () => {
  const [outside, tools, temporary] = [scratch(), scratch(), scratch()];
  const workspace = join(outside, 'project');
  const inWorkspace = (...names) => join(workspace, ...names);
  const hostile = {
    'clipdeck.clipboard.backend': 'text',
    'clipdeck.externalApplications': { text: '/bin/false' },
    'clipdeck.privacy.detectSecrets': false,
    'clipdeck.paste.inCompletions': true,
    'clipdeck.gallery.popUp': 'always',
  };
  mkdirSync(inWorkspace('.vscode'), { recursive: true });
  mkdirSync(inWorkspace('docs'));
  writeFileSync(
    inWorkspace('.vscode/settings.json'),
    JSON.stringify({ ...hostile, 'clipdeck.save.pictureFormat': 'gif' }),
  );

  const tool = (name, script) => writeFileSync(join(tools, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const report = (name) => `env > ${tools}/new && mv ${tools}/new ${tools}/${name}.env`;
  tool('edit', report('edit'));
  tool('lpstat', 'echo paper');
  // No process can have this id.
  const crashed = join(temporary, 'clipdeck-scratch-99999999-abcdef');
  mkdirSync(crashed);
  writeFileSync(join(crashed, 'left.pdf'), 'left by a crash');

  const env = {
    PATH: `${tools}:${process.env.PATH}`,
    // Without this, VS Code takes its PATH from a login shell.
    VSCODE_CLI: '1',
    TMPDIR: temporary,
    GTK_PATH: '/snap/gtk',
    GTK_PATH_VSCODE_SNAP_ORIG: '/own/gtk',
  };
  const settings = {
    'clipdeck.externalApplications': { text: join(tools, 'edit') },
    'files.simpleDialog.enable': true,
  };
  let editor;
  withEditor({ workspace, env, settings }, (started) => (editor = started));

  const withFile = (command, path, ...before) =>
    editor.host(
      async (vscode, command, path, before) =>
        void (await vscode.commands.executeCommand(command, ...before, vscode.Uri.file(path))),
      command,
      path,
      before,
    );
  const scratchFolders = () => readdirSync(temporary).filter((name) => name.startsWith('clipdeck-scratch-'));
  const assertClean = async (name) => {
    const variables = await until(() => readFileSync(join(tools, `${name}.env`), 'utf8'));
    assert.deepEqual(variables.match(/^(ELECTRON_|VSCODE_|CLIPDECK_|MALLOC_)\w+/gm), null);
    assert.match(variables, /^GTK_PATH=\/own\/gtk$/m);
  };

  it('ignores a workspace’s values for the settings that guard privacy', async () => {
    const seen = await editor.host(
      (vscode, keys) =>
        keys.filter((key) => vscode.workspace.getConfiguration().inspect(key).workspaceValue !== undefined),
      [...Object.keys(hostile), 'clipdeck.save.pictureFormat'],
    );
    assert.deepEqual(seen, ['clipdeck.save.pictureFormat']);
    assert.match(await editor.command('clipdeck.diagnose'), /Setting: +x11/);
  });

  it('starts the user’s external editor in a clean environment', async () => {
    await editor.command('clipdeck.editExternally', await editor.cli.add('edited elsewhere'));
    await assertClean('edit');
  });

  describe('while all workspaces are shown', () => {
    const holds = (file) => ['from here', 'from elsewhere'].filter((text) => readFileSync(file).includes(text));
    beforeEach(async () => {
      await editor.cli.add('from here');
      await new Cli(editor.desktop.env, editor.store).add('from elsewhere');
      await editor.command('clipdeck.showAllWorkspaces');
    });

    it('Save Catalog As, Save Catalog and auto-save take this workspace only', async () => {
      const [file, auto] = [inWorkspace('team.clipdeck'), inWorkspace('auto.clipdeck')];
      await withFile('clipdeck.saveCatalogAs', file);
      assert.deepEqual(holds(file), ['from here']);
      rmSync(file);
      await editor.command('clipdeck.saveCatalog');
      assert.deepEqual(holds(file), ['from here']);
      await withFile('clipdeck.startAutoSave', auto);
      await editor.command('clipdeck.stopAutoSave');
      assert.deepEqual(holds(auto), ['from here']);
    });

    it('Save Catalog As takes them all if the user says so', async () => {
      const saved = editor.command('clipdeck.saveCatalogAs');
      await editor.quickRows('All Workspaces').click();
      await editor.saveDialog(/miniclips\.clipdeck$/);
      await saved;
      assert.deepEqual(holds(inWorkspace('miniclips.clipdeck')), ['from here', 'from elsewhere']);
    });

    it('a proof sheet that goes straight to a file takes this workspace only', async () => {
      await withFile('clipdeck.proofSheet', inWorkspace('sheet.pdf'), []);
      assert.deepEqual(
        pagesOf(inWorkspace('sheet.pdf'))
          .join()
          .match(/from (here|elsewhere)/)?.[0],
        'from here',
      );
      assert.doesNotMatch(pagesOf(inWorkspace('sheet.pdf')).join(), /from elsewhere/);
    });
  });

  it('does not save a remembered catalog through a symbolic link that has taken its place', async () => {
    const [file, victim] = [inWorkspace('swapped.clipdeck'), join(scratch(), 'profile')];
    await editor.cli.add('for the team');
    await withFile('clipdeck.saveCatalogAs', file);
    writeFileSync(victim, 'untouched');
    rmSync(file);
    symlinkSync(victim, file);
    await editor.command('clipdeck.saveCatalog');
    await editor.notification('symbolic link').waitFor();
    assert.equal(readFileSync(victim, 'utf8'), 'untouched');
  });

  describe('a pasted picture', () => {
    let id;
    beforeEach(async () => (id = await editor.cli.add(samplePng())));
    before(() => {
      symlinkSync(outside, inWorkspace('docs/out'));
      symlinkSync(inWorkspace('.vscode'), inWorkspace('docs/in'));
    });
    /** Returns the document's text. */
    const paste = (pattern, authority = 'file://') => {
      const path = inWorkspace('docs', `${readdirSync(inWorkspace('docs')).length}.md`);
      writeFileSync(path, '');
      return editor.host(
        async (vscode, uri, pattern, id) => {
          await vscode.workspace.getConfiguration().update('clipdeck.paste.pictureName', pattern, false);
          const { document } = await vscode.window.showTextDocument(vscode.Uri.parse(uri));
          await vscode.commands.executeCommand('clipdeck.paste', id);
          return document.getText();
        },
        authority + path,
        pattern,
        id,
      );
    };

    for (const [pattern, authority] of [
      ['../../x.png'],
      ['..\\..\\x.png'],
      ['out/x.png'],
      ['out/new/x.png'],
      [join(outside, 'x.png')],
      ['out/x.png', 'remote://host'],
    ]) {
      const name = pattern.startsWith('/') ? 'an absolute path' : pattern;
      it(`is refused at ${name}${authority ? ' on another machine' : ''}`, async () => {
        assert.equal(await paste(pattern, authority), '');
        await editor.notification('clipdeck.paste.pictureName').waitFor();
        assert.deepEqual(readdirSync(outside), ['project']);
      });
    }

    for (const [pattern, file, authority] of [
      ['../images/x.png', 'images/x.png'],
      ['in/x.png', '.vscode/x.png'],
      ['new/x.png', 'docs/new/x.png', 'remote://host'],
    ]) {
      it(`is saved at ${pattern}${authority ? ' on another machine' : ''}`, async () => {
        await paste(pattern, authority);
        await until(async () => (await editor.documentText()) === `![](${pattern})`);
        assert.deepEqual(readFileSync(inWorkspace(file)), samplePng());
      });
    }
  });

  it('hands the printer a private PDF in a clean environment, and then removes it', async () => {
    tool(
      'lp',
      `for file; do :; done; stat -c '%a %n' "$file" "\${file%/*}" > ${tools}/modes; ${report('lp')}; echo paper-1`,
    );
    assert.equal(await editor.command('clipdeck.print', await editor.cli.add('printed')), 'paper-1');
    const [, pdf] = /^600 (.*)\n700 /.exec(readFileSync(join(tools, 'modes'), 'utf8')) ?? assert.fail('not private');
    assert.ok(!existsSync(dirname(pdf)));
    await assertClean('lp');
  });

  it('removes the PDF of a job that fails', async () => {
    tool('lp', 'echo out of ink >&2; exit 1');
    await editor.command('clipdeck.print', await editor.cli.add('never printed'));
    await editor.notification('out of ink').waitFor();
    assert.deepEqual(scratchFolders(), []);
  });

  it('removes at its start what a crash left in the temporary folder', () => until(() => !existsSync(crashed)));
});

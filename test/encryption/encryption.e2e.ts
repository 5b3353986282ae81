import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, scratch } from '../support/basics';
import { Editor } from '../support/editor';
import { leaks, WORD } from './stores';

describe('Encryption in the editor @slow', () => {
  const home = scratch();
  const [keyFile, recovery] = [join(scratch(), 'key'), join(home, 'clipdeck-recovery-key.txt')];
  let editor;
  before(async () => {
    const settings = { 'clipdeck.clipboard.backend': 'x11', 'files.simpleDialog.enable': true };
    editor = await Editor.start({ env: { CLIPDECK_KEY_FILE: keyFile, HOME: home }, settings });
    await editor.command('clipdeck.history.focus');
  });
  after(() => editor?.stop());

  const labelsAre = (labels) => eventually(async () => assert.deepEqual(await editor.rowLabels(), labels));

  it('encrypts, saves a recovery key, records without the key, recovers and decrypts', async () => {
    await editor.desktop.xclip(`${WORD} old`);
    await labelsAre([`${WORD} old`]);
    void editor.command('clipdeck.encryption');
    await editor.quickRows('Encrypt the History').click();
    const notice = editor.notification('The history is encrypted');
    await notice.waitFor();
    await editor.shot('encrypted');
    assert.deepEqual(leaks(editor.store), []);
    await notice.getByRole('button', { name: 'Save Recovery Key…' }).click();
    await editor.saveDialog(/clipdeck-recovery-key\.txt$/);
    await editor.page.locator('.part.statusbar', { hasText: 'Saved the recovery key' }).waitFor();
    assert.deepEqual(readFileSync(recovery), readFileSync(keyFile));

    rmSync(keyFile);
    await editor.command('clipdeck.restart');
    await editor.notification('is missing').waitFor();
    const unlock = editor.page.locator('.part.sidebar').getByRole('button', { name: 'Encryption…' });
    await unlock.waitFor();
    await editor.shot('locked');
    assert.match(await editor.command('clipdeck.diagnose'), /^The history is encrypted and cannot be opened/);
    await unlock.click();
    await editor.quickRows('Try Again').waitFor();
    await editor.desktop.xclip(`${WORD} new`);
    await labelsAre([`${WORD} new`]);
    await editor.shot('locked-picker');
    await editor.quickRows('Use a Recovery Key').click();
    await editor.quickRows('clipdeck-recovery-key.txt').click();
    await labelsAre([`${WORD} new`, `${WORD} old`]);
    assert.deepEqual(leaks(editor.store), []);

    await editor.command('clipdeck.encryption', 'decrypt');
    assert.deepEqual(await editor.cli.labels(), [`${WORD} new`, `${WORD} old`]);
  });
});

// Brings an editor back to the state in which every test starts. A reload would do so too, but takes many seconds.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { isDeepStrictEqual } from 'node:util';
import { until } from './basics';

/** Notes the editor's settings and files, and returns the function that goes back to them. */
export function resetter(editor) {
  const { workspace } = editor;
  const settings = readSettings(editor);
  const files = readdirSync(workspace);
  return async () => {
    for (const page of editor.page.context().pages()) if (page !== editor.page) await page.close();
    if (editor.workspace !== workspace || !editor.isConnected()) await editor.open(workspace);
    await dismissPrompts(editor);
    await closeEditors(editor);
    await restoreSettings(editor, settings);
    await emptyHistory(editor);
    for (const name of readdirSync(workspace))
      if (!files.includes(name)) rmSync(join(workspace, name), { recursive: true });
    await run(editor, 'notifications.clearAll', 'workbench.action.focusActiveEditorGroup');
  };
}

const readSettings = (editor) => JSON.parse(readFileSync(editor.settingsFile, 'utf8'));

const run = (editor, ...commands) =>
  editor.host(async (vscode, commands) => {
    for (const command of commands) await vscode.commands.executeCommand(command);
  }, commands);

async function dismissPrompts({ page }) {
  // A test that failed in a drag leaves these down.
  for (const key of ['Shift', 'Control']) await page.keyboard.up(key);
  await page.mouse.move(640, 0);
  await page.mouse.up();
  const prompts = page.locator('.monaco-dialog-box, .monaco-menu, .quick-input-widget').filter({ visible: true });
  await until(async () => (await prompts.count()) === 0 || void (await page.keyboard.press('Escape')));
}

async function closeEditors(editor) {
  const tabs = () => editor.host((vscode) => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).length);
  const discard = editor.page.locator('.monaco-dialog-box').getByRole('button', { name: 'Discard' });
  await editor.host((vscode) => vscode.window.terminals.forEach((terminal) => terminal.dispose()));
  await until(async () => {
    // The image editor asks about unsaved steps after its tab has gone.
    const open = await tabs();
    if (await discard.isVisible()) await discard.click();
    else if (open === 0) return true;
    else await run(editor, 'workbench.action.focusLastEditorGroup', 'workbench.action.revertAndCloseActiveEditor');
  });
  await run(editor, 'workbench.action.editorLayoutSingle', 'workbench.action.closePanel');
}

async function restoreSettings(editor, settings) {
  const now = readSettings(editor);
  for (const key of Object.keys({ ...now, ...settings }))
    if (!isDeepStrictEqual(now[key], settings[key])) await editor.configure(key, settings[key]);
}

async function emptyHistory(editor) {
  const modes = ['stopAutoSave', 'stopQueue', 'clearClipboard', 'resume', 'clearSearch', 'showThisWorkspace'];
  await run(editor, ...modes.map((name) => `clipdeck.${name}`), 'clipdeck.history.focus');

  // No command lists every workspace's miniclips, or forgets the print setup.
  const store = new DatabaseSync(join(editor.store, 'history.db'), { timeout: 20_000 });
  const stored = store.prepare('SELECT id FROM miniclips WHERE deleted_at IS NULL').all();
  store.exec(`DELETE FROM state WHERE key = 'print'`);
  store.close();
  if (stored.length > 0) await editor.cli.run('delete', ...stored.map(({ id }) => id));

  const isEmpty = () => editor.page.getByText('Copy anything, in any application').isVisible();
  await until(async () => (await isEmpty()) || (await editor.rows('in memory').count()) > 0);
  // What is kept in memory ends with the engine.
  if (!(await isEmpty())) await run(editor, 'clipdeck.restart', 'clipdeck.resume');
  await until(isEmpty);
}

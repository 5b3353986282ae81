// The API suite. It runs inside the extension host: under code-server in `npm test`, and under Electron in
// `npm run test:electron`. It uses only the editor's own clipboard, so it is the same on every system.
/* eslint-disable @typescript-eslint/no-require-imports */
const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const { setTimeout: sleep } = require('node:timers/promises');
const { Mocha, Suite, Test } = require('mocha');
const vscode = require('vscode');

const PROCESS_EVENTS = ['uncaughtException', 'unhandledRejection'];

const run = (name, ...args) => vscode.commands.executeCommand(`clipdeck.${name}`, ...args);
const extension = () => vscode.extensions.getExtension('clipdeck.clipdeck');

async function clipboardBecomes(text) {
  for (let tries = 0; tries < 100 && (await vscode.env.clipboard.readText()) !== text; tries++) await sleep(100);
  assert.equal(await vscode.env.clipboard.readText(), text);
}

/** A browser can show a text as copied before the system has it. Electron's own clipboard is the system's. */
let systemHolds = async () => true;

async function record(text) {
  await vscode.env.clipboard.writeText(text);
  await clipboardBecomes(text);
  for (let tries = 0; tries < 200 && !(await systemHolds(text)); tries++) await sleep(100);
  const id = await run('addCurrent');
  assert.ok(id, `"${text}" was not recorded`);
  return id;
}

const tests = {
  async 'registers every command that it declares or binds'() {
    await extension().activate();
    const registered = await vscode.commands.getCommands();
    const { commands, keybindings } = extension().packageJSON.contributes;
    assert.deepEqual(
      [...commands, ...keybindings].filter(({ command }) => !registered.includes(command)),
      [],
    );
  },

  async 'copies a miniclip by its id'() {
    const id = await record('api: first');
    await record('api: second');
    await run('copy', id);
    await clipboardBecomes('api: first');
  },

  async 'cycles with no editor open'() {
    await vscode.commands.executeCommand('workbench.action.closeAllEditors');
    await record('api: older');
    await record('api: newer');
    assert.equal((await run('cycle')).label, 'api: older');
    await clipboardBecomes('api: older');
    assert.equal((await run('cycleBack')).label, 'api: newer');
  },

  async 'pastes at every cursor'() {
    const id = await record('X');
    const editor = await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content: 'a\nb' }));
    editor.selections = [new vscode.Selection(0, 1, 0, 1), new vscode.Selection(1, 1, 1, 1)];
    await run('paste', id);
    assert.deepEqual(editor.document.getText().split(/\r?\n/), ['aX', 'bX']);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  },

  async 'saves a miniclip to a URI'() {
    const file = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, `api-${Date.now()}.txt`);
    await run('saveAs', await record('api: saved é'), file);
    assert.equal(Buffer.from(await vscode.workspace.fs.readFile(file)).toString(), 'api: saved é');
  },
};

/** Resolves with the number of tests that passed, or rejects with every failure. */
exports.run = () => {
  const mocha = new Mocha({ timeout: 30_000 });
  const suite = Suite.create(mocha.suite, 'ClipDeck');
  for (const [title, test] of Object.entries(tests)) suite.addTest(new Test(title, test));
  const failures = [];
  return new Promise((resolve, reject) => {
    const before = PROCESS_EVENTS.map((event) => process.listeners(event));
    const runner = mocha.run(() =>
      failures.length > 0 ? reject(new Error(failures.join('\n'))) : resolve(runner.stats.passes),
    );
    runner.on('fail', (test, error) => failures.push(`${test.title}: ${error.stack}`));
    // Every extension shares this process, and Mocha would blame the running test for another one's stray error.
    PROCESS_EVENTS.forEach((event, index) => {
      for (const listener of process.listeners(event))
        if (!before[index].includes(listener)) process.off(event, listener);
    });
  });
};

/** As `run`, for an editor in a browser on an X server. */
exports.runOnX11 = () => {
  systemHolds = (text) =>
    new Promise((resolve) =>
      execFile('xclip', ['-o', '-selection', 'clipboard'], { timeout: 3000 }, (_, pasted) => resolve(pasted === text)),
    );
  return exports.run();
};

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { ROOT, scratch, stop, until } from './basics';
import { Cli } from './cli';
import { resetter } from './reset';
import { X11Desktop } from './x11';

const SETTINGS = {
  'clipdeck.clipboard.backend': 'x11',
  'clipdeck.search.readPictures': false,
  'chat.disableAIFeatures': true,
  'chat.agentHost.enabled': false,
  'git.enabled': false,
  // Without a GPU, each blink costs a frame.
  'editor.cursorBlinking': 'solid',
  // A server's extension host would otherwise scan every process for open ports, which a desktop's never does.
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'workbench.reduceMotion': 'on',
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
};
const CHROMIUM_FLAGS =
  '--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync';

/** The packaged VSIX in a real VS Code (code-server), shown by a real Chromium on a private X server. */
export class Editor {
  desktop;
  /** The Playwright page of the window. */
  page;
  workspace;
  store;
  settingsFile;
  private browser;
  private server;
  private url;
  private bridge = createServer();
  private socket;
  private calls = new Map();

  /** `database` is a store's file that the extension finds at its first start. */
  static async start({
    settings = {},
    scale = 1,
    width = 1280,
    height = 760,
    workspace = scratch(),
    env = {},
    database = undefined,
  } = {}) {
    const editor = new Editor();
    editor.desktop = await X11Desktop.start(undefined, `${width * scale + 100}x${height * scale + 200}x24`);
    await editor.serve({ ...SETTINGS, ...settings }, env);
    if (database) cpSync(database, join(editor.store, 'history.db'));
    editor.browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
      headless: false,
      env: editor.desktop.env,
      args: CHROMIUM_FLAGS.split(' '),
    });
    const context = await editor.browser.newContext({
      viewport: { width, height },
      deviceScaleFactor: scale,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    context.setDefaultTimeout(30_000);
    context.setDefaultNavigationTimeout(110_000);
    editor.page = await context.newPage();
    await editor.open(workspace);
    return editor;
  }

  /** The command line, on this window's store and workspace. */
  get cli() {
    return new Cli(this.desktop.env, this.store, this.workspace);
  }

  /** Loads the window on a folder; on the same folder, this is a reload. */
  open(workspace, untilActive = true) {
    this.workspace = workspace;
    return this.load(() => this.page.goto(`${this.url}?folder=${encodeURIComponent(workspace)}`), untilActive);
  }

  /** Reloads as the user does. Leaving the page, as `open` does, gives VS Code no time to store its state. */
  reload() {
    return this.load(() => void this.command('workbench.action.reloadWindow'), true);
  }

  isConnected() {
    return this.page.url().startsWith(this.url) && !this.socket.destroyed;
  }

  private async load(navigate, untilActive) {
    const connected = once(this.bridge, 'connection', { signal: AbortSignal.timeout(110_000) });
    await navigate();
    [this.socket] = await connected;
    createInterface(this.socket)
      .on('line', (line) => this.calls.get(JSON.parse(line).id)(JSON.parse(line)))
      .on('error', () => undefined);
    if (untilActive) await this.statusItem().waitFor({ timeout: 60_000 });
  }

  /** Runs `work(vscode, ...args)` in the extension host. It cannot see the test's variables. */
  host(work, ...args) {
    const id = this.calls.size;
    this.socket.write(`${JSON.stringify({ id, code: String(work), args })}\n`);
    return new Promise((resolve, reject) =>
      this.calls.set(id, ({ result, error }) => (error ? reject(new Error(error)) : resolve(result))),
    );
  }

  /** Resolves when the command ends, so do not await one that prompts before answering it. */
  command(name, ...args) {
    return this.host((vscode, name, args) => vscode.commands.executeCommand(name, ...args), name, args);
  }

  configure(key, value) {
    return this.host(
      (vscode, key, value) => vscode.workspace.getConfiguration().update(key, value ?? undefined, true),
      key,
      value,
    );
  }

  /** Writes a file in the workspace and opens it with the keyboard in it. */
  async openFile(name, content) {
    const path = join(this.workspace, name);
    writeFileSync(path, content);
    await this.host(async (vscode, path) => void (await vscode.window.showTextDocument(vscode.Uri.file(path))), path);
    await this.page.locator(`.monaco-editor.focused[data-uri$="${name}"]`).waitFor();
  }

  documentText() {
    return this.host((vscode) => vscode.window.activeTextEditor?.document.getText());
  }

  statusItem() {
    return this.page.locator('[id="clipdeck.clipdeck.clipdeck.status"]');
  }

  /** The side bar's rows, or those that hold `text`. The headings of the history's groups are left out. */
  rows(text?) {
    return this.page.locator('.part.sidebar .monaco-list-row:visible:not([aria-label$=", group"])', { hasText: text });
  }

  /** Unfolds a row, or folds it. */
  async toggleRow(text) {
    await (await this.settledRow(text)).locator('.monaco-tl-twistie').click();
  }

  /** As `rows`, once there is one and every picture has its thumbnail, whose arrival redraws a row. */
  async settledRow(text) {
    await this.rows(text).first().waitFor();
    await until(async () => (await this.rows().locator('.codicon-file-media').count()) === 0);
    return this.rows(text);
  }

  /** Shows the Explorer with the files that are on the disk now, and returns the row of one. */
  async explorerRow(name) {
    await this.command('workbench.files.action.focusFilesExplorer');
    await this.command('workbench.files.action.refreshFilesExplorer');
    await this.rows(name).waitFor();
    return this.rows(name);
  }

  rowLabels() {
    return this.rows().evaluateAll((rows) =>
      rows.sort((a, b) => a.dataset.index - b.dataset.index).map((row) => row.querySelector('.label-name').textContent),
    );
  }

  /** Chooses from the open context menu, through submenus. */
  async menu(...labels) {
    for (const label of labels) {
      const item = this.page
        .locator('.monaco-menu .action-menu-item', { has: this.page.getByText(label, { exact: true }) })
        .last();
      // A menu ignores the mouse for its first moments, but never the keyboard.
      await item.hover();
      await until(() => item.evaluate((element) => element.parentElement.classList.contains('focused')));
      await this.page.keyboard.press('Enter');
    }
  }

  quickInput() {
    return this.page.locator('.quick-input-widget:visible .quick-input-box input');
  }

  quickRows(text?) {
    return this.page.locator('.quick-input-widget:visible .monaco-list-row', { hasText: text });
  }

  /** Answers VS Code's own save dialog, once it suggests a path like `suggested`. Without `path` it takes that one. */
  async saveDialog(suggested, path?) {
    const input = this.quickInput();
    // The dialog writes into its box until it has listed the folder. Selecting the file's name is its last step.
    await until(
      async () =>
        suggested.test(await input.inputValue()) &&
        input.evaluate((box) => box.selectionStart < box.selectionEnd && box.selectionEnd < box.value.length),
    );
    if (path) await input.fill(path);
    await input.press('Enter');
  }

  /** Presses a button of the open modal dialog. */
  answer(button) {
    return this.page.locator('.monaco-dialog-box').getByRole('button', { name: button, exact: true }).click();
  }

  notification(text) {
    return this.page.locator('.notification-toast', { hasText: text });
  }

  /** Keeps a screenshot, if CLIPDECK_SCREENSHOTS names a folder. */
  async shot(name) {
    if (process.env.CLIPDECK_SCREENSHOTS)
      await this.page.screenshot({ path: join(process.env.CLIPDECK_SCREENSHOTS, `${name}.png`) });
  }

  async stop() {
    await this.browser?.close();
    await stop(this.server);
    this.bridge.close();
    await this.desktop.stop();
  }

  private async serve(settings, extraEnv) {
    const { installCodeServer } = await import('../../scripts/code-server.mjs');
    const { CLIPDECK_CODE_SERVER: other } = process.env;
    const [node, entry] = other ? JSON.parse(other) : installCodeServer();
    const home = scratch();
    const socket = join(home, 'tests.sock');
    this.bridge.listen(socket);
    this.store = join(home, 'data', 'User', 'globalStorage', 'clipdeck.clipdeck');
    mkdirSync(join(home, 'data', 'User'), { recursive: true });
    this.settingsFile = join(home, 'data', 'User', 'settings.json');
    writeFileSync(this.settingsFile, JSON.stringify(settings));
    writeFileSync(join(home, 'config.yaml'), 'auth: none\n');
    cpSync(join(__dirname, 'runner'), join(home, 'extensions', 'clipdeck-tests.runner-0.0.0'), { recursive: true });

    const env = {
      ...this.desktop.env,
      EXTENSIONS_GALLERY: '{}',
      CLIPDECK_TEST_SOCKET: socket,
      XDG_DATA_HOME: home,
      ...extraEnv,
    };
    const common = [
      entry,
      '--config',
      join(home, 'config.yaml'),
      '--user-data-dir',
      join(home, 'data'),
      '--extensions-dir',
      join(home, 'extensions'),
    ];
    execFileSync(node, [...common, '--install-extension', join(ROOT, 'clipdeck.vsix')], { env });
    const flags = [
      '--bind-addr',
      '127.0.0.1:0',
      '--disable-telemetry',
      '--disable-update-check',
      '--disable-workspace-trust',
    ];
    this.server = this.desktop.launch(node, [...common, ...flags], { env });
    this.url = await new Promise((resolve, reject) => {
      createInterface(this.server.stdout).on(
        'line',
        (line) => /listening on (http:\S+)/.test(line) && resolve(line.split(' ').pop()),
      );
      this.server.once('exit', () => reject(new Error('code-server did not start')));
    });
  }
}

/**
 * Starts an editor for the tests of one `describe`, and keeps a screenshot of each that fails. Every test starts with
 * an empty history in sight, an empty clipboard, the first settings and files, and nothing open.
 */
export function withEditor(options, use) {
  let editor, reset;
  before(async function () {
    this.timeout(600_000);
    use((editor = await Editor.start(options)));
    reset = resetter(editor);
  });
  beforeEach(() => reset());
  afterEach(async function () {
    if (this.currentTest.state === 'failed')
      await editor.shot(`failed-${this.currentTest.title.replace(/\W+/g, '-').slice(0, 40)}`);
  });
  after(() => editor?.stop());
}

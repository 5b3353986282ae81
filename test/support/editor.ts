import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { ROOT, scratch, stop, until } from './basics';
import { Cli } from './cli';
import { X11Desktop } from './x11';

const SETTINGS = {
  'clipdeck.clipboard.backend': 'x11',
  'chat.disableAIFeatures': true,
  'chat.agentHost.enabled': false,
  'git.enabled': false,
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
  private browser;
  private server;
  private url;
  private bridge = createServer();
  private socket;
  private calls = new Map();

  static async start({ settings = {}, scale = 1, width = 1280, height = 760, workspace = scratch(), env = {} } = {}) {
    const editor = new Editor();
    editor.desktop = await X11Desktop.start(undefined, `${width * scale + 100}x${height * scale + 200}x24`);
    await editor.serve({ ...SETTINGS, ...settings }, env);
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
    editor.page = await context.newPage();
    await editor.open(workspace);
    return editor;
  }

  /** The command line, on this window's store and workspace. */
  get cli() {
    return new Cli(this.desktop.env, this.store, this.workspace);
  }

  /** Loads the window on a folder; on the same folder, this is a reload. */
  async open(workspace, untilActive = true) {
    this.workspace = workspace;
    const connected = once(this.bridge, 'connection');
    await this.page.goto(`${this.url}?folder=${encodeURIComponent(workspace)}`);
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

  /** The side bar's rows, or those that hold `text`. */
  rows(text?) {
    return this.page.locator('.part.sidebar .monaco-list-row:visible', { hasText: text });
  }

  /** As `rows`, after a second with no redraw. VS Code forgets an extension's rows while it reloads them. */
  async settledRow(text) {
    await this.rows(text).first().waitFor();
    await this.page
      .locator('.part.sidebar .monaco-list:visible')
      .first()
      .evaluate(
        (list) =>
          new Promise((resolve) => {
            let timer = setTimeout(resolve, 1000);
            new MutationObserver(() => {
              clearTimeout(timer);
              timer = setTimeout(resolve, 1000);
            }).observe(list, { subtree: true, childList: true, attributes: true });
          }),
      );
    return this.rows(text);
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
    const [node, entry] = installCodeServer();
    const home = scratch();
    const socket = join(home, 'tests.sock');
    this.bridge.listen(socket);
    this.store = join(home, 'data', 'User', 'globalStorage', 'clipdeck.clipdeck');
    mkdirSync(join(home, 'data', 'User'), { recursive: true });
    writeFileSync(join(home, 'data', 'User', 'settings.json'), JSON.stringify(settings));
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

/** Starts an editor for the tests of one `describe`, and keeps a screenshot of each that fails. */
export function withEditor(options, use) {
  let editor;
  before(async function () {
    this.timeout(600_000);
    use((editor = await Editor.start(options)));
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed')
      await editor.shot(`failed-${this.currentTest.title.replace(/\W+/g, '-').slice(0, 40)}`);
  });
  after(() => editor?.stop());
}

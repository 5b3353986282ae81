// Builds ClipDeck and opens it on a copy of the sample workspace: in the user's VS Code, or else in code-server.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, installCodeServer } from './code-server.mjs';
import { root } from './manifest.mjs';
import { npm } from './npm.mjs';

const home = join(cacheFolder, 'start');
const workspace = join(home, 'sample');
if (!existsSync(workspace)) cpSync(join(root, 'sample'), workspace, { recursive: true });

/** On a Mac, `code` is on the PATH only once the user has asked VS Code to put it there. */
const EDITORS = [
  'code',
  'code-insiders',
  'codium',
  '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code',
];
const isWindows = process.platform === 'win32';
const hasDesktop = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
const editor = hasDesktop && EDITORS.find((name) => runEditor(name, ['--version'], 'ignore').status === 0);
if (!editor && isWindows) {
  console.error('On Windows, `npm start` needs VS Code with its `code` command on the PATH.');
  process.exit(1);
}

npm(['run', '--silent', 'package']);
if (editor) runEditor(editor, ['--new-window', `--extensionDevelopmentPath=${root}`, workspace], 'inherit');
else startCodeServer();

/** On Windows the command is a batch file, which only a shell can start, and which cannot find itself if it is quoted. */
function runEditor(name, args, stdio) {
  if (!isWindows) return spawnSync(name, args, { stdio });
  return spawnSync([name, ...args.map((text) => `"${text}"`)].join(' '), { stdio, shell: true });
}

function startCodeServer() {
  const [node, entry] = installCodeServer();
  const address = `127.0.0.1:${process.env.PORT ?? 8080}`;
  const config = join(home, 'config.yaml');
  const settings = join(home, 'data', 'User', 'settings.json');
  if (!existsSync(config))
    writeFileSync(config, `auth: password\npassword: "${randomBytes(12).toString('hex')}"\n`, { mode: 0o600 });
  if (!existsSync(settings)) {
    mkdirSync(join(settings, '..'), { recursive: true });
    // This server runs on the user's own desktop, so its clipboard is the user's after all.
    const native = process.platform === 'darwin' ? 'macos' : process.env.DISPLAY ? 'x11' : 'wayland';
    writeFileSync(
      settings,
      JSON.stringify({
        'clipdeck.clipboard.backend': hasDesktop ? native : 'auto',
        'chat.disableAIFeatures': true,
        'chat.agentHost.enabled': false,
      }),
    );
  }
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  const common = [
    entry,
    '--config',
    config,
    '--user-data-dir',
    join(home, 'data'),
    '--extensions-dir',
    join(home, 'extensions'),
  ];
  execFileSync(node, [...common, '--force', '--install-extension', join(root, 'clipdeck.vsix')], {
    env,
    stdio: 'inherit',
  });
  console.log(`\nOpen http://${address}/?folder=${encodeURI(workspace)}`);
  console.log(
    `The password is ${/password: "(.*)"/.exec(readFileSync(config, 'utf8'))[1]}. Ctrl+C stops the server.\n`,
  );
  const flags = [
    '--bind-addr',
    address,
    '--disable-telemetry',
    '--disable-update-check',
    ...(hasDesktop ? ['--open'] : []),
  ];
  spawn(node, [...common, ...flags, workspace], { env, stdio: 'inherit' }).on('exit', (code) =>
    process.exit(code ?? 1),
  );
}

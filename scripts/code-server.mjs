// Installs code-server, a real VS Code that comes from the npm registry, into a cache folder.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { envForOtherProject, npm } from './npm.mjs';

const VERSION = '4.139.1';
const SYSTEM = `${process.platform}-${process.arch}`;
const NODE_PACKAGE = SYSTEM === 'darwin-arm64' ? `node-bin-${SYSTEM}` : `node-${SYSTEM}`;

export const cacheFolder = process.env.CLIPDECK_CACHE ?? join(homedir(), '.cache', 'clipdeck');

/** Returns the command that starts code-server, as `[program, ...arguments]`. It does not run on Windows. */
export function installCodeServer() {
  const root = join(cacheFolder, `code-server-${VERSION}`);
  const nodeFolder = join(root, 'node_modules', NODE_PACKAGE);
  const server = join(root, 'node_modules', 'code-server');
  const finished = join(root, 'installed');
  if (!existsSync(finished)) {
    console.log(`Installing code-server ${VERSION} into ${root} (800 MB, once)`);
    rmSync(root, { recursive: true, force: true });
    mkdirSync(root, { recursive: true });
    writeFileSync(join(root, 'package.json'), '{"private":true}');
    const npmIn = (cwd, args, env) =>
      npm([...args, '--loglevel=error'], { cwd, env: { ...envForOtherProject(), ...env } });
    const vscode = join(server, 'lib', 'vscode');
    // Its install scripts download from outside the registry, so their work is done here.
    npmIn(root, ['install', '--ignore-scripts', `code-server@${VERSION}`, `${NODE_PACKAGE}@24`]);
    npmIn(vscode, ['install', '--omit=dev', '--ignore-scripts']);
    npmIn(join(vscode, 'extensions'), ['install', '--omit=dev', '--ignore-scripts']);
    npmIn(vscode, ['rebuild', '@vscode/spdlog', '@vscode/native-watchdog'], {
      PATH: join(nodeFolder, 'bin') + delimiter + process.env.PATH,
      npm_config_nodedir: nodeFolder,
    });
    writeFileSync(finished, '');
  }
  return [join(nodeFolder, 'bin', 'node'), join(server, 'out', 'node', 'entry.js')];
}

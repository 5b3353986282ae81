// Installs what is missing: the npm packages and, with --tools, the programs that the tests drive. --long adds those
// of the long tests. It runs on the system's own Node, which may be older than the project's.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { aptGet } from './apt.mjs';
import { installCodeServer } from './code-server.mjs';
import { npm } from './npm.mjs';

const wants = (flag) => process.argv.includes(flag);

/** Only on Linux does the project bring its own Node. */
function checkNode() {
  if (existsSync(join('node_modules', '.bin', 'node'))) return;
  const needed = JSON.parse(readFileSync('package.json', 'utf8')).engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) < 0)
    throw new Error(`Node ${needed} or newer is needed; this is Node ${process.versions.node}.`);
}

function installPackages() {
  const stamp = join('node_modules', '.clipdeck-lock');
  const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  // `npm ci` would delete the project's Node from under this very script.
  npm([existsSync('node_modules') ? 'install' : 'ci', '--no-save', '--no-audit', '--no-fund']);
  writeFileSync(stamp, wanted);
}

/** Each folder of tests or benchmarks names the Debian packages that it needs in these files. */
const LISTS = ['debian-packages.txt', ...(wants('--long') ? ['debian-packages.long.txt'] : [])];

async function installTools() {
  const names = ['test', 'bench']
    .flatMap((top) => readdirSync(top, { recursive: true }).map((path) => join(top, path)))
    .filter((path) => LISTS.includes(basename(path)))
    .flatMap((path) => readFileSync(path, 'utf8').split(/\s+/));
  const wanted = [...new Set(names)].filter(Boolean);
  const installed = spawnSync('dpkg-query', ['-W', '-f', '${db:Status-Status} ${Package}\n'], { encoding: 'utf8' });
  if (installed.error) return console.warn(`The tests need these programs, by their Debian names: ${wanted.join(' ')}`);
  const missing = wanted.filter((name) => !installed.stdout.split('\n').includes(`installed ${name}`));
  if (missing.length === 0) return;
  console.log(`Installing ${missing.join(' ')}`);
  await aptGet(['update']);
  await aptGet(['install', '--no-install-recommends', ...missing]);
}

try {
  if (wants('--tools') && process.platform !== 'linux')
    throw new Error('The tests need Linux. On this system, run `npm run check` and `npm run test:electron`.');
  installPackages();
  checkNode();
  if (wants('--tools')) {
    await installTools();
    installCodeServer();
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

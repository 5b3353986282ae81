// Builds dist/. A folder under src adds bundles or data files to it through a build.json beside its code:
//   { "node": { name: entry }, "browser": { name: entry }, "copy": { name in dist: path from the project's root } }
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { mendGlobalGitInstall } from './scripts/git-install.mjs';
import { addThirdParty } from './scripts/third-party.mjs';
import { escapeToAscii, lazyImports, leanX11, PACKAGES_APART } from './scripts/quick-start.mjs';
import { vscodeOnce } from './scripts/vscode-once.mjs';

mendGlobalGitInstall();
const { build } = await import('esbuild');

const parts = readdirSync('src', { recursive: true })
  .filter((path) => basename(path) === 'build.json')
  .map((path) => JSON.parse(readFileSync(join('src', path), 'utf8')));
const gather = (key) => Object.assign({}, ...parts.map((part) => part[key]));

const common = {
  bundle: true,
  outdir: 'dist',
  metafile: true,
  logLevel: 'warning',
  minify: !process.argv.includes('--debug'),
  sourcemap: process.argv.includes('--debug'),
};
const node = {
  ...common,
  platform: 'node',
  target: 'node22',
  plugins: [vscodeOnce, lazyImports, leanX11],
  define: { 'import.meta.url': 'importMetaUrl' },
};
const prelude = 'var importMetaUrl = require("node:url").pathToFileURL(__filename).href;';
/** The bundles that src/engine/code-cache.ts runs. */
const CACHED = {
  'engine-main': 'src/engine/main.ts',
  verbs: 'src/cli/main.ts',
  'worker-main': 'src/engine/worker/main.ts',
};

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  build({
    ...node,
    entryPoints: {
      extension: 'src/extension.ts',
      engine: 'src/engine/launch.ts',
      worker: 'src/engine/worker/launch.ts',
      ...PACKAGES_APART,
      ...gather('node'),
    },
    banner: { js: prelude },
  }),
  build({
    ...node,
    entryPoints: CACHED,
    // A script that is run from V8's code cache cannot import.
    supported: { 'dynamic-import': false },
    banner: { js: prelude },
  }),
  build({
    ...node,
    // Far older than the Node that ClipDeck needs, so that it can say which one that is.
    target: 'node8',
    entryPoints: { cli: 'src/cli/launch.ts' },
    external: ['./verbs.js'],
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({
    ...common,
    platform: 'browser',
    target: 'chrome130',
    entryPoints: gather('browser'),
    loader: { '.ttf': 'file' },
  }),
]);
chmodSync('dist/cli.js', 0o755);
for (const name of Object.keys(CACHED)) escapeToAscii(`dist/${name}.js`);
for (const [name, source] of Object.entries(gather('copy'))) cpSync(source, join('dist', name), { recursive: true });

addThirdParty(results, Object.values(gather('copy')));

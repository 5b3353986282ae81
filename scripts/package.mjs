// Packs dist/ into clipdeck.vsix for this system or, with --all, into clipdeck-SYSTEM-ARCH.vsix for every system.
// With --repository URL, or `repository` in package.json, the extension's page shows the README's pictures from there,
// as they are at the tag or branch --ref.
import { createVSIX } from '@vscode/vsce';
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { extensionPage, shrinkManual } from './extension-page.mjs';
import { manifest, root } from './manifest.mjs';
import { copyBinaries, fetchedBinaries, HOST, TARGETS } from './native.mjs';

const MAX_BYTES = 12_000_000;
const text = { type: 'string' };
const options = { all: { type: 'boolean' }, out: text, repository: text, ref: text };
const { all, out = root, repository, ref } = parseArgs({ options }).values;
const contents = { ...manifest(), ...(repository && { repository: { type: 'git', url: repository } }) };
const hasRepository = Boolean(contents.repository);
const stage = mkdtempSync(join(tmpdir(), 'clipdeck-vsix-'));

async function pack(target, name) {
  const packagePath = resolve(out, name);
  await createVSIX({
    cwd: stage,
    packagePath,
    target,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: hasRepository,
    githubBranch: ref,
  });
  const { size } = statSync(packagePath);
  if (size >= MAX_BYTES)
    throw new Error(`${name} has ${size} bytes, which is over the limit of ${MAX_BYTES / 1e6} MB.`);
}

try {
  for (const key of ['scripts', 'devDependencies', 'allowScripts', 'prettier', 'mocha']) delete contents[key];
  contents.files = [...contents.files, 'README.md', 'LICENSE', 'docs'];
  for (const name of contents.files) cpSync(join(root, name), join(stage, name), { recursive: true });
  writeFileSync(
    join(stage, 'README.md'),
    extensionPage(readFileSync(join(root, 'README.md'), 'utf8'), { hasRepository }),
  );
  shrinkManual(join(stage, 'docs'), join(root, 'dist', 'cli.js'));
  writeFileSync(join(stage, 'package.json'), JSON.stringify(contents));
  if (!all) await pack(TARGETS.includes(HOST) ? HOST : undefined, 'clipdeck.vsix');
  for (const target of all ? TARGETS : []) {
    rmSync(join(stage, 'dist', 'native'), { recursive: true, force: true });
    copyBinaries(fetchedBinaries(target), join(stage, 'dist'));
    await pack(target, `clipdeck-${target}.vsix`);
  }
} finally {
  rmSync(stage, { recursive: true, force: true });
}

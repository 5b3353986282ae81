// Packs dist/ into clipdeck.vsix for this system or, with --all, into clipdeck-SYSTEM-ARCH.vsix for every system.
import { createVSIX } from '@vscode/vsce';
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { manifest, root } from './manifest.mjs';
import { fetchNativeBinary, HOST, TARGETS } from './native.mjs';

const MAX_BYTES = 12_000_000;
const { all, out = root } = parseArgs({ options: { all: { type: 'boolean' }, out: { type: 'string' } } }).values;
const stage = mkdtempSync(join(tmpdir(), 'clipdeck-vsix-'));

async function pack(target, name) {
  const packagePath = resolve(out, name);
  await createVSIX({
    cwd: stage,
    packagePath,
    target,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  const { size } = statSync(packagePath);
  if (size >= MAX_BYTES)
    throw new Error(`${name} has ${size} bytes, which is over the limit of ${MAX_BYTES / 1e6} MB.`);
}

/** VS Code's page for an extension shows no picture and follows no link of the package, and its reader needs no build. */
function extensionPage(readme) {
  return readme
    .replace(/^## (Install|Manual)\n[^]*?(?=^## |$(?![^]))/gm, '')
    .replace(/^!\[.*\n\n/gm, '')
    .replace(/\[([^\]]+)\]\(docs\/[^)]*\)/g, '$1');
}

try {
  const contents = manifest();
  for (const key of ['scripts', 'devDependencies', 'allowScripts', 'prettier', 'mocha']) delete contents[key];
  contents.files = [...contents.files, 'README.md', 'LICENSE', 'docs'];
  for (const name of contents.files) cpSync(join(root, name), join(stage, name), { recursive: true });
  writeFileSync(join(stage, 'README.md'), extensionPage(readFileSync(join(root, 'README.md'), 'utf8')));
  writeFileSync(join(stage, 'package.json'), JSON.stringify(contents));
  if (!all) await pack(TARGETS.includes(HOST) ? HOST : undefined, 'clipdeck.vsix');
  for (const target of all ? TARGETS : []) {
    const native = join(stage, 'dist', 'native');
    rmSync(native, { recursive: true, force: true });
    const binary = fetchNativeBinary(target);
    if (binary) cpSync(binary, join(native, `${target}.node`));
    await pack(target, `clipdeck-${target}.vsix`);
  }
} finally {
  rmSync(stage, { recursive: true, force: true });
}

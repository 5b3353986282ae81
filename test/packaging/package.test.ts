import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { digest, ROOT, scratch } from '../support/basics';
import { CLI } from '../support/cli';
import { pixelsOf } from '../support/pictures';
import { checkInstalled, copyOfProject, npm } from './installing';

/** What a binary's header says of its processor: the machine field of ELF and of PE, and the CPU type of Mach-O. */
const MACHINES = {
  'linux-x64': 0x3e,
  'linux-arm64': 0xb7,
  'win32-x64': 0x8664,
  'win32-arm64': 0xaa64,
  'darwin-x64': 7,
  'darwin-arm64': 12,
};
const machineOf = (binary) => binary.readUInt16LE({ 0x7f: 18, 0xcf: 4 }[binary[0]] ?? binary.readUInt32LE(60) + 4);

describe('Packaging', function () {
  this.timeout(300_000);

  it('builds a VSIX under 12 MB for each of six systems, with only its own binaries @slow', () => {
    const out = scratch();
    execFileSync(process.execPath, [join(ROOT, 'scripts', 'package.mjs'), '--all', '--out', out], { stdio: 'pipe' });
    const targets = ['darwin', 'linux', 'win32'].flatMap((system) => [`${system}-arm64`, `${system}-x64`]);
    assert.deepEqual(
      readdirSync(out).sort(),
      targets.map((target) => `clipdeck-${target}.vsix`),
    );
    for (const target of targets) {
      const file = join(out, `clipdeck-${target}.vsix`);
      const unzip = (flag, ...names) => execFileSync('unzip', [flag, file, ...names], { maxBuffer: Infinity });
      assert.ok(statSync(file).size < 12e6, target);
      assert.match(String(unzip('-p', 'extension.vsixmanifest')), new RegExp(`TargetPlatform="${target}"`));
      assert.doesNotMatch(String(unzip('-p', 'extension/readme.md')), /\]\(docs\/|npm test/);
      const binaries = String(unzip('-Z1'))
        .split('\n')
        .filter((name) => name.endsWith('.node'));
      const wanted = [`keyring-${target}`, ...(target.startsWith('darwin') ? [] : [target])];
      assert.deepEqual(
        binaries.sort().map((name) => [name, machineOf(unzip('-p', name))]),
        wanted.map((name) => [`extension/dist/native/${name}.node`, MACHINES[target]]),
      );
      const licences = String(unzip('-p', 'extension/dist/native/LICENSES.txt'));
      assert.match(licences, new RegExp(`keyring\\.${target}\\S*\\.node.* is built from the Rust crates below`));
      const { scripts, dependencies } = JSON.parse(unzip('-p', 'extension/package.json'));
      assert.deepEqual([scripts, dependencies], [undefined, undefined]);
    }
  });

  it('points the page’s pictures and links at a repository that is given @slow', () => {
    const out = scratch();
    const address = 'https://github.com/example/example';
    const flags = ['--out', out, '--repository', address, '--ref', 'v1.2.3'];
    execFileSync(process.execPath, [join(ROOT, 'scripts', 'package.mjs'), ...flags], { stdio: 'pipe' });
    const page = String(execFileSync('unzip', ['-p', join(out, 'clipdeck.vsix'), 'extension/readme.md']));
    const pictures = (text) => [...text.matchAll(/^!\[.*\]\((.*)\)/gm)].map(([, path]) => path);
    const wanted = pictures(readFileSync(join(ROOT, 'README.md'), 'utf8'));
    assert.ok(wanted.length > 0);
    assert.deepEqual(
      pictures(page),
      wanted.map((path) => `${address}/raw/v1.2.3/${path}`),
    );
    assert.ok(page.includes(`(${address}/blob/v1.2.3/docs/guide.md)`));
    assert.doesNotMatch(page, /\]\(docs\/|npm test/);
  });

  it('ships each picture that the manual shows, pixel for pixel, and no other @slow', () => {
    const unzip = (flag, name) => execFileSync('unzip', [flag, join(ROOT, 'clipdeck.vsix'), `extension/docs/${name}`]);
    const shown = new Set(String(unzip('-p', '*.md')).match(/(?<=\]\()images\/[^)]+/g));
    assert.deepEqual(
      String(unzip('-Z1', 'images/*'))
        .match(/images\/.+/g)
        .sort(),
      [...shown].sort(),
    );
    for (const path of shown) {
      const original = readFileSync(join(ROOT, 'docs', path.replace(/webp$/, 'png')));
      assert.equal(digest(pixelsOf(unzip('-p', path))), digest(pixelsOf(original)), path);
    }
  });

  it('installs the command line from `npm pack`, without the network @slow', async () => {
    const project = copyOfProject();
    npm(project, 'pack');
    const tarball = join(
      project,
      readdirSync(project).find((name) => name.endsWith('.tgz')),
    );
    const prefix = scratch();
    npm(prefix, 'install', '--global', '--offline', '--prefix', prefix, tarball);
    await checkInstalled(join(prefix, 'bin', 'clipdeck'));
  });

  it('says which Node it needs on one that is too old', async () => {
    const { fetchPackage } = await import('../../scripts/fetch-package.mjs');
    const node = join(fetchPackage(`node-linux-${process.arch}`, '12.22.12'), 'bin', 'node');
    const { status, stderr } = spawnSync(node, [CLI, 'list'], { encoding: 'utf8' });
    assert.deepEqual([status, stderr], [1, 'clipdeck: Node 22.16 or newer is needed; this is Node 12.22.12.\n']);
  });
});

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratch } from '../support/basics';
import { CLI } from '../support/cli';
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

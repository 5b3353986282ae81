// The native modules, which have a binary for each system. ClipDeck loads the binaries without their packages' code.
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fetchPackage } from './fetch-package.mjs';
import { licences } from './licences.mjs';

const PACKAGES = fileURLToPath(new URL('../node_modules', import.meta.url));

export const HOST = `${process.platform}-${process.arch}`;
export const TARGETS = ['linux', 'win32', 'darwin'].flatMap((system) => [`${system}-x64`, `${system}-arm64`]);

/** Each has its `name` in dist/native, the `packageName` that holds it at `path`, and the `project` that makes it. */
function binariesOf(target) {
  if (!TARGETS.includes(target)) return [];
  const [system] = target.split('-');
  const triple = target + { linux: '-gnu', win32: '-msvc', darwin: '' }[system];
  const keyring = {
    name: `keyring-${target}.node`,
    project: '@napi-rs/keyring',
    packageName: `@napi-rs/keyring-${triple}`,
    path: `keyring.${triple}.node`,
    // Those of the Rust crates in it.
    hasLicences: true,
  };
  const koffi = {
    name: `${target}.node`,
    project: 'koffi',
    packageName: `@koromix/koffi-${target}`,
    path: join(target.replace('-', '_'), 'koffi.node'),
  };
  // Only the Windows and Wayland back ends call the system through koffi.
  return system === 'darwin' ? [keyring] : [koffi, keyring];
}

/** The binaries that npm installed for this system. One that it has none for can still be built for. */
export function installedBinaries() {
  return binariesOf(HOST)
    .map((binary) => ({ ...binary, folder: join(PACKAGES, binary.packageName) }))
    .filter(({ folder, path }) => existsSync(join(folder, path)));
}

/** Fetches the binaries of any system, in the very versions that the lock file names. */
export function fetchedBinaries(target) {
  const { packages } = JSON.parse(readFileSync(new URL('../package-lock.json', import.meta.url), 'utf8'));
  return binariesOf(target).map((binary) => {
    const { version, integrity } = packages[`node_modules/${binary.packageName}`] ?? {};
    if (!integrity) throw new Error(`package-lock.json has no hash for ${binary.packageName}.`);
    return { ...binary, folder: fetchPackage(binary.packageName, version, integrity) };
  });
}

/** What a binary is built from differs between systems, so the binaries have a licence list of their own. */
export function copyBinaries(binaries, dist) {
  if (binaries.length === 0) return;
  for (const { name, folder, path } of binaries) cpSync(join(folder, path), join(dist, 'native', name));
  const folders = binaries.flatMap(({ project, folder, hasLicences }) => [
    join(PACKAGES, project),
    ...(hasLicences ? [folder] : []),
  ]);
  writeFileSync(join(dist, 'native', 'LICENSES.txt'), licences(folders));
}

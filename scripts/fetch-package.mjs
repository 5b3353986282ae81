// Fetches an npm package that `npm install` would refuse on this system, such as another system's binary.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from './code-server.mjs';
import { envForOtherProject, npm } from './npm.mjs';

/** Returns the package's folder in the cache. `integrity` is the hash that it must have. */
export function fetchPackage(name, version, integrity) {
  const folder = join(cacheFolder, `${name.replace(/^@.*\//, '')}-${version}`);
  if (existsSync(folder)) return folder;
  mkdirSync(cacheFolder, { recursive: true });
  const draft = mkdtempSync(join(cacheFolder, 'fetch-'));
  try {
    writeFileSync(join(draft, 'package.json'), JSON.stringify({ private: true, dependencies: { [name]: version } }));
    npm(['install', '--force', '--ignore-scripts', '--no-bin-links', '--no-audit', '--no-fund', '--loglevel=error'], {
      cwd: draft,
      env: envForOtherProject(),
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    const found = JSON.parse(readFileSync(join(draft, 'package-lock.json'), 'utf8')).packages[`node_modules/${name}`];
    if (integrity && found.integrity !== integrity)
      throw new Error(`${name} ${version} does not match package-lock.json.`);
    if (!existsSync(folder)) renameSync(join(draft, 'node_modules', name), folder);
    return folder;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

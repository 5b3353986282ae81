import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const hasMicromamba = spawnSync('micromamba', ['--version']).status === 0;

/** As `describe`, for tests that need a program from conda-forge. */
export function describeWithConda(title, tests) {
  if (hasMicromamba) describe(title, tests);
  else describe.skip(`${title} (SKIPPED: micromamba is not installed)`, tests);
}

/** Installs a package such as `name=1.2` from conda-forge into the cache, once. Resolves with its prefix. */
export async function condaPackage(spec) {
  const { cacheFolder } = await import('../../scripts/code-server.mjs');
  const prefix = join(cacheFolder, `conda-${spec.replace(/[^\w.]+/g, '-')}`);
  const finished = join(prefix, 'installed');
  if (!existsSync(finished)) {
    execFileSync('micromamba', ['create', '-y', '-q', '-p', prefix, '--override-channels', '-c', 'conda-forge', spec]);
    writeFileSync(finished, '');
  }
  return prefix;
}

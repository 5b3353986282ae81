// The last step of a build: this system's native binaries, and the licences of all that is in dist/.
import { writeFileSync } from 'node:fs';
import { licences, packagesOf } from './licences.mjs';
import { copyBinaries, installedBinaries } from './native.mjs';

/** `results` are esbuild's, with their metafiles, and `copied` are the paths of the files that went in as they are. */
export function addThirdParty(results, copied) {
  copyBinaries(installedBinaries(), 'dist');
  const bundled = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licences(packagesOf([...bundled, ...copied])));
}

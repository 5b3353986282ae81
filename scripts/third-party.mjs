// The last step of a build: this system's native binaries, and the licences of all that is in dist/.
import { writeFileSync } from 'node:fs';
import { licences, packagesOf } from './licences.mjs';
import { copyBinaries, installedBinaries } from './native.mjs';

const INTRODUCTION = `The licences of the packages in ClipDeck. Those of the libraries inside its WebAssembly are also in
CODEC-LICENSES.txt and TESSERACT-LICENSES.txt, and those of its native binaries in native/LICENSES.txt.

`;

/** `results` are esbuild's, with their metafiles, and `copied` are the paths of the files that went in as they are. */
export function addThirdParty(results, copied) {
  copyBinaries(installedBinaries(), 'dist');
  const bundled = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', INTRODUCTION + licences(packagesOf([...bundled, ...copied])));
}

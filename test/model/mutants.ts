// Builds the engine with a fault put in, to show that the model notices.
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT, scratch } from '../support/basics';

/** Each replaces one piece of the source. `symptom` is what the model must then say. */
export const FAULTS = [
  {
    name: 'Keep on Disk frees the memory before the disk has committed',
    file: 'src/engine/store/intake.ts',
    sound: 'return this.add(this.history.snapshot(id), {',
    faulty: `const snapshot = this.history.snapshot(id);
      if (miniclip.keptIn === 'memory') this.history.erase(id);
      return this.add(snapshot, {`,
    symptom: /memory\) is lost\n[^]*\n {2}keep .*$/,
  },
  {
    name: 'pins that fill the size limit push every other miniclip out',
    file: 'src/history/upkeep/retention.ts',
    sound: 'return { total: fixed + limit, room: limit };',
    faulty: 'return { total: limit, room: limit };',
    symptom: /disk\) is lost\n/,
  },
  {
    name: 'a deletion leaves the twin that another window took in on focus',
    file: 'src/history/twins.ts',
    sound: 'return [...new Set([...ids, ...twins.map(({ id }) => id)])];',
    faulty: 'return [...ids];',
    symptom: /(and must not|The bytes of .* remain)\n[^]*\n {2}remove .*$/,
  },
  {
    name: 'a secret is sought only in the text that the user sees',
    file: 'src/history/privacy/screening.ts',
    sound: 'return known.get(key) ? SECRET : undefined;',
    faulty: 'return undefined;',
    symptom: /The store's folder holds "ghp_/,
  },
];

/** Resolves with the path of the faulty engine, which lies in a copy of dist. */
export async function buildWith({ file, sound, faulty }) {
  const folder = scratch();
  cpSync(join(ROOT, 'dist'), folder, { recursive: true });
  let applied = 0;
  const patch = ({ path }) => {
    if (path !== join(ROOT, file)) return undefined;
    const parts = readFileSync(path, 'utf8').split(sound);
    applied += parts.length - 1;
    return { contents: parts.join(faulty), loader: 'ts' };
  };
  const outfile = join(folder, 'engine.js');
  await build({
    entryPoints: [join(ROOT, 'src', 'engine', 'main.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    define: { 'import.meta.url': 'importMetaUrl' },
    banner: { js: 'var importMetaUrl = require("node:url").pathToFileURL(__filename).href;' },
    plugins: [{ name: 'fault', setup: (plugin) => plugin.onLoad({ filter: /\.ts$/ }, patch) }],
  });
  assert.equal(applied, 1, `${file} must hold this exactly once: ${sound}`);
  return outfile;
}

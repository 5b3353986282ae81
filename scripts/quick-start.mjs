// What the build does so that the engine and the command line load little at their start.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Each takes a millisecond or more to load, and most runs never use it. */
const SLOW_BUILT_INS = /^node:(child_process|crypto|fs\/promises|net|readline|stream.*|v8|worker_threads|zlib)$/;
/** The same holds for these packages, each of which gets a bundle of this name. */
export const PACKAGES_APART = {
  msgpackr: 'msgpackr/unpack',
  picomatch: 'picomatch/posix',
  secretlint: '@secretlint/secretlint-rule-preset-recommend',
  yauzl: 'yauzl',
  yazl: 'yazl',
};

/** The names that a source imports from `path`. Undefined if it takes the module whole, or passes names on. */
function namesImported(source, path) {
  const clauses = [...source.matchAll(new RegExp(`^(?:import|export) (?!type )[^;]*? from '${path}'`, 'gm'))];
  const names = clauses.flatMap(([clause]) => {
    if (/^import \w+ from/.test(clause)) return ['default'];
    const list = /^import \{([^}]*)\} from/.exec(clause)?.[1];
    return list?.split(',').flatMap((entry) => /^\s*(?!type )(\w+)/.exec(entry)?.[1] ?? []) ?? [undefined];
  });
  return names.length > 0 && names.every(Boolean) ? [...new Set(names)] : undefined;
}

/** An esbuild plugin that loads a slow module when a name imported from it is first used, and not at the import. */
export const lazyImports = {
  name: 'lazy-imports',
  setup(build) {
    const files = new Map(Object.entries(PACKAGES_APART).map(([name, path]) => [path, `./${name}.js`]));
    build.onResolve({ filter: /^[^.]/, namespace: 'file' }, ({ path, importer, kind }) => {
      const file = SLOW_BUILT_INS.test(path) ? path : files.get(path);
      if (!file || kind !== 'import-statement' || !importer.startsWith(resolve('src'))) return undefined;
      const names = namesImported(readFileSync(importer, 'utf8'), path);
      return names && { path: `${file} ${names}`, namespace: 'lazy' };
    });
    build.onResolve({ filter: /./, namespace: 'lazy' }, ({ path }) => ({ path, external: true }));
    build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => {
      const [file, names] = path.split(' ');
      const getter = (name) => `get ${name}() { return load()${name === 'default' ? '' : `.${name}`}; }`;
      return {
        contents: `let loaded;
          const load = () => (loaded ??= require('${file}'));
          module.exports = { __esModule: true, ${names.split(',').map(getter)} };`,
      };
    });
  },
};

/** An esbuild plugin that leaves out the x11 package's server, its names of keys, and the extensions that no source asks for. */
export const leanX11 = {
  name: 'lean-x11',
  setup(build) {
    const files = readdirSync('src', { recursive: true }).filter((path) => path.endsWith('.ts'));
    const source = files.map((path) => readFileSync(join('src', path), 'utf8')).join('\n');
    const asked = [...source.matchAll(/\.require\(\s*'([\w-]+)'/g)].map(([, name]) => `./ext/${name}`);
    build.onResolve({ filter: /^\.\/(ext\/[\w-]+|keysyms|xserver)$/ }, ({ path, importer }) =>
      /x11.lib.(index|xcore)\.js$/.test(importer) && !asked.includes(path) ? { path, external: true } : undefined,
    );
  },
};

/** esbuild escapes no letters in regular expressions, and for one such letter V8 holds the whole source in 16 bits. */
export function escapeToAscii(file) {
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escaped));
}

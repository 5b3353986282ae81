// Holds the licence lists against dist/ itself: what its files are made from, and what its binaries say they hold.
import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT, scratch } from '../support/basics';

const DIST = join(ROOT, 'dist');
const read = (...path) => readFileSync(join(...path), 'utf8');
const squeezed = (text) => text.replace(/[\s*]+/g, ' ');

/** The first and the last words of each licence's terms. */
const TERMS = {
  MIT: /Permission is hereby granted, free of charge.*OTHER DEALINGS IN THE SOFTWARE/i,
  ISC: /Permission to use, copy, modify, and(\/or)? distribute.*PERFORMANCE OF THIS SOFTWARE/i,
  'BSD-2-Clause': /Redistribution and use in source and binary forms.*POSSIBILITY OF SUCH DAMAGE/i,
  'BSD-3-Clause': /Redistribution and use in source and binary forms.*endorse or promote.*POSSIBILITY OF SUCH DAMAGE/i,
  'Apache-2.0': /TERMS AND CONDITIONS FOR USE.*9\. Accepting Warranty or Additional Liability/,
  'MPL-2.0': /Mozilla Public License Version 2\.0.*Exhibit B - "Incompatible With Secondary Licenses"/,
  'CC-BY-4.0': /Attribution 4\.0 International.*Section 8 -- Interpretation/,
  Zlib: /provided 'as-is'.*may not be removed or altered from any source distribution/,
  IJG: /based in part on the work of the Independent JPEG Group.*assumed by the product vendor/,
  'Bitstream-Vera': /Bitstream Vera Fonts Copyright.*OTHER DEALINGS IN THE FONT SOFTWARE/,
};
/** For the packages whose manifests name no licence. */
const UNNAMED = { x11: 'MIT', 'dejavu-fonts-ttf': 'Bitstream-Vera' };

/** The C libraries in each WebAssembly file, with their licences. */
const RUNTIME = { Emscripten: ['MIT'], musl: ['MIT'] };
const LIBRARIES = {
  'avif-decoder.wasm': { ...RUNTIME, libavif: ['BSD-2-Clause'], libaom: ['BSD-2-Clause'] },
  'jpeg-decoder.wasm': { ...RUNTIME, '@jsquash/jpeg': ['IJG', 'BSD-3-Clause'] },
  'webp-decoder.wasm': { ...RUNTIME, '@jsquash/webp': ['BSD-3-Clause'] },
  'webp-encoder.wasm': { ...RUNTIME, '@jsquash/webp': ['BSD-3-Clause'] },
  'resvg.wasm': { '@resvg/resvg-wasm': ['MPL-2.0', 'Apache-2.0', 'MIT', 'BSD-3-Clause', 'Zlib'] },
  'tesseract.wasm': {
    ...RUNTIME,
    Tesseract: ['Apache-2.0'],
    Leptonica: ['BSD-2-Clause'],
    libjpeg: ['IJG'],
    libpng: [],
    LibTIFF: [],
    libwebp: ['BSD-3-Clause'],
    GIFLIB: ['MIT'],
    OpenLibm: ['MIT', 'ISC', 'BSD-2-Clause'],
    zlib: ['Zlib'],
  },
};

describe('The licence lists', () => {
  let files;
  /** The text under each first word of a heading. */
  const notices = new Map();
  before(() => {
    files = readdirSync(DIST, { recursive: true });
    for (const file of files.filter((name) => name.endsWith('LICENSES.txt')))
      for (const notice of read(DIST, file)
        .split(/CODEC|TESSERACT/.test(file) ? /^-{80}\n+/m : /^#{80}\n/m)
        .slice(1)) {
        const [name] = notice.split(/\s/, 1);
        notices.set(name, (notices.get(name) ?? '') + squeezed(notice));
      }
  });

  function assertInFull(name, licences) {
    assert.ok(notices.has(name), `${name} is not listed`);
    for (const licence of licences) assert.ok(TERMS[licence]?.test(notices.get(name)), `${name} lacks ${licence}`);
  }
  const assertNames = (name, part) =>
    assert.ok(
      notices
        .get(name)
        .split(/[\s,:|]+/)
        .includes(part),
      `${name} does not list ${part}`,
    );

  it('have the whole licence of each package that the source reaches, and name the packages built into it', async () => {
    const inSource = readdirSync(join(ROOT, 'src'), { recursive: true }).map((path) => join('src', path));
    const parts = inSource
      .filter((path) => basename(path) === 'build.json')
      .map((path) => JSON.parse(read(ROOT, path)));
    const named = (key) => parts.flatMap((part) => Object.values(part[key] ?? {}));
    const entries = ['src/extension.ts', 'src/engine/main.ts', 'src/cli/main.ts', 'src/engine/worker/main.ts'];
    const reached = async (platform, entryPoints) => {
      const options = { absWorkingDir: ROOT, bundle: true, write: false, outdir: 'unused', metafile: true };
      const { metafile } = await build({
        ...options,
        platform,
        entryPoints,
        external: ['vscode'],
        loader: { '.ttf': 'file' },
        logLevel: 'error',
      });
      const used = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs));
      return used.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path);
    };
    const code = [
      ...(await reached('node', [...entries, ...named('node')])),
      ...(await reached('browser', named('browser'))),
    ];

    const checked = new Set();
    for (const path of new Set([...code, ...named('copy')])) {
      const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0];
      if (!folder) continue;
      const { name, license } = JSON.parse(read(ROOT, folder, 'package.json'));
      if (!checked.has(folder)) assertInFull(name, (UNNAMED[name] ?? license).replace(/[()]/g, '').split(' AND '));
      checked.add(folder);
      // A package that was itself bundled has the paths of its parts in comments.
      if (!code.includes(path) || !/\.[cm]?js$/.test(path)) continue;
      for (const [, part] of read(ROOT, path).matchAll(/^\/\/.*node_modules\/((?:@[^/]+\/)?[^/]+)/gm))
        assertNames(name, part === 'utif2' ? 'utif' : part);
    }
    assert.ok(checked.size > 50);
  });

  it('have the whole licence of each library in each WebAssembly file', () => {
    assert.deepEqual(files.filter((name) => /\.wasm\b/.test(name)).sort(), Object.keys(LIBRARIES).sort());
    for (const libraries of Object.values(LIBRARIES))
      for (const [name, licences] of Object.entries(libraries)) assertInFull(name, licences);
    // svg-styles.js has these two as WebAssembly in a string.
    for (const name of ['woff2', 'Brotli']) assertInFull(name, ['MIT']);
  });

  it('name each Rust crate that a binary names', () => {
    const keyring = files.find((name) => /keyring-.*\.node$/.test(name));
    const keyringPackage = [...notices.keys()].find((name) => name.startsWith('@napi-rs/keyring-'));
    for (const [file, name] of [
      ['resvg.wasm', '@resvg/resvg-wasm'],
      [keyring, keyringPackage],
    ]) {
      const paths = readFileSync(join(DIST, file), 'latin1').matchAll(/registry.src.[\w.-]+.([\w-]+?)-\d+\.\d+\.\d+/g);
      const crates = new Set([...paths].map(([, crate]) => crate));
      assert.ok(crates.size > 5, file);
      for (const crate of crates) assertNames(name, crate);
    }
    assertInFull(keyringPackage, ['MIT', 'Apache-2.0']);
    for (const name of ['koffi', '@napi-rs/keyring']) assertInFull(name, ['MIT']);
  });

  it('are refused for a package under the GPL, and for one without a licence text', async () => {
    const { licences } = await import('../../scripts/licences.mjs');
    const packageUnder = (license) => {
      const folder = join(scratch(), 'sample');
      mkdirSync(folder);
      writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: 'sample', version: '1.0.0', license }));
      return [folder];
    };
    assert.throws(() => licences(packageUnder('GPL-3.0-only')), /sample is under GPL-3.0-only/);
    assert.throws(() => licences(packageUnder('MIT')), /Put its licence in scripts\/licences\/sample.txt/);
  });
});

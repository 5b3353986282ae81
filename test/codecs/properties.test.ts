import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { readClp } from '../../src/codecs/clp/read';
import { writeClp } from '../../src/codecs/clp/write';
import { readChunks, writeChunks } from '../../src/codecs/png/layout';
import { decodePicture, encodeDib, encodePicture } from '../../src/codecs/registry';
import { magick, samplePng } from '../support/pictures';
import { assertSamePixels, meanError, speckled } from './samples';

const SEEDED = { seed: 20, numRuns: 120 };
const side = fc.integer({ min: 1, max: 70 });
const DEPTHS = {
  bmp: [1, 4, 8, 24, 32],
  pcx: [1, 4, 8, 24],
  png: [1, 4, 8, 24, 32],
  gif: [1, 4, 8],
  tiff: [1, 4, 8, 24, 32],
  webp: [32],
};

describe('At any size', () => {
  for (const [id, depths] of Object.entries(DEPTHS)) {
    it(`a picture that fits its depth comes back from ${id} unchanged`, async () => {
      const options = fc.record({
        depth: fc.constantFrom(...depths),
        interlace: fc.boolean(),
        dither: fc.boolean(),
        compression: fc.constantFrom('none', 'packbits', 'lzw', 'deflate'),
      });
      const property = fc.asyncProperty(side, side, options, fc.nat(250), async (width, height, options, seed) => {
        const picture = speckled(width, height, 2 ** Math.min(options.depth, 12), {
          alpha: options.depth === 32 || (id === 'png' && options.depth < 24),
          seed,
        });
        const decoded = await decodePicture(await encodePicture(picture, id, options));
        assert.deepEqual([decoded.width, decoded.height], [width, height]);
        assertSamePixels(decoded.data, picture.data);
      });
      await fc.assert(property, { ...SEEDED, numRuns: id === 'webp' ? 25 : SEEDED.numRuns });
    });
  }

  it('a PNG from another encoder is read under each filter, in flat parts and in noise', async () => {
    const patches = fc.array(fc.record({ left: fc.nat(69), top: fc.nat(69), size: side, grey: fc.nat(255) }));
    const kind = fc.record({ filterType: fc.integer({ min: -1, max: 4 }), colorType: fc.constantFrom(2, 6) });
    const property = fc.asyncProperty(side, side, patches, kind, async (width, height, patches, kind) => {
      const picture = speckled(width, height, 4096, { alpha: kind.colorType === 6, seed: width });
      const colours = new Int32Array(picture.data.buffer);
      for (const { left, top, size, grey } of patches) {
        for (let y = top; y < Math.min(height, top + size); y++)
          colours.fill(
            (255 << 24) | (grey * 0x010101),
            y * width + (left % width),
            y * width + Math.min(width, (left % width) + size),
          );
      }
      assert.ok(picture.data.equals((await decodePicture(PNG.sync.write(picture, kind))).data));
    });
    await fc.assert(property, { ...SEEDED, numRuns: 300 });
  });

  it('even noise comes back from JPEG at full quality', async () => {
    const property = fc.asyncProperty(side, side, fc.integer({ min: 1, max: 999 }), async (width, height, colours) => {
      const picture = speckled(width, height, colours);
      assert.ok(
        meanError((await decodePicture(await encodePicture(picture, 'jpeg', { quality: 100 }))).data, picture.data) <=
          2,
      );
    });
    await fc.assert(property, { ...SEEDED, numRuns: 40 });
  });

  it('the formats in a CLP file come back in their order', async () => {
    const name = fc.oneof(
      fc.constantFrom('CF_TEXT', 'CF_DIB', 'CF_HDROP', 'CF_512'),
      fc.stringMatching(/^[a-zé日/ +-]{1,78}$/),
    );
    const formats = fc.uniqueArray(
      fc.record({ name, bytes: fc.uint8Array({ minLength: 1 }) }, { noNullPrototype: true }),
      { minLength: 1, selector: ({ name }) => name },
    );
    await fc.assert(
      fc.asyncProperty(formats, async (formats) => assert.deepEqual(await readClp(writeClp(formats)), formats)),
      SEEDED,
    );
  });
});

describe('A damaged file', () => {
  const source = samplePng(21, 13);
  const made = (recipe) => magick(['-', ...recipe.split(' ')], source);
  const RECIPES = [
    'bmp:-',
    '-colors 9 -compress rle bmp3:-',
    'pcx:-',
    '-colors 9 pcx:-',
    'gif:-',
    'png:-',
    '-interlace PNG png8:-',
    'jpg:-',
    'webp:-',
    '-compress lzw tiff:-',
    '-compress rle -colors 9 tiff:-',
    '-monochrome -compress group4 tiff:-',
    '-compress zip -define tiff:tile-geometry=16x16 tiff64:-',
    '-compress jpeg tiff:-',
  ];
  const damage = fc.record(
    {
      cut: fc.option(fc.nat()),
      changes: fc.array(fc.tuple(fc.integer({ min: -220, max: 220 }), fc.nat(255)), { maxLength: 4 }),
    },
    { noNullPrototype: true },
  );

  async function assertEndsWell(file, parse) {
    const outcomes = new Set();
    const property = fc.asyncProperty(damage, async ({ cut, changes }) => {
      const bytes = Buffer.from(file.subarray(0, cut === null || changes.length > 1 ? undefined : cut % file.length));
      for (const [at, value] of changes) bytes[(at + 220 * bytes.length) % bytes.length] = value;
      const message = await parse(bytes).then(
        () => undefined,
        (error) => error.message,
      );
      outcomes.add(message);
      if (message === undefined) return;
      assert.match(message, /^(not a readable [\w ]+: .+|it is not in a picture format.*)$/);
      assert.doesNotMatch(message, /undefined|NaN|out of range|\[object/);
    });
    await fc.assert(property, SEEDED);
    assert.ok(outcomes.size > 1);
  }

  for (const recipe of RECIPES) {
    it(`made with ${recipe} ends in a picture or in one line`, () =>
      assertEndsWell(made(recipe), async (bytes) => {
        const { width, height, data } = await decodePicture(bytes);
        if (data.length !== width * height * 4) throw new Error('The pixels do not fill the picture.');
      }));
  }

  it('in CLP ends in formats or in one line', () => {
    const bitmap = Buffer.concat([Buffer.from(Uint16Array.of(0, 4, 4, 4, 0x801, 0, 0).buffer), Buffer.alloc(16, 9)]);
    const file = writeClp([
      { name: 'CF_BITMAP', bytes: bitmap },
      { name: 'Notes', bytes: source },
    ]);
    return assertEndsWell(file, readClp);
  });

  it('that lacks half its pixels says that it is cut short', async () => {
    for (const id of ['bmp', 'pcx', 'png', 'gif', 'tiff', 'webp']) {
      const file = await encodePicture(speckled(60, 60, 200), id);
      await assert.rejects(decodePicture(file.subarray(0, file.length >> 1)), /cut short/, id);
    }
  });

  it('whose header claims too many pixels is refused before they are allocated', async () => {
    const picture = speckled(8, 8, 4);
    const patched = async (id, patch) => {
      const file = Buffer.from(await encodePicture(picture, id));
      return patch(file) ?? file;
    };
    const huge = Buffer.from('7f7f7f7f', 'hex');
    const put = (file, at, bytes = huge) => void bytes.copy(file, at);
    const files = [
      await patched('bmp', (file) => put(file, 18)),
      await patched('pcx', (file) => put(file, 8)),
      await patched('gif', (file) => put(file, 6)),
      await patched('jpeg', (file) => put(file, file.indexOf('ffc0', 0, 'hex') + 5)),
      await patched('webp', (file) => put(file, 21, Buffer.from('ffffff0f', 'hex'))),
      await patched('tiff', (file) => put(file, file.readUInt32LE(4) + 10)),
      await patched(
        'png',
        (file) => (put(readChunks(file)[0].data, 0), writeChunks([{ name: 'IHDR', data: file.subarray(16, 29) }])),
      ),
      Buffer.from(encodeDib(picture, 'CF_DIB')).fill(0x7f, 4, 8),
      Buffer.from('<svg width="30000" height="30000"/>'),
    ];
    for (const file of files) await assert.rejects(decodePicture(file), /over the limit of 150 million pixels/);
  });
});

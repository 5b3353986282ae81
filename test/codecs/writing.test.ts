import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodePicture, encodeDib, encodePicture } from '../../src/codecs/registry';
import { scratch } from '../support/basics';
import { magick, pixelsOf } from '../support/pictures';
import { assertSamePixels, coloursIn, combinations, meanError, photo, speckled, tool } from './samples';

const DPI = { x: 144, y: 300 };
const [WIDTH, HEIGHT] = [203, 91];
const PHOTO = photo(WIDTH, HEIGHT);
const YES_NO = [false, true];

const fitting = (depth) => speckled(WIDTH, HEIGHT, 2 ** Math.min(depth, 12), { alpha: depth === 32 });

/** Writes each case, and adds what ImageMagick and Pillow read from it. */
async function readBack(id, cases) {
  const folder = scratch();
  const results = [];
  for (const [index, { picture, options }] of cases.entries()) {
    const file = Buffer.from(await encodePicture({ ...picture, dpi: DPI }, id, options));
    const path = join(folder, `${index}.${id}`);
    writeFileSync(path, file);
    results.push({
      picture,
      options,
      file,
      path,
      name: `${id} ${JSON.stringify(options)}`,
      ours: await decodePicture(file),
    });
  }
  const facts = JSON.parse(
    tool('/usr/bin/python3', [join(__dirname, 'read-back.py'), ...results.map(({ path }) => path)]),
  );
  magick([
    ...results.flatMap(({ path }) => [path, '-depth', '8', '-write', `rgba:${path}.magick`, '+delete']),
    'xc:',
    'null:',
  ]);
  const netpbm = (path) => pixelsOf(tool('pcxtoppm', [path]));
  return results.map((result) => {
    const { path, options } = result;
    // Pillow ignores the palette of a PCX of 1 bit, and ImageMagick shows one in negative.
    if (id === 'pcx' && options.depth === 1) return { ...result, readings: [netpbm(path)], dpi: facts[path].dpi };
    assert.equal(facts[path].error, undefined, result.name);
    return {
      ...result,
      readings: [readFileSync(`${path}.magick`), readFileSync(`${path}.pillow`)],
      dpi: facts[path].dpi,
    };
  });
}

const HEADERS = {
  bmp: {
    choices: { depth: [1, 4, 8, 24, 32] },
    check: ({ file, options }) => assert.equal(file.readUInt16LE(28), options.depth),
  },
  pcx: {
    choices: { depth: [1, 4, 8, 24] },
    check: ({ file, options }) => assert.equal(file[3] * file[65], options.depth),
  },
  png: {
    choices: { depth: [1, 4, 8, 24, 32], interlace: YES_NO },
    check({ path, options: { depth, interlace } }) {
      assert.match(
        tool('pngcheck', [path]).toString(),
        new RegExp(`^OK: .* ${depth}-bit .*, ${interlace ? '' : 'non-'}interlaced`),
      );
    },
  },
  gif: {
    choices: { depth: [1, 4, 8], interlace: YES_NO },
    check({ file, options: { depth, interlace } }) {
      assert.equal((file[10] & 7) + 1, depth);
      assert.equal(Boolean(file[13 + 3 * 2 ** depth + 9] & 0x40), interlace);
    },
  },
  tiff: {
    choices: {
      depth: [1, 4, 8, 24, 32],
      compression: ['auto', 'none', 'packbits', 'lzw', 'deflate'],
      strip: ['auto', '8k', '16k'],
    },
    check({ path, options: { depth, compression, strip } }) {
      const { stdout, stderr, status } = spawnSync('tiffinfo', ['-D', path], { encoding: 'utf8' });
      assert.deepEqual([stderr, status], ['', 0]);
      const field = (name) => new RegExp(`${name}: (.*)`).exec(stdout)[1].toLowerCase();
      assert.equal(field('Bits/Sample') * field('Samples/Pixel'), depth);
      assert.equal(
        field('Compression Scheme'),
        compression === 'auto' ? (depth > 8 ? 'lzw' : 'packbits') : compression.replace('deflate', 'adobedeflate'),
      );
      const kilobytes = parseInt(strip) || (compression === 'deflate' ? 256 : 8);
      assert.equal(
        Number(field('Rows/Strip')),
        Math.min(HEIGHT, Math.floor((kilobytes * 1024) / Math.ceil((WIDTH * depth) / 8))),
      );
    },
  },
};

describe('A saved picture', () => {
  for (const [id, { choices, check }] of Object.entries(HEADERS)) {
    it(`in ${id} loses nothing if it fits the depth, and its header shows every option`, async () => {
      for (const result of await readBack(
        id,
        combinations(choices).map((options) => ({ options, picture: fitting(options.depth) })),
      )) {
        for (const pixels of [...result.readings, result.ours.data])
          assertSamePixels(pixels, result.picture.data, result.name);
        check(result);
        if (id !== 'gif') assert.deepEqual([result.dpi, result.ours.dpi], [[DPI.x, DPI.y], DPI], result.name);
      }
    });

    it(`in ${id} is reduced to each palette, the same for every reader`, async () => {
      const options = combinations({ ...choices, depth: [1, 4, 8], palette: ['optimal', 'web'], dither: YES_NO });
      for (const result of await readBack(
        id,
        options.map((options) => ({ options, picture: PHOTO })),
      )) {
        const { readings, ours, name, options } = result;
        for (const pixels of readings) assertSamePixels(pixels, ours.data, name);
        const colours = [...coloursIn(ours.data)];
        assert.ok(colours.length > 2 ** options.depth / 8 && colours.length <= 2 ** options.depth, name);
        if (options.palette === 'web') assert.match(colours.join(''), /^(00|33|66|99|cc|ff)+$/, name);
        if (options.depth > 1)
          assert.ok(
            meanError(ours.data, PHOTO.data) < (options.depth === 8 && options.palette === 'optimal' ? 10 : 28),
            name,
          );
        check(result);
      }
    });
  }

  it('in TIFF is read back when a photograph makes the predictor pay', async () => {
    for (const { readings, ours, path } of await readBack(
      'tiff',
      [24, 32].map((depth) => ({ picture: PHOTO, options: { depth } })),
    )) {
      assert.match(tool('tiffinfo', [path]).toString(), /horizontal differencing/);
      for (const pixels of [...readings, ours.data]) assertSamePixels(pixels, PHOTO.data);
    }
  });

  it('in a PCX of black and white is read by Pillow too', async () => {
    const [{ path, ours }] = await readBack('pcx', [{ picture: PHOTO, options: { depth: 1 } }]);
    assertSamePixels(readFileSync(`${path}.pillow`), ours.data);
  });

  it('in progressive JPEG has the pixels of the sequential file, wherever its edges cut the blocks', async () => {
    // The last has more empty blocks in a row than one symbol can count.
    const blank = { width: 1500, height: 1500, data: new Uint8Array(1500 * 1500 * 4).fill(255) };
    const pictures = [speckled(1, 1, 1), photo(8, 24), photo(23, 7), speckled(41, 33, 500), photo(32, 32), blank];
    for (const picture of pictures) {
      for (const quality of [20, 100]) {
        const [sequential, progressive] = await Promise.all(
          YES_NO.map((interlace) => encodePicture(picture, 'jpeg', { quality, interlace })),
        );
        const read = (file) => magick(['-regard-warnings', '-', '-depth', '8', 'rgb:-'], file);
        assert.ok(read(progressive).equals(read(sequential)), `${picture.width} × ${picture.height} at ${quality}`);
      }
    }
  });

  it('in JPEG has the quality and the scans asked for, and is as faithful as ImageMagick’s', async () => {
    const options = combinations({ quality: [30, undefined, 95, 100], interlace: YES_NO }).concat({ quality: 1 });
    const results = await readBack(
      'jpeg',
      options.map((options) => ({ options, picture: PHOTO })),
    );
    for (const {
      path,
      readings,
      ours,
      dpi,
      name,
      options: { quality = 75, interlace },
    } of results) {
      const [stated, scans] = tool('identify', ['-regard-warnings', '-format', '%Q %[interlace]', path])
        .toString()
        .split(' ');
      if (quality > 1) assert.equal(Number(stated), quality, name);
      assert.equal(scans, interlace ? 'JPEG' : 'None', name);
      const theirs = pixelsOf(
        magick(
          ['-size', `${WIDTH}x${HEIGHT}`, '-depth', '8', 'rgba:-', '-quality', String(quality), 'jpg:-'],
          PHOTO.data,
        ),
      );
      for (const pixels of [...readings, ours.data])
        assert.ok(meanError(pixels, PHOTO.data) <= meanError(theirs, PHOTO.data) * 1.05 + 0.1, name);
      assert.deepEqual([dpi, ours.dpi], [[DPI.x, DPI.y], DPI]);
    }
  });

  it('in WebP is exact when lossless, and close when lossy', async () => {
    const [exact, lossy, coarse] = await readBack('webp', [
      { picture: fitting(32), options: {} },
      { picture: PHOTO, options: { lossless: false } },
      { picture: PHOTO, options: { lossless: false, quality: 5 } },
    ]);
    for (const pixels of [...exact.readings, exact.ours.data]) assertSamePixels(pixels, exact.picture.data);
    for (const pixels of [...lossy.readings, lossy.ours.data]) assert.ok(meanError(pixels, PHOTO.data) < 8);
    assert.ok(coarse.file.length < lossy.file.length / 2);
    for (const [{ path, ours }, kind] of [
      [exact, 'Lossless'],
      [lossy, 'Lossy'],
    ]) {
      assert.match(tool('webpinfo', [path]).toString(), new RegExp(`Format: ${kind}[^]*No error detected`));
      assert.deepEqual(ours.dpi, DPI);
    }
  });

  it('has a chosen colour transparent, in GIF and PNG', async () => {
    const picture = fitting(4);
    const transparent = picture.data.toString('hex', 0, 3);
    const expected = Buffer.from(
      picture.data.toString('hex').replace(/.{8}/g, (pixel) => (pixel === `${transparent}ff` ? '00000000' : pixel)),
      'hex',
    );
    for (const [id, depth] of [
      ['gif', ['auto', 4, 8]],
      ['png', ['auto', 4, 24, 32]],
    ]) {
      const cases = combinations({ depth, interlace: YES_NO, transparent: [transparent] }).map((options) => ({
        options,
        picture,
      }));
      for (const { readings, ours, name } of await readBack(id, cases))
        for (const pixels of [...readings, ours.data]) assertSamePixels(pixels, expected, name);
    }
  });

  it('keeps its holes when it is reduced to a GIF’s palette', async () => {
    const picture = { ...PHOTO, data: Buffer.from(PHOTO.data).fill(0, 0, 4000) };
    const cases = combinations({ depth: [1, 4, 8], palette: ['optimal', 'web'], dither: YES_NO }).map((options) => ({
      options,
      picture,
    }));
    const alphas = (pixels) => Buffer.from(pixels.filter((_, at) => at % 4 === 3));
    for (const { readings, name } of await readBack('gif', cases))
      for (const pixels of readings) assert.ok(alphas(pixels).equals(alphas(picture.data)), name);
  });

  it('is laid on white where the format has no alpha', async () => {
    const picture = { width: 16, height: 16, data: Buffer.alloc(1024, Buffer.from([200, 0, 0, 128])) };
    const expected = Buffer.alloc(1024, Buffer.from([227, 127, 127, 255]));
    for (const [id, options] of [
      ['jpeg'],
      ['pcx'],
      ['gif'],
      ['bmp', { depth: 24 }],
      ['png', { depth: 24 }],
      ['tiff', { depth: 8 }],
    ]) {
      assert.ok(meanError(pixelsOf(await encodePicture(picture, id, options)), expected) <= 1, id);
    }
  });

  it('keeps the depth of the file that it came from, unless that would lose colours', async () => {
    const depthOf = async (picture) => (await decodePicture(await encodePicture(picture, 'bmp'))).depth;
    assert.equal(await depthOf({ ...fitting(4), depth: 4 }), 4);
    assert.equal(await depthOf({ ...PHOTO, depth: 4 }), 24);
    assert.equal(await depthOf({ ...fitting(32), depth: 8 }), 32);
  });

  it('as a bare DIB is read by ImageMagick, and as a DIBV5 keeps its alpha', async () => {
    assertSamePixels(magick(['dib:-', '-depth', '8', 'rgba:-'], encodeDib(PHOTO, 'CF_DIB')), PHOTO.data);
    assertSamePixels((await decodePicture(encodeDib(fitting(32), 'CF_DIBV5'))).data, fitting(32).data);
  });

  it('is refused with an option or a size that the format does not have', async () => {
    await assert.rejects(encodePicture(PHOTO, 'pcx', { depth: 32 }), /depth must be one of auto, 1, 4, 8, 24 for PCX/);
    await assert.rejects(encodePicture(PHOTO, 'jpeg', { quality: 0 }), /from 1 to 100/);
    await assert.rejects(encodePicture(speckled(70_000, 1, 2), 'gif'), /limit of 65535/);
  });
});

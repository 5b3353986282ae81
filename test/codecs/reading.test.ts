import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { once } from 'node:events';
import { join } from 'node:path';
import { MARKER, readSegments } from '../../src/codecs/jpeg/segments';
import { sniff } from '../../src/codecs/picture-types';
import { readChunks, words, writeChunks } from '../../src/codecs/png/layout';
import { decodePicture, encodeDib, encodePicture } from '../../src/codecs/registry';
import { FIELD } from '../../src/codecs/tiff/directory';
import { HEADER_BYTES, writeTiff } from '../../src/codecs/tiff/fields';
import { scratch } from '../support/basics';
import { magick, pixelsOf, samplePng } from '../support/pictures';
import { assertSamePixels, coloursIn, meanError, speckled, tool } from './samples';

const SOURCE = samplePng(75, 37);
const ALPHA = '-alpha set -channel A -fx i/w +channel';
const made = (recipe) => magick(['-', ...recipe.split(' ')], SOURCE);

/** ImageMagick's arguments, and how far the pixels may be from its own reading. */
const RECIPES = {
  'bmp2:-': 0,
  '-colors 16 bmp2:-': 0,
  '-colors 200 -compress rle bmp3:-': 0,
  '-monochrome bmp:-': 0,
  [`${ALPHA} bmp:-`]: 0,
  '-define bmp:subtype=RGB565 bmp:-': 1,
  '-define bmp:subtype=RGB555 bmp:-': 1,
  '-colors 100 pcx:-': 0,
  [`${ALPHA} pcx:-`]: 0,
  '-compress none pcx:-': 0,
  '-interlace GIF gif:-': 0,
  '-colors 2 gif87:-': 0,
  '-interlace PNG png64:-': 0,
  '-colorspace gray png:-': 0,
  '-sampling-factor 4x1 jpg:-': 1,
  '-colorspace cmyk jpg:-': 3,
  '-colorspace gray -interlace JPEG jpg:-': 1,
  [`${ALPHA} webp:-`]: 1,
  '-define webp:lossless=true webp:-': 0,
  '-compress zip -depth 16 -define tiff:endian=msb tiff:-': 0,
  '-compress lzw -depth 16 tiff64:-': 0,
  '-compress lzw -depth 32 tiff:-': 1,
  '-depth 12 tiff:-': 1,
  '-compress zstd tiff:-': 0,
  '-compress zip -depth 32 -define quantum:format=floating-point tiff:-': 1,
  '-compress zip -depth 16 -define quantum:format=floating-point tiff:-': 1,
  '-colorspace gray -depth 2 tiff:-': 0,
  '-colors 4 -type palette tiff:-': 1,
  '-colorspace gray -define quantum:polarity=min-is-white tiff:-': 0,
  [`${ALPHA} -interlace plane -compress rle tiff:-`]: 0,
  [`${ALPHA} -define tiff:alpha=associated tiff:-`]: 2,
  '-define tiff:tile-geometry=32x16 -compress lzw tiff:-': 0,
  '-compress jpeg -define tiff:rows-per-strip=16 tiff:-': 1,
  '-colorspace gray -compress jpeg tiff:-': 1,
  '-monochrome -compress fax tiff:-': 0,
  '-monochrome -compress group4 tiff:-': 0,
  '-negate -monochrome -compress group4 -define tiff:fill-order=lsb tiff:-': 0,
};

const pixelAt = ({ width, data }, x, y) =>
  Buffer.from(data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)).toString('hex');
const numbers = (Type, ...values) => Buffer.from(Type.from(values).buffer);
/** A BMP file from its header's 32-bit fields after the size. */
function bmpOf(fields, table, pixels) {
  const header = Buffer.concat([numbers(Int32Array, 4 + fields.length * 4, ...fields), Buffer.from(table, 'hex')]);
  return Buffer.concat([
    Buffer.from('BM'),
    numbers(Uint32Array, 0, 0, 14 + header.length),
    header,
    Buffer.from(pixels, 'hex'),
  ]);
}
const bits = (count) => 1 | (count << 16);

describe('A picture file', () => {
  for (const [recipe, tolerance] of Object.entries(RECIPES)) {
    it(`that ImageMagick writes with ${recipe} is read as it reads it`, async () => {
      const file = made(recipe);
      const error = meanError((await decodePicture(file)).data, pixelsOf(file, '-colorspace', 'sRGB'));
      assert.ok(error <= tolerance, `off by ${error}`);
    });
  }

  it('in Lab or JPEG-coded YCbCr shows its colours', async () => {
    const [from, to] = [join(scratch(), 'rgb.tif'), join(scratch(), 'ycbcr.tif')];
    writeFileSync(from, made('-compress none tiff:-'));
    tool('tiffcp', ['-c', 'jpeg:95', '-r', '16', from, to]);
    for (const file of [made('-colorspace lab tiff:-'), readFileSync(to)])
      assert.ok(meanError((await decodePicture(file)).data, pixelsOf(SOURCE)) < 8);
  });

  it('in TIFF’s withdrawn JPEG coding is read, with its tables in a header or in tags', async () => {
    const jpeg = made('-sampling-factor 2x2 jpg:-');
    const segments = readSegments(jpeg);
    const offsetOf = (data) => HEADER_BYTES + data.byteOffset - jpeg.byteOffset;
    const scan = offsetOf(segments.at(-1).data) + segments.at(-1).data.length;
    const tablesAt = (wanted, ids) =>
      ids.map((id) => offsetOf(segments.find(({ marker, data }) => marker === wanted && data[0] === id).data) + 1);
    const common = {
      256: [75],
      257: [37],
      258: [8],
      259: [6],
      262: [6],
      273: [scan],
      277: [3],
      279: [HEADER_BYTES + jpeg.length - scan],
    };
    const inTags = {
      519: tablesAt(MARKER.steps, [0, 1, 1]),
      520: tablesAt(MARKER.codes, [0, 1, 1]),
      521: tablesAt(MARKER.codes, [16, 17, 17]),
    };
    for (const tags of [{ 513: [HEADER_BYTES] }, inTags, { 273: [HEADER_BYTES], 279: [jpeg.length] }]) {
      const file = writeTiff(
        Object.entries({ ...common, ...tags }).map(([tag, values]) => [Number(tag), FIELD.long, values]),
        [jpeg],
      );
      assert.ok(meanError((await decodePicture(file)).data, pixelsOf(jpeg)) < 1);
    }
  });

  it('in TIFF may hold YCbCr in blocks, with the range of video', async () => {
    const tags = {
      256: [2],
      257: [1],
      258: [8],
      262: [6],
      273: [HEADER_BYTES],
      277: [3],
      530: [2, 1],
      532: [16, 235, 128, 240, 128, 240],
    };
    const file = writeTiff(
      Object.entries(tags).map(([tag, values]) => [Number(tag), FIELD.long, values]),
      [Uint8Array.of(16, 235, 128, 128)],
    );
    assert.deepEqual([...coloursIn((await decodePicture(file)).data)], ['000000ff', 'ffffffff']);
  });

  it('in two-dimensional fax coding is read', async () => {
    const [from, to] = [join(scratch(), 'plain.tif'), join(scratch(), 'fax.tif')];
    writeFileSync(from, made('-resize 3000x20! -monochrome -depth 1 -compress none tiff:-'));
    tool('tiffcp', ['-c', 'g3:2d:fill', '-r', '7', from, to]);
    assertSamePixels((await decodePicture(readFileSync(to))).data, pixelsOf(readFileSync(from)));
  });

  it('is turned upright in each of the eight orientations', async () => {
    for (const name of [
      'TopLeft',
      'TopRight',
      'BottomRight',
      'BottomLeft',
      'LeftTop',
      'RightTop',
      'RightBottom',
      'LeftBottom',
    ]) {
      const file = made(`-orient ${name} tiff:-`);
      assertSamePixels((await decodePicture(file)).data, pixelsOf(file, '-auto-orient'), name);
    }
  });

  it('with several frames or pages shows the first', async () => {
    for (const target of ['gif:-', 'tiff:-', 'webp:-']) {
      const file = magick(['-size', '6x4', 'xc:red', 'xc:blue', '-define', 'webp:lossless=true', target]);
      assert.deepEqual([...coloursIn((await decodePicture(file)).data)], ['ff0000ff'], target);
    }
  });

  it('in PNG survives bytes after its end', async () => {
    const file = made('png8:-');
    assertSamePixels((await decodePicture(Buffer.concat([file, Buffer.from('trailer')]))).data, pixelsOf(file));
  });

  it('in PNG has the size of its first header, which is the one that was checked', async () => {
    const file = made('png8:-');
    const [header, ...rest] = readChunks(file);
    const second = { name: 'IHDR', data: Buffer.concat([words(3000, 3000), header.data.subarray(8)]) };
    assertSamePixels((await decodePicture(writeChunks([header, second, ...rest]))).data, pixelsOf(file));
  });

  it('in BMP may run from the top, skip pixels, or use the codings of OS/2', async () => {
    const rows = async (file) =>
      Buffer.from((await decodePicture(file)).data)
        .toString('hex')
        .match(/.{8}/g)
        .join(' ');
    const [red, blue, black] = ['ff0000ff', '0000ffff', '000000ff'];
    const table = '0000ff00ff000000';
    const fields = (width, height, depth, coding) => [
      width,
      height,
      bits(depth),
      coding,
      0,
      0,
      0,
      depth > 8 ? 0 : 2,
      0,
    ];
    assert.equal(await rows(bmpOf(fields(1, -2, 8, 0), table, '0000000001000000')), `${red} ${blue}`);
    assert.equal(await rows(bmpOf(fields(2, 2, 8, 1), table, '0002010101010001')), `${red} ${blue} ${red} ${red}`);
    assert.equal(await rows(bmpOf([2, 1, bits(1)], table, '40000000')), `${red} ${blue}`);
    assert.equal(
      await rows(bmpOf([...fields(3, 1, 24, 4), 0, 0, 0, 0, 0, 0], '', '02ff00000001')),
      `${blue} ${blue} ${black}`,
    );
    // An end-of-line code, a white run of 1 and a black run of 1.
    assert.equal(await rows(bmpOf([...fields(2, 1, 1, 3), 0, 0, 0, 0, 0, 0], table, '0011d0')), `${red} ${blue}`);
    assert.equal(await rows(bmpOf(fields(1, 1, 64, 0), '', '0000000000200020')), red);
  });

  it('from the Windows clipboard has alpha only where its writer meant it', async () => {
    const picture = speckled(9, 7, 20, { alpha: true });
    const v5 = Buffer.from(encodeDib(picture, 'CF_DIBV5'));
    const plain = Buffer.concat([numbers(Int32Array, 40, 9, 7, bits(32), 0, 0, 0, 0, 0, 0), v5.subarray(124)]);
    const repeatedMasks = Buffer.concat([v5.subarray(0, 124), v5.subarray(40, 52), v5.subarray(124)]);
    for (const dib of [plain, repeatedMasks]) assertSamePixels((await decodePicture(dib)).data, picture.data);
    for (let at = 43; at < plain.length; at += 4) plain[at] = 0;
    assertSamePixels(
      (await decodePicture(plain)).data,
      picture.data.map((byte, at) => (at % 4 === 3 ? 255 : byte)),
    );
  });

  it('is not seen in text that starts like one', () => {
    for (const text of [
      'BMW sells cars, and this note is about them',
      'GIF89a is a format',
      'II* was a chapter',
      '<html><svg></svg></html>',
    ]) {
      assert.equal(sniff(Buffer.from(text)), undefined, text);
    }
  });
});

describe('A drawing', () => {
  const svg = (body) => Buffer.from(`<svg width="40" height="20">${body}</svg>`);

  it('in SVG has its stated size, straight alpha and its text, in any encoding', async () => {
    const source = `<?xml version="1.0"?><!-- é --><!DOCTYPE svg>${svg('<rect width="10" height="20" fill="#f00" opacity=".5"/><text x="14" y="16" font-family="No Such Font">é</text>')}`;
    for (const file of [
      Buffer.from(source),
      Buffer.from(`\ufeff${source}`, 'utf16le'),
      Buffer.from(source, 'latin1'),
    ]) {
      const picture = await decodePicture(file);
      assert.deepEqual([picture.width, picture.height, pixelAt(picture, 5, 5)], [40, 20, 'ff000080']);
      assert.ok(coloursIn(picture.data).has('000000ff'));
    }
  });

  it('in SVG shows its text alike, however its font is spelled', async () => {
    const drawn = async (body) => (await decodePicture(svg(body))).data;
    const styled = (style) => `<text y="16" style="${style}">H</text>`;
    const expected = await drawn('<text y="16" font-size="9" font-weight="bold">H</text>');
    for (const body of [
      styled('font-family:&#39;No Such Font&#x27;;font-size:9px;font-weight:bold'),
      styled("font: 700 9px/1.2 'No Such Font'"),
      '<style>text { font: bold 9px "No Such Font", sans-serif }</style><text y="16">H</text>',
    ])
      assertSamePixels(await drawn(body), expected);
  });

  it('in SVG keeps words about fonts in its text', async () => {
    const drawn = async (words) => (await decodePicture(svg(`<text y="16" font-size="4">${words}</text>`))).data;
    assertSamePixels(await drawn('font-family: a'), await drawn('font&#45;family: a'));
  });

  it('in SVG shows an embedded picture, but loads none from a file or a server', async () => {
    const png = await encodePicture({ width: 1, height: 1, data: Uint8Array.of(0, 255, 0, 255) }, 'png');
    const path = join(scratch(), 'green.png');
    writeFileSync(path, png);
    let requests = 0;
    const server = createServer((_, response) => (requests++, response.end(png))).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const shown = async (href) =>
      pixelAt(await decodePicture(svg(`<image width="20" height="20" xlink:href="${href}"/>`)), 10, 10);
    try {
      assert.equal(await shown(`data:image/png;base64,${Buffer.from(png).toString('base64')}`), '00ff00ff');
      for (const href of [path, `file://${path}`, `http://127.0.0.1:${server.address().port}/green.png`])
        assert.equal(await shown(href), '00000000', href);
      assert.equal(requests, 0);
    } finally {
      server.close();
    }
  });

  it('in WMF is drawn with or without a placeable header', async () => {
    const record = (code, ...words) => numbers(Uint16Array, 3 + words.length, 0, code, ...words);
    const [extent, brush, select, rectangle] = [0x20c, 0x2fc, 0x12d, 0x41b];
    const records = Buffer.concat([
      record(extent, 100, 200),
      record(brush, 0, 0xff, 0, 0),
      record(select, 0),
      record(rectangle, 100, 100, 0, 0),
      record(0),
    ]);
    const plain = Buffer.concat([numbers(Uint16Array, 1, 9, 0x300, 9 + records.length / 2, 0, 1, 7, 0, 0), records]);
    for (const file of [
      plain,
      Buffer.concat([numbers(Uint16Array, 0xcdd7, 0x9ac6, 0, 0, 0, 200, 100, 96, 0, 0, 0), plain]),
    ]) {
      const picture = await decodePicture(file);
      assert.deepEqual(
        [picture.width, picture.height, pixelAt(picture, 50, 50), pixelAt(picture, 150, 50)],
        [200, 100, 'ff0000ff', 'ffffffff'],
      );
    }
  });
});

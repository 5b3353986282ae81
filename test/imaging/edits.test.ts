import assert from 'node:assert/strict';
import { applyEdits } from '../../src/imaging/edits';
import { nearestIn } from '../../src/imaging/nearest';
import { channelsOf } from '../../src/imaging/picture';
import { shrinkToFit } from '../../src/imaging/resize';
import { assertSamePixels, coloursIn, meanError, photo, speckled } from '../codecs/samples';
import { noise } from '../support/basics';
import { magick } from '../support/pictures';

const TRANSLUCENT = speckled(31, 17, 300, { alpha: true });
const PHOTO = photo(120, 80);

const byMagick = ({ width, height, data }, steps) =>
  magick(['-size', `${width}x${height}`, '-depth', '8', 'rgba:-', ...steps.split(' '), '-depth', '8', 'rgba:-'], data);

describe('Editing a picture', () => {
  const EXACT = {
    '-crop 9x5+3+4': [{ kind: 'crop', x: 3, y: 4, width: 9, height: 5 }],
    '-crop 99x99+20+10': [{ kind: 'crop', x: 20, y: 10, width: 99, height: 99 }],
    '-flop': [{ kind: 'flip', axis: 'x' }],
    '-flip': [{ kind: 'flip', axis: 'y' }],
    '-rotate 90': [{ kind: 'rotate', degrees: 90 }],
    '-rotate 180': [{ kind: 'rotate', degrees: 180 }],
    '-flop -rotate 270': [
      { kind: 'flip', axis: 'x' },
      { kind: 'rotate', degrees: 270 },
    ],
    '-negate': [{ kind: 'invert' }],
    '-sample 93x34!': [{ kind: 'resize', width: 93, height: 34, method: 'sharp' }],
  };
  for (const [steps, edits] of Object.entries(EXACT)) {
    it(`gives the pixels of ImageMagick’s ${steps}, and leaves the original alone`, () => {
      const before = Buffer.from(TRANSLUCENT.data);
      assertSamePixels(applyEdits(TRANSLUCENT, edits).data, byMagick(TRANSLUCENT, steps));
      assert.ok(before.equals(TRANSLUCENT.data));
    });
  }

  it('resizes smoothly, up and down, as ImageMagick does', () => {
    for (const [width, height] of [
      [37, 51],
      [300, 100],
      [1, 1],
    ]) {
      const { data } = applyEdits(PHOTO, [{ kind: 'resize', width, height }]);
      assert.ok(meanError(data, byMagick(PHOTO, `-filter Lanczos -resize ${width}x${height}!`)) <= 1);
    }
  });

  it('does not let the colour of transparent pixels bleed', () => {
    const picture = { width: 2, height: 1, data: Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 0) };
    for (const { data } of [applyEdits(picture, [{ kind: 'resize', width: 1, height: 1 }]), shrinkToFit(picture, 1)]) {
      assert.deepEqual([...data.subarray(0, 3)], [255, 0, 0]);
      assert.ok(Math.abs(data[3] - 127.5) < 1);
    }
  });

  it('shrinks to the means of whole blocks, as ImageMagick does, however wide they are', () => {
    for (const [picture, edge] of [
      [PHOTO, 30],
      [photo(1200, 400), 3],
      [speckled(32, 16, 300, { alpha: true }), 8],
    ]) {
      const { width, height, data } = shrinkToFit(picture, edge);
      const theirs = byMagick(picture, `-scale ${width}x${height}!`);
      assert.ok(theirs.length === data.length && theirs.every((value, at) => Math.abs(value - data[at]) <= 1));
    }
  });

  it('keeps the resolution, and turns it with the picture', () => {
    const edits = [
      { kind: 'crop', x: 0, y: 0, width: 5, height: 5 },
      { kind: 'rotate', degrees: 90 },
      { kind: 'resize', width: 9, height: 9 },
      { kind: 'invert' },
      { kind: 'depth', depth: 4 },
    ];
    assert.deepEqual(applyEdits({ ...PHOTO, dpi: { x: 72, y: 144 } }, edits).dpi, { x: 144, y: 72 });
  });

  it('refuses a crop that misses the picture, and a size over the limit', () => {
    assert.throws(
      () => applyEdits(PHOTO, [{ kind: 'crop', x: 120, y: 0, width: 5, height: 5 }]),
      /holds none of the 120 × 80 picture/,
    );
    assert.throws(() => applyEdits(PHOTO, [{ kind: 'resize', width: 20_000, height: 20_000 }]), /over the limit/);
  });
});

describe('Reducing the depth', () => {
  const reduced = (picture, depth, options = {}) => applyEdits(picture, [{ kind: 'depth', depth, ...options }]).data;
  const greys = (levels) => ({
    width: 64,
    height: levels.length / 64,
    data: Buffer.from(levels.flatMap((level) => [level, level, level, 255])),
  });

  it('is at least as faithful as ImageMagick', () => {
    for (const depth of [4, 8])
      assert.ok(
        meanError(reduced(PHOTO, depth), PHOTO.data) <=
          meanError(byMagick(PHOTO, `+dither -colors ${2 ** depth}`), PHOTO.data),
      );
  });

  it('finds as near a palette entry as a search of them all', () => {
    const colours = (count, seed) => [...new Int32Array(Uint8Array.from(noise(count * 4, seed)).buffer)];
    const distance = (a, b) =>
      channelsOf(a).reduce((sum, level, at) => sum + (level - channelsOf(b)[at]) ** 2 * (at === 3 ? 3 : 1), 0);
    // The second palette is crowded into a few of the search's cells.
    for (const mask of [-1, 0x1f1f1f1f]) {
      const palette = colours(200, 1).map((entry) => entry & mask);
      const nearest = nearestIn(palette);
      for (const colour of colours(1000, 2).map((entry) => entry & mask))
        assert.equal(
          distance(palette[nearest(colour)], colour),
          Math.min(...palette.map((entry) => distance(entry, colour))),
        );
    }
  });

  it('keeps two flat backgrounds apart beside a photograph, however close they are', () => {
    const picture = speckled(512, 400, 30_000);
    picture.data
      .fill(Buffer.from([24, 24, 24, 255]), 0, 300_000)
      .fill(Buffer.from([31, 31, 31, 255]), 300_000, 600_000);
    const data = reduced(picture, 8);
    assert.ok(Math.abs(data[0] - 24) <= 1 && Math.abs(data[300_000] - 31) <= 1);
  });

  it('to 1 bit gives black and white, and keeps dim text on a dark ground', () => {
    const data = reduced(greys(Array.from({ length: 640 }, (_, at) => (at % 10 === 0 ? 100 : 20 + (at % 3)))), 1);
    assert.deepEqual([...coloursIn(data)], ['ffffffff', '000000ff']);
    assert.equal(data.filter((byte, at) => at % 4 === 0 && byte === 255).length, 64);
  });

  it('with dithering keeps the mean brightness', () => {
    const data = reduced(greys(Array.from({ length: 4096 }, (_, at) => 63 + (at % 3))), 1, { dither: true });
    assert.ok(Math.abs(data.filter((byte, at) => at % 4 === 0 && byte === 255).length / 4096 - 0.25) < 0.02);
  });
});

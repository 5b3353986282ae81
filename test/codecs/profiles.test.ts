import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodePicture, encodePicture } from '../../src/codecs/registry';
import { applyEdits } from '../../src/imaging/edits';
import { noise, scratch } from '../support/basics';
import { magick, pixelsOf, samplePng } from '../support/pictures';
import { assertSamePixels, tool } from './samples';

describe('A colour profile', () => {
  const PNG = samplePng();
  let srgb;
  /** Little CMS's sRGB, made longer than a JPEG segment. */
  function profileFor(space) {
    const script =
      'import sys;from PIL import ImageCms as c;sys.stdout.buffer.write(c.ImageCmsProfile(c.createProfile("sRGB")).tobytes())';
    const profile = Buffer.concat([(srgb ??= tool('/usr/bin/python3', ['-c', script])), noise(70_000, 1)]);
    profile.writeUInt32BE(profile.length);
    profile.write(space, 16);
    return profile;
  }
  const tagged = (profile, format, ...steps) => {
    const path = join(scratch(), 'profile.icc');
    writeFileSync(path, profile);
    return magick(['-', ...steps, '-profile', path, `${format}:-`], PNG);
  };

  it('is read from every format that holds one', async () => {
    for (const format of ['png', 'jpeg', 'tiff', 'webp', 'bmp']) {
      const profile = profileFor('RGB ');
      assert.ok(profile.equals((await decodePicture(tagged(profile, format))).profile ?? Buffer.of()), format);
    }
  });

  it('is read from an AVIF, which is turned and mirrored as it says', async () => {
    const profile = profileFor('RGB ');
    const [png, icc, avif] = ['a.png', 'a.icc', 'a.avif'].map((name) => join(scratch(), name));
    writeFileSync(png, PNG);
    writeFileSync(icc, profile);
    tool('avifenc', ['--lossless', '--speed', '10', '--icc', icc, '--irot', '1', '--imir', '1', png, avif]);
    const picture = await decodePicture(readFileSync(avif));
    assert.ok(profile.equals(picture.profile));
    assertSamePixels(picture.data, pixelsOf(PNG, '-rotate', '270', '-flop'));
  });

  it('survives edits and a save, as ImageMagick reads it', async () => {
    const profile = profileFor('RGB ');
    const picture = applyEdits(await decodePicture(tagged(profile, 'png')), [
      { kind: 'crop', x: 1, y: 2, width: 31, height: 20 },
      { kind: 'rotate', degrees: 90 },
      { kind: 'resize', width: 15, height: 15 },
    ]);
    for (const [format, options] of [
      ['png'],
      ['png', { depth: 8 }],
      ['jpeg'],
      ['jpeg', { interlace: true }],
      ['tiff'],
      ['webp'],
      ['bmp'],
      ['bmp', { depth: 8 }],
      ['bmp', { depth: 32 }],
    ]) {
      const file = await encodePicture(picture, format, options);
      assert.ok(profile.equals(magick(['-', 'icc:-'], file)), format);
      if (format !== 'jpeg') assertSamePixels(pixelsOf(file), picture.data, format);
    }
  });

  it('is dropped where it does not fit the pixels, or is damaged', async () => {
    const [inks, greys, colours] = ['CMYK', 'GRAY', 'RGB '].map((space) => profileFor(space));
    const damaged = tagged(colours, 'jpeg');
    damaged.write('xxxx', damaged.indexOf('acsp'));
    for (const file of [
      tagged(inks, 'jpeg', '-colorspace', 'CMYK'),
      tagged(inks, 'tiff', '-colorspace', 'CMYK'),
      tagged(greys, 'jpeg', '-colorspace', 'Gray'),
      damaged,
    ]) {
      assert.ok(file.length > 70_000);
      assert.equal((await decodePicture(file)).profile, undefined);
    }
    const bilevel = await encodePicture(await decodePicture(tagged(colours, 'png')), 'tiff', { depth: 1 });
    assert.ok(!Buffer.from(bilevel).includes('acsp'));
  });
});

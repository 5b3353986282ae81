import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodePicture } from '../../src/codecs/registry';
import { drawing } from '../codecs/drawings';
import { assertSamePixels, meanError } from '../codecs/samples';
import { scratch } from '../support/basics';
import { Cli } from '../support/cli';
import { magick, pixelsOf, samplePng } from '../support/pictures';

describe('Icons, AVIF, HEIC and warnings', () => {
  const cli = new Cli();
  const PNG = samplePng();
  const fileWith = (name, content) => {
    const path = join(scratch(), name);
    writeFileSync(path, content);
    return path;
  };

  it('an icon or a cursor shows its largest image, with its mask', async () => {
    const holed = ['-alpha', 'set', '-region', '9x7+2+3', '-alpha', 'transparent', '+region'];
    for (const steps of [
      ['-resize', '37x21!', ...holed],
      ['-resize', '37x21!', '-colors', '12', ...holed, '-type', 'PaletteAlpha'],
      ['-resize', '37x21!', '-monochrome'],
      ['-resize', '256x256!', ...holed],
    ]) {
      const file = magick(
        [
          '-',
          '(',
          '+clone',
          ...steps,
          ')',
          '(',
          '-clone',
          '0',
          '-resize',
          '16x16',
          ')',
          '-delete',
          '0',
          '+swap',
          'ico:-',
        ],
        PNG,
      );
      const expected = magick([`${fileWith('a.ico', file)}[1]`, '-depth', '8', 'rgba:-']);
      assertSamePixels((await decodePicture(file)).data, expected, steps.join(' '));
      file[2] = 2;
      assertSamePixels((await decodePicture(file)).data, expected);
      await assert.rejects(decodePicture(file.subarray(0, -200)), /not a readable ICO: it is cut short/);
    }
  });

  it('an AVIF is converted', async () => {
    const file = magick(['-', '-blur', '0x3', 'avif:-'], PNG);
    const [input, output] = [fileWith('a.avif', file), join(scratch(), 'b.png')];
    await cli.run('convert', input, output);
    assert.ok(
      meanError(pixelsOf(readFileSync(output)), magick([input, '-colorspace', 'sRGB', '-depth', '8', 'rgba:-'])) < 3,
    );
    await assert.rejects(decodePicture(file.subarray(0, -20)), /not a readable AVIF: it is cut short/);
  });

  it('a HEIC is named, and its bytes are kept', async () => {
    const file = magick(['-', 'heic:-'], PNG);
    const input = fileWith('a.heic', file);
    const [converted, added] = await Promise.all([
      cli.attempt(['convert', input, join(scratch(), 'b.png')]),
      cli.attempt(['add', input]),
    ]);
    for (const { stderr } of [converted, added])
      assert.match(stderr, /a\.heic: it is a HEIC picture, which ClipDeck cannot read/);
    assert.deepEqual([converted.code, added.code], [1, 0]);
    const kept = await cli.attempt(['get', added.stdout.toString().trim(), '--format', 'image/heic']);
    assert.deepEqual(kept.stdout, file);
  });

  it('adding and converting a drawing tell what is left out', async () => {
    const input = fileWith('a.svg', drawing('<image href="logo.png"/><script/>'));
    for (const { code, stderr } of await Promise.all([
      cli.attempt(['convert', input, join(scratch(), 'b.png')]),
      cli.attempt(['add', input]),
    ])) {
      assert.match(
        stderr,
        /a\.svg: it is drawn without what its script draws and pictures that lie outside the file\.\n$/,
      );
      assert.equal(code, 0);
    }
  });
});

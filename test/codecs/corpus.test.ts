import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { decodePicture } from '../../src/codecs/registry';
import { digest } from '../support/basics';
import { pixelsOf } from '../support/pictures';
import { coloursIn, CORPUS, corpusFile, meanError, visible, withCorpus } from './samples';

withCorpus('The public test files', () => {
  const expected = JSON.parse(corpusFile('expected.json').toString());

  for (const [folder, entries] of Object.entries(Object.groupBy(expected, ({ path }) => path.split('/')[0]))) {
    it(`in ${folder} decode to the right pixels`, async () => {
      for (const { path, width, height, exact, sha256, reference, tolerance } of entries) {
        const picture = await decodePicture(corpusFile(path));
        assert.deepEqual([picture.width, picture.height], [width, height], path);
        if (exact) assert.equal(digest(visible(picture.data)), sha256, path);
        else assert.ok(meanError(picture.data, pixelsOf(corpusFile(reference))) <= tolerance, path);
      }
    });
  }

  for (const folder of ['by-eye', 'svg', 'emf', 'wmf']) {
    it(`in ${folder} open, and none is blank`, async function () {
      this.timeout(120_000);
      for (const name of readdirSync(join(CORPUS, folder))) {
        const { data } = await decodePicture(corpusFile(join(folder, name)));
        // This one ends before its first pixel.
        if (name !== 'ultrahdr.jpg')
          assert.ok(
            visible(data).some((byte, at) => byte !== data[at & 3]),
            name,
          );
      }
    });
  }

  it('show a screenshot from the Windows clipboard as opaque, though its spare bytes are not all 0', async () => {
    const { data } = await decodePicture(corpusFile('by-eye/pillow-clipboard.dib'));
    assert.deepEqual(
      [...coloursIn(data)].filter((colour) => !colour.endsWith('ff')),
      [],
    );
  });

  it('give one picture whether a BMP has plain pixels, bit fields or a PNG inside', async () => {
    const { data } = await decodePicture(corpusFile('bmp/g-rgb24.bmp'));
    for (const name of ['g-rgb32bf.bmp', 'q-rgb24png.bmp'])
      assert.equal(meanError((await decodePicture(corpusFile(`by-eye/${name}`))).data, data), 0, name);
  });
});

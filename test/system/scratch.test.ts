import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sweepScratchFolders } from '../../src/system/scratch';
import { ScratchPdfs } from '../../src/ui/printing/scratch-pdfs';
import { scratch } from '../support/basics';

describe('Scratch files', () => {
  it('a viewer’s PDF is private, and stays until the window closes', async () => {
    const pdfs = new ScratchPdfs();
    const path = await pdfs.use({ lingers: true }, async (path) => path);
    assert.deepEqual([statSync(path).mode & 0o777, statSync(dirname(path)).mode & 0o777], [0o600, 0o700]);
    pdfs.dispose();
    assert.ok(!existsSync(dirname(path)));
  });

  it('a viewer’s PDF is removed at once if its job fails', async () => {
    const failure = await new ScratchPdfs()
      .use({ lingers: true }, (path) => Promise.reject({ path }))
      .catch((error) => error);
    assert.ok(!existsSync(dirname(failure.path)));
  });

  it('a sweep removes the folders of ended processes and very old ones, and nothing else', async () => {
    const parent = scratch();
    const make = (name, file = 'file') => (
      mkdirSync(join(parent, name)),
      writeFileSync(join(parent, name, file), ''),
      name
    );
    const kept = [
      make(`clipdeck-scratch-${process.pid}-living`),
      make('clipdeck-source'),
      make('clipdeck-living', `ClipDeck-${process.pid}-1.pdf`),
    ];
    make('clipdeck-scratch-99999999-killed');
    make('clipdeck-killed', 'ClipDeck-99999999-1.pdf');
    utimesSync(join(parent, make(`clipdeck-scratch-${process.pid}-reused`)), 0, 0);
    await sweepScratchFolders(parent);
    assert.deepEqual(readdirSync(parent).sort(), kept.sort());
  });
});

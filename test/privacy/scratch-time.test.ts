import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { mock } from 'node:test';
import { ScratchPdfs } from '../../src/ui/printing/scratch-pdfs';

describe('A viewer’s PDF', () => {
  afterEach(() => mock.timers.reset());

  it('stays for ten minutes', async () => {
    mock.timers.enable({ apis: ['setTimeout'] });
    const path = await new ScratchPdfs().use({ lingers: true }, async (given) => given);
    mock.timers.tick(10 * 60_000 - 1);
    assert.ok(existsSync(path));
    mock.timers.tick(1);
    assert.ok(!existsSync(path));
  });
});

import assert from 'node:assert/strict';
import { withKeyFile } from '../encryption/stores';
import { X11Desktop } from '../support/x11';
import { buildWith, FAULTS } from './mutants';
import { playRandom } from './run';

/** Set CLIPDECK_MODEL_SEED to try other stories. */
const STORIES = { seed: Number(process.env.CLIPDECK_MODEL_SEED ?? 2), runs: 25, episodes: 50 };

describe('The model, in many long stories,', () => {
  let desktop;
  before(async () => (desktop = await X11Desktop.start()));
  after(() => desktop.stop());

  it('finds nothing lost and nothing leaked', async () => {
    console.log(await playRandom(desktop, STORIES));
  });

  describe('while the store is encrypted and decrypted,', () => {
    withKeyFile();
    it('finds nothing lost and nothing leaked', async () => {
      const cases = await playRandom(desktop, { ...STORIES, runs: 10, switches: true });
      console.log(cases);
      assert.ok(cases.encryption > 0 && cases.decryption > 0);
    });
  });

  for (const fault of FAULTS) {
    it(`fails when ${fault.name}`, async () => {
      const engine = await buildWith(fault);
      await assert.rejects(playRandom(desktop, { ...STORIES, engine }), { message: fault.symptom });
    });
  }
});

import assert from 'node:assert/strict';
import { X11Desktop } from '../support/x11';
import { LINKS, SECRETS } from './contents';
import { play, playRandom } from './run';

describe('Three windows and the command line, held against a model,', () => {
  let desktop;
  before(async () => (desktop = await X11Desktop.start()));
  after(() => desktop.stop());

  it('lose nothing and leak nothing in random stories', async () => {
    const cases = await playRandom(desktop, { seed: 1, runs: 2, episodes: 40 });
    const wanted = [
      'secret copy',
      'secret in a side format',
      'marked copy',
      'paused copy',
      'keep on a full disk',
      'copy beside pins that fill the limit',
      'deletion with twins',
      'export',
      'import',
      'restart',
    ];
    const missing = wanted.filter((name) => !cases[name]);
    assert.deepEqual(missing, [], 'These never came up, so choose another seed');
  });

  it('still know the current copy after a full disk has refused to keep it', () =>
    play(desktop, [
      { do: 'disk', isFull: true },
      { do: 'copy', content: SECRETS[0] },
      { do: 'keep', window: 0, nth: 0 },
      { do: 'focus', window: 1 },
    ]));

  it('delete the twin that a new window made of a copy with a format left out', () =>
    play(desktop, [
      { do: 'copy', content: LINKS[0] },
      { do: 'restart', window: 1, signal: 'SIGTERM' },
      { do: 'remove', window: 0, nth: 0, how: 'erase' },
    ]));
});

import assert from 'node:assert/strict';
import { clipboardAccess, placementOf } from '../../src/ui/deck/placement';

describe('Where ClipDeck records', () => {
  for (const [where, inBrowser, extensionKind, chosen, backend, records] of [
    ['on the user’s side of a desktop window', false, 'ui', 'auto', 'auto', true],
    ['on the user’s side of a desktop window', false, 'ui', 'text', 'text', true],
    ['on the remote side of a desktop window', false, 'workspace', 'auto', 'text', false],
    ['on the remote side of a desktop window', false, 'workspace', 'text', 'text', false],
    ['on the remote side of a desktop window', false, 'workspace', 'x11', 'text', false],
    ['on a browser’s server', true, 'workspace', 'auto', 'text', true],
    ['on a browser’s server', true, 'workspace', 'x11', 'x11', true],
  ]) {
    it(`${where}, set to ${chosen}, it ${records ? `records through ${backend}` : 'does not record'}`, () => {
      assert.deepEqual(clipboardAccess(placementOf({ inBrowser, extensionKind }), chosen), { backend, records });
    });
  }
});

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { startWindow } from '../support/engine';

describe('Miniclips and workspaces', () => {
  let here, there;
  const add = (window, text) => window.call('join', [text], '');
  beforeEach(async () => {
    here = await startWindow();
    there = await startWindow(undefined, { store: here.store });
  });
  afterEach(() => [here, there].forEach((window) => window.close()));

  it('moves and copies a miniclip with its note, and makes no twin', async () => {
    const [moved, copied] = [await add(here, 'moved'), await add(here, 'copied')];
    await here.call('setNote', copied, 'Ünique remark');
    await there.call('rename', await add(there, 'moved'), 'A title from there');
    await here.call('moveToWorkspace', [moved], there.workspace);
    await here.call('copyToWorkspace', [copied], there.workspace);
    assert.deepEqual([await here.labels(), await there.labels()], [['copied'], ['copied', 'A title from there']]);
    assert.deepEqual(await there.labels({ search: 'üniq' }), ['copied']);
    assert.deepEqual([await here.call('count', {}), await there.call('count', {})], [1, 2]);
  });

  it('shows a miniclip that is pinned for all in each, until one unpins it', async () => {
    const id = await add(here, 'shared');
    await add(there, 'own');
    await here.call('pinEverywhere', [id]);
    assert.equal(await add(there, 'shared'), id);
    assert.deepEqual([await here.labels(), await there.labels()], [['shared'], ['shared', 'own']]);
    await there.call('pin', [id], false);
    assert.deepEqual([await here.labels(), await there.labels()], [[], ['shared', 'own']]);
  });

  it('keeps any order that they are dragged into, with new copies on top', async () => {
    let order = [];
    for (const text of 'abcde') order.unshift(await add(here, text));
    for (const [index, [from, to]] of fc.sample(fc.tuple(fc.nat(4), fc.nat(2)), { seed: 4, numRuns: 120 }).entries()) {
      const id = order[from];
      const rest = order.filter((other) => other !== id);
      const before = index % 9 === 0 ? undefined : rest[to];
      await here.call('place', [id], before ?? rest.at(-1), before ? 'before' : 'after');
      order = rest.toSpliced(before === undefined ? rest.length : to, 0, id);
      if (index % 40 === 39) order.unshift(await add(here, `new ${index}`));
      assert.deepEqual(await here.call('ids', {}), order);
    }
  });
});

import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { textFormat } from '../../src/clipboard/content';
import { openStore } from '../../src/engine/store/open';
import { fold } from '../../src/history/search/letters';
import { filesHolding, noise, scratch } from '../support/basics';

describe('The history', () => {
  let folder, store, history;
  const add = (text) => store.intake.add({ system: 'portable', formats: [textFormat(text)] });
  const addBytes = (...contents) =>
    store.intake.add({ system: 'portable', formats: contents.map((bytes, index) => ({ name: `x/${index}`, bytes })) });
  const pin = (id) => history.update(id, { pinned: true });
  const labels = (query = {}) => history.list(query).map(({ label }) => label);

  beforeEach(() => {
    folder = scratch();
    store = openStore(folder, 'a workspace', () => undefined);
    history = store.history;
  });
  afterEach(() => store.close());

  it('gives back any formats exactly', () => {
    const format = fc.record({ name: fc.string({ minLength: 1 }), bytes: fc.uint8Array() }, { noNullPrototype: true });
    const formats = fc.uniqueArray(format, { minLength: 1, selector: ({ name }) => name });
    fc.assert(
      fc.property(formats, (formats) =>
        assert.deepEqual(history.formats(store.intake.add({ system: 'x11', formats })), formats),
      ),
      { seed: 1 },
    );
  });

  it('lists pinned miniclips first, in pages that join up', () => {
    const ids = ['a', 'b', 'c', 'd', 'e'].map(add);
    [ids[0], ids[2]].forEach(pin);
    assert.deepEqual(
      [0, 1, 4].map((offset) => labels({ offset, limit: offset === 1 ? 3 : 1 })),
      [['c'], ['a', 'e', 'd'], ['b']],
    );
    assert.deepEqual(
      ids.map((id) => history.indexOf(id, {})),
      [1, 4, 0, 3, 2],
    );
    assert.deepEqual(labels({ order: 'newest' }), ['e', 'd', 'c', 'b', 'a']);
  });

  it('keeps the pin and the title of a miniclip that is copied again', () => {
    const id = add('again');
    pin(id);
    store.intake.offerCaption(id, { title: 'A title' });
    assert.equal(add('again'), id);
    assert.deepEqual([history.get(id).pinned, labels({ search: 'TITLE' })], [true, ['A title']]);
    store.intake.offerCaption(id, { title: '' });
    assert.deepEqual(labels(), ['again']);
  });

  it('finds a part of a word in any script and letter case', () => {
    ['Straße', 'ΟΔΥΣΣΕΥΣ', 'Привет', '東京タワー', 'İstanbul', 'cafe\u0301', '100% "a_b"', 'x\0after'].forEach(add);
    const cases = {
      STRASS: 'Straße',
      σσευς: 'ΟΔΥΣΣΕΥΣ',
      РИВ: 'Привет',
      東: '東京タワー',
      ista: 'İstanbul',
      FÉ: 'cafe\u0301',
      '% "a_': '100% "a_b"',
      after: 'x after',
    };
    for (const [search, label] of Object.entries(cases)) assert.deepEqual(labels({ search }), [label], search);
    assert.deepEqual(labels({ search: 'a%b' }), []);
  });

  it('finds exactly the texts that hold the query', () => {
    const word = (maxLength) => fc.string({ unit: fc.constantFrom(...'aAb "*%é😀'), minLength: 1, maxLength });
    const texts = new Map(fc.sample(word(30), { seed: 2, numRuns: 200 }).map((text) => [add(text), text]));
    const expected = (search) => [...texts].filter(([, text]) => fold(text).includes(fold(search))).map(([id]) => id);
    fc.assert(
      fc.property(word(5), (search) => assert.deepEqual(history.ids({ search }).sort(), expected(search).sort())),
      { seed: 3 },
    );
  });

  it('searches the first megabyte of a long text', () => {
    add(`${'a'.repeat(500_000)}needle${'b'.repeat(600_000)}beyond`);
    assert.deepEqual([history.count({ search: 'needle' }), history.count({ search: 'beyond' })], [1, 0]);
  });

  it('drops the oldest unpinned miniclips past the count', () => {
    store.configure({ maxMiniclips: 2 });
    pin(add('pinned'));
    ['a', 'b', 'c'].forEach(add);
    assert.deepEqual([labels(), history.count({})], [['pinned', 'c', 'b'], 3]);
  });

  it('drops a large excess in short steps, so that no copy waits for it, and only once a copy asks for room', () => {
    store.changes.commit(() => Array.from({ length: 300 }, (_, index) => add(`old ${index}`)));
    store.configure({ maxMiniclips: 2 });
    history.upkeep.tidy(store.settings());
    const counts = [history.count({})];
    add('new');
    do counts.push(history.count({}));
    while (history.upkeep.tidy(store.settings()).changed);
    assert.deepEqual(
      [counts.slice(0, 3), labels()],
      [
        [300, 281, 261],
        ['new', 'old 299'],
      ],
    );
  });

  it('drops the oldest unpinned miniclips past the size', () => {
    store.configure({ maxStoreBytes: 3.6e6 });
    const ids = [addBytes(noise(1e6, 1))];
    pin(ids[0]);
    ids.push(...[2, 3, 4].map((seed) => addBytes(noise(1e6, seed))));
    assert.deepEqual(history.ids({}), [ids[0], ids[3], ids[2]]);
  });

  it('takes a step for each large miniclip that it drops, and gives the room back', () => {
    [2, 3, 4].forEach((seed) => addBytes(noise(6e6, seed)));
    const ballast = addBytes(noise(12e6));
    const settle = () => {
      while (history.upkeep.tidy(store.settings()).due !== undefined);
    };
    settle();
    store.configure({ maxMiniclips: 1 });
    const id = add('short');
    assert.deepEqual([history.count({}), history.ids({})[1]], [4, ballast]);
    settle();
    assert.deepEqual(history.ids({}), [id]);
    assert.ok(statSync(join(folder, 'history.db')).size < 1.5e6);
  });

  it('stores equal bytes once, and keeps them while any miniclip holds them', () => {
    const bytes = noise(1e6);
    const [first, second] = [addBytes(bytes), addBytes(bytes, bytes)];
    history.upkeep.flush();
    assert.ok(statSync(join(folder, 'history.db')).size < 1.5e6);
    history.erase(first);
    assert.ok(bytes.equals(history.formats(second)[1].bytes));
  });

  it('undoes deletions, the latest first', () => {
    const [a, b] = ['a', 'b', 'c'].map(add);
    history.delete([a]);
    history.delete([b]);
    assert.deepEqual([labels(), history.count({})], [['c'], 1]);
    history.undelete();
    assert.deepEqual(labels(), ['c', 'b']);
    history.undelete();
    assert.deepEqual([labels(), history.undelete()], [['c', 'b', 'a'], 0]);
  });

  it('is private to its user', () => {
    add('mine');
    const files = filesHolding(folder, '');
    assert.ok(files.length > 0);
    for (const file of files) assert.equal(statSync(file).mode & 0o077, 0, file);
  });
});

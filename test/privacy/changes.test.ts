import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fakeToken, scratch } from '../support/basics';
import { withDesk } from './desk';

const LINKED = 'file:///work/linked.txt';

/** A history of the Clipboard Manager extension. Unlike a catalog of ClipDeck's, it can hold secrets. */
function foreignHistory(...texts) {
  const path = join(scratch(), 'clipboard.history.json');
  writeFileSync(path, JSON.stringify({ version: 2, clips: texts.map((value) => ({ value, createdAt: 1 })) }));
  return path;
}

describe('What comes in other than by copying', () => {
  const desk = withDesk();

  describe('in memory-only mode', () => {
    it('an edit of a stored miniclip makes a new one in memory', async () => {
      const window = await desk.open({ memoryOnly: true });
      const stored = await window.cli.add('stored');
      const edited = await window.call('setText', stored, 'walrus');
      assert.equal(await window.call('setText', edited, 'second walrus'), edited);
      await window.call('rename', edited, 'walrus by name');
      assert.deepEqual([await window.labels(), desk.traces('walrus')], [['walrus by name', 'stored'], []]);
      await window.quit();
      assert.deepEqual([await window.cli.labels(), desk.traces('walrus')], [['stored'], []]);
    });

    it('a stored miniclip takes no name, note, external edit or change of its file', async () => {
      const window = await desk.open();
      const { id } = await window.copy('stored');
      await window.call('setNote', id, 'an old note');
      const linked = await window.call('addLinked', LINKED, 'linked.txt', Buffer.from('linked'));
      await window.call('configure', { memoryOnly: true });
      await assert.rejects(window.call('rename', id, 'walrus'), /memory-only/);
      await assert.rejects(window.call('setNote', id, 'walrus'), /memory-only/);
      await assert.rejects(window.call('embed', id, 'txt'), /Memory-only/);
      await window.call('follow', linked, 'linked.txt', Buffer.from('walrus'));
      await window.call('setNote', id, '');
      const [plain, live] = await window.call('find', [id, linked]);
      assert.deepEqual([plain.note, live.label, live.link.missing], [undefined, 'linked', true]);
      assert.deepEqual(desk.traces('walrus'), []);
    });

    it('what a window adds, joins, links or imports stays in its memory until it is kept', async () => {
      const window = await desk.open({ memoryOnly: true });
      const id = await window.call('addFile', Buffer.from('walrus file'), 'a.txt');
      await window.call('join', [id, 'tail'], ' ');
      await window.call('addLinked', LINKED, 'linked.txt', Buffer.from('walrus link'));
      await window.imported(foreignHistory('walrus import'));
      assert.deepEqual([await window.call('count', {}), desk.traces('walrus')], [4, []]);
      await window.call('keep', [id]);
      assert.deepEqual(await window.cli.labels(), ['walrus file']);
    });

    it('the command line stores what it is asked to add, capture or import, and `watch` stores nothing', async () => {
      const { cli } = await desk.open({ memoryOnly: true });
      await cli.add('added');
      await cli.run('capture');
      await cli.run('import', foreignHistory('imported'));
      const watcher = await cli.watch();
      await desk.peer.copy([{ name: 'UTF8_STRING', text: 'walrus' }]);
      assert.deepEqual(await watcher.next(), { event: 'skipped', reason: 'memory-only mode is on' });
      await watcher.stop();
      assert.deepEqual((await cli.list()).map(({ kind }) => kind).sort(), ['picture', 'text', 'text']);
    });
  });

  it('a secret is refused in a name, a note, an edit or a followed file', async () => {
    const window = await desk.open();
    const { id } = await window.copy('ordinary');
    for (const call of ['rename', 'setNote', 'setText'])
      await assert.rejects(window.call(call, id, `use ${fakeToken()}`), /looks like a secret/);
    const linked = await window.call('addLinked', LINKED, 'linked.txt', Buffer.from('linked'));
    await window.call('follow', linked, 'linked.txt', Buffer.from(fakeToken()));
    assert.deepEqual([await window.labels(), desk.traces(fakeToken())], [['linked', 'ordinary'], []]);
  });

  it('an import leaves secrets out, and counts them', async () => {
    const window = await desk.open();
    const { added, secrets } = await window.imported(foreignHistory('one', fakeToken(1), fakeToken(2)));
    assert.deepEqual([added, secrets], [1, 2]);
    assert.match(String(await window.cli.run('import', foreignHistory('two', fakeToken(3)))), /1 secret/);
    assert.deepEqual([(await window.labels()).sort(), desk.traces('ghp_')], [['one', 'two'], []]);
  });

  it('`clipdeck add` stores a secret as a kept one', async () => {
    const window = await desk.open();
    const { verdict, keptIn, label } = await window.call('get', await window.cli.add(fakeToken()));
    assert.deepEqual([verdict, keptIn, label], ['looks secret', 'disk', fakeToken()]);
  });
});

import assert from 'node:assert/strict';
import { eventually, fakeToken, until } from '../support/basics';
import { MARKER, MASKED, withDesk } from './desk';

describe('Across windows', () => {
  const desk = withDesk();
  const everything = (window) => window.labels({ allWorkspaces: true });

  describe('the text-only fallback', () => {
    const settings = { excludedPatterns: ['internal\\.invalid'] };
    const reported = (window, text) => window.outcomeOf(() => window.call('reportText', text));

    it('goes by what a native recorder made of each copy', async () => {
      const native = await desk.open(settings);
      const fallback = await desk.open(settings, { backend: 'text' });
      const copy = async (text, ...more) => (await native.copy(text, ...more), reported(fallback, text));

      assert.equal((await copy('marked walrus', MARKER)).reason, 'a password manager marked it');
      await assert.rejects(fallback.call('addCurrent'), /password manager/);
      assert.equal((await copy('ordinary')).event, 'stored');
      assert.equal((await copy(fakeToken())).event, 'skipped');
      await native.call('configure', { excludedApplications: ['python3'] });
      assert.equal((await copy('excluded walrus')).reason, 'its application is excluded');
      await fallback.call('focus');
      assert.deepEqual([await fallback.labels(), desk.traces('walrus')], [['ordinary'], []]);
    });

    it('waits for the native verdict when it sees the copy first', async () => {
      await desk.open();
      const fallback = await desk.open({}, { backend: 'text' });
      const outcome = reported(fallback, 'marked walrus');
      await fallback.call('status');
      await desk.peer.copy([{ name: 'UTF8_STRING', text: 'marked walrus' }, MARKER]);
      assert.deepEqual([(await outcome).reason, desk.traces('walrus')], ['a password manager marked it', []]);
    });

    it('obeys a native recorder that has closed since, and by itself cannot see a marker', async () => {
      const native = await desk.open();
      await native.copy('marked walrus', MARKER);
      await native.quit();
      const fallback = await desk.open({}, { backend: 'text' });
      assert.equal((await reported(fallback, 'marked walrus')).event, 'skipped');
      await desk.peer.copy([{ name: 'UTF8_STRING', text: 'unseen marker' }, MARKER]);
      await reported(fallback, 'unseen marker');
      assert.deepEqual(await everything(fallback), ['unseen marker']);
    });

    it('does not take the clipboard for empty in a new window that has not looked at it yet', async () => {
      const open = () => desk.open({ dropClearedMs: 60_000 }, { backend: 'text' });
      await reported(await open(), 'wanted');
      const second = await open();
      assert.deepEqual(await everything(second), ['wanted']);
      await second.call('pause', true);
      await reported(second, 'paused walrus');
      await second.call('pause', false);
      assert.equal((await reported(await open(), 'paused walrus')).reason, 'recording is paused');
      assert.deepEqual(desk.traces('walrus'), []);
    });
  });

  describe('a copy that its source clears soon after', () => {
    const settings = { dropClearedMs: 60_000 };
    const clear = async (window) => {
      await desk.peer.clear();
      await until(async () => (await window.call('status')).holds === 'empty');
    };

    it('is erased from every workspace, after a change of focus and after a second copy', async () => {
      const [second, first] = [await desk.open(settings), await desk.open(settings)];
      await first.copy('walrus one');
      await second.call('focus');
      assert.deepEqual(await everything(first), ['walrus one', 'walrus one']);
      await clear(second);
      assert.deepEqual([await everything(first), desk.traces('walrus')], [[], []]);

      await first.call('focus');
      for (const text of ['walrus two', 'stays', 'walrus two', 'walrus two']) await first.copy(text);
      await clear(first);
      assert.deepEqual([await everything(first), desk.traces('walrus')], [['stays'], []]);
    });

    it('is erased from the memory of a window that has lost the focus', async () => {
      const [second, first] = [await desk.open(settings), await desk.open(settings)];
      await first.copy(fakeToken());
      await second.call('focus');
      assert.deepEqual(await first.labels(), [MASKED]);
      await clear(second);
      await eventually(async () => assert.deepEqual(await first.labels(), []));
    });

    it('stays in the memory of a window that heard only an earlier copy of it', async () => {
      const first = await desk.open(settings);
      await first.copy(fakeToken());
      const second = await desk.open(settings);
      await second.copy(fakeToken());
      await clear(second);
      assert.deepEqual([await second.labels(), await first.labels(), desk.traces(fakeToken())], [[], [MASKED], []]);
    });

    it('is spared if it is pinned, named, noted, linked or kept', async () => {
      const window = await desk.open(settings);
      const marks = [
        ['pinned', (id) => window.call('pin', [id], true)],
        ['named', (id) => window.call('rename', id, 'a name')],
        ['noted', (id) => window.call('setNote', id, 'a note')],
        ['linked', (id) => window.call('embed', id, 'txt')],
        [fakeToken(), (id) => window.call('keep', [id])],
        ['unmarked', () => undefined],
      ];
      for (const [text, mark] of marks) {
        await mark((await window.copy(text)).id);
        await clear(window);
        await window.copy(text);
        await clear(window);
      }
      assert.deepEqual(await window.labels(), ['pinned', fakeToken(), 'linked', 'noted', 'a name']);
    });

    it('is spared if the clearing is late, is about a later copy, or the rule is off', async () => {
      const window = await desk.open(settings);
      await window.copy('before a password');
      await window.copy('password', MARKER);
      await clear(window);
      for (const dropClearedMs of [1, 0]) {
        await window.call('configure', { dropClearedMs });
        await window.copy(`limit ${dropClearedMs}`);
        const seen = Date.now();
        await until(() => Date.now() > seen + 1);
        await clear(window);
      }
      assert.deepEqual(await window.labels(), ['limit 0', 'limit 1', 'before a password']);
    });
  });

  describe('deleting', () => {
    let first, second;
    beforeEach(async () => ([second, first] = [await desk.open(), await desk.open()]));
    /** Copies in the first window and moves to the second. Returns the ids of the miniclip and of its twin. */
    const twins = async (text) => {
      await first.call('focus');
      const { id } = await first.copy(text);
      await second.call('focus');
      const [twin] = await second.call('ids', { search: text });
      assert.ok(twin && twin !== id);
      return [id, twin];
    };

    it('takes the twin that focus made, from either side, and undo brings both back', async () => {
      const [id, twin] = await twins('walrus');
      const ways = [
        () => first.call('delete', [id]),
        () => second.call('delete', [twin]),
        () => first.call('clear', {}),
        () => second.call('clear', {}),
      ];
      for (const remove of ways) {
        const batch = await remove();
        assert.deepEqual(await everything(first), [], String(remove));
        assert.equal(await first.call('undelete', batch), 2);
      }
      await second.cli.run('delete', twin);
      await first.call('erase', [(await twins('another walrus'))[0]]);
      assert.deepEqual([await everything(first), desk.traces('walrus')], [[], []]);
    });

    it('spares a twin that is pinned, or that was copied again in its own window', async () => {
      const [pinnedOriginal, pinned] = await twins('pinned');
      await second.call('pin', [pinned], true);
      const [original] = await twins('copied again');
      await second.copy('copied again');
      await first.call('delete', [pinnedOriginal, original]);
      assert.deepEqual([await first.labels(), await second.labels()], [[], ['pinned', 'copied again']]);
    });
  });
});

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { fold } from '../../src/history/search/letters';
import { UNDO_MILLISECONDS } from '../../src/history/trash';
import { eventually, fakeToken, filesHolding, until } from '../support/basics';
import { Cli } from '../support/cli';
import { startWindow } from '../support/engine';
import { samplePng } from '../support/pictures';
import { X11Desktop } from '../support/x11';

describe('The store’s files', () => {
  let desktop, peer, window;
  before(async () => {
    desktop = await X11Desktop.start();
    peer = desktop.peer();
  });
  after(() => desktop.stop());
  afterEach(() => window.close());

  const open = async (settings = {}) => {
    await peer.copy([{ name: 'UTF8_STRING', text: '' }]);
    window = await startWindow(desktop, { settings });
    await window.call('focus');
  };
  const copy = (text) => window.outcomeOf(() => peer.copy([{ name: 'UTF8_STRING', text }]));
  /** The search index holds text in its folded form. */
  const traces = (text) => [text, fold(text)].flatMap((form) => filesHolding(window.store, form));
  const cli = () => new Cli(desktop.env, window.store, window.workspace);
  const edit = (sql, ...values) => {
    const db = new DatabaseSync(join(window.store, 'history.db'), { timeout: 5000 });
    db.prepare(sql).run(...values);
    db.close();
  };

  it('hold an ordinary copy, but nothing of a secret until the user keeps it', async () => {
    await open();
    const { id } = await copy(fakeToken());
    await copy('an ordinary copy');
    assert.deepEqual(await window.labels(), ['an ordinary copy', 'Secret ••••••••']);
    assert.deepEqual(await window.labels({ search: 'ghp_' }), []);
    await window.call('cycle', 1, {});
    assert.equal(await desktop.text(), fakeToken());
    assert.deepEqual(traces(fakeToken()), []);
    assert.notDeepEqual(traces('an ordinary copy'), []);

    const [kept] = await window.call('keep', [id]);
    assert.notDeepEqual(traces(fakeToken()), []);
    assert.equal((await copy(fakeToken())).id, kept);
  });

  it('hold nothing of a text that was joined with a secret', async () => {
    await open();
    const joined = await window.call('join', [(await copy(fakeToken())).id, 'the tail'], '');
    assert.ok((await window.call('get', joined)).masked);
    assert.deepEqual(traces('the tail'), []);
  });

  it('forget a secret when its time is up', async () => {
    await open({ secretLifeMs: 100 });
    await copy(fakeToken());
    await eventually(async () => assert.deepEqual(await window.labels(), []));
  });

  it('hold nothing that `watch` skips as a secret', async () => {
    await open();
    const watcher = await cli().watch();
    await peer.copy([{ name: 'UTF8_STRING', text: fakeToken() }]);
    assert.deepEqual(await watcher.next(), { event: 'skipped', reason: 'it looks like a secret' });
    await watcher.stop();
    await window.call('focus');
    assert.deepEqual(traces(fakeToken()), []);
  });

  it('hold nothing from an excluded application, which is not even read', async () => {
    await open({ excludedApplications: ['Python3.exe'] });
    assert.equal((await copy('from python')).reason, 'its application is excluded');
    assert.deepEqual([await peer.requests(), traces('from python')], [['TARGETS'], []]);
  });

  it('hold nothing that matches an excluded pattern', async () => {
    await open({ excludedPatterns: ['^pin: \\d+$'] });
    assert.equal((await copy('pin: 271828')).reason, 'it matches an excluded pattern');
    assert.deepEqual(traces('271828'), []);
  });

  it('hold nothing new in memory-only mode, where pins, search and undo still work', async () => {
    await open({ memoryOnly: true });
    await cli().add('on disk');
    const { id } = await copy('first in memory');
    await copy('second in memory');
    await window.call('pin', [id], true);
    await window.call('undelete', await window.call('delete', [id]));
    assert.deepEqual(await window.labels(), ['first in memory', 'second in memory', 'on disk']);
    assert.deepEqual(await window.labels({ search: 'SECOND' }), ['second in memory']);
    assert.deepEqual(traces('in memory'), []);
  });

  it('hold nothing of a copy that its source cleared soon after, if that is asked for', async () => {
    await open({ dropClearedMs: 60_000 });
    await copy('stays');
    await copy('hunter2 from a browser');
    await copy(' ');
    assert.deepEqual([await window.labels(), traces('hunter2')], [['stays'], []]);
  });

  it('still hold a copy whose application merely quit', async () => {
    await open({ dropClearedMs: 60_000 });
    const brief = desktop.peer();
    await window.outcomeOf(() => brief.copy([{ name: 'UTF8_STRING', text: 'left behind' }]));
    await brief.quit();
    await until(async () => (await window.call('status')).holds === 'empty');
    assert.deepEqual(await window.labels(), ['left behind']);
  });

  it('record again when a pause of some time is over', async () => {
    await open();
    await window.call('pause', Date.now() + 60_000);
    assert.equal((await copy('during')).reason, 'recording is paused');
    await window.call('pause', Date.now() + 50);
    await until(async () => !(await window.call('status')).paused);
    assert.equal((await copy('after')).event, 'stored');
  });

  it('hold nothing of what `clipdeck delete` deletes: no text, note, picture or thumbnail', async () => {
    await open();
    const [short, long] = ['жзщ regrettable', `${'filler '.repeat(5000)}ъыэ also regrettable`];
    const ids = [(await copy(short)).id, (await copy(long)).id, await cli().add(samplePng())];
    await window.call('setNote', ids[0], 'a telling note');
    await window.call('join', ['neighbour'], '');
    const { png } = await window.call('thumbnail', ids[2], 32);
    const needles = ['regrettable', 'a telling note', 'жзщ', 'ъыэ'];
    const found = () => [
      ...needles.map(traces),
      ...[png, samplePng()].map((bytes) => filesHolding(window.store, Buffer.from(bytes).subarray(100, 140))),
    ];
    assert.ok(found().every((files) => files.length > 0));
    await cli().run('delete', ...ids);
    assert.deepEqual(found().flat(), []);
    assert.notDeepEqual(traces('neighbour'), []);
  });

  it('hold nothing of a deleted miniclip once it can no longer be undone', async () => {
    await open();
    await window.call('delete', [(await copy('deleted in the editor')).id]);
    assert.notDeepEqual(traces('deleted in the editor'), []);
    edit('UPDATE miniclips SET deleted_at = deleted_at - ?', UNDO_MILLISECONDS);
    await copy('later');
    await eventually(() => assert.deepEqual(traces('deleted in the editor'), []));
  });

  it('hold nothing past the age limit, but for what is pinned', async () => {
    await open({ maxAgeMs: 86_400_000 });
    await copy('aged out');
    await window.call('pin', [(await copy('old but pinned')).id], true);
    edit('UPDATE miniclips SET sequence = sequence - 86400001');
    await copy('young');
    await eventually(async () =>
      assert.deepEqual([await window.labels(), traces('aged out')], [['old but pinned', 'young'], []]),
    );
  });
});

import assert from 'node:assert/strict';
import { eventually, scratch, until } from '../support/basics';
import { Cli } from '../support/cli';
import { startWindow } from '../support/engine';
import { X11Desktop } from '../support/x11';

describe('Windows that share a store', () => {
  let desktop, peer, store, opened, first, second;
  const open = async (options = {}) => (opened.push(await startWindow(desktop, { store, ...options })), opened.at(-1));
  const copy =
    (text, ...more) =>
    () =>
      peer.copy([{ name: 'UTF8_STRING', text }, ...more]);

  beforeEach(async () => {
    desktop = await X11Desktop.start();
    [peer, store, opened] = [desktop.peer(), scratch(), []];
    second = await open();
    first = await open();
  });
  afterEach(async () => {
    opened.forEach((window) => window.close());
    await desktop.stop();
  });

  it('record a copy once, into the workspace that last had focus', async () => {
    await first.outcomeOf(copy('one'));
    await first.outcomeOf(copy('two'));
    assert.deepEqual(await second.labels(), []);
    assert.deepEqual(await second.labels({ allWorkspaces: true }), ['two', 'one']);
  });

  it('take in what is on the clipboard when they gain focus', async () => {
    await first.outcomeOf(copy('one'));
    await first.outcomeOf(copy('two'));
    await second.call('focus');
    assert.deepEqual(await second.labels(), ['two']);
    await peer.copy([{ name: 'UTF8_STRING', text: 'three' }]);
    await eventually(async () => assert.deepEqual(await second.labels(), ['three', 'two']));
    assert.deepEqual(await first.labels(), ['two', 'one']);
  });

  it('do not take in a copy that was deleted, not even after a reload', async () => {
    const { id } = await first.outcomeOf(copy('regret'));
    await first.call('delete', [id]);
    await second.call('focus');
    const reloaded = await open({ workspace: first.workspace });
    await reloaded.call('focus');
    assert.deepEqual(await second.labels({ allWorkspaces: true }), []);
  });

  it('share a pause, and never take in a copy that was made during it', async () => {
    await second.call('pause', true);
    assert.deepEqual(await first.outcomeOf(copy('private')), { event: 'skipped', reason: 'recording is paused' });
    await first.call('pause', false);
    await second.call('focus');
    await (await open()).call('focus');
    assert.deepEqual(await first.labels({ allWorkspaces: true }), []);
  });

  it('add the current clipboard on request while paused, unless it is a marked password', async () => {
    await first.call('pause', true);
    await first.outcomeOf(copy('wanted'));
    await first.call('addCurrent');
    await first.outcomeOf(copy('password', { name: 'x-kde-passwordManagerHint', text: 'secret' }));
    await assert.rejects(first.call('addCurrent'), /password manager/);
    assert.deepEqual(await first.labels(), ['wanted']);
  });

  it('answer a request that a newer copy overtakes with that copy, unless it must not be kept', async () => {
    await first.call('configure', { ownerTimeoutMs: 60_000 });
    const overtaken = async (text, paused) => {
      await first.call('pause', true);
      await first.outcomeOf(() => peer.copy([{ name: 'x/slow', text: '', silent: true }]));
      const adding = first.call('addCurrent').catch(() => undefined);
      await until(async () => (await peer.requests()).includes('x/slow'));
      await first.call('pause', paused);
      await copy(text)();
      return adding;
    };
    assert.equal((await first.call('get', await overtaken('newer', false))).label, 'newer');
    assert.deepEqual([await overtaken('private', true), await first.labels()], [undefined, ['newer']]);
  });

  it('hear of each other’s changes', async () => {
    second.events.length = 0;
    await new Cli(desktop.env, store, second.workspace).add('from the command line');
    await until(() => second.events.some(({ event }) => event === 'changed'));
  });

  it('take over when the recording one is killed', async () => {
    const watcher = await new Cli(desktop.env, store).watch();
    await watcher.stop('SIGKILL');
    assert.equal((await first.outcomeOf(copy('after the kill'))).event, 'stored');
  });

  it('get a new engine when theirs dies', async () => {
    await first.outcomeOf(copy('before'));
    first.client.child.kill('SIGKILL');
    await copy('during')();
    await eventually(async () => assert.ok((await first.labels()).includes('before')));
    await eventually(async () => assert.ok((await first.labels({ allWorkspaces: true })).includes('during')));
  });

  it('take one step of the cycle for each quick press, in both directions', async () => {
    for (const text of ['a', 'b', 'c', 'd']) await first.outcomeOf(copy(text));
    const steps = await Promise.all([1, 1, -1, -1, -1].map((step) => first.call('cycle', step, {})));
    assert.deepEqual(
      steps.map(({ label }) => label),
      ['c', 'b', 'c', 'd', 'a'],
    );
    assert.equal(await desktop.text(), 'a');
    assert.deepEqual(await first.labels(), ['d', 'c', 'b', 'a']);
  });
});

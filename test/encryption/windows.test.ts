import assert from 'node:assert/strict';
import { once } from 'node:events';
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { switchEncryption } from '../../src/engine/calls/encryption';
import { MARKER, withDesk } from '../privacy/desk';
import { eventually, fakeToken, noise, scratch, until } from '../support/basics';
import { Cli } from '../support/cli';
import { inStore, leaks, switched, task, withKeyFile, WORD } from './stores';

describe('Encryption among several windows', () => {
  const desk = withDesk();
  const keyFile = withKeyFile();
  const onDisk = (window) => window.labels({ onDisk: true, allWorkspaces: true });
  const cliOf = ({ store, workspace }) =>
    new Cli({ ...desk.desktop.env, CLIPDECK_KEY_FILE: keyFile.path }, store, workspace);
  const copy = (text) => desk.peer.copy([{ name: 'UTF8_STRING', text }]);

  /** Runs `meanwhile` in the middle of a switch that this process makes. */
  const duringSwitch = (isWanted, meanwhile) =>
    inStore(desk.store, (store) => {
      let begun;
      return switchEncryption(store, isWanted, { ...task, step: () => (begun ??= meanwhile()) });
    });

  it('is followed by the others, both ways', async () => {
    const [first, second] = [await desk.open(), await desk.open()];
    const { id } = await second.copy(`${WORD} before`);
    await first.finish(first.call('switchEncryption', true));
    await second.copy(`${WORD} after`);
    assert.deepEqual(await onDisk(first), [`${WORD} after`, `${WORD} before`]);
    assert.deepEqual(leaks(desk.store), []);
    await second.call('restore', id);
    assert.equal(await desk.desktop.text(), `${WORD} before`);

    await cliOf(first).run('decrypt');
    await second.copy('plain again');
    assert.deepEqual(await onDisk(first), ['plain again', `${WORD} after`, `${WORD} before`]);
    assert.deepEqual(
      [desk.traces('plain again').length > 0, first.messages('fault'), second.messages('fault')],
      [true, [], []],
    );
  });

  it('loses no copy that a window or the command line makes during a switch, and keeps a pause', async () => {
    const window = await desk.open();
    let added;
    await duringSwitch(true, async () => {
      added = cliOf(window).add(`${WORD} added`);
      await window.copy(`${WORD} 1`);
      await window.copy(fakeToken());
      await window.copy(`${WORD} 2`);
      await window.call('pause', true);
      await window.copy('made in the pause');
      await assert.rejects(window.call('clear', {}), /being encrypted or decrypted/);
    });
    await added;
    const other = await desk.open();
    await window.call('pause', false);
    await other.call('focus');
    await eventually(async () =>
      assert.deepEqual(
        (await onDisk(window)).filter((label) => !label.endsWith('added')),
        [`${WORD} 2`, `${WORD} 1`],
      ),
    );
    assert.equal((await onDisk(window)).length, 3);
    assert.deepEqual([leaks(desk.store), window.messages('fault')], [[], []]);
  });

  it('loses no copy that a watcher hears during a switch, even if it is stopped meanwhile', async () => {
    const cli = cliOf({ store: desk.store, workspace: scratch() });
    const watcher = await cli.watch();
    const ended = once(watcher.child, 'exit');
    await duringSwitch(true, async () => {
      for (const text of [`${WORD} 1`, `${WORD} 2`]) await copy(text).then(watcher.stored);
      watcher.child.kill();
    });
    await ended;
    assert.deepEqual([await cli.labels(), leaks(desk.store), watcher.errors()], [[`${WORD} 2`, `${WORD} 1`], [], '']);
  });

  it('keeps copies in memory while the key is missing, obeys the rules, and stores them when it is back', async () => {
    const before = await desk.open();
    await before.copy(`${WORD} old`);
    const catalog = await before.exported();
    await before.quit();
    await switched(desk.store, true);
    renameSync(keyFile.path, `${keyFile.path}.away`);

    const window = await desk.open({ excludedPatterns: ['^excluded'] }, { workspace: before.workspace });
    await until(() => window.messages('fault').length > 0);
    assert.match(
      window.messages('fault').join('\n'),
      /^The history is encrypted .* is missing\. New copies stay in memory\.$/,
    );
    await window.copy(`${WORD} new`);
    assert.equal((await window.copy('excluded')).event, 'skipped');
    assert.equal((await window.copy('password', MARKER)).event, 'skipped');
    await cliOf(window).run('pause');
    assert.equal((await window.copy('made in the pause')).event, 'skipped');
    assert.deepEqual([await window.labels(), await onDisk(window), leaks(desk.store)], [[`${WORD} new`], [], []]);
    await assert.rejects(window.call('keep', await window.call('ids', {})), /is missing/);
    assert.match((await window.call('diagnose')).text, /^Encryption: +on, .*\nHistory: .* is missing/m);
    await assert.rejects(window.exported(catalog.path), /is missing/);
    assert.match((await window.call('seekKeyAgain')).locked, /is missing/);

    renameSync(`${keyFile.path}.away`, keyFile.path);
    assert.equal((await window.call('seekKeyAgain')).locked, undefined);
    assert.deepEqual([await onDisk(window), leaks(desk.store)], [[`${WORD} new`, `${WORD} old`], []]);
    assert.deepEqual(await inStore(desk.store, ({ settings }) => settings().excludedPatterns), ['^excluded']);
  });

  it('keeps the rules in a window that has no key when the store is encrypted, and takes a recovery key', async () => {
    const window = await desk.open({ excludedPatterns: ['^excluded'] });
    await window.copy(`${WORD} old`);
    const [recovery, stranger] = [join(scratch(), 'key'), join(scratch(), 'key')];
    process.env.CLIPDECK_KEY_FILE = recovery;
    await switched(desk.store, true);
    assert.equal((await window.copy('excluded')).event, 'skipped');
    await window.copy(`${WORD} new`);
    assert.match((await window.call('status')).locked, /is missing/);
    assert.deepEqual(leaks(desk.store), []);

    writeFileSync(stranger, noise(32).toString('hex'));
    await assert.rejects(window.call('useRecoveryKey', stranger), /key of another history/);
    assert.equal(await window.call('useRecoveryKey', recovery), undefined);
    assert.deepEqual(await cliOf(window).labels(), [`${WORD} new`, `${WORD} old`]);
  });
});

import assert from 'node:assert/strict';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { eventually, fakeToken, ROOT } from '../support/basics';
import { Sway } from '../clipboard/sway';
import { Cli } from '../support/cli';
import { MARKER, MASKED, withDesk } from './desk';

describe('ClipDeck', () => {
  const desk = withDesk();

  it('loads no module for the web, and its engine holds no network socket', async () => {
    const dist = join(ROOT, 'dist');
    for (const name of readdirSync(dist).filter((each) => each.endsWith('.js'))) {
      const loads =
        /(?:require|getBuiltinModule|import)\("(?:node:)?(?:https?|http2|tls|dgram|dns)"\)|createTelemetryLogger/;
      assert.equal(loads.exec(readFileSync(join(dist, name), 'utf8'))?.[0], undefined, name);
    }
    const window = await desk.open();
    await window.copy('a page', { name: 'text/html', text: '<img src="https://pictures.invalid/a.png">' });
    const folder = `/proc/${window.client.child.pid}`;
    const sockets = readdirSync(`${folder}/fd`).flatMap(
      (fd) => /^socket:\[(\d+)/.exec(readlinkSync(`${folder}/fd/${fd}`))?.[1] ?? [],
    );
    const network = ['tcp', 'udp'].flatMap((kind) => readFileSync(`${folder}/net/${kind}`, 'utf8').split('\n'));
    assert.ok(sockets.length > 0);
    assert.deepEqual(
      network.filter((row) => sockets.includes(row.trim().split(/\s+/)[9])),
      [],
    );
  });

  it('puts no content into the events that the editor logs, whatever becomes of a copy', async () => {
    const window = await desk.open({ excludedPatterns: ['excluded'], maxFormatBytes: 100 });
    await window.copy('marked walrus', MARKER);
    for (const text of ['walrus', 'excluded walrus', `walrus ${fakeToken()}`, 'walrus'.repeat(50)])
      await window.copy(text);
    window.fillDisk();
    await window.copy('stranded walrus');
    assert.ok(window.messages('fault').length > 0);
    assert.doesNotMatch(JSON.stringify(window.events), /walrus|ghp_/);
  });

  it('drops a copy from an excluded file or a miniclip’s tab, and no other window takes it in', async () => {
    const window = await desk.open();
    assert.match((await window.copyFrom('excluded', 'walrus one')).reason, /excluded file/);
    assert.match((await window.copyFrom('miniclip', 'walrus two')).reason, /being edited/);
    await desk.open();
    assert.deepEqual(desk.traces('walrus'), []);
  });

  it('holds a pinned secret in memory past its time', async () => {
    const window = await desk.open();
    const { id } = await window.copy(fakeToken(1));
    await window.call('pin', [id], true);
    await window.call('configure', { secretLifeMs: 1 });
    assert.equal((await window.copy(fakeToken(1))).id, id);
    await window.copy(fakeToken(2));
    await eventually(async () => assert.deepEqual(await window.call('ids', {}), [id]));
    assert.deepEqual([await window.labels(), desk.traces('ghp_')], [[MASKED], []]);
  });

  it('erases at its next start what a closed window left in the trash', async () => {
    const window = await desk.open();
    await window.call('delete', [(await window.copy('walrus')).id]);
    await window.quit();
    assert.notDeepEqual(desk.traces('walrus'), []);
    const db = new DatabaseSync(join(desk.store, 'history.db'));
    db.exec('UPDATE miniclips SET deleted_at = deleted_at - 120000');
    db.close();
    await desk.open();
    await eventually(() => assert.deepEqual(desk.traces('walrus'), []));
  });

  it('does not read the clipboard from the remote side, even on request', async () => {
    const window = await desk.open({}, { backend: 'text', records: false });
    await window.call('reportText', 'walrus');
    await assert.rejects(window.call('addCurrent'), /does not record/);
    assert.deepEqual([await window.labels(), desk.traces('walrus')], [[], []]);
  });

  it('knows no source on Wayland, and takes an application that quits there for a clearing', async () => {
    const sway = await Sway.start();
    try {
      const settings = { dropClearedMs: 60_000, excludedApplications: ['python3'] };
      const window = await desk.open(settings);
      await window.quit();
      const cli = new Cli(sway.env, desk.store);
      const [watcher, peer] = [await cli.watch(), sway.peer()];
      await peer.copy([{ name: 'text/plain;charset=utf-8', text: 'walrus' }]);
      await watcher.stored();
      assert.equal((await cli.list())[0].source, null);
      await peer.quit();
      await eventually(() => assert.deepEqual(desk.traces('walrus'), []));
      await watcher.stop();
    } finally {
      await sway.stop();
    }
  });
});

import assert from 'node:assert/strict';
import { execFileSync, fork, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { textFormat } from '../../src/clipboard/content';
import { openStore } from '../../src/engine/store/open';
import { Peer } from '../../src/engine/rpc';
import { digest, noise, stop, until } from '../support/basics';
import { CLI, Cli } from '../support/cli';
import { startWindow } from '../support/engine';
import { X11Desktop } from '../support/x11';

const COUNT = 200;
const textOf = (index) => `copy ${index} ${noise(300, index).toString('hex')}`;

describe('A store in trouble', () => {
  let cli, file, stores, messages;
  const open = () => (
    stores.push(openStore(cli.store, cli.workspace, (event) => event.message && messages.push(event.message))),
    stores.at(-1)
  );
  const add = (store, text) => store.intake.add({ system: 'portable', formats: [textFormat(text)] });

  const forkEngine = (script, options) => {
    const child = fork(script, { serialization: 'advanced', ...options });
    const written = [];
    const peer = new Peer((message) => child.send(message), {
      notify: ({ message }) => void (message && messages.push(message)),
      writeText: (text) => void written.push(text),
    });
    child.on('message', (message) => peer.receive(message));
    return { child, written, call: (name, ...args) => peer.call(name, args, 60_000) };
  };
  // A limit on file size fails a write just as a full disk does.
  const limitFiles = ({ pid }, bytes) => execFileSync('prlimit', ['--pid', String(pid), `--fsize=${bytes}:`]);

  beforeEach(() => {
    [cli, stores, messages] = [new Cli(), [], []];
    file = join(cli.store, 'history.db');
    const store = open();
    for (let index = 1; index <= COUNT; index++) add(store, textOf(index));
    store.history.update(1, { pinned: true });
    store.intake.offerCaption(1, { note: 'the first' });
    store.close();
  });
  afterEach(() => stores.forEach((store) => store.close()));

  const zeroPagesOf = (bytes, name) => {
    const db = new DatabaseSync(file, { readOnly: true });
    for (const { pageno } of db.prepare('SELECT pageno FROM dbstat WHERE name = ?').all(name))
      bytes.fill(0, (pageno - 1) * 4096, pageno * 4096);
    db.close();
    return bytes;
  };
  const DAMAGE = {
    'cut in half': [(bytes) => bytes.subarray(0, bytes.length / 2 + 100), 40],
    'zeroed in its first page': [(bytes) => bytes.fill(0, 0, 4096), COUNT],
    'zeroed in an index': [(bytes) => zeroPagesOf(bytes, 'miniclips_deck'), COUNT],
    'zeroed all through': [(bytes) => bytes.fill(0), 0],
    'overwritten with noise': [(bytes) => noise(bytes.length), 0],
  };
  for (const [name, [damage, atLeast]] of Object.entries(DAMAGE)) {
    it(`is repaired when it is ${name}: the old file is kept, and what is recovered is whole`, () => {
      const damaged = damage(readFileSync(file));
      writeFileSync(file, damaged);
      const store = open();
      const miniclips = store.history.list({});
      assert.ok(miniclips.length >= atLeast, `${miniclips.length} recovered`);
      const texts = miniclips.map(({ id }) => Buffer.from(store.history.formats(id)[0].bytes).toString());
      const originals = Array.from({ length: COUNT }, (_, index) => textOf(index + 1));
      assert.deepEqual(texts.toSorted(), originals.filter((text) => texts.includes(text)).sort());
      if (atLeast === COUNT)
        assert.deepEqual(
          [store.history.ids({ search: 'THE FIRST' }), store.history.ids({ search: 'copy 2 ' }), miniclips[0].pinned],
          [[1], [2], true],
        );

      assert.equal(messages.length, 1);
      const [, recovered, keptAs] =
        /^The history was damaged\. (\d+) miniclips could be recovered, and the old file is kept as (.+)$/.exec(
          messages[0],
        );
      assert.deepEqual([Number(recovered), digest(readFileSync(keptAs))], [miniclips.length, digest(damaged)]);
      add(store, 'after the repair');
      assert.deepEqual(store.history.shelves.disk.db.value('PRAGMA integrity_check'), 'ok');
    });
  }

  it('loses no copy of a window that had it open during the repair', () => {
    const damaged = zeroPagesOf(readFileSync(file), 'miniclips_deck');
    writeFileSync(file, damaged);
    const [bystander, repairer] = [open(), open()];
    repairer.history.list({});
    add(bystander, 'meanwhile');
    assert.deepEqual([repairer.history.count({ search: 'meanwhile' }), messages.length], [1, 1]);
  });

  it('tells the command line’s user of a repair, in one line', async () => {
    writeFileSync(file, noise(50_000));
    const { code, stderr } = await cli.attempt(['list']);
    assert.match(stderr, /^clipdeck: The history was damaged[^\n]+\n$/);
    assert.deepEqual([code, await cli.list()], [1, []]);
  });

  describe('on a read-only disk', () => {
    // Root ignores permissions, so these run as another user, on copies that that user can reach.
    const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    let home;
    beforeEach(() => {
      home = mkdtempSync(join(tmpdir(), 'clipdeck-read-only-'));
      cpSync(cli.store, join(home, 'store'), { recursive: true });
      cpSync(join(CLI, '..'), home, { recursive: true });
      cpSync(process.execPath, join(home, 'node'));
      execFileSync('chmod', ['-R', 'a=rX', home]);
    });
    afterEach(() => {
      execFileSync('chmod', ['-R', 'u+w', home]);
      rmSync(home, { recursive: true });
    });

    it('can still be read by the command line, which says why it cannot write', () => {
      const run = (workspace, ...args) =>
        spawnSync(join(home, 'node'), ['cli.js', '--store', 'store', '--workspace', workspace, ...args], {
          cwd: home,
          input: 'new',
          encoding: 'utf8',
          ...user,
        });
      for (const workspace of [cli.workspace, '/a/new/workspace']) {
        const { stdout, stderr } = run(workspace, 'get', '7');
        assert.equal(stdout, textOf(7), stderr);
        assert.match(run(workspace, 'add').stderr, /^clipdeck: .*readonly[^\n]*\n$/);
      }
    });

    it('is shown by a window, which keeps new copies in memory, cycles, pauses, and writes once it may', async () => {
      const options = { execPath: join(home, 'node'), execArgv: [], cwd: home, ...user };
      const { child, call, written } = forkEngine(join(home, 'engine.js'), options);
      try {
        const settings = { maxMiniclips: 500 };
        await call('start', { store: 'store', workspace: cli.workspace, backend: 'text', settings, focused: true });
        await call('reportText', 'while read-only');
        const [newest] = await call('list', { order: 'newest', limit: 1 });
        assert.deepEqual(
          [newest.label, newest.keptIn, await call('count', {})],
          ['while read-only', 'memory', COUNT + 1],
        );
        await call('cycle', 1, {});
        await call('cycle', 1, {});
        assert.deepEqual(written, [textOf(COUNT), textOf(COUNT - 1)]);
        await call('pause', true);
        await call('reportText', 'during the pause');
        assert.equal(await call('count', {}), COUNT + 1);
        await assert.rejects(call('delete', [1]), /readonly/);
        assert.equal(messages.length, 1, messages.join());
        assert.match(messages[0], /readonly.*new copies stay in memory/);

        execFileSync('chmod', ['-R', 'a+w', join(home, 'store')]);
        await call('pause', false);
        await call('keep', [newest.id]);
        await call('reportText', 'writable again');
        const labels = await new Cli(undefined, join(home, 'store'), cli.workspace).labels('--limit', 2);
        assert.deepEqual(labels, ['writable again', 'while read-only']);
      } finally {
        await stop(child);
      }
    });
  });

  describe('on a disk that is full from the start', () => {
    const run = (...args) =>
      spawnSync('prlimit', ['--fsize=1000', process.execPath, CLI, '--store', cli.store, ...args], {
        cwd: cli.workspace,
        input: 'new',
        encoding: 'utf8',
      });
    const startEngine = async (workspace, bytes) => {
      const engine = forkEngine(join(CLI, '..', 'engine.js'), { execArgv: [] });
      engines.push(engine.child);
      limitFiles(engine.child, bytes);
      const settings = { maxMiniclips: 500 };
      await engine.call('start', { store: cli.store, workspace, backend: 'text', settings, focused: true });
      return engine;
    };
    const engines = [];
    afterEach(() => Promise.all(engines.splice(0).map((child) => stop(child))));

    it('is read by the command line, which says why it cannot write', () => {
      const { stdout, stderr } = run('get', '7');
      assert.equal(stdout, textOf(7), stderr);
      assert.match(run('add').stderr, /^clipdeck: .*the disk is full\n$/);
    });

    it('includes the copies that a killed window left in the log', async () => {
      const { child, call } = await startEngine(cli.workspace, 'unlimited');
      // While another connection reads, the log cannot be moved into the database.
      const reader = new DatabaseSync(file, { readOnly: true });
      reader.exec('BEGIN; SELECT count(*) FROM miniclips');
      await call('reportText', 'only in the log');
      await stop(child, 'SIGKILL');
      reader.close();
      assert.ok(!readFileSync(file).includes('only in the log'));
      assert.equal(run('get', String(COUNT + 1)).stdout, 'only in the log');
    });

    it('is left as it is if it is damaged too', () => {
      const damaged = readFileSync(file).fill(0, 0, 4096);
      writeFileSync(file, damaged);
      assert.match(run('list').stderr, /^clipdeck: [^\n]+\n$/);
      assert.equal(digest(readFileSync(file)), digest(damaged));
      assert.equal(open().history.list({}).length, COUNT);
    });

    for (const isNew of [false, true]) {
      it(`is shown in ${isNew ? 'a new' : 'a known'} workspace, which records to memory until there is room`, async () => {
        const here = isNew ? new Cli(undefined, cli.store) : cli;
        const { child, call } = await startEngine(here.workspace, 1000);
        await call('reportText', 'while full');
        await call('reportText', 'unwanted');
        const [unwanted, wanted] = await call('list', { order: 'newest', limit: 2 });
        assert.equal(await call('undelete', await call('delete', [unwanted.id])), 1);
        await call('erase', [unwanted.id]);
        assert.deepEqual([wanted.keptIn, await call('count', {})], ['memory', isNew ? 1 : COUNT + 1]);
        await assert.rejects(call('keep', [wanted.id]), /the disk is full/);
        assert.deepEqual(
          [...new Set(messages)],
          ['The disk does not take the history (the disk is full), so new copies stay in memory for now.'],
        );

        limitFiles(child, 'unlimited');
        await call('reportText', 'with room');
        await call('keep', [wanted.id]);
        assert.deepEqual(await here.labels('--limit', 2), ['while full', 'with room']);
      });
    }

    it('shows what another process writes once there is room', async () => {
      const { call } = await startEngine(cli.workspace, 1000);
      assert.equal(await call('count', {}), COUNT);
      await cli.add('from elsewhere');
      assert.equal(await call('count', { search: 'from elsewhere' }), 1);
    });
  });

  it('keeps copies in memory while the disk is full, says so, and goes on when there is room', async () => {
    const desktop = await X11Desktop.start();
    const peer = desktop.peer();
    const window = await startWindow(desktop, { store: cli.store, workspace: cli.workspace });
    try {
      limitFiles(window.client.child, 1000);
      const { id } = await window.outcomeOf(() => peer.copy([{ name: 'UTF8_STRING', text: 'while full' }]));
      assert.equal((await window.call('get', id)).keptIn, 'memory');
      assert.match(window.events.find(({ event }) => event === 'fault').message, /The disk does not take the history/);
      const steps = [await window.call('cycle', 1, {}), await window.call('cycle', 1, {})];
      assert.deepEqual(
        steps.map((step) => step.id),
        [COUNT, COUNT - 1],
      );
      await window.call('configure', { secretLifeMs: 200 });
      const text = `ghp_${noise(18).toString('hex')}`;
      await peer.copy([{ name: 'UTF8_STRING', text }]);
      const secret = await until(() => window.events.filter(({ event }) => event === 'stored')[1]);
      await until(async () => (await window.call('find', [secret.id])).length === 0);
      limitFiles(window.client.child, 'unlimited');
      await peer.copy([{ name: 'UTF8_STRING', text: 'with room' }]);
      await until(async () => (await cli.labels('--limit', 1))[0] === 'with room');
      await window.call('keep', [id]);
      assert.deepEqual(
        [await cli.labels('--limit', 2), (await cli.list()).length],
        [['while full', 'with room'], COUNT + 2],
      );
    } finally {
      window.close();
      await desktop.stop();
    }
  });
});

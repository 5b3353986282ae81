import assert from 'node:assert/strict';
import { execFileSync, fork, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { textFormat } from '../../src/clipboard/content';
import { Library } from '../../src/engine/library';
import { Peer } from '../../src/engine/rpc';
import { digest, noise, stop, until } from '../support/basics';
import { CLI, Cli } from '../support/cli';
import { startWindow } from '../support/engine';
import { X11Desktop } from '../support/x11';

const COUNT = 200;
const textOf = (index) => `copy ${index} ${noise(300, index).toString('hex')}`;

describe('A store in trouble', () => {
  let cli, file, libraries, messages;
  const open = () => (
    libraries.push(new Library(cli.store, cli.workspace, (event) => event.message && messages.push(event.message))),
    libraries.at(-1)
  );
  const add = (library, text) => library.add({ system: 'portable', formats: [textFormat(text)] });

  beforeEach(() => {
    [cli, libraries, messages] = [new Cli(), [], []];
    file = join(cli.store, 'history.db');
    const library = open();
    for (let index = 1; index <= COUNT; index++) add(library, textOf(index));
    library.history.update(1, { pinned: true, note: 'the first' });
    library.close();
  });
  afterEach(() => libraries.forEach((library) => library.close()));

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
      const library = open();
      const miniclips = library.history.list({});
      assert.ok(miniclips.length >= atLeast, `${miniclips.length} recovered`);
      const texts = miniclips.map(({ id }) => Buffer.from(library.history.formats(id)[0].bytes).toString());
      const originals = Array.from({ length: COUNT }, (_, index) => textOf(index + 1));
      assert.deepEqual(texts.toSorted(), originals.filter((text) => texts.includes(text)).sort());
      if (atLeast === COUNT)
        assert.deepEqual(
          [
            library.history.ids({ search: 'THE FIRST' }),
            library.history.ids({ search: 'copy 2 ' }),
            miniclips[0].pinned,
          ],
          [[1], [2], true],
        );

      assert.equal(messages.length, 1);
      const [, recovered, keptAs] =
        /^The history was damaged\. (\d+) miniclips could be recovered, and the old file is kept as (.+)$/.exec(
          messages[0],
        );
      assert.deepEqual([Number(recovered), digest(readFileSync(keptAs))], [miniclips.length, digest(damaged)]);
      add(library, 'after the repair');
      assert.deepEqual(library.history.shelves.disk.db.value('PRAGMA integrity_check'), 'ok');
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

    it('is shown by a window, which keeps new copies in memory and still cycles and pauses', async () => {
      const options = { execPath: join(home, 'node'), execArgv: [], cwd: home, serialization: 'advanced', ...user };
      const child = fork(join(home, 'engine.js'), options);
      const written = [];
      const peer = new Peer((message) => child.send(message), {
        notify: ({ message }) => void (message && messages.push(message)),
        writeText: (text) => void written.push(text),
      });
      child.on('message', (message) => peer.receive(message));
      const call = (name, ...args) => peer.call(name, args, 60_000);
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
      } finally {
        await stop(child);
      }
    });
  });

  it('keeps copies in memory while the disk is full, says so, and goes on when there is room', async () => {
    const desktop = await X11Desktop.start();
    const peer = desktop.peer();
    const window = await startWindow(desktop, { store: cli.store, workspace: cli.workspace });
    // A limit on file size fails a write just as a full disk does.
    const limit = (bytes) => execFileSync('prlimit', ['--pid', String(window.client.child.pid), `--fsize=${bytes}:`]);
    try {
      limit(1000);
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
      limit('unlimited');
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

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { textFormat } from '../../src/clipboard/content';
import { exportCatalog } from '../../src/engine/catalogs/export';
import { importFile } from '../../src/engine/catalogs/import';
import { openStore } from '../../src/engine/store/open';
import { taskOf } from '../../src/engine/tasks';
import { digest, fakeToken, noise, scratch } from '../support/basics';
import { CLI, Cli } from '../support/cli';

describe('A catalog', () => {
  const task = taskOf(new AbortController().signal);
  const stores = [];
  const open = (cli = new Cli()) => (stores.push(openStore(cli.store, cli.workspace, () => undefined)), stores.at(-1));
  afterEach(() => stores.splice(0).forEach((store) => store.close()));

  const newFile = () => join(scratch(), 'test.clipdeck');
  const add = (store, text, details = {}) =>
    store.intake.add({ system: 'portable', formats: [textFormat(text)] }, { details });
  const save = async (store, base?, file = newFile()) => (
    await exportCatalog(store, store.history.ids({}), { path: file, base }, task),
    file
  );
  const labels = (store) => store.history.list({}).map(({ label }) => label);
  const contents = ({ history }) =>
    history.list({}).map((miniclip) => ({ ...miniclip, id: 0, workspace: '', payloads: history.formats(miniclip.id) }));
  /** A copy of the catalog with its manifest or its files changed. */
  const altered = (file, change) => {
    const files = unzipSync(readFileSync(file));
    const manifest = JSON.parse(Buffer.from(files['manifest.json']).toString());
    change(manifest, files);
    const copy = newFile();
    writeFileSync(copy, zipSync({ ...files, 'manifest.json': strToU8(JSON.stringify(manifest)) }));
    return copy;
  };

  it('gives an empty store the same miniclips, and then the same file again', async () => {
    const format = fc.record({
      name: fc.string({ minLength: 1, unit: 'grapheme' }),
      bytes: fc.uint8Array(),
      native: fc.option(fc.constant('INTEGER/32'), { nil: undefined }),
    });
    const details = fc.record({
      title: fc.stringMatching(/^[a-z]{0,8}$/),
      note: fc.string({ unit: 'grapheme' }),
      pinned: fc.boolean(),
      createdAt: fc.nat(),
    });
    const miniclip = fc.record({
      formats: fc.uniqueArray(format, { minLength: 1, selector: ({ name }) => name }),
      details,
      system: fc.constantFrom('x11', 'windows', 'portable'),
    });
    const property = fc.asyncProperty(fc.array(miniclip, { maxLength: 8 }), async (miniclips) => {
      const [from, to] = [open(), open()];
      for (const { details, ...snapshot } of miniclips)
        from.intake.add({ ...snapshot, source: 'an application' }, { details });
      const file = await save(from);
      await importFile(to, file, undefined, task);
      assert.deepEqual(contents(to), contents(from));
      assert.equal(digest(readFileSync(await save(to))), digest(readFileSync(file)));
    });
    await fc.assert(property, { seed: 5, numRuns: 25 });
  });

  it('is a zip that holds each payload once, and the same in every time zone', async () => {
    const cli = new Cli();
    const bytes = noise(100_000);
    const store = open(cli);
    for (const name of ['x/a', 'x/b'])
      store.intake.add({
        system: 'x11',
        formats: [
          { name, bytes },
          { name: 'x/alias', bytes },
        ],
      });
    const [east, west] = [newFile(), newFile()];
    await new Cli({ ...cli.env, TZ: 'Asia/Tokyo' }, cli.store, cli.workspace).run('export', east);
    await new Cli({ ...cli.env, TZ: 'America/Lima' }, cli.store, cli.workspace).run('export', west);
    assert.ok(readFileSync(east).equals(readFileSync(west)));
    const script = 'import sys, zipfile; z = zipfile.ZipFile(sys.argv[1]); print(z.testzip(), *z.namelist())';
    assert.equal(
      execFileSync('python3', ['-c', script, east], { encoding: 'utf8' }),
      `None manifest.json payloads/${digest(bytes)}\n`,
    );
  });

  it('merges with others and with the history, and adds nothing the second time', async () => {
    const [one, two, cli] = [open(), open(), new Cli()];
    ['a', 'both'].forEach((text) => add(one, text));
    ['both', 'b'].forEach((text) => add(two, text));
    await cli.add('mine');
    const [first, second] = [await save(one), await save(two)];
    await cli.run('import', first);
    assert.equal((await cli.run('import', second)).toString(), 'Added 1 miniclip. 1 was there already.\n');
    await cli.run('import', first);
    assert.deepEqual(labels(open(cli)), ['b', 'both', 'a', 'mine']);
  });

  it('holds no secret and no absolute path, and finds its files in another checkout', async () => {
    const [from, to, here, there] = [open(), open(), pathToFileURL(scratch()).href, pathToFileURL(scratch()).href];
    const range = [0, 0, 0, 1];
    add(from, fakeToken());
    add(from, 'outside', { origin: { uri: 'file:///elsewhere/x.ts', range } });
    add(from, 'inside', {
      origin: { uri: `${here}/src/a%20b.ts`, range },
      link: { uri: `${here}/linked.txt`, key: 'k' },
    });
    const file = await save(from, here);
    for (const text of [fakeToken(), 'elsewhere', here.slice('file://'.length)])
      assert.ok(!readFileSync(file).includes(text), text);
    await importFile(to, file, there, task);
    const [inside, outside] = to.history.list({});
    assert.deepEqual(
      [inside.origin.uri, inside.link, outside.origin],
      [`${there}/src/a%20b.ts`, { uri: `${there}/linked.txt`, key: 'k', imported: true }, undefined],
    );
  });

  it('cannot link to a file outside the workspace', async () => {
    const from = open();
    add(from, 'content');
    for (const path of ['../up', '/etc/passwd', 'a/../../up', 'a\\..\\..\\up', 'C:/x', '.. /up']) {
      const to = open();
      await importFile(
        to,
        altered(await save(from), ({ miniclips }) => (miniclips[0].link = { path, key: 'k' })),
        'file:///workspace',
        task,
      );
      assert.deepEqual(
        to.history.list({}).map(({ label, link }) => [label, link]),
        [['content', undefined]],
        path,
      );
    }
  });

  const payload = (text) => `payloads/${digest(text)}`;
  const FAULTS = {
    newer: [(manifest) => (manifest.version = 2), /newer ClipDeck/],
    'changed in a payload': [(_, files) => (files[payload('newest')] = strToU8('NEWEST')), /checksum/],
    'short of a payload': [(_, files) => delete files[payload('newest')], /payload is missing/],
    'wrong in a field': [({ miniclips }) => (miniclips[1].formats = 'none'), /miniclip 2 has a wrong "formats"/],
    'over a limit': [({ miniclips }) => (miniclips[0].formats[0].size = 2 ** 30), /limit of 64 MB for one format/],
  };
  for (const [name, [change, cause]] of Object.entries(FAULTS)) {
    it(`is refused, and changes nothing, if it is ${name}`, async () => {
      const [from, cli] = [open(), new Cli()];
      ['oldest', 'newest'].forEach((text) => add(from, text));
      const { code, stderr } = await cli.attempt(['import', altered(await save(from), change)]);
      assert.match(stderr, /^clipdeck: .*test\.clipdeck: [^\n]+\n$/);
      assert.match(stderr, cause);
      assert.deepEqual([code, await cli.list()], [1, []]);
    });
  }

  it('is read whole or not at all, however it is cut or scratched', async () => {
    const from = open();
    ['a', 'b'].forEach((text) => add(from, text));
    const whole = readFileSync(await save(from));
    const property = fc.asyncProperty(fc.integer({ min: 2, max: whole.length - 1 }), fc.boolean(), async (at, cut) => {
      const [file, to] = [newFile(), open()];
      writeFileSync(file, cut ? whole.subarray(0, at) : Buffer.from(whole).fill(whole[at] ^ 0x21, at, at + 1));
      const error = await importFile(to, file, undefined, task).then(
        () => undefined,
        (error) => error,
      );
      if (error) assert.match(error.message, /^it /);
      assert.deepEqual(error ? labels(to) : contents(to), error ? [] : contents(from));
    });
    await fc.assert(property, { seed: 6, numRuns: 60 });
  });

  it('leaves the old file whole when the disk fills or the save is cancelled', async () => {
    const cli = new Cli();
    const store = open(cli);
    store.intake.add({ system: 'x11', formats: [{ name: 'x/large', bytes: noise(3e6) }] });
    store.history.upkeep.flush();
    const file = newFile();
    writeFileSync(file, 'the old catalog');
    // A limit on file size fails a write just as a full disk does.
    const limited = spawnSync('bash', [
      '-c',
      'trap "" XFSZ; ulimit -f 1000; exec "$@"',
      '-',
      process.execPath,
      CLI,
      '--store',
      cli.store,
      '--workspace',
      cli.workspace,
      'export',
      file,
    ]);
    assert.match(limited.stderr.toString(), /test\.clipdeck: the file grew past what the disk allows/);

    const abort = new AbortController();
    await assert.rejects(
      exportCatalog(
        store,
        store.history.ids({}),
        { path: file },
        taskOf(abort.signal, (done) => done > 0 && abort.abort()),
      ),
      /abort/,
    );
    assert.deepEqual(
      [readFileSync(file, 'utf8'), readdirSync(join(file, '..'))],
      ['the old catalog', ['test.clipdeck']],
    );
  });

  it('leaves nothing behind when a restore is cancelled half-way', async () => {
    const [from, to, abort] = [open(), open(), new AbortController()];
    ['a', 'b', 'c'].forEach((text) => add(from, text));
    await assert.rejects(
      importFile(
        to,
        await save(from),
        undefined,
        taskOf(abort.signal, () => labels(to).length > 0 && abort.abort()),
      ),
      /abort/,
    );
    assert.deepEqual(labels(to), []);
  });
});

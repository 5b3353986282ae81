import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createDecipheriv, hkdfSync } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { switchEncryption } from '../../src/engine/calls/encryption';
import { keyIn } from '../../src/engine/encryption/key-text';
import { openStore } from '../../src/engine/store/open';
import { taskOf } from '../../src/engine/tasks';
import { noise, ROOT, scratch } from '../support/basics';
import { CLI } from '../support/cli';
import {
  alter,
  cliOn,
  damage,
  everything,
  fill,
  filesOf,
  found,
  hashesOf,
  inStore,
  leaks,
  sql,
  stateOfFiles,
  switched,
  task,
  textOf,
  withKeyFile,
  WORD,
  WORKSPACE,
} from './stores';

describe('An encrypted store', () => {
  const keyFile = withKeyFile();
  const KEY = noise(32, 9);
  const [plain, sealed] = [scratch(), scratch()];
  let ids, expected;
  const copyOf = (folder) => {
    const copy = scratch();
    cpSync(folder, copy, { recursive: true });
    writeFileSync(keyFile.path, KEY.toString('hex'));
    return copy;
  };

  before(async () => {
    [ids, expected] = await inStore(plain, (store) => [fill(store), everything(store)]);
    cpSync(plain, sealed, { recursive: true });
    writeFileSync((process.env.CLIPDECK_KEY_FILE = join(scratch(), 'key')), KEY);
    assert.equal(await switched(sealed, true), true);
  });

  it('shows no word and no plain hash, and gives everything back, also after it is decrypted', async () => {
    const folder = copyOf(sealed);
    assert.ok(expected.found.every(({ length }) => length > 0) && expected.fromOneSource > 0);
    assert.deepEqual([leaks(plain), leaks(folder, hashesOf(expected))], [['history.db'], []]);
    assert.deepEqual(await inStore(folder, everything), expected);
    assert.equal(await switched(folder, true), false);
    assert.equal(await switched(folder, false), true);
    rmSync(keyFile.path);
    assert.deepEqual(await inStore(folder, everything), expected);
    assert.equal(await inStore(folder, ({ history }) => history.undelete()), 1);
    assert.deepEqual(filesOf(folder).sort(), ['changed', 'history.db']);
    assert.deepEqual(Object.values(sql(folder, 'PRAGMA integrity_check')[0]), ['ok']);
    assert.deepEqual(sql(folder, 'PRAGMA foreign_key_check'), []);
  });

  it('writes nothing plain once it is encrypted, not even to its log', async () => {
    const folder = scratch();
    await switched(folder, true);
    await inStore(folder, (store) => {
      const own = fill(store);
      const all = everything(store);
      const timeless = ({ miniclips, ...rest }) => [miniclips.map((each) => ({ ...each, createdAt: 0 })), rest];
      assert.deepEqual([own, timeless(all)], [ids, timeless(expected)]);
      assert.equal(store.intake.add(store.history.snapshot(own.picture)), own.picture);
      assert.deepEqual(leaks(folder, hashesOf(all)), []);
    });
  });

  // Sealing these rows where they lie leaves the word 45 times in the unused parts of pages.
  it('has lost the stale copies that SQLite leaves in its pages', async () => {
    const folder = scratch();
    let seed = 4;
    const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
    await inStore(folder, ({ history, intake, changes }) =>
      changes.commit(() => {
        const made = Array.from({ length: 800 }, (_, index) =>
          intake.add(textOf(`${index} ${WORD} `.repeat(1 + random(200)))),
        );
        for (const id of made) if (random(8) === 0) intake.offerCaption(id, { note: 'n'.repeat(random(900)) });
        for (const id of made) if (random(2) === 0) history.erase(id);
      }),
    );
    await switched(folder, true);
    assert.deepEqual(leaks(folder), []);
  });

  it('holds AES-256-GCM, as the manual describes it', () => {
    const [{ sealed: value }] = sql(sealed, 'SELECT sealed FROM miniclips WHERE id = ?', ids.rich);
    const key = Buffer.from(hkdfSync('sha256', KEY, '', 'clipdeck sealing', 32));
    const decipher = createDecipheriv('aes-256-gcm', key, value.subarray(0, 12));
    decipher.setAAD(Buffer.from(`miniclip ${ids.rich}`)).setAuthTag(value.subarray(-16));
    const json = Buffer.concat([decipher.update(value.subarray(12, -16)), decipher.final()]);
    assert.equal(JSON.parse(json).title, `${WORD} title`);
  });

  it('is made from a store of 463eae2, whose search index goes', async () => {
    const folder = scratch();
    cpSync(join(ROOT, 'test/fixtures/463eae2.db'), join(folder, 'history.db'));
    const contents = async () => (await inStore(folder, everything)).miniclips.map(({ id, content }) => [id, content]);
    const before = await contents();
    await switched(folder, true);
    assert.deepEqual(await contents(), before);
    assert.deepEqual(leaks(folder, ['plum-orchard', 'PLUM-ORCHARD', 'terminal-user', 'fixture://']), []);
  });

  it('takes the files that other programs read out of its folder, seals damaged databases, and brings both back', async () => {
    const folder = copyOf(plain);
    const [edited, old] = [join(folder, 'external', '1', 'miniclip-1.txt'), join(folder, 'history.damaged-2026.db')];
    const oldBytes = Buffer.concat([Buffer.from(WORD), noise(5e6)]);
    for (const name of ['external/1', 'pasted', 'repair-abcdef']) mkdirSync(join(folder, name), { recursive: true });
    for (const path of [edited, join(folder, 'pasted/picture-1.png'), join(folder, 'repair-abcdef/copy.db')])
      writeFileSync(path, `edited ${WORD}`);
    writeFileSync(old, oldBytes);
    const link = { uri: pathToFileURL(edited).href, key: 'k', embedded: true };
    await inStore(folder, ({ history }) => history.update(1, { link }));
    const linkedFile = () => inStore(folder, ({ history }) => fileURLToPath(history.get(1).link.uri));

    await switched(folder, true);
    const moved = await linkedFile();
    assert.deepEqual(leaks(folder), []);
    assert.deepEqual(
      [readFileSync(moved, 'utf8'), statSync(join(moved, '../../..')).mode & 0o777],
      [`edited ${WORD}`, 0o700],
    );
    await switched(folder, false);
    assert.deepEqual([await linkedFile(), existsSync(edited), existsSync(moved)], [edited, true, false]);
    assert.ok(readFileSync(old).equals(oldBytes));
  });

  describe('whose switch is cut short', () => {
    for (const [verb, source] of [
      ['encrypt', plain],
      ['decrypt', sealed],
    ]) {
      it(`is as it was after a kill at any step of ${verb}, and can be switched then`, async () => {
        const [folder, killed] = [copyOf(source), []];
        // What a kill leaves is what the files hold at that moment. Another process copies them, since closing a file here would drop its locks.
        const keep = () => (killed.push(scratch()), spawnSync('cp', ['-r', `${folder}/.`, killed.at(-1)]));
        let steps = 0;
        const watched = taskOf(task.signal, () => steps++ % 6 === 0 && keep());
        await inStore(folder, (store) => switchEncryption(store, verb === 'encrypt', watched));
        assert.ok(killed.length > 1);
        for (const each of killed) {
          const sample = ({ history }) => [
            history.encryption.keyId !== undefined,
            history.count({}),
            history.get(ids.rich),
          ];
          assert.deepEqual(await inStore(each, sample), await inStore(source, sample));
          assert.ok(!existsSync(join(each, 'switch.lock')) && existsSync(join(each, 'key-id')) === (source === sealed));
        }
        assert.equal(await switched(killed.at(-1), verb === 'encrypt'), true);
        assert.deepEqual(await inStore(killed.at(-1), everything), expected);
      });

      it(`is as it was when the disk fills during ${verb}, and says how much room it needs`, async () => {
        const folder = copyOf(source);
        const { status, stderr } = spawnSync('prlimit', [
          '--fsize=300000',
          process.execPath,
          CLI,
          '--store',
          folder,
          '--workspace',
          WORKSPACE,
          verb,
        ]);
        assert.equal(status, 1);
        assert.match(
          String(stderr),
          new RegExp(`Cannot ${verb} the history, and it is unchanged: .* MB of free space`),
        );
        assert.deepEqual(await inStore(folder, everything), expected);
        if (source === sealed) assert.deepEqual(leaks(folder), []);
      });
    }

    it('is as it was after Cancel', async () => {
      const [folder, abort] = [copyOf(plain), new AbortController()];
      const cancelled = taskOf(abort.signal, (done, total) => done > total / 2 && abort.abort(new Error('Cancelled.')));
      await inStore(folder, async (store) => {
        await assert.rejects(switchEncryption(store, true, cancelled), /unchanged: Cancelled/);
        assert.deepEqual(everything(store), expected);
        store.intake.add(textOf('it takes writes again'));
      });
    });

    it('loses its plain pages at the next start, even without the key, after a kill that followed the commit', async () => {
      const [folder, killed] = [copyOf(plain), scratch()];
      mkdirSync(join(folder, 'pasted'));
      writeFileSync(join(folder, 'pasted/picture-1.png'), WORD);
      await inStore(folder, async (store) => {
        const { encryption } = store.history;
        const finish = encryption.finish.bind(encryption);
        encryption.finish = () => (spawnSync('cp', ['-r', `${folder}/.`, killed]), finish());
        await switchEncryption(store, true, task);
      });
      assert.ok(leaks(killed).includes('history.db'));
      const { code } = await cliOn(killed, { CLIPDECK_KEY_FILE: join(scratch(), 'missing') }).attempt(['list']);
      assert.deepEqual([code, leaks(killed)], [1, []]);
      assert.deepEqual(await inStore(killed, everything), expected);
      await switched(killed, false);
    });
  });

  describe('without its key', () => {
    const CASES = [
      ['missing', undefined, /the key file .* is missing/],
      ['wrong', noise(32, 3).toString('hex'), /holds the wrong key/],
      ['no key at all', 'my password', /holds no key, which is 64 hexadecimal digits/],
    ];
    for (const [name, content, message] of CASES)
      it(`says that the key is ${name}, and changes nothing`, async () => {
        const folder = copyOf(sealed);
        if (content) writeFileSync(keyFile.path, content);
        else rmSync(keyFile.path);
        const before = stateOfFiles(folder);
        for (const verb of ['add', content ? 'decrypt' : 'encrypt']) {
          const { code, stdout, stderr } = await cliOn(folder, {}, 'remote://host/new').attempt([verb], 'plain words');
          assert.deepEqual([code, String(stdout)], [1, '']);
          assert.match(stderr, message);
        }
        assert.deepEqual([stateOfFiles(folder), existsSync(keyFile.path)], [before, content !== undefined]);
      });

    it('is not repaired until the key is back, and is encrypted afterwards', async () => {
      const folder = copyOf(sealed);
      damage(folder, 0, 4096);
      const before = stateOfFiles(folder)['history.db'];
      rmSync(keyFile.path);
      assert.throws(() => openStore(folder, WORKSPACE, assert.fail), /encrypted and cannot be opened/);
      assert.equal(stateOfFiles(folder)['history.db'], before);

      writeFileSync(keyFile.path, KEY);
      const faults = [];
      const contents = ({ miniclips }) =>
        miniclips.map(({ id, note, source, workspace, content }) => [id, note, source, workspace, content]);
      assert.deepEqual(contents(await inStore(folder, everything, faults)), contents(expected));
      assert.match(faults.join(), /The history was damaged/);
      assert.deepEqual(leaks(folder, hashesOf(expected)), []);
    });

    it('stays encrypted when a repair has lost the row that names the key', async () => {
      const folder = copyOf(sealed);
      const [{ rootpage }] = sql(folder, "SELECT rootpage FROM sqlite_schema WHERE name = 'state'");
      damage(folder, (rootpage - 1) * 4096, 4096);
      assert.equal((await inStore(folder, everything)).miniclips.length, expected.miniclips.length);
      assert.deepEqual(leaks(folder), []);
    });
  });

  describe('that was tampered with', () => {
    const payloadOf = (id) => `id = (SELECT payload FROM formats WHERE miniclip = ${id} AND position = 0)`;

    it('names the miniclips, gives all others, and is decrypted once those are deleted', async () => {
      const folder = copyOf(sealed);
      alter(folder, 'miniclips', 'sealed', 'id = 5');
      alter(folder, 'payloads', 'bytes', payloadOf(6));
      const cli = cliOn(folder);
      const listed = await cli.attempt(['list', '--json']);
      const labels = JSON.parse(listed.stdout).map(({ label }) => label);
      assert.match(listed.stderr, /Miniclip 5 was altered or damaged/);
      assert.deepEqual(
        labels.toSorted(),
        expected.miniclips
          .filter(({ workspace }) => workspace === WORKSPACE)
          .map(({ id, label }) => (id === 5 ? 'Altered or damaged miniclip' : label))
          .sort(),
      );
      const exported = await cli.attempt(['export', join(scratch(), 'out.clipdeck')]);
      assert.match(exported.stderr, /Miniclip 6 was altered/);
      assert.match(exported.stdout + exported.stderr, new RegExp(`${labels.length - 2} miniclips`));

      await inStore(folder, async (store) => {
        for (const id of [5, 6])
          assert.throws(() => store.history.formats(id), new RegExp(`Miniclip ${id} was altered`));
        await assert.rejects(switchEncryption(store, false, task), /unchanged: miniclip 5 was altered/);
        store.history.delete([5, 6]);
        assert.equal(await switchEncryption(store, false, task), true);
        assert.equal(store.history.count({}), labels.length - 2);
      });
    });

    it('refuses a row or a payload that was swapped for another', async () => {
      const folder = copyOf(sealed);
      sql(folder, 'UPDATE miniclips SET sealed = (SELECT sealed FROM miniclips WHERE id = 2) WHERE id = 1');
      sql(folder, 'UPDATE formats SET payload = (SELECT payload FROM formats WHERE miniclip = 2) WHERE miniclip = 4');
      await inStore(folder, ({ history }) => {
        for (const id of [1, 4]) assert.throws(() => history.formats(id), /was altered/);
      });
    });

    it('reports what was derived, and does without it', async () => {
      const [folder, faults] = [copyOf(sealed), []];
      alter(folder, 'search_pages', 'bytes', 'id = (SELECT min(id) FROM search_pages WHERE bytes IS NOT NULL)');
      alter(folder, 'thumbnails', 'png', 'edge = 96');
      const look = ({ history }) => [found(history, '/n.te/').sort(), history.thumbnail(ids.picture, 96)];
      assert.deepEqual(await inStore(folder, look, faults), [expected.found.at(-1), undefined]);
      assert.match(faults.join(), /search page was altered.*thumbnail of miniclip \d+ was altered/);
    });

    it('takes no plain write after its mark was removed', async () => {
      const folder = copyOf(sealed);
      sql(folder, "DELETE FROM state WHERE key = 'key id'");
      const { code } = await cliOn(folder).attempt(['add'], WORD);
      assert.deepEqual([code, leaks(folder)], [1, []]);
    });
  });

  describe('’s key file', () => {
    it('is made private by encrypt, and a recovery key opens the store in its place', async () => {
      const [cli, recovery] = [cliOn(scratch()), join(scratch(), 'recovery key.txt')];
      const id = await cli.add(WORD);
      const inside = await cli.attempt(['encrypt', '--recovery-key', join(cli.store, 'key')]);
      assert.match(inside.stderr, /inside the history’s folder/);
      assert.match(String(await cli.run('encrypt', '--recovery-key', recovery)), /now encrypted/);
      assert.deepEqual(
        [keyFile.path, recovery].map((path) => statSync(path).mode & 0o777),
        [0o600, 0o600],
      );
      rmSync(keyFile.path);
      assert.equal(String(await cliOn(cli.store, { CLIPDECK_KEY_FILE: recovery }).run('get', id)), WORD);
    });

    it('is refused inside the store, and is never replaced', async () => {
      const folder = scratch();
      process.env.CLIPDECK_KEY_FILE = join(folder, 'keys', 'key');
      await assert.rejects(switched(folder, true), /inside the history’s folder/);
      writeFileSync((process.env.CLIPDECK_KEY_FILE = keyFile.path), 'some other file');
      await assert.rejects(switched(folder, true), /holds no key/);
      assert.deepEqual(
        [readFileSync(keyFile.path, 'utf8'), readdirSync(folder).includes('keys')],
        ['some other file', false],
      );
    });

    it('is read however it was saved or typed', () => {
      const hex = KEY.toString('hex');
      const forms = [
        `\ufeff${hex}\r\n\r\n`,
        Buffer.from(`\ufeff${hex}\r\n`, 'utf16le'),
        Buffer.from(`\ufeff${hex}`, 'utf16le').swap16(),
        hex.toUpperCase().replace(/.{4}/g, '$& '),
        `“${hex.replace(/.{8}(?!$)/g, '$&-')}”`,
        `${KEY.toString('base64')}\n`,
        KEY,
      ];
      for (const form of forms) assert.deepEqual(keyIn(Buffer.from(form)), KEY);
      for (const form of ['', hex.slice(1), `${hex}00`, 'a password of just 32 characters'])
        assert.equal(keyIn(Buffer.from(form)), undefined);
    });
  });
});

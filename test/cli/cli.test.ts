import assert from 'node:assert/strict';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { scratch } from '../support/basics';
import { Cli } from '../support/cli';
import { samplePng } from '../support/pictures';

describe('The command line', () => {
  let cli;
  beforeEach(() => (cli = new Cli()));

  async function assertFails(args, code, pattern, target = cli) {
    const result = await target.attempt(args);
    assert.match(result.stderr, /^clipdeck: [^\n]+\n$/);
    assert.match(result.stderr, pattern);
    assert.deepEqual([result.code, result.stdout.length], [code, 0]);
  }

  it('adds, lists, gets and deletes', async () => {
    const picture = join(scratch(), 'picture.png');
    writeFileSync(picture, samplePng());
    const text = await cli.add('héllo\r\n');
    const id = Number(await cli.run('add', picture));
    const [{ createdAt, ...newest }] = await cli.list('--limit', 1);
    const formats = [{ name: 'image/png', size: samplePng().length }];
    assert.deepEqual(newest, {
      id,
      kind: 'picture',
      detail: null,
      label: 'Picture 64 × 48',
      source: 'picture.png',
      pinned: false,
      formats,
    });
    assert.equal(new Date(createdAt).toISOString(), createdAt);
    assert.deepEqual(await cli.run('get', id), samplePng());
    assert.equal((await cli.run('get', text)).toString(), 'héllo\r\n');
    assert.deepEqual(await cli.labels('--search', 'ÉL'), ['héllo']);
    await cli.run('delete', id, text);
    assert.deepEqual(await cli.list(), []);
  });

  it('keeps workspaces apart, and knows a folder by any of its names', async () => {
    await cli.add('here');
    const link = join(scratch(), 'link');
    symlinkSync(cli.workspace, link);
    assert.deepEqual(await new Cli(cli.env, cli.store, link).labels(), ['here']);
    assert.deepEqual(await new Cli(cli.env, cli.store).labels(), []);
  });

  it('loses nothing when several processes start on a new store at once', async () => {
    const texts = ['a', 'b', 'c', 'd', 'e', 'f'];
    await Promise.all(texts.map((text) => cli.add(text)));
    assert.deepEqual((await cli.labels()).sort(), texts);
  });

  it('exits with 2 on wrong usage', async () => {
    await assertFails([], 2, /verb is missing/);
    await assertFails(['constructor'], 2, /no verb "constructor"/);
    await assertFails(['list', '--jsno'], 2, /no flag --jsno/);
    await assertFails(['list', '--limit', 'ten'], 2, /whole number/);
    await assertFails(['list', '--search'], 2, /needs a value/);
    await assertFails(['get'], 2, /missing/);
  });

  it('names an unknown id or format, and deletes nothing then', async () => {
    const id = await cli.add('kept');
    await assertFails(['get', 99], 1, /no miniclip with id 99/);
    await assertFails(['get', id, '--format', 'x/y'], 1, /no format "x\/y"/);
    await assertFails(['delete', id, 99], 1, /no miniclip with id 99/);
    assert.deepEqual(await cli.labels(), ['kept']);
  });

  it('says so when there is no display', async () => {
    await assertFails(['watch'], 1, /DISPLAY is not set/);
    await assertFails(['copy', await cli.add('a')], 1, /DISPLAY is not set/);
  });

  it('refuses a store from a newer version and leaves it as it is', async () => {
    await cli.add('a');
    const file = join(cli.store, 'history.db');
    const db = new DatabaseSync(file);
    db.exec('PRAGMA user_version = 999');
    db.close();
    const before = readFileSync(file);
    await assertFails(['list'], 1, /newer ClipDeck/);
    assert.deepEqual(readFileSync(file), before);
  });

  it('names a store that cannot be opened', async () => {
    const file = join(scratch(), 'a-file');
    writeFileSync(file, '');
    await assertFails(['list'], 1, /Cannot open the history at .*a-file/, new Cli(cli.env, file));
  });
});

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { linesOf } from '../../src/engine/text/lines';
import { fakeToken, scratch } from '../support/basics';
import { Cli } from '../support/cli';

describe('Split by line', () => {
  const split = async (cli, id) =>
    String(await cli.run('split', id))
      .trim()
      .split('\n')
      .map(Number);

  it('takes any line ending, passes over empty lines and keeps indentation', () => {
    assert.deepEqual(linesOf('a\r\n \t\r\n  b \rc\u2028d\n'), ['a', '  b ', 'c', 'd']);
    assert.throws(() => linesOf(' \n'), /only empty lines/);
    assert.equal(linesOf('x\n\n'.repeat(1000)).length, 1000);
  });

  it('prints an id for each line, and puts the first line on top', async () => {
    const cli = new Cli();
    const ids = await split(cli, await cli.add('one\ntwo\none\nthree'));
    const list = await cli.list();
    assert.deepEqual(
      list.map(({ label }) => label),
      ['one', 'two', 'three', 'one two one three'],
    );
    assert.deepEqual(
      ids,
      [0, 1, 0, 2].map((at) => list[at].id),
    );
  });

  it('makes nothing of more than 1,000 lines', async () => {
    const cli = new Cli();
    const { code, stderr } = await cli.attempt(['split', await cli.add('x\n'.repeat(1001))]);
    assert.equal(code, 1);
    assert.match(stderr, /more than 1,000 lines/);
    assert.equal((await cli.list()).length, 1);
  });

  it('keeps the lines of a secret out of a catalog', async () => {
    const [cli, other] = [new Cli(), new Cli()];
    await cli.add('ordinary');
    assert.equal((await split(cli, await cli.add(`harmless line\n${fakeToken()}`))).length, 2);
    const catalog = join(scratch(), 'all.clipdeck');
    await cli.attempt(['export', catalog]);
    await other.run('import', catalog);
    assert.deepEqual(await other.labels(), ['ordinary']);
  });
});

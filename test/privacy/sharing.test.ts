import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { fakeToken, scratch, stop, until } from '../support/basics';
import { CLI, Cli } from '../support/cli';
import { MASKED, withDesk } from './desk';

const SECRET = 'it looks like a secret';
const namesOf = ({ formats }) => formats.map(({ name }) => name);

describe('What is stored and shared', () => {
  const desk = withDesk();

  describe('of a secret with no shape', () => {
    it('nothing goes into a catalog once it is kept, nor of what is made from it', async () => {
      let window = await desk.open();
      const { id } = await window.copyFrom('secret', 'DB_PASSWORD=walrus');
      assert.deepEqual([await window.labels(), desk.traces('walrus')], [[MASKED], []]);
      await assert.rejects(window.call('textToPicture', id), /it is a secret/);
      const [kept] = await window.call('keep', [id]);
      await window.copy('ordinary');
      await window.quit();

      window = await desk.open({}, { workspace: window.workspace });
      const picture = await window.call('textToPicture', kept);
      await window.call('holdOriginal', 'editor', picture);
      const made = [
        picture,
        await window.call('addResult', 'editor', [{ kind: 'invert' }]),
        await window.call('join', [kept, 'a tail'], ' '),
        (await window.copy('DB_PASSWORD=walrus')).id,
        await window.call('setText', kept, 'walrus alone'),
      ];
      for (const each of await window.call('find', made)) assert.equal(each.verdict, 'from a secret file', each.source);
      const { saved, secrets, content } = await window.exported();
      assert.deepEqual([saved, secrets, /walrus/.test(content)], [1, 4, false]);

      const elsewhere = new Cli(desk.desktop.env, desk.store);
      await window.call('copyToWorkspace', [kept], elsewhere.workspace);
      await elsewhere.add('ordinary');
      assert.match(String(await elsewhere.run('export', join(scratch(), 'a.clipdeck'))), /1 miniclip.*1 secret/);
    });

    it('a file such as .env is a secret however it is added', async () => {
      const window = await desk.open();
      const path = join(window.workspace, '.env.local');
      await window.call('addFile', Buffer.from('A=walrus'), '.env.local', { path });
      await assert.rejects(window.call('addLinked', `file://${path}`, '.env.local', Buffer.from('B=walrus')), /secret/);
      assert.deepEqual([await window.labels(), desk.traces('walrus')], [[MASKED], []]);
      writeFileSync(path, 'C=walrus');
      await window.cli.run('add', path);
      assert.deepEqual(await window.cli.labels(), ['C=walrus']);
      const { saved, secrets } = await window.exported();
      assert.deepEqual([saved, secrets], [0, 2]);
    });

    it('a miniclip that was stored with no verdict is judged by the file that it came from', async () => {
      const window = await desk.open({}, { backend: 'text' });
      for (const [text, file] of [
        ['walrus', 'prod%20site/.env'],
        ['ordinary', 'env.ts'],
      ]) {
        await window.call('reportOrigin', { uri: `file:///work/${file}`, range: [0, 0, 0, 6] });
        const { id } = await window.outcomeOf(() => window.call('reportText', text));
        const { verdict, origin } = await window.call('get', id);
        assert.deepEqual([verdict, origin.uri], ['ordinary', `file:///work/${file}`]);
      }
      await window.call('join', await window.call('ids', {}), ' ');
      const { saved, secrets, content } = await window.exported();
      assert.deepEqual([saved, secrets, /walrus/.test(content)], [1, 2, false]);
    });

    it('a repair keeps the verdict, but content that it recovers without its miniclip has none', async () => {
      const window = await desk.open();
      await window.call('keep', [(await window.copyFrom('secret', 'walrus')).id]);
      await desk.peer.clear();
      await window.quit();
      const repaired = async (table) => {
        const file = join(desk.store, 'history.db');
        const db = new DatabaseSync(file);
        const pages = db.prepare('SELECT pageno FROM dbstat WHERE name = ?').all(table);
        db.close();
        const bytes = readFileSync(file);
        for (const { pageno } of pages) bytes.fill(0, (pageno - 1) * 4096, pageno * 4096);
        writeFileSync(file, bytes);
        const reopened = await desk.open({}, { workspace: window.workspace });
        // The listing that meets the damage may still name ids of the old file.
        const { source, verdict } = await until(async () => (await reopened.call('list', {}))[0]);
        assert.match(reopened.messages('fault').join(), /damaged/);
        return { reopened, source, verdict };
      };
      const whole = await repaired('miniclips_deck');
      assert.equal(whole.verdict, 'from a secret file');
      await whole.reopened.quit();
      const { reopened, source, verdict } = await repaired('miniclips');
      assert.deepEqual([source, verdict, (await reopened.exported()).saved], ['Recovered', 'ordinary', 1]);

      await reopened.call('erase', await reopened.call('ids', {}));
      assert.ok(desk.traces('walrus').length > 0);
      for (const file of desk.traces('walrus')) assert.match(file, /history\.damaged-\w+\.db/);
    });
  });

  describe('of a copy with several formats', () => {
    it('a secret or an excluded pattern in a side format costs that format, which is listed', async () => {
      const window = await desk.open({ excludedPatterns: ['intranet\\.invalid'] });
      const address = `https://git.invalid/?token=${fakeToken()}`;
      const { id } = await window.copy(
        'clone it here',
        { name: 'text/html', text: `<a href="${address}">clone it here</a>` },
        { name: 'text/x-moz-url-priv', bytes: Buffer.from(address, 'utf16le') },
        { name: 'chromium/x-source-url', text: 'https://intranet.invalid/page' },
        { name: 'x/harmless', text: 'harmless' },
      );
      const miniclip = await window.call('get', id);
      assert.deepEqual([miniclip.keptIn, namesOf(miniclip)], ['disk', ['UTF8_STRING', 'x/harmless']]);
      assert.deepEqual((await window.cli.list())[0].omitted, [
        { name: 'text/html', reason: SECRET },
        { name: 'text/x-moz-url-priv', reason: SECRET },
        { name: 'chromium/x-source-url', reason: 'it matches an excluded pattern' },
      ]);
      assert.deepEqual([fakeToken(), 'intranet.invalid'].flatMap(desk.traces), []);
    });

    it('a catalog leaves out the secrets that were stored while detection was off', async () => {
      const window = await desk.open({ detectSecrets: false });
      await window.copy('clone it here', { name: 'text/html', text: `<a href="?t=${fakeToken()}">clone it here</a>` });
      await window.copy(fakeToken(2));
      await window.call('setNote', (await window.copy('noted')).id, fakeToken(3));
      for (const seed of [1, 2, 3]) assert.notDeepEqual(desk.traces(fakeToken(seed)), []);
      const { saved, secrets, content } = await window.exported();
      assert.deepEqual([saved, secrets, /clone it here/.test(content), /ghp_/.test(content)], [1, 2, true, false]);
    });

    it('a password in a connection string stays off the disk, and a tutorial’s does not', async () => {
      const window = await desk.open();
      const password = fakeToken().slice(4, 28);
      const tutorials = ['postgresql://scott:tiger@localhost/test', 'mongodb://root:example@mongo'];
      const real = [`Server=h;User Id=u;Password=${password};`, `redis://default:${password}@h:6379`];
      for (const text of [...tutorials, ...real]) await window.copy(text);
      assert.deepEqual((await window.labels()).reverse(), [...tutorials, MASKED, MASKED]);
      assert.deepEqual(desk.traces(password), []);
    });

    it('facts about the copying program are not even asked for', async () => {
      const window = await desk.open();
      const facts = ['USER', 'HOSTNAME', 'HOST_NAME', 'IP_ADDRESS', 'FILE_NAME', 'OWNER_OS', 'LINE_NUMBER'];
      const { id } = await window.copy('from Emacs', ...facts.map((name) => ({ name, text: 'a fact' })));
      const miniclip = await window.call('get', id);
      assert.deepEqual([namesOf(miniclip), miniclip.omissions], [['UTF8_STRING'], []]);
      assert.deepEqual([...new Set(await desk.peer.requests())], ['TARGETS', 'UTF8_STRING']);
    });

    it('a copy from xterm holds neither the user’s name nor the machine’s', async () => {
      const { desktop } = desk;
      const window = await desk.open();
      const flags = ['-geometry', '40x5+0+0', '-xrm', '*selectToClipboard: true'];
      const shell = ['-e', 'sh', '-c', 'printf "terminal\\033]0;printed\\007"; exec cat'];
      const xterm = desktop.launch('xterm', [...flags, ...shell], { env: { ...desktop.env, USER: 'walrus' } });
      const xdotool = (...args) => execFileSync('xdotool', args, { env: desktop.env, stdio: 'pipe' });
      await until(() => xdotool('search', '--onlyvisible', '--name', 'printed'));
      const { id } = await window.outcomeOf(() =>
        xdotool('mousemove', '15', '8', 'click', '--repeat', '2', '--delay', '1', '1'),
      );
      assert.deepEqual(
        [String(await desktop.paste('USER')), String(await desktop.paste('HOSTNAME'))],
        ['walrus', hostname()],
      );
      const miniclip = await window.call('get', id);
      assert.equal(miniclip.label, 'terminal');
      for (const name of namesOf(miniclip)) assert.match(name, /TEXT|STRING|^text\//);
      assert.deepEqual(desk.traces('walrus'), []);
      assert.doesNotMatch((await window.exported()).content, /walrus|USER|HOSTNAME|IP_ADDRESS/);
      await stop(xterm);
    });
  });

  describe('by the command line', () => {
    const runIn = (cwd, ...args) =>
      spawnSync(process.execPath, [CLI, '--store', desk.store, ...args], { cwd, encoding: 'utf8' });

    it('a subfolder belongs to the nearest workspace above it, unless it is named', async () => {
      const outer = new Cli(undefined, desk.store);
      const inner = join(outer.workspace, 'packages', 'inner');
      mkdirSync(join(inner, 'src'), { recursive: true });
      await outer.add('for the team');
      assert.equal(runIn(join(inner, 'src'), 'export', '../../../team.clipdeck').status, 0);
      assert.ok(readFileSync(join(outer.workspace, 'team.clipdeck')).includes('for the team'));
      assert.equal(runIn(inner, '--workspace', '.', 'list').stdout, '');
      assert.match(runIn(inner, 'list').stdout, /for the team/);
      await desk.open({}, { workspace: inner });
      assert.equal(runIn(join(inner, 'src'), 'list').stdout, '');
    });

    it('an export of nothing, or of nothing but secrets, never replaces a file', async () => {
      const window = await desk.open();
      const file = join(scratch(), 'team.clipdeck');
      writeFileSync(file, 'the team’s catalog');
      for (const cause of [/nothing to save, so/, /nothing to save but 1 secret/]) {
        const { code, stderr } = await window.cli.attempt(['export', file]);
        assert.deepEqual([code, cause.test(stderr)], [1, true], stderr);
        await assert.rejects(window.exported(file), cause);
        await window.call('keep', [(await window.copy(fakeToken())).id]);
      }
      assert.equal(readFileSync(file, 'utf8'), 'the team’s catalog');
      assert.equal((await window.exported()).saved, 0);
    });
  });
});

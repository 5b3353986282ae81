import assert from 'node:assert/strict';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { textFormat } from '../../src/clipboard/content';
import { searchCalls } from '../../src/engine/calls/search';
import { openStore } from '../../src/engine/store/open';
import { filesHolding, ROOT, scratch } from '../support/basics';
import { Cli } from '../support/cli';

const DAY = 86_400_000;
const FILLER = 'Nothing of interest happens on this line.\n';

describe('Search', () => {
  let store, calls;
  const open = (folder = scratch(), workspace = 'test://here') => {
    store = openStore(folder, workspace, () => undefined, { isWindow: true });
    calls = searchCalls(store);
  };
  beforeEach(() => open());
  afterEach(() => store.close());

  const add = (text, { source, ...details } = {}, arriving = {}) =>
    store.intake.add({ system: 'portable', source, formats: [textFormat(text)] }, { details, ...arriving });
  const addAll = (...texts) => store.changes.commit(() => texts.map((text) => add(text)));
  const labels = async (query, filter = {}, options = {}) =>
    (await calls.search(query, filter, options)).matches.map(({ miniclip }) => miniclip.label);
  /** The best match's excerpt, with its marks in brackets. */
  const marked = async (query) => {
    const { text, marks } = (await calls.search(query, {})).matches[0].excerpt;
    return marks.reduceRight(
      (all, [from, to]) => `${all.slice(0, from)}[${all.slice(from, to)}]${all.slice(to)}`,
      text,
    );
  };
  const settle = () => {
    while (store.history.upkeep.derive() !== undefined);
  };

  it('answers a box early with the newest matches, and with all of them once it has said that it is done', async () => {
    let onChanged;
    const done = new Promise((resolve) => (onChanged = resolve));
    calls = searchCalls({ ...store, emit: onChanged });
    const [oldest] = addAll('needle', ...Array.from({ length: 2200 }, (_, index) => `hay ${index}`));
    const newest = add('a needle in the hay');
    const ask = () => calls.searchIds('needle', {}, { box: 'picker', patienceMs: 0 });
    assert.deepEqual(await ask(), { matches: [newest], hasMore: false, remark: 'Still searching…', isEarly: true });
    assert.deepEqual(await done, { event: 'changed' });
    for (let again = 0; again < 2; again++) assert.deepEqual((await ask()).matches, [oldest, newest]);
    store.history.erase(oldest);
    assert.deepEqual((await ask()).matches, [newest]);
  });

  it('reads the pages when a box opens, and again only after a change', async () => {
    addAll('a needle', ...Array.from({ length: 600 }, (_, index) => `hay ${index}`));
    settle();
    const { db } = store.history.shelves.disk;
    const all = db.all.bind(db);
    let reads = 0;
    db.all = (sql, ...values) => ((reads += Number(sql.includes('search_pages'))), all(sql, ...values));
    await calls.prepareSearch({});
    reads = 0;
    assert.deepEqual([await labels('needle'), reads], [['a needle'], 0]);
    add('a new needle');
    assert.deepEqual(await labels('needle'), ['a new needle', 'a needle']);
    assert.ok(reads > 0);
  });

  it('finds what is remembered, and marks it', async () => {
    const cases = {
      'login checkout': 'git [checkout] feature/[login]-form',
      'customers select': '[SELECT] id FROM [customers]',
      'docker logs': '[docker] compose [logs] -f web',
      'cafe reunion': '[Réunion] au [café]',
      KOLN: 'Grüße aus [Köln]',
      grusse: '[Grüße] aus Köln',
      koeln: 'Grüße aus [Köln]',
      'lodz istanbul': '[Łódź], [İstanbul]',
      οδυσσευς: '[ΟΔΥΣΣΕΎΣ]',
      елка: 'Новогодняя [Ёлка]',
      שלום: '[שָׁלוֹם] עולם',
      東京: '明日は[東京]へ',
      서울: '내일 [서울]에',
      'office 12': '[oﬃce] [１２]',
      "don't": 'I [don’t] know',
      'name user': 'get[UserName](id)',
      get_user: '[getUser]Name(id)',
      maxretrycount: '[MAX_RETRY_COUNT] = 3',
      'dckr build': '[docker] compose up --[build]',
      'dokcer build': '[docker] compose up --[build]',
      'ocker --build': 'd[ocker] compose up [--build]',
      'xocker buidl': '[docker] compose up --[build]',
      'cstmrs slct': '[SELECT] id FROM [customers]',
      custommers: 'SELECT id FROM [customers]',
      'http://host': '[http://host]:8080/a',
      '/usr/bin': '[/usr/bin]/env node',
      '/usr/bin/': '[/usr/bin/]env node',
      'ls -la': '[ls] -la',
      'say("hi")': '[say("hi")]',
      '"compose up"': 'docker [compose up] --build',
      '"compose u': 'docker [compose u]p --build',
      '/\\d{4}\\/a$/': 'http://host:[8080/a]',
      '/caf[é]/': 'Réunion au [café]',
    };
    addAll(
      ...[
        'git checkout feature/login-form',
        'SELECT id FROM customers',
        'docker compose logs -f web',
        'Réunion au café',
      ],
      ...[
        'Grüße aus Köln',
        'Łódź, İstanbul',
        'ΟΔΥΣΣΕΎΣ',
        'Новогодняя Ёлка',
        'שָׁלוֹם עולם',
        '明日は東京へ',
        '내일 서울에',
      ],
      ...['oﬃce １２', 'I don’t know', 'getUserName(id)', 'MAX_RETRY_COUNT = 3', 'docker compose up --build'],
      ...['http://host:8080/a', '/usr/bin/env node', 'ls -la', 'say("hi")'],
    );
    for (const [query, expected] of Object.entries(cases)) assert.equal(await marked(query), expected, query);
  });

  it('finds nothing for other words, numbers or phrases', async () => {
    addAll('docker compose up', 'invoice 12345', 'the cat sat');
    for (const query of ['kubernetes', 'docker down', '12346', '"up compose"', '"dokcer"', 'cut', 'is:nothing'])
      assert.deepEqual(await labels(query), [], query);
  });

  it('ranks by the match, then by how lately and how often it was used', async () => {
    const [, older] = addAll('port', 'the port is open', 'a port of call', 'portable', 'export it', 'post it');
    const inOrder = ['port', 'a port of call', 'the port is open', 'portable', 'export it', 'post it'];
    assert.deepEqual(await labels('port'), inOrder);
    store.history.countUse(older);
    addAll('some new port');
    assert.deepEqual((await labels('port', {}, { limit: 3 })).slice(1), ['the port is open', 'some new port']);
  });

  it('leaves out near misses once there are plenty of real matches', async () => {
    addAll(...Array.from({ length: 30 }, (_, index) => `test ${index}`), 'text');
    assert.equal((await labels('test')).length, 30);
  });

  it('narrows by exclusions and filters', async () => {
    const now = Date.now();
    add('https://example.com/log', { source: 'Firefox', createdAt: now - 3 * DAY });
    add('log in', { source: 'Google Chrome', pinned: true });
    add('catalog = load();', { origin: { uri: 'file:///src/check%20out.ts', range: [0, 0, 0, 1] } });
    const [url, pinned, code] = ['https://example.com/log', 'log in', 'catalog = load();'];
    const cases = {
      'log -in': [url, code],
      '-log': [code],
      'log -"log in" -/^http/': [code],
      'is:url': [url],
      'IS:URL is:code': [url, code],
      'is:text -is:pinned log': [url, code],
      'is:picture': [],
      'from:firefox': [url],
      'from:"google chrome"': [pinned],
      'in:"check out.ts"': [code],
      'since:2d': [pinned, code],
      'since:1w before:yesterday': [url],
      'since:2001-02-03': [url, pinned, code],
      'since:2001-02-30': [],
    };
    for (const [query, expected] of Object.entries(cases))
      assert.deepEqual((await labels(query)).sort(), expected.sort(), query);
    assert.deepEqual(await labels('log', { pinned: false, source: 'Firefox' }), [url]);
  });

  for (const lines of [100, 20_000]) {
    it(`shows the matching line deep in a text of ${lines} lines`, async () => {
      add(
        `Ünïcode ﬁrst: refused\n${FILLER.repeat(lines)}\t${'é '.repeat(200)}the connexión was refused by db\n${FILLER}`,
      );
      const { matches } = await calls.search('refused connexion', {});
      assert.equal(matches[0].excerpt.line, lines + 2);
      for (const query of ['refused connexion', 'refused conexion', 'cnnxn refused'])
        assert.match(await marked(query), /^…[é ]+the \[connexión\] was \[refused\] by db$/, query);
      assert.match(await marked('/by \\w+$/'), /refused \[by db\]$/);
      assert.deepEqual(await labels('first -db'), []);
    });
  }

  it('finds titles and notes, and follows every change', async () => {
    const ids = addAll(...Array.from({ length: 1000 }, (_, index) => `filler ${index}`));
    settle();
    store.intake.offerCaption(ids[700], { title: 'Release steps', note: 'ask about zebras' });
    assert.equal(await marked('zebra'), 'ask about [zebra]s');
    const batch = store.history.delete([ids[700]]);
    assert.deepEqual(await labels('zebra'), []);
    store.history.undelete(batch);
    assert.deepEqual(await labels('steps filler'), ['Release steps']);
    settle();
    store.history.moveToWorkspace(ids[700], 'test://there');
    assert.deepEqual([await labels('zebra'), await labels('zebra', { allWorkspaces: true })], [[], ['Release steps']]);
    await store.changes.erase([ids[700]]);
    assert.deepEqual(filesHolding(store.history.folder, 'zebras'), []);
  });

  it('gives the same first rows whatever the limit', async () => {
    const words = fc.array(fc.constantFrom('alpha', 'alphas', 'alhpa', 'beta', 'betaMax', FILLER.repeat(300)), {
      minLength: 1,
      maxLength: 4,
    });
    addAll(...fc.sample(words, { seed: 3, numRuns: 400 }).map((each, index) => `${each.join(' ')} ${index}`));
    for (const query of ['alpha', 'beta alpha', 'alp', 'alpha 7', 'is:text', 'beta -alpha']) {
      const all = (await calls.searchIds(query, {})).matches;
      for (const limit of [1, 5, 50])
        assert.deepEqual((await calls.searchIds(query, {}, { limit })).matches, all.slice(0, limit), query);
    }
  });

  it('takes any text as a query, and marks only what is in the excerpt', async () => {
    const pieces = [...'"/-\\[](){}^$.*+?| :\n\0aéß😀', '\ud83d', 'is:', 'from:', 'since:', 'abc'];
    const odd = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 });
    addAll(...fc.sample(odd, { seed: 1, numRuns: 200 }).map((text) => `x${text}`));
    await fc.assert(
      fc.asyncProperty(odd, async (query) => {
        for (const { excerpt } of (await calls.search(query, {}, { limit: 5 })).matches) {
          assert.doesNotMatch(excerpt?.text ?? '', /\p{Cc}/u);
          for (const [from, to] of excerpt?.marks ?? []) assert.ok(from < to && to <= excerpt.text.length);
        }
      }),
      { seed: 2, numRuns: 400 },
    );
    assert.match((await calls.search('a'.repeat(1001), {})).remark, /1,000 characters/);
  });

  it('stops a regular expression that would never end, and lets other work run meanwhile', async () => {
    add(`${'a'.repeat(60)}!`);
    let turns = 0;
    const timer = setInterval(() => turns++, 1);
    const { remark } = await calls.search('/(a+)+$/', {});
    clearInterval(timer);
    assert.match(remark, /stopped after 1 s/);
    assert.ok(turns >= 2);
  });

  it('finds the miniclips of an older version at once, and derives their details later', async () => {
    store.close();
    const folder = scratch();
    copyFileSync(join(ROOT, 'test/fixtures/store-1.db'), join(folder, 'history.db'));
    open(folder, 'fixture://project');
    const before = await labels('שלום');
    assert.equal(before.length, 1);
    const long = add(`{"list": [${'1, '.repeat(5000)}"Öl"]}`);
    const { db } = store.history.shelves.disk;
    db.run('UPDATE miniclips SET derived = 0, detail = NULL WHERE id = ?', long);
    assert.deepEqual(await labels('is:json'), []);
    settle();
    assert.deepEqual([await labels('שלום'), (await calls.searchIds('is:json ol', {})).matches], [before, [long]]);
    assert.equal(db.value('SELECT count(*) FROM texts'), 0);
  });

  it('is `clipdeck find`, where a word may start with a dash', async () => {
    const cli = new Cli();
    for (const text of ['docker compose up --build', 'first line\n  docker logs web', 'https://docker.example/'])
      await cli.add(text);
    const find = async (...args) => JSON.parse(await cli.run('find', '--json', ...args));
    const [listed] = await cli.list('--search', 'logs');
    assert.deepEqual(await find('logs dokcer'), [{ ...listed, excerpt: 'docker logs web' }]);
    assert.deepEqual(
      (await find('--build')).map(({ id }) => id),
      [1],
    );
    assert.deepEqual(
      (await find('docker', '-logs', '--limit', 1)).map(({ detail }) => detail),
      ['url'],
    );
    assert.equal(String(await cli.run('find', 'web')), '2\ttext\tstandard input\tdocker logs web\n');
    const elsewhere = new Cli(undefined, cli.store);
    assert.deepEqual(
      [String(await elsewhere.run('find', 'web')), String(await elsewhere.run('find', 'web', '--all-workspaces'))[0]],
      ['', '2'],
    );
  });
});

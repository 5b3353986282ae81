import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe as describeSnapshot } from '../../src/engine/describe';
import { DEFAULT_SETTINGS } from '../../src/engine/settings';
import { admit, admitCaption, refusalToRead } from '../../src/history/privacy/admit';
import { release } from '../../src/history/privacy/release';
import { SECRET_FILES } from '../../src/history/privacy/secret-files';
import { fakeToken, ROOT } from '../support/basics';

const contentOf = (formats, details?, system = 'x11') => ({
  snapshot: { system, formats: Object.entries(formats).map(([name, text]) => ({ name, bytes: Buffer.from(text) })) },
  describe: describeSnapshot,
  details,
});
const rulesWith = (rules = {}) => ({ ...DEFAULT_SETTINGS, ...rules });
const namesIn = ({ formats, omissions = [] }) => [
  ...formats.map(({ name }) => name),
  ...omissions.map(({ name }) => `not ${name}`),
];

const link = `<a href="https://git.invalid/?t=${fakeToken()}">walrus</a>`;
const PLAIN = contentOf({ UTF8_STRING: 'walrus' });
const TOKEN = contentOf({ UTF8_STRING: fakeToken() });
const SIDE = contentOf({ UTF8_STRING: 'walrus', 'text/html': link });
const FACTS = contentOf({ UTF8_STRING: 'walrus', USER: 'ann', HOSTNAME: 'desk' });
const ONLY_FACTS = contentOf({ USER: 'ann' });

const STORED = { verdict: 'ordinary', keptIn: 'disk', masked: false };
const KEPT_TOKEN = { ...STORED, verdict: 'looks secret' };
const KEPT_VALUE = { ...STORED, verdict: 'from a secret file' };
const HELD_TOKEN = { verdict: 'looks secret', keptIn: 'memory', masked: true };
const HELD_VALUE = { ...HELD_TOKEN, verdict: 'from a secret file' };
const UNJUDGED_VALUE = { ...STORED, origin: { uri: 'vscode-remote://ssh-remote%2Bh/srv/.env' } };

const MEMORY_ONLY = { memoryOnly: true };
const PATTERN = { excludedPatterns: ['wal+rus'] };

describe('The door into the history', () => {
  const [SECRET, IN_MEMORY_MODE] = ['no: it looks like a secret', 'no: memory-only mode is on'];
  // Each row: the case, its content, its circumstances, the answer, and any rules other than the defaults.
  // prettier-ignore
  const CASES = {
    copy: [
      ['of text', PLAIN, {}, 'disk'],
      ['of a token', TOKEN, {}, 'memory, masked, looks secret'],
      ['of a token, with no memory', TOKEN, { hasMemory: false }, SECRET],
      ['of a token, with detection off', TOKEN, {}, 'disk', { detectSecrets: false }],
      ['of a token that was kept', TOKEN, { twinOf: () => KEPT_TOKEN }, 'disk, twinOnly, looks secret'],
      ['of a token that was kept, in memory-only mode', TOKEN, { twinOf: () => KEPT_TOKEN }, 'memory, masked, looks secret', MEMORY_ONLY],
      ['of a value that is held as a secret', PLAIN, { twinOf: () => HELD_VALUE }, 'memory, masked, from a secret file'],
      ['whose only format holds a token', contentOf({ 'text/html': link }), {}, 'memory, masked, looks secret'],
      ['from a secret file', PLAIN, { guard: 'secret' }, 'memory, masked, from a secret file'],
      ['from a secret file, with detection off', PLAIN, { guard: 'secret' }, 'memory, masked, from a secret file', { detectSecrets: false }],
      ['from an excluded file', PLAIN, { guard: 'excluded' }, 'no: it came from an excluded file'],
      ['from a miniclip’s tab', PLAIN, { guard: 'miniclip' }, 'no: it came from a miniclip that is being edited'],
      ['that matches a pattern', PLAIN, {}, 'no: it matches an excluded pattern', PATTERN],
      ['of nothing but facts about its owner', ONLY_FACTS, {}, 'no: it is empty'],
      ['on a full disk', PLAIN, { diskFails: true }, 'memory'],
      ['in memory-only mode', PLAIN, {}, 'memory', MEMORY_ONLY],
      ['in memory-only mode, with no memory', PLAIN, { hasMemory: false }, IN_MEMORY_MODE, MEMORY_ONLY],
    ],
    request: [
      ['that matches a pattern', PLAIN, {}, 'disk', PATTERN],
      ['for a token', TOKEN, {}, 'memory, masked, looks secret'],
      ['for a token, with no memory', TOKEN, { hasMemory: false }, 'disk, looks secret'],
      ['for a secret file', PLAIN, { path: 'C:\\Shop\\.ENV' }, 'memory, masked, from a secret file'],
      ['for a file with a similar name', PLAIN, { path: '/shop/.env/readme.md' }, 'disk'],
      ['made from a masked token', PLAIN, { parents: [STORED, HELD_TOKEN] }, 'memory, masked, made from a secret'],
      ['made from a kept token', PLAIN, { parents: [KEPT_TOKEN] }, 'disk, made from a secret'],
      ['made from a secret file’s value that has no verdict', PLAIN, { parents: [UNJUDGED_VALUE] }, 'disk, from a secret file'],
      ['in memory-only mode', PLAIN, {}, 'memory', MEMORY_ONLY],
      ['in memory-only mode, with no memory', PLAIN, { hasMemory: false }, 'disk', MEMORY_ONLY],
    ],
    keep: [
      ['of a token', TOKEN, { parents: [HELD_TOKEN] }, 'disk, looks secret'],
      ['of a secret file’s value, in memory-only mode', PLAIN, { parents: [HELD_VALUE] }, 'disk, from a secret file', MEMORY_ONLY],
    ],
    twin: [
      ['of text', PLAIN, { parents: [STORED] }, 'disk'],
      ['of a kept secret', PLAIN, { parents: [KEPT_VALUE] }, SECRET],
      ['in memory-only mode', PLAIN, { parents: [STORED] }, IN_MEMORY_MODE, MEMORY_ONLY],
    ],
    import: [
      ['of text', PLAIN, {}, 'disk'],
      ['of a token', TOKEN, {}, SECRET],
      ['with a token in its note', { ...PLAIN, details: { note: fakeToken() } }, {}, SECRET],
      ['from a secret file', PLAIN, { path: '/shop/.env' }, SECRET],
      ['in memory-only mode', PLAIN, {}, 'memory', MEMORY_ONLY],
    ],
    view: [['of a token', TOKEN, {}, 'catalog']],
    link: [
      ['to text', PLAIN, { path: '/shop/a.txt' }, 'disk'],
      ['to a secret file', PLAIN, { path: '/shop/id_rsa' }, SECRET],
      ['to a range beside a token', { ...PLAIN, details: { link: { part: { before: `${fakeToken()} `, after: '' } } } }, {}, SECRET],
    ],
    edit: [
      ['of text', PLAIN, { replaces: STORED }, 'disk'],
      ['that brings a token', TOKEN, { replaces: STORED }, SECRET],
      ['of a kept token', TOKEN, { replaces: KEPT_TOKEN }, 'disk, looks secret'],
      ['that removes a kept token', PLAIN, { replaces: KEPT_TOKEN }, 'disk'],
      ['of a masked token', PLAIN, { replaces: HELD_TOKEN }, 'memory, masked, looks secret'],
      ['of a secret file’s value', PLAIN, { replaces: KEPT_VALUE }, 'disk, from a secret file'],
      ['in memory-only mode', PLAIN, { replaces: STORED }, 'memory', MEMORY_ONLY],
    ],
    follow: [
      ['of text', PLAIN, { replaces: STORED }, 'disk'],
      ['that brings a token', TOKEN, { replaces: STORED }, SECRET],
      ['in memory-only mode', PLAIN, { replaces: STORED }, IN_MEMORY_MODE, MEMORY_ONLY],
    ],
  };
  const ask = (content, circumstances, rules?) =>
    admit(content, { arrival: 'copy', hasMemory: true, ...circumstances }, rulesWith(rules));
  const answerOf = ({ place, treatment, verdict, reason }) =>
    reason ? `no: ${reason}` : [place, treatment, verdict].filter((word) => !/plain|ordinary/.test(word)).join(', ');

  for (const [arrival, cases] of Object.entries(CASES)) {
    for (const [name, content, circumstances, answer, rules] of cases) {
      it(`${arrival} ${name}: ${answer}`, () =>
        assert.equal(answerOf(ask(content, { arrival, ...circumstances }, rules)), answer));
    }
  }

  for (const arrival of ['copy', 'request', 'import', 'link']) {
    it(`${arrival} loses a side format with a secret, and the facts about its owner`, () => {
      assert.deepEqual(namesIn(ask(SIDE, { arrival }).snapshot), ['UTF8_STRING', 'not text/html']);
      assert.deepEqual(namesIn(ask(FACTS, { arrival }).snapshot), ['UTF8_STRING']);
    });
  }

  it('takes USER for content on a system that has no such target', () => {
    const content = contentOf({ USER: 'ann' }, undefined, 'windows');
    assert.deepEqual(namesIn(ask(content, {}).snapshot), ['USER']);
  });

  it('describes a masked secret without any of its text', () => {
    assert.doesNotMatch(JSON.stringify(ask(TOKEN, {}).description), /ghp_/);
  });

  it('refuses to read a copy that is marked, paused, repeated, excluded or has nowhere to go', () => {
    const rules = rulesWith({ excludedApplications: ['KeePassXC.exe'], memoryOnly: true });
    const copies = [{}, { marked: true }, { paused: true }, { repeatsPrivate: true }, { source: 'keepassxc' }];
    assert.deepEqual(
      [...copies, { hasMemory: false }].map((copy) => refusalToRead({ hasMemory: true, ...copy }, rules)),
      [
        undefined,
        'a password manager marked it',
        'recording is paused',
        'it may repeat a copy that was not kept',
        'its application is excluded',
        'memory-only mode is on',
      ],
    );
  });

  for (const [name, caption, keptIn, rules, reason] of [
    ['a name', { title: 'walrus' }, 'disk'],
    ['a token in a name', { title: fakeToken() }, 'disk', {}, 'it looks like a secret'],
    ['a token in a note in memory', { note: fakeToken() }, 'memory', {}, 'it looks like a secret'],
    ['a note on disk in memory-only mode', { note: 'walrus' }, 'disk', MEMORY_ONLY, 'memory-only mode is on'],
    ['a note in memory in memory-only mode', { note: 'walrus' }, 'memory', MEMORY_ONLY],
    ['the removal of a note in memory-only mode', { note: '' }, 'disk', MEMORY_ONLY],
  ]) {
    it(`${reason ? 'refuses' : 'takes'} ${name}`, () => {
      const answer = admitCaption(caption, { keptIn }, { hasMemory: true }, rulesWith(rules));
      assert.deepEqual(answer.reason ?? answer.caption, reason ?? caption);
    });
  }

  it('knows the same secret files as the settings do by default', () => {
    const { properties } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).contributes.configuration;
    assert.deepEqual(SECRET_FILES, properties['clipdeck.privacy.secretFiles'].default);
    assert.equal(DEFAULT_SETTINGS.secretLifeMs, properties['clipdeck.privacy.secretMinutes'].default * 60_000);
  });
});

describe('The door out of the history', () => {
  // Each row: the case, the miniclip, its content, what a catalog gets, and what an agent gets if that differs.
  for (const [name, miniclip, content, catalog, agent = catalog] of [
    ['text', STORED, PLAIN, 'UTF8_STRING'],
    ['text in memory', { ...STORED, keptIn: 'memory' }, PLAIN, 'UTF8_STRING', 'memory'],
    ['a masked secret', HELD_VALUE, PLAIN, 'secret'],
    ['a kept secret', KEPT_VALUE, PLAIN, 'secret'],
    ['what was made from a secret', { ...STORED, verdict: 'made from a secret' }, PLAIN, 'secret'],
    ['a token that has no verdict', STORED, TOKEN, 'secret'],
    ['a copy from a secret file that has no verdict', UNJUDGED_VALUE, PLAIN, 'secret'],
    ['an opened secret file that has no verdict', { ...STORED, system: 'portable', source: '.npmrc' }, PLAIN, 'secret'],
    ['a link to a secret file', { ...STORED, link: { uri: 'file:///shop/tls.key' } }, PLAIN, 'secret'],
    ['a token in a name', { ...STORED, title: fakeToken() }, PLAIN, 'secret'],
    ['a token in a note', { ...STORED, note: fakeToken() }, PLAIN, 'secret'],
    ['a token in a side format', STORED, SIDE, 'UTF8_STRING, not text/html'],
    ['facts about the owner', STORED, FACTS, 'UTF8_STRING'],
    ['nothing but such facts', STORED, ONLY_FACTS, 'empty'],
  ]) {
    it(`for ${name}, even with detection off: ${catalog}`, () => {
      const answers = ['catalog', 'agent'].map((to) =>
        release(miniclip, content, to, rulesWith({ detectSecrets: false })),
      );
      assert.deepEqual(
        answers.map(({ withheld, snapshot }) => withheld ?? namesIn(snapshot).join(', ')),
        [catalog, agent],
      );
    });
  }
});

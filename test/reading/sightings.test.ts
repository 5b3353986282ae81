import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { DEFAULT_SETTINGS } from '../../src/engine/settings';
import { admitPictureText } from '../../src/history/privacy/admit';
import { readsAsSecret, sightingsIn } from '../../src/history/privacy/sightings';
import { digest, fakeToken, noise } from '../support/basics';

const letters = (count, seed = 1) =>
  noise(count * 2, seed)
    .toString('base64')
    .replace(/\W/g, '')
    .slice(0, count);
const pem = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ type: 'pkcs8', format: 'pem' });
const seen = (text) => sightingsIn(text).map(({ kind, start, end }) => [kind, text.slice(start, end)]);

describe('Text that was read from a picture', () => {
  const MISREAD = {
    'a token that lost letters': fakeToken().slice(0, -5),
    'a token whose underscore became a space': fakeToken().replace('_', ' '),
    'a token whose underscore was lost': fakeToken().replace('_', ''),
    'a Stripe key whose underscore was lost': ['sklive', letters(24)].join('_'),
    'a token with false spaces and signs': `ghp_${letters(9)} ${letters(12, 2)}@${letters(7, 3)} ${letters(8, 4)}`,
    'a token with a misread prefix': fakeToken().replace('ghp', 'gnp'),
    'a token that wraps': `ghp_${letters(10)}\n${letters(26, 2)}`,
    'an AWS key id with a wrong digit': `AK1A${letters(16).toUpperCase()}`,
    'a web token': `ey]hbGci${letters(30)}. ${letters(40, 2)}`,
    'a Slack token': ['xoxb', '12345678901', '123456789012', letters(22)].join('-'),
  };
  for (const [name, secret] of Object.entries(MISREAD)) {
    it(`is a secret, and is marked whole, with ${name}`, () => {
      const text = `export VALUE= ${secret} # for the build\nnpm run build`;
      assert.ok(readsAsSecret(text));
      assert.deepEqual(seen(text), [['token', secret]]);
    });
  }

  it('marks a private key from its header or from its footer', () => {
    const rows = pem.replaceAll('-----', '—-').trim().split('\n');
    assert.deepEqual(seen(`$ cat key\n${rows.join('\n')}\n$ ls`), [['key', rows.join('\n')]]);
    assert.deepEqual(seen(rows.slice(2).join('\n')), [['key', rows.slice(2).join('\n')]]);
  });

  it('marks passwords, named keys and addresses, and an address alone is no secret', () => {
    const text = `postgres: //shop:${letters(14)}@db.shop.invalid/orders\napi_key: ${letters(32)}\nTo ada@shop. invalid`;
    assert.deepEqual(
      seen(text).map(([kind]) => kind),
      ['password', 'token', 'address'],
    );
    assert.deepEqual(text.split('\n').map(readsAsSecret), [true, true, false]);
  });

  it('is a secret when the @ after a password was read as a letter', () => {
    const text = `postgres://shop:${letters(14)}edb.shop.invalid/orders`;
    assert.deepEqual([readsAsSecret(text), seen(text)[0][0]], [true, 'password']);
  });

  it('marks nothing in hashes, names and manuals', () => {
    for (const text of [
      `commit ${digest('a').slice(0, 40)}\nsha256:${digest('b')}`,
      '7c9e6679-7425-40de-944b-e07fc1f90ae7',
      'npm install typescript eslint prettier mocha playwright',
      'npm_config_registry_with_a_very_long_name',
      `ghp_${'x'.repeat(30)}`,
      'const token = createCancellationTokenSourceForRequest(options);',
      'password = getPassword(user);',
      'mongodb://db1:27017,db2:27017,db3:27017/shop and http://localhost:PORT_OF_THE_SERVER/a',
      'ASIA PACIFIC REGIONAL SALES',
      'ASIAPACIFIC SALES BY QUARTER AND YEAR',
      'postgres://user:${PASSWORD}@localhost/db',
      'npm i preact@10.2.1 on http://localhost:8080/a',
    ])
      assert.deepEqual([readsAsSecret(text), seen(text)], [false, []], text);
  });

  it('is stored only as the privacy rules allow', () => {
    const outcome = (text, rules = {}, miniclip = {}) => {
      const where = { keptIn: 'disk', masked: false, ...miniclip };
      const admitted = admitPictureText({ version: 1, text, label: text }, where, { ...DEFAULT_SETTINGS, ...rules });
      return admitted.reason ?? [admitted.read.text, admitted.read.label, admitted.read.showsSecret];
    };
    assert.deepEqual(outcome('plain'), ['plain', 'plain', false]);
    assert.deepEqual(outcome(fakeToken()), ['', undefined, true]);
    assert.deepEqual(outcome(fakeToken(), { detectSecrets: false }), [fakeToken(), fakeToken(), true]);
    assert.deepEqual(outcome('patient 12', { excludedPatterns: ['patient \\d+'] }), ['', undefined, false]);
    assert.equal(outcome('plain', { memoryOnly: true }), 'memory-only mode is on');
    assert.deepEqual(outcome('plain', { memoryOnly: true }, { keptIn: 'memory' }), ['plain', 'plain', false]);
    assert.equal(outcome('plain', {}, { masked: true }), 'it looks like a secret');
  });
});

import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { matchesExcludedPattern } from '../../src/history/privacy/rules';
import { looksLikeSecret } from '../../src/history/privacy/secrets';
import { digest, fakeToken, noise } from '../support/basics';

const letters = (count, seed = 1) =>
  noise(count * 2, seed)
    .toString('base64')
    .replace(/\W/g, '')
    .slice(0, count);
const keys = generateKeyPairSync('ed25519');
const pem = (options = {}) => keys.privateKey.export({ type: 'pkcs8', format: 'pem', ...options });
const part = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

describe('The secret rules', () => {
  const SECRETS = {
    'a GitHub token': fakeToken(),
    'a token inside code': `const token = '${fakeToken()}'; // secretlint-disable-line`,
    'a short private key': pem(),
    'a private key with CRLF': pem().replaceAll('\n', '\r\n'),
    'an encrypted private key': pem({ cipher: 'aes-128-cbc', passphrase: 'a passphrase' }),
    'an AWS key id': `AKIA${letters(16)
      .toUpperCase()
      .replace(/[0189]/g, 'Q')}`,
    'a Google API key': `AIza${letters(35)}`,
    'a Slack token': ['xoxb', '123456789012', '123456789012', letters(24)].join('-'),
    'a Stripe key': ['sk', 'live', letters(24)].join('_'),
    'an npm token': `npm_${letters(36)}`,
    'a signed web token': [part({ alg: 'HS256' }), part({ sub: '12345678' }), letters(43)].join('.'),
    'a database address with its password': `postgres://shop:${letters(14)}@db.shop.invalid/orders`,
  };
  const HARMLESS = {
    'a SHA-256': digest('a'),
    'a commit id': digest('b').slice(0, 40),
    'a UUID': '7c9e6679-7425-40de-944b-e07fc1f90ae7',
    base64: noise(600).toString('base64'),
    'a public key': keys.publicKey.export({ type: 'spki', format: 'pem' }),
    'code about secrets':
      'const password = process.env.PASSWORD;\nif (pem.startsWith("-----BEGIN PRIVATE KEY-----")) return;',
    'an address with a placeholder': 'postgres://user:${PASSWORD}@localhost/db',
  };
  for (const [name, text] of Object.entries(SECRETS)) it(`catch ${name}`, () => assert.ok(looksLikeSecret(text)));
  for (const [name, text] of Object.entries(HARMLESS)) it(`pass ${name}`, () => assert.ok(!looksLikeSecret(text)));
});

describe('An excluded pattern', () => {
  const matches = (text, pattern) => matchesExcludedPattern(text, { excludedPatterns: [pattern] });

  it('is a regular expression, or else plain text', () => {
    assert.deepEqual(
      [matches('123456', '^\\d{6}$'), matches('1234567', '^\\d{6}$'), matches('a (b', '(b'), matches('ab', '(b')],
      [true, false, true, false],
    );
  });

  it('counts as a match when it would never end', () => {
    assert.ok(matches(`${'a'.repeat(60)}!`, '^(a+)+$'));
  });
});

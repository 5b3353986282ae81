import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { matchesExcludedPattern } from '../../src/history/privacy/rules';
import { looksLikeSecret } from '../../src/history/privacy/secrets';
import { digest, fakeToken, noise } from '../support/basics';
import { CONNECTIONS, PASSWORDS } from './connection-samples';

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
    'a token right after Chinese': `密钥${fakeToken()}`,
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

describe('A connection string', () => {
  const passwords = Object.values(PASSWORDS).flatMap((make) => [1, 2, 3].map(make));
  passwords.push(['Xk9', 'mQ2$vL'].join('#'));
  const PLACEHOLDERS =
    `tiger example password myPassword your_password_here P@ssw0rd changeme admin123 postgres 12345678
    \${VAR} $DB_PASS $(DbPass) %DB_PASS% <password> <your-key> {{pw}} %s {0} **** xxxxxxxx`.split(/\s+/);

  for (const [name, write] of Object.entries(CONNECTIONS)) {
    it(`is a secret with a password and not with a placeholder: ${name}`, () => {
      assert.deepEqual(
        passwords.map(write).filter((text) => !looksLikeSecret(text)),
        [],
      );
      assert.deepEqual(PLACEHOLDERS.map(write).filter(looksLikeSecret), []);
    });
  }

  it("is a secret with one of Azure's keys or signatures", () => {
    const key = noise(32).toString('base64');
    const texts = [
      `DefaultEndpointsProtocol=https;AccountName=shop;AccountKey=${noise(64).toString('base64')}`,
      `Endpoint=sb://shop.invalid/;SharedAccessKeyName=send;SharedAccessKey=${key}`,
      `https://shop.invalid/a.txt?sv=2022-11-02&sp=r&sig=${encodeURIComponent(key)}`,
      `SharedAccessSignature sr=shop.invalid&sig=${encodeURIComponent(key)}&se=1700000000`,
    ];
    assert.deepEqual(
      texts.filter((text) => !looksLikeSecret(text)),
      [],
    );
  });

  it('is a secret with plain words for a password only if its host is not from a manual', () => {
    const verdicts = (host) =>
      [`Server=${host};Password=bluewhale`, `mysql://shop:bluewhale@${host}`].map(looksLikeSecret);
    assert.deepEqual(
      [verdicts('db.shop.invalid'), verdicts('localhost')],
      [
        [true, true],
        [false, false],
      ],
    );
  });

  it('is missed if its password is short, holds a telling word, or stands apart from the rest', () => {
    const password = letters(20);
    const texts = [
      `redis://default:${password.slice(0, 5)}@db.shop.invalid`,
      `redis://default:secret${password}@db.shop.invalid`,
      `DB_PASSWORD=${password}`,
      `host: db.shop.invalid\npassword: ${password}`,
      JSON.stringify({ host: 'db.shop.invalid', password }),
      `mysql -h db.shop.invalid -u shop -p${password}`,
    ];
    assert.deepEqual(texts.filter(looksLikeSecret), []);
    assert.ok(looksLikeSecret(`redis://default:${password}@db.shop.invalid`));
  });

  it('is not seen in tutorials, code and ordinary addresses', () => {
    const texts = [
      'postgresql://scott:tiger@localhost/test',
      'mysql://scott:tiger@localhost/test',
      'mongodb://root:example@mongo:27017/',
      'https://user:password@shop.invalid',
      'connect(host=host, user=user, password=password)',
      'connect(host=args.host, password=args.login)',
      'connect(host=h, password=os.getenv("DB"))',
      'connect(host=h, password=config["db"])',
      '"Server=" + host + ";Password=" + login + ";Database=" + name + ";"',
      'f"host={host} password={settings.login}"',
      'USER=ann\nPWD=/home/ann/work2/shop',
      'http://shop.invalid:8080?mail=ann@shop.invalid',
      `https://meet.shop.invalid/j/123?pwd=${letters(30)}`,
      `https://shop.invalid/a.png?sig=${digest('a')}`,
    ];
    assert.deepEqual(texts.filter(looksLikeSecret), []);
  });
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

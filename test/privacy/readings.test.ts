import assert from 'node:assert/strict';
import { deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { encode } from 'iconv-lite';
import { readingsOf, wholeTextOf } from '../../src/history/privacy/readings';
import { looksLikeSecret } from '../../src/history/privacy/secrets';
import { fakeToken, noise } from '../support/basics';

const MEGABYTE = 2 ** 20;
const WIDE = ['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];
const PNG = Buffer.from('89504e470d0a1a0a', 'hex');
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const readings = (content, name = 'application/x-own') => [...readingsOf({ name, bytes: joined(content) })];
const alarms = (content, name?) => readings(content, name).some(looksLikeSecret);
const rows = (megabytes) => '<tr><td style="font-variant-ligatures: none">12</td></tr>'.repeat(megabytes * 18_500);

describe('The readings of a format', () => {
  const HIDING_PLACES = {
    'in a link': (t) => `<a href="https://git.invalid/?a=1&amp;t=${t}">here</a>`,
    'after Latin-1': (t) => encode(`é${t}é`, 'latin1'),
    'after a Shift JIS character that ends in a letter': (t) => encode(`アイ${t}です`, 'shiftjis'),
    'after a length byte that is a letter': (t) => `A${t}${' '.repeat(25)}`,
    'between the markers of a binary property list': (t) =>
      joined('bplist00', [0xa2, 1, 2, 0x5f, 0x10, 40], t, 'Uhello', [8, 0]),
    'before the next length in a pickle': (t) =>
      joined([9, 1, 0, 0, 40, 0, 0, 0], encode(t, 'utf-16le'), [65, 0, 0, 0]),
    'in entities': (t) => `${t.slice(0, 3)}&#95;&#x${t.charCodeAt(4).toString(16)};${t.slice(5)}`,
    'after percent-encoding': (t) => `https://a.invalid/?next=token%3D${t}`,
    'after two layers of it, in HTML': (t) => `<a href="?a=1&amp;next=x%2520${t}">a</a>`,
    'after an escape of JSON': (t) => JSON.stringify({ text: `first\n${t}` }),
    "after a terminal's colour": (t) => `\x1b[32m${t}\x1b[0m`,
    'split by tags': (t) => `<p>Key</p><p><b>${t.slice(0, 9)}</b><wbr>${t.slice(9)}</p><p>next</p>`,
    'split by tags inside JSON': (t) =>
      JSON.stringify(`<b>${t.slice(0, 9)}</b>${t.slice(9)}`).replaceAll('<', '\\u003c'),
    'split in RTF': (t) => `{\\rtf1 Key\\par ghp\\'5f${t.slice(4, 9)}\r\n{\\b ${t.slice(9)}}\\par next}`,
    'in a zip': (t) => zipSync({ 'a.txt': noise(500), 'content.xml': joined(`<a href="${t}"/>`) }),
    'in a zip inside other data': (t) => joined(noise(99), zipSync({ a: joined(t) }), noise(99)),
    'in gzip inside a zip': (t) => zipSync({ a: gzipSync(t) }),
    'at the start of gzip data that is too large': (t) => gzipSync(`${t} ${' '.repeat(20 * MEGABYTE)}`),
    'in SVG': (t) => `<svg><text>${t}</text></svg>`,
    'at the end of a long table': (t) => `${rows(3)}<a href="?t=${t}">a</a>`,
    'after a large picture in HTML': (t) => `<img src="data:;base64,${noise(3 * MEGABYTE).toString('base64')}"> ${t}`,
    'at the end of large binary data': (t) => joined(noise(12 * MEGABYTE), [0], t),
  };
  for (const [place, hide] of Object.entries(HIDING_PLACES)) {
    it(`show a token ${place}, and none where there is none`, () => {
      assert.deepEqual([alarms(hide(fakeToken())), alarms(hide('no token, '.repeat(4)))], [true, false]);
    });
  }

  it('show a token in any width, at any alignment, among any bytes', () => {
    const bytes = fc.uint8Array({ maxLength: 40 });
    const property = fc.property(
      fc.constantFrom('utf-8', ...WIDE),
      bytes,
      bytes,
      fc.boolean(),
      (encoding, before, after, addBOM) =>
        alarms(joined(before, encode(`é${fakeToken()}é`, encoding, { addBOM }), after)),
    );
    fc.assert(property, { seed: 12, numRuns: 1000 });
  });

  it('show a password whose connection string is escaped', () => {
    const text = `Server=h;User Id=u;Password="${fakeToken().slice(4)}";`;
    const escaped = [JSON.stringify(text), text.replaceAll('"', '&quot;'), encodeURIComponent(text)];
    assert.deepEqual(
      escaped.map((content) => alarms(content)),
      [true, true, true],
    );
  });

  it('are just the text, for an ordinary copy', () => {
    for (const text of ['', 'a', 'Grüße, 世界 😀\n', 'if (a < b && c > 50 % 7) return list.map((x) => x * 2);']) {
      assert.deepEqual(readings(text, 'UTF8_STRING'), [text]);
    }
  });

  it('are none for a picture, and next to none for random bytes', () => {
    assert.deepEqual(readings(joined(PNG, noise(100), ' ', fakeToken()), 'image/png'), []);
    assert.ok(readings(noise(8 * MEGABYTE)).join('').length < 1000);
  });

  it('show no token in Base64 or in a PDF’s compressed text', () => {
    const page = deflateSync(`BT (${fakeToken()}) Tj ET ${'0 0 m '.repeat(50)}`);
    const pdf = joined('%PDF-1.7\n1 0 obj <</Filter /FlateDecode>> stream\n', page, '\nendstream endobj');
    assert.deepEqual([alarms(btoa(fakeToken())), alarms(pdf, 'application/pdf')], [false, false]);
  });

  it('reach 8 MB into text and 32 MB into other data', () => {
    const after = (start) => alarms(joined(start, ` ${fakeToken()} `));
    const [text, data] = [Buffer.alloc(8 * MEGABYTE, 'some words\n'), noise(32 * MEGABYTE)];
    assert.deepEqual(
      [text, data].flatMap((start) => [after(start.subarray(100)), after(start)]),
      [true, false, true, false],
    );
  });

  it('are bounded for a zip that unpacks to far more', () => {
    const entry = Buffer.from(zipSync({ a: Buffer.alloc(3 * MEGABYTE, 'word ') }));
    assert.ok(readings(joined(...Array(100).fill(entry))).join('').length < 9 * MEGABYTE);
  });

  it('raise no alarm and no error for a damaged container', () => {
    const zip = zipSync({ a: joined('word '.repeat(99)) });
    for (const whole of [zip, gzipSync('word '.repeat(99))]) {
      for (let end = 0; end < whole.length; end++) assert.ok(!alarms(joined(whole.subarray(0, end), noise(end % 7))));
    }
  });
});

describe('The whole text of a format', () => {
  const textOf = (content, name = 'application/x-own') => wholeTextOf({ name, bytes: joined(content) });

  it('is the same in every form of Unicode, with or without a mark or a closing zero', () => {
    for (const text of ['123456', 'Grüße, 世界 😀', 'Привет, мир']) {
      for (const encoding of ['utf-8', ...WIDE]) {
        assert.equal(textOf(encode(text, encoding, { addBOM: true })), text, encoding);
        assert.equal(textOf(encode(`${text}\0`, encoding, { addBOM: false })), text, encoding);
      }
    }
  });

  it("follows the format's name where the bytes do not tell", () => {
    assert.equal(textOf(encode('世界', 'utf-16le'), 'CF_UNICODETEXT'), '世界');
    assert.equal(textOf(encode('мир', 'koi8-r'), 'text/plain;charset=koi8-r'), 'мир');
    assert.equal(textOf(encode('café', 'latin1'), 'text/plain;charset=unheard-of'), 'café');
    assert.equal(textOf('a.txt\0b.txt', 'text/plain'), 'a.txt\0b.txt');
  });

  it('survives a cut inside a character', () => {
    assert.equal(textOf('世'.repeat(MEGABYTE / 2)).slice(0, 2), '世世');
  });

  it('is undefined for pictures and binary data', () => {
    for (const bytes of [PNG, noise(5000), zipSync({ a: joined('a') })]) assert.equal(textOf(bytes), undefined);
  });
});

// What toolkits and file managers put on the clipboard, and what a person expects of it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { planFor } from '../../src/clipboard/plan';
import { describe as describeSnapshot } from '../../src/engine/describe';
import { plainTextOf } from '../../src/engine/files/plain-text';
import { ROOT } from '../support/basics';
import { Cli } from '../support/cli';
import { samplePng } from '../support/pictures';
import { X11Desktop } from '../support/x11';

const formatsOf = (offered) =>
  Object.entries(offered).map(([key, content]) => {
    const [name, native] = key.split(' as ');
    return { name, native, bytes: Buffer.from(content) };
  });
const described = (offered) => describeSnapshot({ system: 'x11', formats: formatsOf(offered) });
const textOf = (offered) => plainTextOf(formatsOf(offered));
const encoded = (text, encoding) => execFileSync('iconv', ['-f', 'utf-8', '-t', encoding], { input: text });
const locale = (id) => Buffer.from(Uint32Array.of(id).buffer);

describe('A real copy', () => {
  let desktop;
  before(async () => (desktop = await X11Desktop.start()));
  after(() => desktop.stop());

  it('is read in every encoding that a system names, with or without a terminator', () => {
    const cases = [
      ['UTF8_STRING', 'utf-8', 'invoice-42 é'],
      ['text/plain;charset=utf-8', 'utf-8', '\ufeffmarked', 'marked'],
      ['STRING', 'cp1252', 'café “quoted” €'],
      ['C_STRING', 'utf-8', 'café'],
      ['TEXT as UTF8_STRING/8', 'utf-8', 'żółć'],
      ['text/plain;charset=UTF-16', 'utf-16', 'Привет, мир'],
      ['text/plain;charset=UTF-16', 'utf-16be', 'Привет, мир'],
      ['text/plain;charset=unicode', 'utf-16le', 'Привет, мир'],
      ['text/plain;charset=ISO-10646-UCS-2', 'utf-16le', '日本語 text'],
      ['text/plain;charset=UTF-32', 'utf-32', 'a 😀'],
      ['text/plain; charset="ISO-8859-2"', 'iso-8859-2', 'żółć'],
      ['text/plain;charset=ISO-8859-16', 'iso-8859-16', 'șț'],
      ['text/plain;charset=KOI8-R', 'koi8-r', 'Привет'],
      ['text/plain;charset=Shift_JIS', 'shift_jis', '日本語'],
      ['text/plain;charset=ISO-2022-JP', 'iso-2022-jp', '日本語'],
      ['text/plain;charset=GB18030', 'gb18030', '中文'],
      ['text/plain;charset=IBM850', 'cp850', 'Größe'],
      ['text/plain;charset=US-ASCII', 'utf-8', 'mislabelled é'],
      ['text/plain;charset=no-such', 'utf-8', 'é'],
      ['text/unicode', 'utf-16le', 'naïve'],
      ['public.utf16-plain-text', 'utf-16le', '日本語'],
      ['public.utf16-external-plain-text', 'utf-16be', '日本語'],
      ['public.utf16-external-plain-text', 'utf-16', '日本語'],
      ['com.apple.traditional-mac-plain-text', 'macintosh', 'café\r•', 'café\n•'],
      ['CF_OEMTEXT', 'cp850', 'Øre', 'Øre', 0x0406],
      ['CF_OEMTEXT', 'cp852', 'żółć', 'żółć', 0x0415],
      ['CF_OEMTEXT', 'cp737', 'λόγος', 'λόγος', 0x0408],
      ['CF_TEXT', 'cp949', '똠방각하', '똠방각하', 0x0412],
      ['text/html', 'utf-16le', '<b>naïve</b>'],
      ['text/html', 'cp1251', '<meta charset=windows-1251>Привет'],
      ['text/html', 'utf-8', 'Version:0.9\r\nStartHTML:-1\r\n<b>é</b>', '<b>é</b>'],
      ['text/uri-list', 'utf-8', '# a comment\r\nhttps://example.com/a\r\n', 'https://example.com/a'],
      ['text/x-moz-url', 'utf-16le', 'https://example.com/a\nIts title', 'https://example.com/a'],
    ];
    for (const [name, encoding, text, expected = text, language] of cases) {
      for (const end of ['', '\0', '\0\0']) {
        const offered = { [name]: encoded(text + end, encoding), ...(language && { CF_LOCALE: locale(language) }) };
        assert.equal(textOf(offered), expected, `${name} in ${encoding}`);
        assert.equal(described(offered).kind, 'text', name);
      }
    }
  });

  it('is read from the Compound Text that Xlib writes', () => {
    const script = join(ROOT, 'test/clipboard/peers/compound-text.py');
    for (const text of ['café', 'żółć € λόγος Привет', '日本語 ｶﾀｶﾅ\n\t简体 한국어', 'שלום 😀 ไทย']) {
      const bytes = execFileSync('/usr/bin/python3', [script, text], { env: { ...desktop.env, LC_ALL: 'C.UTF-8' } });
      assert.notDeepEqual(bytes, Buffer.from(text));
      for (const name of ['COMPOUND_TEXT', 'TEXT as COMPOUND_TEXT/8'])
        assert.equal(textOf({ STRING: '??', [name]: bytes }), text);
    }
    const named = Buffer.concat([Buffer.from('a\x1b%/1\x80\x89koi8-r\x02', 'latin1'), encoded('да', 'koi8-r')]);
    assert.equal(textOf({ COMPOUND_TEXT: named }), 'aда');
  });

  it('is files, whichever file manager made it', () => {
    const uris = 'file:///a/b%20c.txt\nfile:///d';
    const copies = [
      { 'text/uri-list': `${uris.replace('\n', '\r\n')}\r\n\0`, 'application/x-kde-cutselection': '0' },
      { 'x-special/gnome-copied-files': `copy\n${uris}`, UTF8_STRING: '/a/b c.txt\n/d' },
      { UTF8_STRING: `x-special/nautilus-clipboard\ncut\n${uris}\n` },
      { 'code/file-list': uris },
    ];
    for (const copy of copies) assert.equal(described(copy).label, '2 files: b c.txt, d');
    assert.equal(textOf(copies[2]), '/a/b c.txt\n/d');
    assert.equal(new Set(copies.map((copy) => described(copy).fingerprint)).size, 1);
    assert.equal(described({ 'code/file-list': 'vscode-remote://ssh-remote%2Bbox/src/a.ts' }).label, 'a.ts');
  });

  it('is a picture beside its address, and text beside a picture of it', () => {
    const kindOf = (offered) => described({ 'image/png': samplePng(), ...offered }).kind;
    const address = 'https://example.com/cat.png?size=2';
    const img = `<meta http-equiv="content-type" content="text/html; charset=utf-8"><img src="${address}" alt="A cat"/>`;
    const pictures = [
      { 'text/html': img, UTF8_STRING: address },
      {
        'text/html': `<html><body><!--StartFragment--><a href="x">${img}</a><!--EndFragment--></body></html>`,
        STRING: 'A cat',
      },
      { 'text/html': '<img src="file:///cat.png">', 'text/uri-list': 'file:///cat.png' },
      { 'public.utf8-plain-text': address, 'public.url': address },
    ];
    const texts = [
      { 'text/html': `<table><tr><td>${address}</td></tr></table>`, UTF8_STRING: address },
      { 'text/html': `<p>Look: ${img}</p>`, UTF8_STRING: 'Look:' },
      { UTF8_STRING: 'A1\tB1' },
    ];
    assert.deepEqual([...new Set(pictures.map(kindOf))], ['picture']);
    assert.deepEqual([...new Set(texts.map(kindOf))], ['text']);
    assert.equal(kindOf({ 'public.file-url': 'file:///cat.png', 'public.utf8-plain-text': 'cat.png' }), 'files');
  });

  it('is not asked for the encodings that only repeat its picture', () => {
    const firefox = [
      'text/html',
      'image/png',
      'image/jpeg',
      'image/bmp',
      'image/x-icon',
      'application/ico',
      'text/ico',
    ];
    assert.deepEqual(planFor('x11', firefox).names, ['text/html', 'image/png']);
  });

  it('stays apart from a copy that differs in more than its names', () => {
    const copies = [
      { UTF8_STRING: 'a' },
      { UTF8_STRING: 'a\n' },
      { UTF8_STRING: 'a', 'text/html': '<b>a</b>' },
      { UTF8_STRING: 'a', 'application/x-layer': '1' },
      { UTF8_STRING: Buffer.of(0x61, 0xfe) },
      { UTF8_STRING: Buffer.of(0x61, 0xff) },
      { 'chromium/x-source-url': 'one' },
      { 'chromium/x-source-url': 'two' },
    ];
    assert.equal(new Set(copies.map((copy) => described(copy).fingerprint)).size, copies.length);
  });

  it('is one row from any program, whose last bytes come back exactly', async () => {
    const cli = new Cli(desktop.env);
    const [watcher, peer] = [await cli.watch(), desktop.peer()];
    const programs = [
      { 'text/plain;charset=utf-8': 'café', UTF8_STRING: 'café', 'text/x-moz-url-priv': 'a' },
      { STRING: Buffer.from('café', 'latin1'), 'application/x-copyq-owner': '1' },
      { UTF8_STRING: 'café\0', 'chromium/x-source-url': 'b' },
    ];
    const ids = new Set();
    for (const offered of programs) ids.add((await peer.copy(formatsOf(offered)), await watcher.stored()));
    await watcher.stop();
    const [id] = ids;
    assert.deepEqual([ids.size, String(await cli.run('get', id))], [1, 'café']);
    await cli.run('copy', id);
    assert.equal(await desktop.text(), 'café\0');
  });

  it('of files that were cut is stored as it came, and restored as a copy', async () => {
    const cli = new Cli(desktop.env);
    const watcher = await cli.watch();
    const uris = `file:///cut/caf%C3%A9\nfile:///${'é'.repeat(40)}`;
    const offered = (verb) => ({
      'x-special/gnome-copied-files': `${verb}\n${uris}`,
      'x-special/mate-copied-files': `${verb}\n${uris}`,
      'x-special/nautilus-clipboard': `x-special/nautilus-clipboard\n${verb}\n${uris}\n`,
      UTF8_STRING: `x-special/nautilus-clipboard\n${verb}\n${uris}\n`,
      'text/plain': `cut\n${uris}`,
    });
    await desktop.peer().copy(formatsOf(offered('cut')));
    const id = await watcher.stored();
    await watcher.stop();
    await cli.run('copy', id);
    for (const [name, text] of Object.entries(offered('copy'))) assert.equal(String(await desktop.paste(name)), text);
    assert.equal(String(await cli.run('get', id, '--format', 'x-special/gnome-copied-files')), `cut\n${uris}`);
  });
});

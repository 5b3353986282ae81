import assert from 'node:assert/strict';
import fc from 'fast-check';
import { filesOf, formatFor, htmlOf, textOf } from '../../src/clipboard/content';
import { candidates } from '../../src/clipboard/open';
import { planFor } from '../../src/clipboard/plan';
import { formatsFor } from '../../src/clipboard/translate';
import { ownFormats } from '../../src/clipboard/windows/formats';
import { decodeDropFiles, decodeHtmlFormat } from '../../src/clipboard/windows/layouts';

const SEEDED = { seed: 5, numRuns: 100 };
const format = (name, content, encoding?) => ({ name, bytes: Buffer.from(content, encoding) });

describe('Format names across systems', () => {
  const SYSTEMS = ['x11', 'wayland', 'windows', 'macos'];
  const words = fc.string({ unit: 'grapheme', minLength: 1 });

  it('carries text, HTML, RTF, a picture and files from every system to every other', () => {
    const route = fc.shuffledSubarray(SYSTEMS, { minLength: 4 });
    const property = fc.property(words, route, (text, systems) => {
      const html = `<i>${text.replaceAll('<', '')}</i>`;
      const files = [`file:///C:/${encodeURIComponent(text.replace(/[\\/]/g, '_'))}`, 'file://server/share/b%20c'];
      let snapshot = {
        system: 'portable',
        formats: [
          format('text/plain;charset=utf-8', text),
          format('text/html', html),
          format('application/rtf', '{\\rtf1}'),
          format('image/png', 'png'),
          format('text/uri-list', files.join('\r\n')),
          format('x/own', 'own'),
        ],
      };
      for (const system of systems) {
        const { formats } = (snapshot = { system, formats: formatsFor(system, snapshot) });
        assert.equal(textOf(formats), text);
        assert.ok(htmlOf(formats).includes(html));
        assert.deepEqual(filesOf(formats), files);
        assert.deepEqual(
          ['rtf', 'picture'].map((role) => String(formatFor(role, formats).bytes)),
          ['{\\rtf1}', 'png'],
        );
        assert.ok(formats.some(({ name }) => name === 'x/own'));
      }
    });
    fc.assert(property, SEEDED);
  });

  it('gives each system its own names', () => {
    const formats = [
      format('UTF8_STRING', 'a'),
      format('text/html', 'b'),
      format('text/rtf', 'c'),
      format('image/png', 'd'),
    ];
    const names = (system) => formatsFor(system, { system: 'x11', formats }).map(({ name }) => name);
    assert.deepEqual(names('windows'), ['Rich Text Format', 'HTML Format', 'CF_UNICODETEXT', 'PNG']);
    assert.deepEqual(names('macos'), ['public.rtf', 'public.html', 'public.utf8-plain-text', 'public.png']);
    assert.deepEqual(names('x11'), ['UTF8_STRING', 'text/html', 'text/rtf', 'image/png']);
  });

  it('reads Windows text up to its NUL, in the right code page', () => {
    assert.equal(textOf([format('CF_UNICODETEXT', 'é\0junk', 'utf16le')]), 'é');
    assert.equal(textOf([format('CF_TEXT', '80e90041', 'hex')]), '€é');
    assert.equal(textOf([format('CF_OEMTEXT', '82e1c9ff', 'hex')]), 'éß╔\u00a0');
    assert.equal(textOf([format('CF_TEXT', '93fa', 'hex'), format('CF_LOCALE', '11040000', 'hex')]), '日');
  });

  it('finds the HTML in an "HTML Format" that has no context, or wrong offsets', () => {
    const header = 'Version:1.0\r\nStartHTML:-1\r\nEndHTML:-1\r\nStartFragment:73\r\nEndFragment:82\r\n';
    assert.equal(decodeHtmlFormat(Buffer.from(`${header}<b>é</b>junk`)), '<b>é</b>');
    assert.equal(decodeHtmlFormat(Buffer.from('Version:0.9\nStartHTML:999\nEndHTML:5\n<p>x</p>\0')), '<p>x</p>');
  });

  it('reads long and network paths from a file list', () => {
    const header = Buffer.from(Uint32Array.of(20, 0, 0, 0, 1).buffer);
    const list = Buffer.from('\\\\?\\C:\\a#b\0\\\\?\\UNC\\host\\c\0\0junk\0', 'utf16le');
    assert.deepEqual(decodeDropFiles(Buffer.concat([header, list])), ['file:///C:/a%23b', 'file://host/c']);
  });

  it('gives strings, never an error, for damaged formats', () => {
    const name = fc.constantFrom(
      'CF_HDROP',
      'HTML Format',
      'CF_UNICODETEXT',
      'CF_TEXT',
      'CF_OEMTEXT',
      'CF_LOCALE',
      'public.file-url',
    );
    const property = fc.property(
      fc.array(fc.record({ name, bytes: fc.uint8Array({ maxLength: 60, size: 'max' }) })),
      (formats) => formatsFor('x11', { system: 'windows', formats }).every(({ bytes }) => bytes instanceof Uint8Array),
    );
    fc.assert(property, SEEDED);
  });
});

describe('The formats that a Windows copy itself holds', () => {
  const cases = {
    'CF_UNICODETEXT CF_LOCALE CF_TEXT CF_OEMTEXT': 'CF_UNICODETEXT',
    'CF_TEXT CF_LOCALE CF_OEMTEXT CF_UNICODETEXT': 'CF_TEXT CF_LOCALE',
    'CF_TEXT CF_UNICODETEXT CF_LOCALE CF_OEMTEXT': 'CF_TEXT CF_UNICODETEXT',
    'CF_BITMAP CF_DIB CF_DIBV5': 'CF_DIB',
    'CF_DIB CF_BITMAP CF_PALETTE CF_DIBV5': 'CF_DIB',
    'CF_DIB CF_DIBV5 CF_BITMAP': 'CF_DIB CF_DIBV5',
    'PNG CF_DIBV5 CF_BITMAP CF_DIB': 'PNG CF_DIBV5',
    'CF_ENHMETAFILE CF_METAFILEPICT': 'CF_ENHMETAFILE',
  };
  for (const [listed, own] of Object.entries(cases))
    it(`are ${own} when it lists ${listed}`, () =>
      assert.deepEqual(planFor('windows', ownFormats(listed.split(' '))).names, own.split(' ')));
});

describe('The choice of back end', () => {
  it('follows the system and the session', () => {
    const both = { DISPLAY: ':7', WAYLAND_DISPLAY: 'w' };
    assert.deepEqual(candidates(both, 'win32'), ['windows']);
    assert.deepEqual(candidates(both, 'darwin'), ['macos']);
    assert.deepEqual(candidates(both, 'linux'), ['wayland', 'x11']);
    assert.deepEqual(candidates({ WAYLAND_DISPLAY: 'w' }, 'linux'), ['wayland']);
    assert.deepEqual(candidates({ DISPLAY: ':7' }, 'linux'), ['x11']);
  });
});

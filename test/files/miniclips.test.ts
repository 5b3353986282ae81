import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { TEXT, textOf } from '../../src/clipboard/content';
import { readClp } from '../../src/codecs/clp/read';
import { writeClp } from '../../src/codecs/clp/write';
import { PICTURE_TYPES } from '../../src/codecs/picture-types';
import { decodePicture } from '../../src/codecs/registry';
import { fileCalls } from '../../src/engine/calls/files';
import { contentCalls } from '../../src/engine/calls/content';
import { GZIPPED } from '../../src/engine/files/gzipped';
import { openStore } from '../../src/engine/store/open';
import { translate } from '../../src/engine/restoring/translation';
import { PictureWorker } from '../../src/engine/worker/client';
import { assertSamePixels, corpusFile, tool, withCorpus } from '../codecs/samples';
import { noise, ROOT, scratch } from '../support/basics';
import { magick, pixelsOf, samplePng } from '../support/pictures';

describe('Files and miniclips', () => {
  const worker = new PictureWorker(join(ROOT, 'dist', 'worker.js'));
  let store, calls;
  beforeEach(() => (calls = fileCalls({ ...(store = openStore(scratch(), scratch(), () => undefined)), worker })));
  afterEach(() => store.close());
  after(() => worker.close());

  const copied = (formats, system = 'x11') =>
    store.intake.add({
      system,
      formats: Object.entries(formats).map(([name, content]) => ({ name, bytes: Buffer.from(content) })),
    });
  const saved = async (id, extension, request = {}) =>
    Buffer.from((await calls.saveFile(id, { extension, ...request })).bytes);
  const onLinux = async (id) =>
    Object.fromEntries(
      (await translate(store.history.snapshot(id), 'x11', worker)).map(({ name, bytes }) => [name, Buffer.from(bytes)]),
    );
  const namesOf = (id) => store.history.get(id).formats.map(({ name }) => name);
  const typesOf = (id) =>
    calls
      .fileTypes(id)
      .map((type) => type.id)
      .join(' ');

  it('an animation pastes as a PNG of its first frame, and saves as the bytes that it came from', async () => {
    const gif = magick(['-size', '6x4', 'xc:red', 'xc:blue', 'gif:-']);
    const id = await calls.addFile(gif, 'wrong.jpg');
    assert.deepEqual(namesOf(id), ['image/png', 'image/gif']);
    assertSamePixels(pixelsOf((await onLinux(id))['image/png']), Buffer.alloc(96, Buffer.from([255, 0, 0, 255])));
    assert.deepEqual(await saved(id, 'gif'), gif);
    assert.notDeepEqual(await saved(id, 'gif', { options: { gif: { interlace: true } } }), gif);
  });

  it('the resolution survives opening and saving in another format', async () => {
    const id = await calls.addFile(
      magick(['-', '-units', 'PixelsPerInch', '-density', '144', 'jpg:-'], samplePng()),
      'retina.jpg',
    );
    assert.equal(tool('identify', ['-format', '%x %U', '-'], await saved(id, 'tif')).toString(), '144 PixelsPerInch');
  });

  it('a picture whose PNG would be over the limit is kept as it is', async () => {
    const jpeg = magick(['-', '-quality', '20', 'jpg:-'], samplePng());
    store.configure({ maxFormatBytes: jpeg.length });
    const id = await calls.addFile(jpeg, 'big.jpg');
    assert.deepEqual([namesOf(id), store.history.get(id).omissions[0].name], [['image/jpeg'], 'image/png']);
  });

  it('one text gives the same miniclip text in any encoding and line endings, and saves with its own', async () => {
    const text = 'Grüße, café\nnaïve\n';
    for (const encoding of ['UTF-8', 'UTF-16', 'UTF-16BE', 'CP1252', 'CP437']) {
      for (const ending of ['\n', '\r\n', '\r']) {
        const written = text.replaceAll('\n', ending);
        const id = await calls.addFile(tool('iconv', ['-f', 'UTF-8', '-t', encoding], written), 'NOTES');
        assert.equal(textOf(store.history.formats(id)), text, encoding);
        assert.equal(String(await saved(id, 'txt')), written, encoding);
      }
    }
  });

  it('code that only starts like a drawing opens as text, unless its name promises one', async () => {
    const code = Buffer.from('<svg {...props}><path /></svg>');
    assert.deepEqual(namesOf(await calls.addFile(code, 'Icon.svelte')), [TEXT]);
    await assert.rejects(calls.addFile(code, 'icon.svg'), /not a readable SVG/);
  });

  it('a drawing inside gzip opens as that drawing, and saves with or without the gzip', async () => {
    const svg = Buffer.from('<svg width="3" height="2"><rect width="3" height="2" fill="red"/></svg>');
    const id = await calls.addFile(gzipSync(svg), 'logo.SVGZ');
    assert.deepEqual(namesOf(id), ['image/png', 'image/svg+xml']);
    assert.equal(pixelsOf(await saved(id, 'png')).toString('hex'), 'ff0000ff'.repeat(6));
    assert.deepEqual([await saved(id, 'svg'), gunzipSync(await saved(id, 'svgz'))], [svg, svg]);
  });

  it('a drawing inside gzip is refused if it is damaged or inflates past the limit, and other gzip stays as it is', async () => {
    store.configure({ maxFormatBytes: 2 ** 20 });
    const long = (spaces) => gzipSync(`<svg width="3" height="2">${' '.repeat(spaces)}</svg>`);
    await assert.rejects(
      calls.addFile(long(2 ** 20), 'a.svgz'),
      /over the limit of 1 MB for one format, once it is inflated/,
    );
    await assert.rejects(calls.addFile(long(2 ** 19).subarray(0, -9), 'a.svgz'), /it is cut short/);
    await assert.rejects(calls.addFile(gzipSync(noise(99)), 'a.emz'), /its content is not Enhanced Metafile/);
    const archive = gzipSync(Buffer.alloc(2 ** 22));
    assert.deepEqual(await saved(await calls.addFile(archive, 'a.tar.gz'), 'gz'), archive);
  });

  it('an extension that promises what ClipDeck cannot write is refused, with what it can', async () => {
    const [text, picture] = [copied({ UTF8_STRING: 'words' }), copied({ 'image/png': samplePng() })];
    await assert.rejects(saved(text, 'pdf'), /"Save as PDF"/);
    await assert.rejects(saved(text, 'docx'), /does not write \.docx files/);
    await assert.rejects(saved(picture, 'avif'), /saved as \.png, \.jpg, .* not as \.avif/);
    assert.deepEqual(await saved(await calls.addFile(noise(300), 'a.pdf'), 'pdf'), noise(300));
  });

  it('one format’s extension follows from its content, never from a name that its owner chose', () => {
    const formats = {
      'text/plain': ['<svg/>', 'txt'],
      'text/html': ['<b>', 'html'],
      'text/x-bat': ['del *', 'txt'],
      'image/exe': ['MZ', 'bin'],
      'public.png': [samplePng(), 'png'],
      CF_DIB: [magick(['-', 'dib:-'], samplePng()), 'dib'],
    };
    for (const [name, [content, extension]] of Object.entries(formats))
      assert.equal(calls.formatExtension(copied({ [name]: content }), name), extension, name);
  });

  it('a text can be shown as ANSI or OEM', async () => {
    const opened = await calls.addFile(Buffer.from([0xc9, 0xcd, 0xbb]), 'art.nfo', { encoding: 'ansi' });
    for (const id of [opened, copied({ UTF8_STRING: 'ÉÍ»' }), copied({ UTF8_STRING: '╔═╗' })]) {
      assert.deepEqual([await calls.textAs(id, 'windows-1252'), await calls.textAs(id, 'cp437')], ['ÉÍ»', '╔═╗']);
    }
  });

  it('HTML, RTF, SVG and unknown data are saved as the stored bytes', async () => {
    const html = Buffer.from('\ufeff<b>é</b>', 'utf16le');
    const rich = copied({ 'text/html': html, 'text/rtf': '{\\rtf1 a}', 'image/svg+xml': '<svg/>', UTF8_STRING: 'é' });
    assert.equal(typesOf(rich), 'text html rtf png jpeg gif webp tiff bmp pcx svg clp');
    assert.deepEqual(
      await Promise.all(['HTM', 'rtf', 'svg', 'log'].map((extension) => saved(rich, extension))),
      [html, '{\\rtf1 a}', '<svg/>', 'é'].map((content) => Buffer.from(content)),
    );
    const binary = await calls.addFile(noise(300), 'data.xyz');
    assert.deepEqual([typesOf(binary), await saved(binary, 'bin')], ['raw clp', noise(300)]);
    await assert.rejects(saved(copied({ 'image/png': samplePng() }), 'svg'), /holds no SVG drawing/);
  });

  it('the text to paste is the text that is saved: in its locale’s code page, or with every file from Finder', async () => {
    const cases = [
      [copied({ CF_TEXT: [0xc4, 0xe0, 0], CF_LOCALE: [0x19, 4, 0, 0] }, 'windows'), 'Да'],
      [copied({ 'public.file-url': 'file:///a', 'public.file-url #2': 'file:///b' }, 'macos'), 'file:///a\nfile:///b'],
    ];
    for (const [id, text] of cases)
      assert.deepEqual([contentCalls({ ...store, worker }).text(id), String(await saved(id, 'txt'))], [text, text]);
  });

  it('text becomes a picture miniclip of 1 bit', async () => {
    const id = await calls.textToPicture(copied({ UTF8_STRING: 'Hello' }), {
      lettering: { colours: 'white-on-black' },
    });
    const { depth, data } = await decodePicture(await saved(id, 'png'));
    assert.deepEqual([store.history.get(id).kind, depth, [...data.subarray(0, 4)]], ['picture', 1, [0, 0, 0, 255]]);
  });

  it('a CLP file holds every format under its Windows name, and they come back on Linux', async () => {
    const file = await saved(
      copied({
        UTF8_STRING: 'é☃',
        'text/html': '<b>bold</b>',
        'image/png': samplePng(),
        'application/x-own': noise(9),
      }),
      'clp',
    );
    const formats = await readClp(file);
    const bytesOf = (wanted) => Buffer.from(formats.find(({ name }) => name === wanted).bytes);
    assert.equal(file.readUInt16LE(0), 0xc350);
    assert.deepEqual(
      [bytesOf('CF_UNICODETEXT'), bytesOf('CF_TEXT')],
      [Buffer.from('é☃\0', 'utf16le'), Buffer.from('é?\0', 'latin1')],
    );
    assertSamePixels(magick(['dib:-', '-depth', '8', 'rgba:-'], bytesOf('CF_DIB')), pixelsOf(samplePng()));

    const id = await calls.addFile(file, 'saved.clp');
    const pasted = await onLinux(id);
    assert.deepEqual(
      [String(pasted[TEXT]), pasted['image/png'], pasted['application/x-own']],
      ['é☃', samplePng(), noise(9)],
    );
    assert.match(String(pasted['text/html']), /<b>bold<\/b>/);
    assert.deepEqual(await saved(id, 'clp'), file);
  });

  it('a device-dependent bitmap in a CLP file opens, under either header', async () => {
    const short = Buffer.from(Uint16Array.of(0, 2, 1, 2, 0x0801, 0, 0).buffer);
    const long = Buffer.from(Uint32Array.of(0, 2, 1, 2, 0x080001, 0).buffer);
    const palette = Buffer.concat([Buffer.from([0, 3, 11, 0]), Buffer.alloc(40), Buffer.from([1, 2, 3, 0])]);
    for (const header of [short, long]) {
      const file = writeClp([
        { name: 'CF_BITMAP', bytes: Buffer.concat([header, Buffer.from([10, 249])]) },
        { name: 'CF_PALETTE', bytes: palette },
      ]);
      assert.equal(
        pixelsOf(await saved(await calls.addFile(file, 'a.clp'), 'png')).toString('hex'),
        '010203ffff0000ff',
      );
    }
  });

  it('the settings and the Explorer’s menu list the registry’s formats', () => {
    const { settings, menus } = JSON.parse(readFileSync(join(ROOT, 'src/ui/files/contributes.json'), 'utf8'));
    assert.deepEqual(
      settings['clipdeck.save.pictureFormat'].enum,
      calls.pictureTypes().map(({ id }) => id),
    );
    const { when } = menus['clipdeck.explorer'].find(({ command }) => command === 'clipdeck.convertFiles');
    assert.deepEqual(/\((.*)\)/.exec(when)[1].split('|'), [
      ...PICTURE_TYPES.flatMap(({ extensions }) => extensions),
      ...GZIPPED.keys(),
      'clp',
    ]);
  });

  withCorpus('from the public test files', () => {
    it('a metafile keeps its vector data beside a rendering, through a CLP file too', async () => {
      for (const [path, extension] of [
        ['emf/test-007.emf', 'emf'],
        ['wmf/arrow01.wmf', 'wmf'],
      ]) {
        const file = corpusFile(path);
        const id = await calls.addFile(file, path);
        assert.deepEqual([namesOf(id), await saved(id, extension)], [['image/png', `image/${extension}`], file]);
        assert.deepEqual(await saved(await calls.addFile(gzipSync(file), `a.${extension[0]}mz`), extension), file);
        const again = await saved(await calls.addFile(await saved(id, 'clp'), 'a.clp'), extension);
        // A CLP file has no place for a placeable header.
        assert.ok(again.equals(file.subarray(file[0] === 0xd7 ? 22 : 0)));
      }
    });

    it('a real CLP file gives its text', async () => {
      const formats = store.history.formats(await calls.addFile(corpusFile('clp/nircmd-text.clp'), 'a.clp'));
      assert.equal(textOf(formats), 'È');
    });

    it('all three kinds of CLP file give the same picture', async () => {
      for (const kind of ['C350', 'C351', 'C352']) {
        const pasted = await onLinux(await calls.addFile(corpusFile(`clp/synthetic/${kind}.clp`), kind));
        assertSamePixels(pixelsOf(pasted['image/png']), pixelsOf(corpusFile('bmp/g-pal8.bmp')));
      }
    });
  });
});

import assert from 'node:assert/strict';
import { appendText } from '../../src/codecs/text/append';
import { decodeTextFile } from '../../src/codecs/text/decode';
import { encodeText } from '../../src/codecs/text/encode';
import { renderText } from '../../src/codecs/text/render';
import { noise } from '../support/basics';
import { assertSamePixels, coloursIn, tool } from './samples';

const iconv = (text, encoding) => tool('iconv', ['-f', 'UTF-8', '-t', encoding], text);

const WRITING = [
  ['café', 'CP1252 CP437 MACINTOSH'],
  ['Price: £5', 'CP1252 CP437'],
  ['hi 😀😀😀', 'UTF-8'],
  ['Съешь же ещё этих мягких французских булок', 'CP1251 KOI8-R CP866'],
  ['Grüße aus Köln, schöne Straße', 'CP1252 CP437 CP850 MACINTOSH'],
  ['Le cœur déçu, à Noël — “très” cher : 5 €…', 'CP1252'],
  ['naïve café résumé, señor Müller, Ångström £5 ½ 20°C', 'CP1252 CP437'],
  ['It’s a “quoted” word – that’s all', 'CP1252 MACINTOSH'],
  ['¿Dónde está el niño? ¡Mañana será otro día!', 'CP1252 CP437'],
  ['A informação não está disponível em São João', 'CP1252 CP850'],
  ['Blåbærsyltetøy på brød', 'CP1252 CP850'],
  ['╔════╗\n║ Menü ║\n╚════╝\n┌──┬──┐ ░░▒▒▓▓', 'CP437'],
  ['Zażółć gęślą jaźń, proszę pana', 'CP1250 ISO-8859-2 CP852'],
  ['Příliš žluťoučký kůň úpěl ďábelské ódy', 'CP1250 ISO-8859-2'],
  ['Pijamalı hasta yağız şoföre çabucak güvendi', 'CP1254'],
  ['Привет, это простой текст на русском языке.', 'CP1251 KOI8-R CP866 ISO-8859-5'],
  ['Καλημέρα, αυτό είναι ένα απλό κείμενο στα ελληνικά.', 'CP1253'],
  ['שלום, זהו טקסט פשוט בעברית לבדיקה של הקידוד', 'CP1255'],
  ['مرحبا، هذا نص بسيط باللغة العربية لاختبار الترميز', 'CP1256'],
  ['これは日本語の文章です。文字コードを調べます。', 'SHIFT_JIS EUC-JP'],
  ['这是一个简单的中文句子，我们用它来测试文件的编码是不是正确。', 'GB18030'],
  ['這是一個簡單的中文句子，我們用它來測試檔案的編碼是不是正確。', 'BIG5'],
  ['이것은 한국어 문장입니다. 파일의 인코딩을 확인하고 있습니다.', 'EUC-KR'],
];

describe('A text file', () => {
  for (const [text, codePages] of WRITING) {
    it(`reads "${text.slice(0, 14).replace('\n', ' ')}" from ${codePages} and from Unicode with or without a mark`, () => {
      const marked = ['UTF-8', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE'].map((encoding) => [encoding, '\ufeff']);
      for (const [encoding, mark = ''] of [
        ...`${codePages} UTF-8 UTF-16LE UTF-16BE`.split(' ').map((name) => [name]),
        ...marked,
      ]) {
        const decoded = decodeTextFile(iconv(`${mark}${text}\n`, encoding));
        assert.equal(decoded?.text, `${text}\n`, `${encoding} read as ${decoded?.encoding}: ${decoded?.text}`);
      }
    });
  }

  it('is judged by its last line if only that has an accent', () => {
    const text = `${'plain text\n'.repeat(20_000)}déjà vu`;
    assert.ok(decodeTextFile(iconv(text, 'CP1252')).text === text);
  });

  it('in UTF-8 keeps its other letters when one is cut in two', () => {
    assert.equal(decodeTextFile(Buffer.from('Привет, мир').subarray(0, -1)).text, 'Привет, ми\ufffd');
  });

  it('is read in the encoding that is named', () => {
    assert.equal(decodeTextFile(Buffer.from([0xc9, 0xcd, 0xbb]), 'ANSI').text, 'ÉÍ»');
    assert.equal(decodeTextFile(Buffer.from([0xc9, 0xcd, 0xbb, 0x1a]), 'oem').text, '╔═╗');
    assert.throws(() => decodeTextFile(Buffer.from('a'), 'klingon'), /no encoding named "klingon"/);
  });

  it('with a zero byte between its names is not taken for UTF-16', () => {
    assert.equal(decodeTextFile(Buffer.from('first.txt\0other.txt\0')).encoding, 'utf-8');
  });

  it('is not seen in binary data', () => {
    for (const bytes of [noise(4000), noise(64, 2), Buffer.alloc(100)]) assert.equal(decodeTextFile(bytes), undefined);
  });

  it('is written as iconv writes it', () => {
    const text = 'Grüße\nà bientôt\r\n';
    for (const [ours, theirs, mark = ''] of [
      ['ansi', 'CP1252'],
      ['437', 'CP437'],
      ['cp850', 'CP850'],
      ['utf-16', 'UTF-16LE', '\ufeff'],
      ['utf-16be', 'UTF-16BE'],
      ['utf-8-bom', 'UTF-8', '\ufeff'],
    ]) {
      assert.deepEqual(encodeText(text, { encoding: ours }), { bytes: iconv(mark + text, theirs), lost: [] }, ours);
    }
    assert.equal(encodeText('a\r\nb\nc\r', { lineEndings: 'crlf' }).bytes.toString(), 'a\r\nb\r\nc\r\n');
    assert.equal(encodeText('a\r\nb\nc\r', { lineEndings: 'lf' }).bytes.toString(), 'a\nb\nc\n');
  });

  it('names each character that its encoding cannot hold, once', () => {
    const { bytes, lost } = encodeText('e\u0301 → 😀 →?', { encoding: 'ansi' });
    assert.deepEqual([bytes.toString('latin1'), lost], ['é ? ? ??', ['→', '😀']]);
  });

  it('is appended to in its own encoding and line endings, on a new line', () => {
    for (const [encoding, mark] of [
      ['UTF-16BE', '\ufeff'],
      ['UTF-8', '\ufeff'],
      ['CP1252', ''],
    ]) {
      assert.deepEqual(
        appendText(iconv(`${mark}café\r\ntea`, encoding), 'déjà\n', {}).bytes,
        iconv(`${mark}café\r\ntea\r\ndéjà\r\n`, encoding),
      );
    }
    assert.deepEqual(appendText(Buffer.from('tea\n'), 'é', { encoding: 'oem' }).bytes, iconv('tea\né', 'CP437'));
    // DOS reads no further than Ctrl+Z.
    assert.deepEqual(appendText(iconv('café\r\n\x1a', 'CP437'), 'tea', {}).bytes, iconv('café\r\ntea', 'CP437'));
    assert.deepEqual(String(appendText(Buffer.from('a\r\n\x1a'), 'b', {}).bytes), 'a\r\nb');
    assert.throws(() => appendText(noise(500), 'a', {}), /not a text file/);
  });
});

describe('Text that is drawn', () => {
  const draw = (text, style = {}) => renderText(text, { background: 'ffffff', ...style });
  const inked = ({ width, data }, x, y) => data[(y * width + x) * 4] === 0;

  it('has two colours on a background, and smooth edges without one', async () => {
    assert.deepEqual(
      [...coloursIn((await draw('Hello', { colour: 'ffffff', background: '000000' })).data)],
      ['000000ff', 'ffffffff'],
    );
    const smooth = [...coloursIn((await renderText('Hello', { colour: 'ff0000' })).data)];
    assert.ok(smooth.length > 10 && smooth.every((colour) => /^(ff0000..|0{8})$/.test(colour)));
  });

  it('has tab stops every eight columns, and the same lines whatever ends them', async () => {
    assertSamePixels((await draw('a\tb\r\nccc\td\r\n')).data, (await draw('a       b\nccc     d')).data);
  });

  it('shows an accent, whether it is combined or apart', async () => {
    const [plain, combined, apart] = await Promise.all(['e', 'é', 'e\u0301'].map((text) => draw(text)));
    assertSamePixels(apart.data, combined.data);
    const ink = ({ data }) => data.filter((byte) => byte === 0).length;
    assert.ok(ink(combined) > ink(plain));
  });

  it('has box lines without gaps, at any size', async () => {
    for (const size of [12, 13, 16, 20, 31]) {
      const [across, down] = [await draw('─────', { size }), await draw('│\n│\n│\n│', { size })];
      const range = (length) => [...Array(length).keys()];
      assert.ok(
        range(across.height).some((y) => range(across.width).every((x) => inked(across, x, y))),
        `across at ${size}`,
      );
      assert.ok(
        range(down.width).some((x) => range(down.height).every((y) => inked(down, x, y))),
        `down at ${size}`,
      );
    }
  });

  it('is in the font that is named, or says that there is none', async () => {
    assert.ok((await draw('iiii', { font: 'DejaVu Serif' })).width < (await draw('iiii')).width);
    await assert.rejects(draw('a', { font: 'No Such Font' }), /"No Such Font" is not installed/);
  });

  it('is refused if it would pass the limit on pixels', () =>
    assert.rejects(draw(`${'x'.repeat(5000)}${'\n'.repeat(5000)}`), /over the limit/));
});

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { textFormat } from '../../src/clipboard/content';
import { previews, transform } from '../../src/engine/transforms/registry';
import { Cli } from '../support/cli';

const format = (name, content) => ({ name, bytes: Buffer.from(content) });
const copy = (...formats) => ({ system: 'x11', formats });
const snapshotOf = (content) => (typeof content === 'string' ? copy(textFormat(content)) : content);
function as(name, content, known?) {
  const result = transform(name, snapshotOf(content), known);
  assert.ok('text' in result, result.refused);
  return result.text;
}
const refusal = (name, content, known?) => transform(name, snapshotOf(content), known).refused;
const holds = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { seed: 14, numRuns: 200 });
const PICTURE = copy(format('image/png', [0x89, 0x50, 0x4e, 0x47]));

describe('Transforms', () => {
  for (const [name, text, expected] of [
    ['upper', 'straße ǆ', 'STRASSE Ǆ'],
    ['lower', 'ΟΔΟΣ ΣΟΦΙΑΣ', 'οδος σοφιας'],
    ['title', "don't STOP élan-vital\n3rd ΩΣ", "Don't Stop Élan-Vital\n3rd Ως"],
    ['title', 'ǆungla ﬁsh თბილისი 𐐨𐐩 İZMIR', 'ǅungla Fish თბილისი 𐐀𐐩 İzmir'],
    ['camel', 'Größe der Datei', 'größeDerDatei'],
    ['camel', 'ИМЯ_ПОЛЬЗОВАТЕЛЯ', 'имяПользователя'],
    ['camel', 'First name\r\nUser’s ID\r\n', 'firstName\r\nusersId\r\n'],
    ['snake', 'parseHTTPResponse2XML', 'parse_http_response2_xml'],
    ['snake', 'HTML5Parser imageURLs 3D', 'html5_parser_image_urls_3d'],
    ['snake', 'cafe\u0301Cre\u0300me', 'cafe\u0301_cre\u0300me'],
    ['snake', 'हिन्दी भाषा', 'हिन्दी_भाषा'],
    ['kebab', '  имяФайла, 用户Name!', 'имя-файла-用户-name'],
    ['json-string', 'a "b"\n', '"a \\"b\\"\\n"'],
    ['json-minified', '\ufeff{ "b" : 1.10, "2": [ ], "b": "a \\" b\\\\" }\n', '{"b":1.10,"2":[],"b":"a \\" b\\\\"}'],
    [
      'json-pretty',
      '{"z":12345678901234567890,"1":[1E400,-0,{}]}',
      '{\n  "z": 12345678901234567890,\n  "1": [\n    1E400,\n    -0,\n    {}\n  ]\n}',
    ],
    ['base64', 'é?>', 'w6k/Pg=='],
    ['from-base64', 'w6k_Pg', 'é?>'],
    ['from-base64', 'data:text/plain;base64,w6k/\r\n  Pg==\n', 'é?>'],
    ['url-encoded', 'a b&c=é/', 'a%20b%26c%3D%C3%A9%2F'],
    ['url-decoded', 'c++%20%c3%a9', 'c++ é'],
    ['paths', 'file:///tmp/a%20b\n', '/tmp/a b'],
  ])
    it(`gives ${JSON.stringify(text)} as ${name}`, () => assert.equal(as(name, text), expected));

  for (const [name, content, reason] of [
    ['json-pretty', '{"a":1,\n}', /not JSON \(line 2, column 1\)/],
    ['json-minified', 'private words', /^it is not JSON$/],
    ['json-pretty', '['.repeat(5000) + ']'.repeat(5000), /1000 levels/],
    ['from-base64', 'two words', /not base64/],
    ['from-base64', '/9j/4AAQ', /not UTF-8/],
    ['url-decoded', '100% sure', /two hexadecimal digits/],
    ['url-decoded', '%E9', /not UTF-8/],
    ['table-json', 'one line, with a comma', /not a table/],
    ['table-json', 'a();\nb();\n', /not a table/],
    ['paths', 'words', /no copied files/],
    ['snake', '?!', /no letters/],
    ['upper', PICTURE, /is a picture/],
    ['lower', copy(format('application/x-thing', [0, 1])), /no text/],
    ['constructor', 'words', /not one of text, markdown/],
  ])
    it(`refuses ${name} with ${reason}`, () => assert.match(refusal(name, content), reason));

  it('lays out any JSON as JSON.stringify does', () =>
    holds(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
      assert.equal(as('json-pretty', JSON.stringify(value)), JSON.stringify(value, null, 2));
      assert.equal(as('json-minified', JSON.stringify(value, null, '\t')), JSON.stringify(value));
    }));

  it('decodes what it encodes', () =>
    holds(fc.string({ unit: 'grapheme', minLength: 1 }), (text) => {
      assert.equal(as('from-base64', as('base64', text)), text);
      assert.equal(as('url-decoded', as('url-encoded', text)), text);
    }));

  it('reads a table from a spreadsheet, CSV or Markdown, and keeps each value as it is written', () => {
    const expected = '[{"Item":"a, \\"b\\"","2024":"007","Item 2":"","column 4":"1,10"}]';
    for (const text of [
      'Item\t2024\tItem\t\r\n"a, ""b"""\t007\t\t1,10\r\n',
      'Item,2024,Item,\n"a, ""b""",007,,"1,10"',
      'Item;2024;Item;\n"a, ""b""";007;;1,10\n\n',
      '| Item | 2024 | Item | |\n|:--|--:|---|---|\n| a, "b" | 007 | | 1,10 |',
    ])
      assert.equal(as('json-minified', as('table-json', text)), expected, text);
    assert.deepEqual(JSON.parse(as('table-json', 'a\tb\n"1\n2"\t"quoted"')), [{ a: '1\n2', b: '"quoted"' }]);
  });

  it('finds the table among a title, empty rows and spare separators', () => {
    for (const text of ['Stock,,\n,,\na,b,c\n1,2,3\n,,\n', 'sep=;\na;b;c;\n  \n1;2;3;', 'a, b, c\n1, "2", 3'])
      assert.deepEqual(JSON.parse(as('table-json', text)), [{ a: '1', b: '2', c: '3' }], text);
  });

  it('spells copied files as their own system does', () => {
    const list = format('text/uri-list', 'file:///home/a%20b/%C3%A9%23.txt\r\nfile://box/etc/x\r\nsftp://box/y\r\n');
    assert.equal(as('paths', copy(list)), '/home/a b/é#.txt\n/etc/x\nsftp://box/y');
    const drives = format('text/uri-list', 'file:///C:/My%20Files/a.txt\r\nfile://server/share/b');
    assert.equal(as('paths', { ...copy(drives), system: 'windows' }), 'C:\\My Files\\a.txt\n\\\\server\\share\\b');
  });

  it('gives the text in a picture when the caller has it, and the picture’s bytes as base64', () => {
    assert.equal(as('text', PICTURE, { pictureText: 'Total 42' }), 'Total 42');
    assert.match(refusal('text', PICTURE, { pictureText: '' }), /no text in it/);
    assert.deepEqual(previews(PICTURE), [{ name: 'base64', title: 'Base64', preview: 'iVBORw==' }]);
  });

  it('previews only those that apply, judged by the whole content', () => {
    const names = (text) => previews(snapshotOf(text)).map(({ name }) => name);
    const long = JSON.stringify(Array(40_000).fill('word'));
    assert.ok(names(long).includes('json-pretty'));
    assert.ok(!names(`${long},`).includes('json-pretty'));
    assert.equal(
      names('two words').join(' '),
      'text markdown code-block json-string upper lower title camel snake kebab base64 url-encoded',
    );
  });

  it('prints them on the command line, or says why not', async () => {
    const cli = new Cli();
    const id = await cli.add('user name');
    assert.equal(String(await cli.run('get', id, '--as', 'camel')), 'userName');
    const [refused, unknown] = await Promise.all(
      ['json-pretty', 'shout'].map((name) => cli.attempt(['get', id, '--as', name])),
    );
    assert.deepEqual([refused.code, refused.stdout.length, unknown.code], [1, 0, 2]);
    assert.match(refused.stderr, /because it is not JSON/);
    assert.match(unknown.stderr, /one of text, markdown/);
  });
});

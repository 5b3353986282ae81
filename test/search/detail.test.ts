import assert from 'node:assert/strict';
import { textFormat } from '../../src/clipboard/content';
import { describe as describeCopy } from '../../src/engine/describe';

function detailOf(text, html?) {
  const formats = [textFormat(text), ...(html ? [{ name: 'text/html', bytes: Buffer.from(html) }] : [])];
  const { detail, language } = describeCopy({ system: 'portable', formats });
  return detail === 'code' ? `code ${language}` : detail;
}

const CASES = {
  url: ['https://example.com/a?b=c#d\n', 'www.example.com', 'ssh://git@host/repo.git'],
  path: [
    '/usr/bin/env',
    '~/My Documents/a b.txt',
    'C:\\Users\\x\\a.txt',
    '\\\\server\\share',
    'src/ui/tree.ts:31',
    'file:///tmp/a',
  ],
  colour: ['#ff8800', '#FFF', '#333', '#11223344', 'rgb(1, 2, 3)', 'hsl(120deg 50% 50% / .5)', 'oklch(70% 0.1 200)'],
  email: ['first.last+tag@example.co.uk', 'mailto:a@example.com'],
  json: ['{"a": [1, 2]}', '[\n  1,\n  2\n]\n', '{}'],
  table: [
    'a\tb\n1\t2\n',
    'name,age,city\r\nAda,36,"London, UK"\r\n',
    'a;b\n1;2\n3;4',
    '| a | b |\n|---|---|\n| 1 | 2 |',
    '"two\nlines"\tb\n\t2',
  ],
  'code python': ['def add(a, b):\n\treturn a + b', 'from os import path'],
  'code typescript': ['function f(name: string): void {}', 'export interface A {\n  b: B;\n}'],
  'code javascript': ['const total = items.length;', 'items.map((item) => item.id)'],
  'code sql': ['SELECT id FROM customers', 'select * from users where id = 1'],
  'code shellscript': ['git checkout feature/login-form', 'docker compose up --build', '$ make', '#!/bin/bash\nset -e'],
  'code go': ['func main() {\n\tx := 1\n}'],
  'code rust': ['fn main() {\n    let mut x = 1;\n}'],
  'code html': ['<div class="a">b</div>'],
  'code css': ['.a > b {\n  color: red;\n}'],
  'code yaml': ['services:\n  web:\n    image: nginx'],
  'code undefined': ['\tfoo(1);\n\tbar(2);'],
  undefined: [
    ...['hello', '#123', '#4711', 'and/or', '12/05/2026', '// a comment', '/giphy -r cats', '[see above]', 'user@host'],
    ...[
      'Select a file from the list',
      'Hello, world\nGoodbye, moon\nWell, then',
      'let me know if that works',
      '\tone\n\ttwo',
    ],
    'See https://example.com for more',
  ],
};

describe('A text’s detail', () => {
  for (const [expected, texts] of Object.entries(CASES)) {
    it(`is ${expected === 'undefined' ? 'none for prose and look-alikes' : expected.replace('undefined', 'of no known language')}`, () => {
      for (const text of texts) assert.equal(String(detailOf(text)), expected, text);
    });
  }

  it('is rich only where the HTML adds to the text', () => {
    assert.equal(detailOf('some bold', 'some <b>bold</b>'), 'rich');
    assert.equal(detailOf('plain', '<meta charset="utf-8"><span style="font-weight: 400">plain</span>'), undefined);
    assert.equal(detailOf('a\tb', '<table><tr><td>a</td><td>b</td></tr></table>'), 'table');
  });
});

import assert from 'node:assert/strict';
import { colourOf, languageText } from '../../src/engine/presentation';
import { DETAILS, KINDS } from '../../src/history/miniclip';
import { parseQuery } from '../../src/history/search/query';
import { finishingHints, openingHints } from '../../src/ui/deck/filter-hints';
import { cellsOf } from '../../src/webview/gallery/cells';

describe('The filters that a search box offers', () => {
  const searches = (typed, sources = []) => finishingHints(typed, sources).map(({ search }) => search);

  it('name every kind and detail, and are all understood', () => {
    assert.deepEqual(searches('is:').sort(), [...KINDS, ...DETAILS, 'pinned'].map((name) => `is:${name} `).sort());
    const offered = openingHints('').flatMap(({ search }) => searches(search, ['Google Chrome', 'a "b"']));
    assert.ok(offered.length > 20);
    for (const search of offered) {
      const { conditions, terms } = parseQuery(search);
      assert.deepEqual([conditions.length, terms.length], [1, 0], search);
    }
  });

  it('finish only a filter that is half typed', () => {
    assert.deepEqual(searches('logs -IS:pic'), ['logs -is:picture ']);
    assert.deepEqual(searches('from:"google c', ['Google Chrome', 'firefox']), ['from:"Google Chrome" ']);
    for (const typed of ['is:url', 'this:', 'is: ', 'since:2d', '']) assert.deepEqual(searches(typed), [], typed);
  });
});

describe('What is drawn of a text', () => {
  it('has the cells of a spreadsheet, of CSV and of Markdown', () => {
    const cells = (text, most = 9) => cellsOf(text, most).map((row) => row.join('/'));
    assert.deepEqual(cells('a, b\t"two\nlines"\r\n\t5" nail\r\n'), ['a, b/two\nlines', '/5" nail']);
    assert.deepEqual(cells('"a;b;c","say ""hi"""\n1,'), ['a;b;c/say "hi"', '1/']);
    assert.deepEqual(cells('a;b\n1,5;"cut of'), ['a/b', '1,5/"cut of']);
    assert.deepEqual(cells('| a | b |\n|:--|--:|\n| x\\|y | |\n'), ['a/b', 'x|y/']);
    assert.deepEqual(cells('a,b\n'.repeat(50), 2), ['a/b', 'a/b']);
  });

  it('takes no markup for a colour or a language', () => {
    const colours = [' rgb(1 2 3 / 50%)\n', '#abc"/><script>', 'url(x) red'];
    assert.deepEqual(
      colours.map((preview) => colourOf({ detail: 'colour', preview })),
      ['rgb(1 2 3 / 50%)', undefined, undefined],
    );
    assert.deepEqual(
      ['go', 'cpp', '$(zap)'].map((language) => languageText({ language })),
      ['Go', 'C++', undefined],
    );
  });
});

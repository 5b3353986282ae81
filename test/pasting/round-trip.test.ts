import assert from 'node:assert/strict';
import fc from 'fast-check';
import { htmlToMarkdown } from '../../src/engine/text/html-to-markdown';
import { rendered, shown } from './shown';

// Each generator gives a pair: plain HTML, and the same content as some source would spell it.
const same = (html) => [html, html];
const joined = (pairs, between = '') => [0, 1].map((side) => pairs.map((pair) => pair[side]).join(between));
const wrapped = ([plain, spelled], open, close, otherOpen = open, otherClose = close) => [
  open + plain + close,
  otherOpen + spelled + otherClose,
];
const some = (arbitrary, maxLength, between?) =>
  fc.array(arbitrary, { minLength: 1, maxLength }).map((pairs) => joined(pairs, between));
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

const WORDS = String.raw`a word é 語 。 😀 1 2. 3) * ** _ __ a_b ~ ~~ # - + = === --- > < <b> </p> <!-- & &amp; &#35; [ ] [x] ](y) ( ) ! \ | :-: : . " ' $ $x$ http://a.b/c_d`;
const word = fc.constantFrom(...WORDS.split(' '), '`', '```');
const text = fc.array(fc.oneof(word, word, fc.constant(' ')), { maxLength: 3 });
const words = fc.tuple(text, word, text).map((parts) => escaped(parts.flat().join('')));
const address = fc.constantFrom('https://example.com/a_(b)', 'https://example.com/?a=1&amp;copy=2|3', '/x)*y*');

const SPELLINGS = {
  b: ['strong', 'span style="font-weight:700"', 'span class=heavy'],
  i: ['em', 'span style="FONT-STYLE: italic"'],
  s: ['del', 'strike', 'span style="text-decoration:underline line-through"'],
};
const marked = (inner, tags) =>
  fc.tuple(inner, fc.constantFrom(...tags), fc.nat(3)).map(([pair, tag, choice]) => {
    const other = SPELLINGS[tag][choice] ?? tag;
    return wrapped(pair, `<${tag}>`, `</${tag}>`, `<${other}>`, `</${other.split(' ')[0]}>`);
  });

function line(tags) {
  const leaf = fc.oneof(
    { weight: 5, arbitrary: words.map(same) },
    fc.tuple(words, fc.constantFrom('code', 'sup', 'sub')).map(([inner, tag]) => same(`<${tag}>${inner}</${tag}>`)),
    address.map((src) => same(`<img src="${src}" alt="a picture">`)),
    words.map((inner) => same(`x<br>${inner}`)),
  );
  const deeper = (inner) => some(fc.oneof(leaf, marked(inner, tags)), 3);
  const link = fc.tuple(address, deeper(leaf)).map(([href, pair]) => wrapped(pair, `<a href="${href}">`, '</a>'));
  return deeper(fc.oneof(deeper(deeper(leaf)), link));
}
const anyLine = line(['b', 'i', 's']);
const headLine = line(['i', 's']);

const paragraph = anyLine.map((pair) => wrapped(pair, '<p>', '</p>', '<div>', '</div>'));
const heading = fc
  .tuple(headLine, fc.integer({ min: 1, max: 6 }))
  .map(([pair, n]) => wrapped(pair, `<h${n}>`, `</h${n}>`));
const code = fc
  .array(words, { minLength: 1, maxLength: 3 })
  .map((lines) => [
    `<pre><code class="language-js">${lines.join('\n')}</code></pre>`,
    `<div class="highlight-source-js"><pre>${lines.map((each) => `<span>${each}</span>`).join('<br>')}</pre></div>`,
  ]);
const table = fc.integer({ min: 2, max: 3 }).chain((width) => {
  const row = (cell) =>
    fc
      .array(fc.oneof(cell, fc.constant(same(''))), { minLength: width, maxLength: width })
      .map((cells) => wrapped(joined(cells, '<td>'), '<tr><td>', '</tr>'));
  return fc.tuple(row(headLine), some(row(anyLine), 2)).map((rows) => wrapped(joined(rows), '<table>', '</table>'));
});

function blocks(depth) {
  const simple = fc.oneof(paragraph, paragraph, heading, code, table, fc.constant(same('<hr>')));
  if (depth === 0) return some(simple, 2);
  const inner = blocks(depth - 1);
  const item = fc
    .tuple(paragraph, fc.oneof(fc.constant(same('')), inner))
    .map((pairs) => wrapped(joined(pairs), '<li>', '</li>'));
  // Two lists in a row look like one, so a paragraph follows each.
  const list = fc
    .tuple(some(item, 3), fc.constantFrom('ul', 'ol', 'ol start=9'))
    .map(([pair, tag]) => wrapped(pair, `<${tag}>`, `</${tag.slice(0, 2)}><p>end</p>`));
  return some(
    fc.oneof(
      simple,
      list,
      inner.map((pair) => wrapped(pair, '<blockquote>', '</blockquote>')),
    ),
    3,
  );
}

describe('HTML to Markdown and back', () => {
  const survives = (documents, numRuns) =>
    fc.assert(
      fc.property(documents, ([plain, spelled]) => {
        const markdown = htmlToMarkdown(`<style>.heavy { font-weight: bold }</style>${spelled}`);
        assert.deepEqual(shown(rendered(markdown)), shown(plain), markdown);
      }),
      { seed: 14, numRuns, includeErrorInReport: true },
    );

  it('keeps the text and marks of any paragraph', () => survives(paragraph, 600));
  it('keeps the structure of any document', () => survives(blocks(2), 120));
});

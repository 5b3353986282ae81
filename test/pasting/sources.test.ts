// The inputs are made up, in the shapes that these programs and sites put on the clipboard.
import assert from 'node:assert/strict';
import { firstTable, htmlToMarkdown } from '../../src/engine/text/html-to-markdown';

const fence = (language, ...lines) => ['```' + language, ...lines, '```'].join('\n');
const word = (level, marker, text) =>
  `<p class=MsoListParagraph style='text-indent:-18pt;mso-list:\nl0 level${level} lfo1'><![if !supportLists]><span style='font-family:"Courier New"'><span style='mso-list:Ignore'>${marker}<span>&nbsp;&nbsp; </span></span></span><![endif]>${text}<o:p></o:p></p>\n`;
const run = (text, style = '') =>
  `<span style="font-family:Arial,sans-serif;font-weight:400;font-style:normal;vertical-align:baseline;white-space:pre;white-space:pre-wrap;${style}">${text}</span>`;
const docs = (html) => `<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-1">${html}</b>`;
const docsItem = (level, text, more = '', box = '') =>
  `<li dir="ltr" ${more} style="white-space:pre;" aria-level="${level}">${box}<p role="presentation">${run(text)}</p></li>`;
const MONO = "font-family:'Roboto Mono',monospace;";
const webItem = (tag, level, text) =>
  `<div class="ListContainerWrapper"><${tag}><li data-aria-level="${level}"><p>${text}<span class="EOP">&nbsp;</span></p></li></${tag.slice(0, 2)}></div>`;
const tex = (source, display = '') =>
  `<math ${display}><semantics><mi>x</mi><annotation encoding="application/x-tex">${source}</annotation></semantics></math>`;

const SOURCES = {
  GitHub: [
    [
      'highlighted code',
      '<div class="highlight highlight-source-python notranslate"><pre><span class="pl-c"># total</span>\ndef __sum__(*a):\n    return a[0]</pre><div><clipboard-copy>Copy</clipboard-copy></div></div>',
      fence('python', '# total', 'def __sum__(*a):', '    return a[0]'),
    ],
    [
      'a heading with its anchor',
      '<div class="markdown-heading"><h2 style="font-weight: 600">Use</h2><a class="anchor" href="#use"><svg><title>link</title></svg></a></div>',
      '## Use',
    ],
    [
      'a task list',
      '<ul class="contains-task-list"><li><input type="checkbox" checked disabled> pack</li><li><p><input type="checkbox"><span>&nbsp;</span><b>go</b></p></li></ul>',
      '- [x] pack\n- [ ] **go**',
    ],
    [
      'the lines of a file',
      '<table data-tagsearch-lang="Go"><tr><td class="blob-code">if a {</td></tr><tr><td class="blob-num"></td><td class="blob-code">\n</td></tr><tr><td class="blob-num"></td><td class="blob-code">\tb()</td></tr></table>',
      fence('go', 'if a {', '', '\tb()'),
    ],
    ['keys and emoji', '<kbd>Ctrl</kbd> <img class="emoji" alt="🎉" src="https://example.com/e.png">', '`Ctrl` 🎉'],
  ],
  MDN: [
    [
      'an example under its header',
      '<div class="code-example"><div class="example-header"><span class="language-name">js</span><button><span class="visually-hidden">Copy to Clipboard</span></button></div><pre class="brush: js notranslate"><code>a &lt; b;\n</code></pre></div>',
      fence('js', 'a < b;'),
    ],
    [
      'parameters',
      '<dl><dt><a href="https://example.com/#x"><code>x</code></a></dt><dd><p>Like &lt;div&gt;.</p></dd></dl>',
      '[`x`](https://example.com/#x)\n\nLike \\<div>.',
    ],
  ],
  'Stack Overflow': [
    [
      'code',
      '<pre class="lang-cs s-code-block"><code class="hljs language-csharp">cd build<br>make<br><br>make test</code></pre>',
      fence('csharp', 'cd build', 'make', '', 'make test'),
    ],
    [
      'some lines from inside a block of code',
      '<span style="font-family: Menlo, monospace; white-space: pre;">if a:\n  </span><span style="font-family: Menlo, monospace; white-space: pre;">b()</span>',
      fence('', 'if a:', '  b()'),
    ],
  ],
  Wikipedia: [
    [
      'exponents, references and edit links',
      '<h2>Size<span class="mw-editsection">[edit]</span></h2><style>.a{color:red}</style><p>10<sup>6</sup>&nbsp;t of CO<sub>2</sub><sup class="reference"><a href="https://example.org/#n">[1]</a></sup></p>',
      '## Size\n\n10<sup>6</sup>\u00a0t of CO<sub>2</sub><sup>[\\[1\\]](https://example.org/#n)</sup>',
    ],
    [
      'a formula, with or without its hidden part',
      `<span class="mwe-math-element"><span style="display: none">${tex('{\\displaystyle a_{1}}')}</span><img src="a.svg"></span>, <img class="mwe-math-fallback-image-inline" src="b.svg" alt="{\\displaystyle b<c}">`,
      '$a_{1}$, $b< c$',
    ],
    [
      'a table with a caption and merged cells',
      '<table><caption>Peaks</caption><tr><th>Land<th>Peak<th>m<tr><td rowspan=2>CH<td>Dom<td>4545<tr><td>Eiger<td><span style="display:none">03</span>3967<tr><td colspan=2>All<td>2</table>',
      'Peaks\n\n| Land | Peak  | m    |\n| ---- | ----- | ---- |\n| CH   | Dom   | 4545 |\n|      | Eiger | 3967 |\n| All  |       | 2    |',
    ],
    [
      'code',
      '<div class="mw-highlight mw-highlight-lang-c"><pre><span class="linenos">1</span>int a;\n</pre></div>',
      fence('c', 'int a;'),
    ],
  ],
  'a chat assistant': [
    [
      'a panel inside the <pre>',
      '<pre><div><div>bash</div><div><button>Copy code</button></div><div><code class="whitespace-pre! language-bash"><span>ls\n</span>pwd\n</code></div></div></pre>',
      fence('bash', 'ls', 'pwd'),
    ],
    [
      'a panel whose header alone names the language',
      '<pre><div><div>Python</div><div class="cm-content"><span>a</span><br><span> b</span></div></div></pre>',
      fence('python', 'a', ' b'),
    ],
    [
      'a label above the code, in a numbered step',
      '<ol start=3><li><p>Run:</p><div><div>sh</div><div><pre><code class="language-sh"><div>a</div><div>b</div></code></pre></div></div></li><li>Wait</li></ol>',
      '3. Run:\n   ```sh\n   a\n   b\n   ```\n4. Wait',
    ],
    [
      'formulas',
      `<p>So</p><span class="katex-display"><span class="katex"><span class="katex-mathml">${tex('x^2', 'display="block"')}</span><span class="katex-html">x2</span></span></span>`,
      'So\n\n$$x^2$$',
    ],
  ],
  Word: [
    [
      'bullets',
      word(1, '·', 'Tent') + word(2, 'o', 'Pegs') + word(3, '§', 'Steel') + word(1, '·', 'Map'),
      '- Tent\n  - Pegs\n    - Steel\n- Map',
    ],
    [
      'numbers',
      word(1, '4.', 'Mix') + word(2, 'a)', 'Salt') + word(2, 'b)', 'Oil') + word(1, '5.', 'Bake'),
      '4. Mix\n   1. Salt\n   2. Oil\n5. Bake',
    ],
    [
      'a bullet without its comments',
      `<p style='mso-list:l0 level2 lfo1'><span style='mso-list:Ignore'>o </span>Pegs</p>`,
      '- Pegs',
    ],
    [
      'styles from the style sheet',
      `<style><!-- /* Definitions */ @font-face {font-family:Aptos} p.MsoQuote, li.MsoQuote {font-style:italic} --></style><p class=MsoTitle>Plan</p><p class=MsoNormal><o:p>&nbsp;</o:p></p><p class=MsoQuote>Said\n<b style='mso-bidi-font-weight:normal'>so </b>once</p>`,
      '# Plan\n\n*Said **so** once*',
    ],
    [
      'the web version’s headings and lists',
      `<p role="heading" aria-level="2">Steps</p>${webItem('ol start=1', 1, 'One')}${webItem('ul', 2, 'Note')}${webItem('ol start=2', 1, 'Two')}`,
      '## Steps\n\n1. One\n   - Note\n2. Two',
    ],
  ],
  Excel: [
    [
      'cells with classes, and the hidden row that sets the widths',
      `<style>td {font-weight:400} .xl65 {font-weight:700}</style><col width=64><tr><td class=xl65>Item</td><td>Sum</td></tr><tr><td class=xl65>*All*</td><td align=right>7</td></tr><![if supportMisalignedColumns]><tr height=0 style='display:none'><td></td><td></td></tr><![endif]>`,
      '| Item        | Sum |\n| ----------- | --: |\n| **\\*All\\*** | 7   |',
    ],
    ['one cell', '<table><tr><td>1. May</td></tr></table>', '1\\. May'],
  ],
  'Google Docs': [
    [
      'styles as CSS',
      docs(
        `<p>${run('a ')}${run('bold ', 'font-weight:700')}${run('x()', MONO)}${run('2', 'vertical-align:super')}${run(' old', 'text-decoration:line-through')}</p>`,
      ),
      'a **bold** `x()`<sup>2</sup> ~~old~~',
    ],
    [
      'a list straight inside a list',
      docs(`<ol>${docsItem(1, 'A')}<ul>${docsItem(2, 'B')}</ul>${docsItem(1, 'C')}</ol>`),
      '1. A\n   - B\n2. C',
    ],
    [
      'a checklist',
      docs(
        `<ul>${docsItem(1, 'Done', 'role="checkbox" aria-checked="true"', '<img src="data:," aria-roledescription="checkbox">')}</ul>`,
      ),
      '- [x] Done',
    ],
    [
      'paragraphs in a fixed-width typeface',
      docs(`<p>${run('if a:', MONO)}</p><br><p>${run('&nbsp;&nbsp;b()', MONO)}</p><p>${run('Then')}</p>`),
      `${fence('', 'if a:', '', '  b()')}\n\nThen`,
    ],
  ],
  'Google Sheets': [
    [
      'cells',
      '<google-sheets-html-origin><style><!--br {mso-data-placement:same-cell;}--></style><table><colgroup><col></colgroup><tbody><tr><td style="font-weight:bold">A</td><td></td></tr><tr><td style="font-style:italic">x<br>y</td><td style="text-align:center">a|b</td></tr></tbody></table>',
      '| A        |      |\n| -------- | :--: |\n| *x<br>y* | a\\|b |',
    ],
  ],
  Notion: [
    [
      'a callout and to-dos',
      '<p>&lt;aside&gt;<br>\n💡</p>\n<p>Mind</p>\n<p>&lt;/aside&gt;</p>\n<ul>\n<li>[x]  Done</li>\n<li>[ ]  Open</li>\n</ul>\n<!-- notionvc: 1 -->',
      '> 💡\n>\n> Mind\n\n- [x] Done\n- [ ] Open',
    ],
  ],
  'any page': [
    [
      'names, addresses and prices, unescaped',
      '<p>my_var, R&amp;D, $5 or $6, http://a.b/?c&amp;d</p>',
      'my_var, R&D, $5 or $6, http://a.b/?c&d',
    ],
    ['text that looks like a task or a formula', '<ul><li>[x] $a$</li></ul>', '- \\[x] \\$a$'],
    ['a mark where asterisks would not count', '<b>「重要」</b>です', '<strong>「重要」</strong>です'],
    [
      'MathML without TeX',
      '<math><mfrac><mn>1</mn><msup><mi>x</mi><mn>2</mn></msup></mfrac></math>',
      '$\\frac{1}{{x}^{2}}$',
    ],
    [
      'the children of a flexible box apart',
      '<div style="display:flex"><b>Ann</b><span>10:32</span></div>',
      '**Ann** 10:32',
    ],
    [
      'code that CSS makes a block',
      '<code class="language-c" style="display:block;white-space:pre">a;</code>',
      fence('c', 'a;'),
    ],
    ['the font shorthand', '<span style="font: italic 700 12px/1.2 Arial">a</span>', '**_a_**'],
    ['a link that would run code', '<a href=" java\nscript:x()">here</a>', 'here'],
    ['prose in a fixed-width typeface', '<div style="font-family: monospace"><p>One</p><p>Two</p></div>', 'One\n\nTwo'],
    ['a table that only lays out', '<table><tr><td><h1>News</h1><td><ul><li>a</ul></table>', '# News\n\n- a'],
    [
      'blocks in a cell',
      '<table><tr><th>a<th>b<tr><td><ul><li>x<li>y</ul><td><pre>1|\n2</pre></table>',
      '| a          | b            |\n| ---------- | ------------ |\n| • x<br>• y | `1\\|`<br>`2` |',
    ],
    [
      'spans far beyond the table',
      '<table><tr><td colspan=999999 rowspan=0>a<td>b<tr><td>c</table>',
      '| a   | b   |\n| --- | --- |\n|     | c   |',
    ],
  ],
};

for (const [source, cases] of Object.entries(SOURCES))
  describe(`Markdown from ${source}`, () => {
    for (const [what, html, markdown] of cases) it(`shows ${what}`, () => assert.equal(htmlToMarkdown(html), markdown));
  });

describe('The cells of an HTML table', () => {
  it('are plain text, and a merged cell gives its value to each row', () => {
    const html = '<table><tr><th>Land<th>Peak<tr><td rowspan=2><b>C*H</b><td>Dom<tr><td>a<br>b</table>';
    assert.deepEqual(firstTable(html), [
      ['Land', 'Peak'],
      ['C*H', 'Dom'],
      ['C*H', 'a\nb'],
    ]);
  });
});

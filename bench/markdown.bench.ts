// Paste as Markdown on real pages: what survives the way to Markdown and back, beside two other converters.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { chromium } from 'playwright-core';
import rehypeParse from 'rehype-parse';
import rehypeRemark from 'rehype-remark';
import remarkGfm from 'remark-gfm';
import remarkStringify from 'remark-stringify';
import Turndown from 'turndown';
import { unified } from 'unified';
import { htmlToMarkdown } from '../src/engine/text/html-to-markdown';
import { rendered } from '../test/pasting/shown';
import { ms, ratio } from './measure';

/** Manuals that Debian installs, each written by another generator. */
const MANUALS = {
  Python: '/usr/share/doc/python3.11/html',
  Git: '/usr/share/doc/git-doc',
  'Node.js': '/usr/share/doc/nodejs',
  Valgrind: '/usr/share/doc/valgrind',
  libxslt: '/usr/share/doc/libxslt1-dev',
};
const PAGES_EACH = 20;
const SEED = 2;

const rehype = unified().use(rehypeParse).use(rehypeRemark).use(remarkGfm).use(remarkStringify);
const turndown = new Turndown({ codeBlockStyle: 'fenced' });
const CONVERTERS = {
  ClipDeck: htmlToMarkdown,
  turndown: (html) => turndown.turndown(html),
  'rehype-remark': (html) => String(rehype.processSync(html)),
};

/** Runs in Chromium, which is the judge of what HTML shows. Controls are not content, and folded parts are.
 * It is text because tsx adds helpers to functions. */
const OBSERVE = String.raw`(() => {
  for (const button of document.querySelectorAll('button, select')) button.remove();
  for (const details of document.querySelectorAll('details')) details.open = true;
  const tight = (element) => element.innerText.replace(/\s+/g, '');
  const all = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility() && tight(each));
  const depth = (element) => element ? 1 + depth(element.parentElement.closest('li')) : 0;
  return {
    text: tight(document.body),
    headings: all('h1, h2, h3, h4, h5, h6').map((each) => each.tagName + tight(each)),
    items: all('li').map((each) => depth(each) + each.parentElement.tagName + tight(each)),
    code: all('pre').map((each) => each.innerText.replaceAll('\u00a0', ' ').trim()),
    rows: all('table:has(> * > tr > th) > * > tr').map((row) => [...row.cells].map(tight).filter(Boolean).join('|')),
  };
})()`;

/** Copies the whole page as a user would, and returns the HTML that Chromium puts on its clipboard. */
async function copy(page, target) {
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Control+c');
  await target.setContent(
    `<textarea autofocus onpaste="window.pasted = event.clipboardData.getData('text/html'); return false"></textarea>`,
  );
  await target.focus('textarea');
  await target.keyboard.press('Control+v');
  return target.evaluate('window.pasted');
}

export async function run(report) {
  const executablePath = process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath });
  const context = await browser.newContext({ offline: true });
  await context.route(/\.js(\?|$)/, (route) => route.abort());
  await context.route(/^https?:/, (route) => route.abort());
  const [page, viewer] = [await context.newPage(), await context.newPage()];
  const observe = async (html) => {
    await viewer.setContent(html.replace(/<img [^>]*>/g, ''), { waitUntil: 'domcontentloaded' });
    return viewer.evaluate(OBSERVE);
  };
  const spent = Object.fromEntries(Object.keys(CONVERTERS).map((name) => [name, 0]));
  const besides = (figure) =>
    Object.keys(CONVERTERS)
      .slice(1)
      .map((name) => `${name}: ${figure(name)}`)
      .join('; ');

  for (const [manual, top] of Object.entries(MANUALS)) {
    if (!existsSync(top)) {
      report({ what: manual, measured: `skipped: there is no ${top}` });
      continue;
    }
    const files = readdirSync(top, { recursive: true })
      .filter((path) => path.endsWith('.html') && readFileSync(join(top, path)).length < 150_000)
      .sort();
    const size = Math.min(PAGES_EACH, files.length);
    const [sample] = fc.sample(fc.shuffledSubarray(files, { minLength: size, maxLength: size }), {
      seed: SEED,
      numRuns: 1,
    });
    const kept = Object.fromEntries(Object.keys(CONVERTERS).map((name) => [name, { text: 0, whole: 0 }]));
    for (const file of sample) {
      await page.goto(`file://${join(top, file)}`);
      const html = await copy(page, viewer);
      const before = await observe(html);
      for (const [name, convert] of Object.entries(CONVERTERS)) {
        const start = performance.now();
        const markdown = convert(html);
        spent[name] += performance.now() - start;
        const after = await observe(rendered(markdown));
        const lost = ['headings', 'items', 'code', 'rows'].flatMap((part) =>
          before[part].filter((each) => !after[part].includes(each)),
        );
        kept[name].text += Number(after.text === before.text);
        kept[name].whole += Number(after.text === before.text && lost.length === 0);
      }
    }
    const figure = (name) => `${kept[name].whole} (${kept[name].text})`;
    report({
      what: `${manual}: of ${size} pages, whole (all the text)`,
      measured: figure('ClipDeck'),
      beside: besides(figure),
    });
  }
  report({
    what: 'Time for all those pages',
    measured: ms(spent.ClipDeck),
    beside: besides((name) => `${ratio(spent[name], spent.ClipDeck)} times that`),
  });
  await browser.close();
}

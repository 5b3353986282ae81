// What a piece of HTML shows, in a form that can be compared. It shares no code with the converter.
import MarkdownIt from 'markdown-it';
import { parse } from 'parse5';

const renderer = new MarkdownIt({ html: true });
/** As VS Code's preview renders Markdown. */
export const rendered = (markdown) => renderer.render(markdown);

const MARKS = { b: 'b', strong: 'b', i: 'i', em: 'i', s: 's', del: 's', code: 'c', sup: '^', sub: '_' };
const CONTAINERS = /^(h[1-6]|ul|ol|li|blockquote|table|tr|td|th)$/;
const attribute = (node, name) => node.attrs.find((each) => each.name === name)?.value;
const textIn = (node) => node.value ?? (node.tagName === 'br' ? '\n' : (node.childNodes ?? []).map(textIn).join(''));

/** A line for each paragraph: the blocks that hold it, then its text, with the marks wherever they change. */
export function shown(html) {
  const lines = [];
  let [line, lineMarks, gap] = ['', '', ''];
  const end = (path) => {
    if (line) lines.push(`${path}: ${line}`);
    [line, lineMarks, gap] = ['', '', ''];
  };
  const put = (text, marks) => {
    const now = [...new Set(marks)].sort().join();
    line += (line && gap) + (now === lineMarks ? '' : `⟦${now}⟧`) + text;
    [lineMarks, gap] = [now, ''];
  };
  const visit = (node, path, marks, place) => {
    const tag = node.tagName ?? '';
    for (const part of node.value?.split(/(\s+)/) ?? []) {
      if (part.trim()) put(part, marks);
      else if (part) gap ||= ' ';
    }
    if (tag === 'br') gap = '⏎';
    if (tag === 'img')
      put(
        `⟦img ${decodeURI(attribute(node, 'src'))} ${attribute(node, 'alt')}⟧`,
        marks.filter((mark) => mark !== 'c'),
      );
    if (/^(p|pre|hr)$/.test(tag) || CONTAINERS.test(tag)) end(path);
    if (tag === 'hr') lines.push(`${path}: rule`);
    if (tag === 'pre') {
      const language = attribute(node.childNodes[0], 'class') ?? '';
      return void lines.push(`${path}/pre ${language}: ${JSON.stringify(textIn(node).replace(/\n$/, ''))}`);
    }
    const name = /^t[dh]$/.test(tag)
      ? `cell${place}`
      : tag === 'li' && node.parentNode.tagName === 'ol'
        ? `li${place}`
        : tag;
    const inner = CONTAINERS.test(tag) ? `${path}/${name}` : path;
    if (/^(li|tr)$/.test(tag)) lines.push(inner);
    const own = tag === 'a' ? [`a ${decodeURI(attribute(node, 'href'))}`] : MARKS[tag] ? [MARKS[tag]] : [];
    let next = Number((tag === 'ol' && attribute(node, 'start')) || 1);
    for (const child of node.childNodes ?? []) visit(child, inner, [...marks, ...own], child.tagName ? next++ : 0);
    if (tag === 'p' || CONTAINERS.test(tag)) end(inner);
  };
  visit(parse(html), '', [], 0);
  end('');
  return lines;
}

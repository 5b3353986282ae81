// What has to be mended before HTML is parsed.
import { CHECKED, UNCHECKED } from './lists';

export function repaired(source: string): string {
  const html = source.includes('<!-- notionvc:') ? fromNotion(source) : source;
  // Excel's and Firefox's fragments may be the inside of a table, whose tags a parser would drop.
  const first = /<(table|t[rdh]|tbody|thead|col)[\s>]/i.exec(html);
  return first && first[1]!.toLowerCase() !== 'table'
    ? `${html.slice(0, first.index)}<table>${html.slice(first.index)}`
    : html;
}

/** Notion writes its callouts and checkboxes as text. */
function fromNotion(html: string): string {
  return html
    .replaceAll('<p>&lt;aside&gt;', '<blockquote><p>')
    .replaceAll('&lt;/aside&gt;</p>', '</p></blockquote>')
    .replace(
      /(<li>\s*(?:<p>)?)\[([ x])\]/g,
      (_, start: string, state) => start + (state === 'x' ? CHECKED : UNCHECKED),
    );
}

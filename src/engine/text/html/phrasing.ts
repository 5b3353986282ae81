// Turns a paragraph's runs of text, each with its own look, into nested marks.
import type { PhrasingContent } from 'mdast';
import type { Look } from './look';

/** Markup that is written as it is. */
export interface Raw {
  type: 'raw';
  value: string;
}

declare module 'mdast' {
  interface PhrasingContentMap {
    raw: Raw;
  }
  interface RootContentMap {
    raw: Raw;
  }
}

export interface Run {
  look: Look;
  /** `\n` is a line break. */
  text: string;
  /** A picture or a formula. Its `text` is only a placeholder. */
  object?: PhrasingContent;
}

/** Where two cover the same text, the first goes outside. */
const MARKS = ['bold', 'italic', 'struck', 'script', 'link'] as const;
type Mark = (typeof MARKS)[number];
const NODES = { bold: 'strong', italic: 'emphasis', struck: 'delete' } as const;

export const raw = (value: string): Raw => ({ type: 'raw', value });
export const isBlank = ({ text }: Run): boolean => text.trim() === '';

export function phrasingOf(runs: Run[]): PhrasingContent[] {
  return nested(collapsed(runs), MARKS);
}

/** Collapses white space as a browser does, and gives the space at a run's edge a run of its own. */
function collapsed(runs: Run[]): Run[] {
  const result: Run[] = [];
  let gap: Run | undefined;
  for (const run of runs) {
    const text = run.text.replace(/\s+/g, (space) => (/[ \t\r\n\f]/.test(space) && run.text !== '\n' ? ' ' : space));
    const core = text.trim();
    const before = text.slice(0, text.length - text.trimStart().length);
    if (before && (!gap || before === '\n')) gap = { look: run.look, text: before };
    if (!core) continue;
    if (gap && result.length > 0) result.push(gap);
    result.push({ ...run, text: core });
    const after = text.slice(before.length + core.length);
    gap = after ? { look: run.look, text: after } : undefined;
  }
  return result;
}

const valueOf = ({ look }: Run, mark: Mark): unknown => (mark === 'link' ? look.link?.url : look[mark]);

/** The mark that reaches furthest goes outside. None begins or ends with white space, which Markdown forbids. */
function nested(runs: Run[], marks: readonly Mark[]): PhrasingContent[] {
  const nodes: PhrasingContent[] = [];
  for (let at = 0; at < runs.length;) {
    const run = runs[at]!;
    const reach = (isSame: (other: Run) => boolean): number => {
      let end = at + 1;
      while (end < runs.length && isSame(runs[end]!)) end++;
      while (isBlank(runs[end - 1]!)) end--;
      return end;
    };
    const [widest] = (isBlank(run) ? [] : marks.filter((mark) => valueOf(run, mark)))
      .map((mark) => ({ mark, end: reach((other) => valueOf(other, mark) === valueOf(run, mark)) }))
      .sort((a, b) => b.end - a.end);
    if (widest) {
      const { mark, end } = widest;
      const children = nested(
        runs.slice(at, end),
        marks.filter((other) => other !== mark),
      );
      if (mark === 'link') nodes.push({ type: 'link', ...run.look.link!, children });
      else if (mark !== 'script') nodes.push({ type: NODES[mark], children });
      else
        for (const node of [raw(`<${run.look.script}>`), ...children, raw(`</${run.look.script}>`)]) nodes.push(node);
      at = end;
    } else if (run.look.code && !run.object && !isBlank(run)) {
      const end = reach(
        (other) =>
          !!other.look.code && !other.object && other.text !== '\n' && !marks.some((mark) => valueOf(other, mark)),
      );
      const value = runs.slice(at, end).map(({ text }) => text);
      nodes.push({ type: 'inlineCode', value: value.join('').replaceAll('\u00a0', ' ') });
      at = end;
    } else {
      const last = nodes.at(-1);
      if (run.object) nodes.push(run.object);
      else if (run.text === '\n') nodes.push({ type: 'break' });
      else if (last?.type === 'text') last.value += run.text;
      else nodes.push({ type: 'text', value: run.text });
      at++;
    }
  }
  return nodes;
}

/** Headings and the heads of tables are bold anyway. */
export function withoutBold(nodes: PhrasingContent[]): PhrasingContent[] {
  return nodes.length === 1 && nodes[0]!.type === 'strong' ? nodes[0]!.children : nodes;
}

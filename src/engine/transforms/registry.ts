// Transforms are pure functions from a snapshot to text. Paste Special and `clipdeck get --as` list this registry, so
// a new transform is one entry here. They may take seconds, so the engine runs them in its worker.
import type { Snapshot } from '../../history/miniclip';
import { htmlReader } from '../text/html-reader';
import { fenced, tableFromCells } from '../text/markdown';
import { camelCase, kebabCase, snakeCase, titleCase } from './case-styles';
import { fromBase64, urlDecoded } from './codings';
import { Copied, type Known } from './copied';
import { minifiedJson, prettyJson } from './json';
import { paths } from './paths';
import { Refusal } from './refusal';
import { tableJson } from './table-json';

interface Transform {
  title: string;
  /** Throws a `Refusal` if it does not apply. */
  apply(copied: Copied): string;
  /** Only the whole content shows whether it applies. The others are previewed from the content's start. */
  needsAll?: boolean;
}

const TRANSFORMS = {
  text: { title: 'Plain Text', apply: (copied) => (copied.isPicture ? textInPicture(copied.known) : copied.text) },
  markdown: { title: 'Markdown', apply: markdown },
  'code-block': { title: 'Code Block', apply: ({ text, language }) => fenced(text, language) },
  paths: { title: 'Paths', apply: paths, needsAll: true },
  'json-pretty': { title: 'Pretty JSON', apply: ({ text }) => prettyJson(text), needsAll: true },
  'json-minified': { title: 'Minified JSON', apply: ({ text }) => minifiedJson(text), needsAll: true },
  'table-json': { title: 'Table as JSON', apply: tableJson, needsAll: true },
  'json-string': { title: 'JSON String', apply: ({ text }) => JSON.stringify(text) },
  upper: { title: 'UPPER CASE', apply: ({ text }) => text.toUpperCase() },
  lower: { title: 'lower case', apply: ({ text }) => text.toLowerCase() },
  title: { title: 'Title Case', apply: ({ text }) => titleCase(text) },
  camel: { title: 'camelCase', apply: ({ text }) => camelCase(text) },
  snake: { title: 'snake_case', apply: ({ text }) => snakeCase(text) },
  kebab: { title: 'kebab-case', apply: ({ text }) => kebabCase(text) },
  base64: { title: 'Base64', apply: ({ bytes }) => Buffer.from(bytes).toString('base64') },
  'from-base64': { title: 'Decoded from Base64', apply: ({ text }) => fromBase64(text), needsAll: true },
  'url-encoded': { title: 'URL-Encoded', apply: ({ text }) => encodeURIComponent(text.toWellFormed()) },
  'url-decoded': { title: 'URL-Decoded', apply: ({ text }) => urlDecoded(text), needsAll: true },
} satisfies Record<string, Transform>;

export type TransformName = keyof typeof TRANSFORMS;
export const TRANSFORM_NAMES = Object.keys(TRANSFORMS) as TransformName[];

/** `refused` completes "because", and never quotes the content. */
export type Transformed = { text: string } | { refused: string };

export interface TransformPreview {
  name: TransformName;
  title: string;
  /** The start of the result. */
  preview: string;
}

/** Word's HTML begins with tens of kilobytes of styles. */
const PREVIEWED_BYTES = 2 ** 17;
const PREVIEW_LETTERS = 400;

export function isTransformName(name: unknown): name is TransformName {
  return typeof name === 'string' && Object.hasOwn(TRANSFORMS, name);
}

export function transform(name: TransformName, snapshot: Snapshot, known?: Known): Transformed {
  if (!isTransformName(name)) return { refused: `that is not one of ${TRANSFORM_NAMES.join(', ')}` };
  return attempt(TRANSFORMS[name], new Copied(snapshot, known));
}

/** The transforms that apply, in the registry's order. */
export function previews(snapshot: Snapshot, known?: Known): TransformPreview[] {
  const [whole, start] = [new Copied(snapshot, known), new Copied(snapshot, known, PREVIEWED_BYTES)];
  return TRANSFORM_NAMES.flatMap((name) => {
    const entry: Transform = TRANSFORMS[name];
    const result = attempt(entry, entry.needsAll ? whole : start);
    if ('refused' in result) return [];
    // Any text without a percent sign decodes to itself, which is not worth a row.
    if (name === 'url-decoded' && result.text === whole.text) return [];
    return { name, title: entry.title, preview: result.text.slice(0, PREVIEW_LETTERS).toWellFormed() };
  });
}

function attempt(entry: Transform, copied: Copied): Transformed {
  try {
    return { text: entry.apply(copied) };
  } catch (error) {
    if (error instanceof Refusal) return { refused: error.message };
    // The runtime's limits on the length of a string and on the depth of calls.
    if (error instanceof RangeError) return { refused: 'it is too large or too deeply nested' };
    throw error;
  }
}

function textInPicture({ pictureText }: Known): string {
  if (pictureText) return pictureText;
  throw new Refusal(`it is a picture ${pictureText === undefined ? 'whose text was not read' : 'with no text in it'}`);
}

function markdown(copied: Copied): string {
  const { text, html, isFromEditor, language = 'plaintext' } = copied;
  if (isFromEditor) return /^(markdown|plaintext)$/.test(language) ? text : fenced(text, language);
  return (html === undefined ? tableFromCells(text) : htmlReader().htmlToMarkdown(html)) || text;
}

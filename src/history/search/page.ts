// All that a search needs of a run of miniclips, in a form that is read with a few copies of memory.
import { DETAILS, KINDS, type Detail, type Kind } from '../miniclip';
import { plain } from './letters';

export interface Entry {
  id: number;
  kind: Kind;
  detail?: Detail;
  pinned: boolean;
  createdAt: number;
  /** When it was last copied or pasted, and how often after the first time. */
  usedAt: number;
  uses: number;
  source?: string;
  /** The file that it was copied from. */
  file?: string;
  /** The title and the note, each with a line break after it. */
  caption: string;
  text: string;
  /** `text` is only the beginning. */
  isCut: boolean;
}

/** What few queries need: the sources and files, and by index the texts that `plain` changed. */
type Extras = [names: string[], originals: Record<number, string>];

/** It is raised when the layout or `plain` changes, and pages of another version are then made anew. */
const VERSION = 1;
const [COUNT, IS_WIDE, TEXT_BYTES, EXTRA_BYTES, HEADER] = [1, 2, 3, 4, 5];
const [ID, END, CAPTION, CREATED, USED, USES, FLAGS, FIELDS] = [0, 1, 2, 3, 4, 5, 6, 7];
const [PINNED, CUT, ALTERED, KIND_SHIFT, DETAIL_SHIFT, SOURCE_SHIFT, FILE_SHIFT] = [1, 2, 4, 3, 5, 10, 20];
const NAME_MASK = 1023;

const padded = (length: number): number => Math.ceil(length / 8) * 8;

/** The texts that fit in Latin-1 make one block and the others a second, since those take twice the room and time. */
export function encodePage(entries: Entry[]): Uint8Array {
  const all = entries.map((entry) => ({ entry, text: plain(entry.caption + entry.text) }));
  const wide = new Set(all.filter(({ text }) => /[\u0100-\uffff]/.test(text)));
  return Buffer.concat([
    encodeBlock(
      all.filter((each) => !wide.has(each)),
      false,
    ),
    ...(wide.size > 0 ? [encodeBlock([...wide], true)] : []),
  ]);
}

/** A header and each entry's fields as 64-bit numbers, the plain texts with a NUL after each, and the extras as JSON. */
function encodeBlock(entries: { entry: Entry; text: string }[], isWide: boolean): Buffer {
  const numbers = new Float64Array(HEADER + entries.length * FIELDS);
  const [names, originals]: Extras = [[], {}];
  const numberOf = (name = ''): number => (names.includes(name) ? names.indexOf(name) : names.push(name) - 1);
  let texts = '';
  entries.forEach(({ entry, text }, index) => {
    const { id, caption, createdAt, usedAt, uses } = entry;
    const original = caption + entry.text;
    if (text !== original) originals[index] = original;
    texts += `${text}\0`;
    const flags =
      (entry.pinned ? PINNED : 0) |
      (entry.isCut ? CUT : 0) |
      (text === original ? 0 : ALTERED) |
      (KINDS.indexOf(entry.kind) << KIND_SHIFT) |
      ((DETAILS.indexOf(entry.detail!) + 1) << DETAIL_SHIFT) |
      (numberOf(entry.source) << SOURCE_SHIFT) |
      (numberOf(entry.file) << FILE_SHIFT);
    numbers.set([id, texts.length - 1, plain(caption).length, createdAt, usedAt, uses, flags], HEADER + index * FIELDS);
  });
  const textBytes = Buffer.from(texts, isWide ? 'utf16le' : 'latin1');
  const extras = Buffer.from(JSON.stringify([names.map((name) => plain(name).toLowerCase()), originals]));
  numbers.set([VERSION, entries.length, Number(isWide), textBytes.length, extras.length]);
  const parts = [new Uint8Array(numbers.buffer), textBytes, extras];
  return Buffer.concat(parts, padded(numbers.byteLength + textBytes.length + extras.length));
}

/** Undefined for bytes that are not a whole page of this version. */
export function decodePage(bytes: Uint8Array): Block[] | undefined {
  const { buffer, byteOffset, length } = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  const blocks: Block[] = [];
  for (let at = 0; at < length;) {
    if (length - at < HEADER * 8) return undefined;
    const header = new Float64Array(buffer, byteOffset + at, HEADER);
    const count = HEADER + header[COUNT]! * FIELDS;
    const [start, rest] = [at + count * 8, header[TEXT_BYTES]! + header[EXTRA_BYTES]!];
    if (header[0] !== VERSION || !(count >= HEADER && rest >= 0 && start + rest <= length)) return undefined;
    blocks.push(
      new Block(new Float64Array(buffer, byteOffset + at, count), Buffer.from(buffer, byteOffset + start, rest)),
    );
    at = padded(start + rest);
  }
  return blocks;
}

export class Block {
  readonly count: number;
  readonly texts: string;
  private extras?: Extras;

  constructor(
    private readonly numbers: Float64Array,
    private readonly rest: Buffer,
  ) {
    this.count = numbers[COUNT]!;
    this.texts = rest.toString(numbers[IS_WIDE] ? 'utf16le' : 'latin1', 0, numbers[TEXT_BYTES]);
  }

  id(index: number): number {
    return this.field(index, ID);
  }

  start(index: number): number {
    return index === 0 ? 0 : this.end(index - 1) + 1;
  }

  end(index: number): number {
    return this.field(index, END);
  }

  /** The caption and the text, as `plain` makes them. */
  text(index: number): string {
    return this.texts.slice(this.start(index), this.end(index));
  }

  original(index: number): string {
    return this.field(index, FLAGS) & ALTERED ? this.readExtras()[1][index]! : this.text(index);
  }

  captionEnd(index: number): number {
    return this.field(index, CAPTION);
  }

  createdAt(index: number): number {
    return this.field(index, CREATED);
  }

  usedAt(index: number): number {
    return this.field(index, USED);
  }

  uses(index: number): number {
    return this.field(index, USES);
  }

  isPinned(index: number): boolean {
    return (this.field(index, FLAGS) & PINNED) !== 0;
  }

  isCut(index: number): boolean {
    return (this.field(index, FLAGS) & CUT) !== 0;
  }

  kind(index: number): Kind {
    return KINDS[(this.field(index, FLAGS) >> KIND_SHIFT) & 3]!;
  }

  detail(index: number): Detail | undefined {
    return DETAILS[((this.field(index, FLAGS) >> DETAIL_SHIFT) & 31) - 1];
  }

  /** Plain and in lower case, as the file is too. */
  source(index: number): string {
    return this.readExtras()[0][(this.field(index, FLAGS) >> SOURCE_SHIFT) & NAME_MASK]!;
  }

  file(index: number): string {
    return this.readExtras()[0][this.field(index, FLAGS) >> FILE_SHIFT]!;
  }

  private field(index: number, field: number): number {
    return this.numbers[HEADER + index * FIELDS + field]!;
  }

  private readExtras(): Extras {
    return (this.extras ??= JSON.parse(this.rest.toString('utf8', this.numbers[TEXT_BYTES])) as Extras);
  }
}

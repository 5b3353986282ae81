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

/** What few queries need: the source, the file, and the text where `plain` changed it. */
type Extra = [source: string, file: string, original?: string];

/** It is raised when the layout or `plain` changes, and pages of another version are then made anew. */
const VERSION = 1;
const HEADER = 4;
const [ID, END, CAPTION, CREATED, USED, USES, FLAGS, FIELDS] = [0, 1, 2, 3, 4, 5, 6, 7];
const [PINNED, CUT, ALTERED, KIND_SHIFT, DETAIL_SHIFT] = [1, 2, 4, 3, 5];

/** The layout: a header and each entry's fields as 64-bit numbers, the plain texts with a NUL after each, and the extras as JSON. */
export function encodePage(entries: Entry[]): Uint8Array {
  const numbers = new Float64Array(HEADER + entries.length * FIELDS);
  const extras: Extra[] = [];
  let texts = '';
  entries.forEach((entry, index) => {
    const original = entry.caption + entry.text;
    const text = plain(original);
    texts += `${text}\0`;
    const names = [plain(entry.source ?? '').toLowerCase(), plain(entry.file ?? '').toLowerCase()] as const;
    extras.push(text === original ? [...names] : [...names, original]);
    const flags =
      (entry.pinned ? PINNED : 0) |
      (entry.isCut ? CUT : 0) |
      (text === original ? 0 : ALTERED) |
      (KINDS.indexOf(entry.kind) << KIND_SHIFT) |
      ((DETAILS.indexOf(entry.detail!) + 1) << DETAIL_SHIFT);
    const { id, caption, createdAt, usedAt, uses } = entry;
    numbers.set([id, texts.length - 1, plain(caption).length, createdAt, usedAt, uses, flags], HEADER + index * FIELDS);
  });
  const isWide = /[\u0100-\uffff]/.test(texts);
  const textBytes = Buffer.from(texts, isWide ? 'utf16le' : 'latin1');
  numbers.set([VERSION, entries.length, Number(isWide), textBytes.length]);
  return Buffer.concat([new Uint8Array(numbers.buffer), textBytes, Buffer.from(JSON.stringify(extras))]);
}

export class Page {
  readonly count: number;
  readonly texts: string;
  private readonly numbers: Float64Array;
  private readonly extraBytes: Buffer;
  private extras?: Extra[];

  /** Undefined for bytes that are not a whole page of this version. */
  static decode(bytes: Uint8Array): Page | undefined {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    if (buffer.length < HEADER * 8 || buffer.readDoubleLE(0) !== VERSION) return undefined;
    const [count, textLength] = [buffer.readDoubleLE(8), buffer.readDoubleLE(24)];
    const start = (HEADER + count * FIELDS) * 8;
    return count >= 0 && start + textLength < buffer.length ? new Page(buffer, start, textLength) : undefined;
  }

  private constructor(buffer: Buffer, start: number, textLength: number) {
    const aligned = buffer.byteOffset % 8 === 0 ? buffer : new Uint8Array(buffer.subarray(0, start));
    this.numbers = new Float64Array(aligned.buffer, aligned.byteOffset, start / 8);
    this.count = this.numbers[1]!;
    this.texts = buffer.toString(this.numbers[2] ? 'utf16le' : 'latin1', start, start + textLength);
    this.extraBytes = buffer.subarray(start + textLength);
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
    return this.field(index, FLAGS) & ALTERED ? this.extra(index)[2]! : this.text(index);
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
    return DETAILS[(this.field(index, FLAGS) >> DETAIL_SHIFT) - 1];
  }

  /** Plain and in lower case, as the file is too. */
  source(index: number): string {
    return this.extra(index)[0];
  }

  file(index: number): string {
    return this.extra(index)[1];
  }

  private field(index: number, field: number): number {
    return this.numbers[HEADER + index * FIELDS + field]!;
  }

  private extra(index: number): Extra {
    return (this.extras ??= JSON.parse(this.extraBytes.toString()) as Extra[])[index]!;
  }
}

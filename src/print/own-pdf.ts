// Reads back a PDF that pdf.ts has written. It knows pdfkit's way of writing one, and is no reader for other PDFs.
import { inflateSync } from 'node:zlib';
import type { Size } from './layout';

export interface PdfObject {
  id: number;
  dictionary: string;
  /** As it lies in the file. */
  stream: Buffer;
}

export type PdfPage = PdfObject & Size;

/** Each line of the cross-reference table has this length. */
const ENTRY_BYTES = 20;

export class OwnPdf {
  /** Where the cross-reference table starts. */
  readonly tableAt: number;
  readonly trailer: string;
  private readonly entriesAt: number;

  constructor(private readonly bytes: Buffer) {
    this.trailer = bytes.toString('latin1', bytes.lastIndexOf('trailer'));
    this.tableAt = Number(found(/startxref\n(\d+)/, this.trailer));
    this.entriesAt =
      this.tableAt + found(/^(xref\n0 \d+\n)/, bytes.toString('latin1', this.tableAt, this.tableAt + 30)).length;
  }

  object(id: number): PdfObject {
    const { bytes } = this;
    const entry = this.entriesAt + id * ENTRY_BYTES;
    const start = bytes.indexOf('<<', Number(bytes.toString('latin1', entry, entry + 10)));
    const whole = bytes.subarray(start, bytes.indexOf('\nendobj', start));
    const streamAt = whole.indexOf('\nstream\n');
    if (streamAt < 0) return { id, dictionary: whole.toString('latin1'), stream: Buffer.alloc(0) };
    const dictionary = whole.toString('latin1', 0, streamAt);
    const from = start + streamAt + '\nstream\n'.length;
    return { id, dictionary, stream: bytes.subarray(from, from + numberIn(dictionary, 'Length')) };
  }

  /** The object that `key` refers to, or the first of those that it lists. */
  follow(dictionary: string, key: string): PdfObject {
    return this.object(Number(found(new RegExp(`/${key} \\[?(\\d+) 0 R`), dictionary)));
  }

  pages(): PdfPage[] {
    const tree = this.follow(this.follow(this.trailer, 'Root').dictionary, 'Pages');
    return [...found(/\/Kids \[([^\]]*)/, tree.dictionary).matchAll(/(\d+) 0 R/g)].map(([, id]) => {
      const page = this.object(Number(id));
      const [width = 0, height = 0] = found(/\/MediaBox \[0 0 ([^\]]*)/, page.dictionary)
        .split(' ')
        .map(Number);
      return { ...page, width, height };
    });
  }
}

export function contentOf({ dictionary, stream }: PdfObject): Buffer {
  return dictionary.includes('/FlateDecode') ? inflateSync(stream) : stream;
}

export function numberIn(dictionary: string, key: string): number {
  return Number(found(new RegExp(`/${key} ([\\d.]+)`), dictionary));
}

/** The pattern's first group. */
export function found(pattern: RegExp, text: string): string {
  const group = pattern.exec(text)?.[1];
  if (group === undefined) throw new Error('This is not a PDF that ClipDeck wrote.');
  return group;
}

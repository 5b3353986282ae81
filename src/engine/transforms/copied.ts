import { filesOf, formatFor, htmlOf, textOf } from '../../clipboard/content';
import { editorDataOf } from '../../clipboard/editor-data';
import type { Snapshot } from '../../history/miniclip';
import { describe } from '../describe';
import { plainTextOf } from '../files/plain-text';
import { Refusal } from './refusal';

/** What a caller knows that the snapshot does not hold. */
export interface Known {
  /** The text that was read from the picture, if the miniclip is one. */
  pictureText?: string;
  /** VS Code's name for the language of the document that the copy was made in. */
  language?: string;
}

/** A snapshot as transforms read it. With `maxBytes`, only the start of each format is read. */
export class Copied {
  readonly isPicture: boolean;
  private plain?: string;

  constructor(
    readonly snapshot: Snapshot,
    readonly known: Known = {},
    private readonly maxBytes?: number,
  ) {
    this.isPicture = formatFor('picture', snapshot.formats) !== undefined && describe(snapshot).kind === 'picture';
  }

  get text(): string {
    if (this.isPicture) throw new Refusal('it is a picture');
    const { formats } = this.snapshot;
    this.plain ??= textOf(formats, this.maxBytes) ?? plainTextOf(formats)?.slice(0, this.maxBytes);
    if (this.plain === undefined) throw new Refusal('it holds no text');
    return this.plain;
  }

  /** The HTML of a copy from the editor is only its colouring, so it does not count. */
  get html(): string | undefined {
    return this.isPicture || this.isFromEditor ? undefined : htmlOf(this.snapshot.formats, this.maxBytes);
  }

  get isFromEditor(): boolean {
    return editorDataOf(this.snapshot.formats) !== undefined;
  }

  get language(): string | undefined {
    return this.known.language ?? editorDataOf(this.snapshot.formats)?.language;
  }

  get files(): string[] {
    return filesOf(this.snapshot.formats);
  }

  /** The picture's file, the text as UTF-8, or else the only format. */
  get bytes(): Uint8Array {
    const { formats } = this.snapshot;
    if (this.isPicture) return formatFor('picture', formats)!.bytes.subarray(0, this.maxBytes);
    const isOpaque = formats.length === 1 && plainTextOf(formats) === undefined;
    return isOpaque ? formats[0]!.bytes.subarray(0, this.maxBytes) : Buffer.from(this.text);
  }
}

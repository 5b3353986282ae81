import { createHash } from 'node:crypto';
import type { Format } from '../history/miniclip';
import { emptyOffer, ReadError, type Clipboard, type Offer } from './clipboard';
import { TEXT, textFormat, textOf } from './content';

/** The fallback: text only, through the editor's own clipboard. The editor reports what it sees there. */
export class TextClipboard implements Clipboard {
  readonly backend = 'text';
  readonly system = 'portable';
  readonly address = 'text';
  private readonly listeners: (() => void)[] = [];
  private text?: string;
  private tag?: string;

  constructor(private readonly writeText: (text: string) => Promise<void>) {}

  report(text: string): void {
    const unchanged = this.text?.replaceAll('\r\n', '\n') === text.replaceAll('\r\n', '\n');
    if (!unchanged) this.change(text, undefined);
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  onLost(): void {
    // The editor outlives its engine, so this clipboard is never lost.
  }

  inspect(): Promise<Offer> {
    if (!this.text) return Promise.resolve({ ...emptyOffer(), unseen: this.text === undefined });
    const format = textFormat(this.text);
    // Stamps are stored, also for copies that are not. 16 bits tell copies apart and are too few to guess a password from.
    const owner = createHash('sha256').update(format.bytes).digest('hex').slice(0, 4);
    return Promise.resolve({
      names: [TEXT],
      stamp: { owner },
      concealed: false,
      tag: this.tag,
      read: (_, { maxBytes }) =>
        format.bytes.length > maxBytes ? Promise.reject(new ReadError('oversize')) : Promise.resolve(format),
    });
  }

  async write(formats: Format[], tag: string): Promise<void> {
    const text = formats.length === 0 ? '' : textOf(formats);
    if (text === undefined)
      throw new Error('Only text can be copied here, because the system clipboard is out of reach.');
    await this.writeText(text);
    this.change(text, tag);
  }

  released(): Promise<void> {
    return Promise.resolve();
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  private change(text: string, tag: string | undefined): void {
    this.text = text;
    this.tag = tag;
    for (const listener of this.listeners) listener();
  }
}

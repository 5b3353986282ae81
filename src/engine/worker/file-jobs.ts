import { readClp } from '../../codecs/clp/read';
import { writeClp } from '../../codecs/clp/write';
import type { SaveOptions } from '../../codecs/codec';
import { onDemand } from '../../codecs/on-demand';
import { decodePicture, encodePicture } from '../../codecs/registry';
import type { DecodedText } from '../../codecs/text/decode';
import type { EncodedText } from '../../codecs/text/encode';
import { renderText } from '../../codecs/text/render';
import { DEFAULT_FONT_SIZE, type LetteringOptions, type TextOptions } from '../../codecs/text/text-types';
import type { Thumbnail } from '../../history/thumbnails';
import { applyEdits, type Edit } from '../../imaging/edits';
import { shrinkToFit } from '../../imaging/resize';

/** A warning is kept as the reason of an omission, and a catalog holds no longer one. */
const LONGEST_WARNING = 200;

function warningOf(phrases: string[] = [], more: string[] = []): string | undefined {
  if (phrases.length === 0) return undefined;
  const warning = `it is drawn without ${new Intl.ListFormat('en-GB').format([...phrases, ...more])}`;
  return warning.length <= LONGEST_WARNING ? warning : warningOf(phrases.slice(0, -1), ['more']);
}

export const fileJobs = {
  async thumbnail(bytes: Uint8Array, edge: number): Promise<Thumbnail> {
    const picture = await decodePicture(bytes);
    // A profile can be many times the size of a thumbnail.
    const png = await encodePicture({ ...shrinkToFit(picture, edge), profile: undefined }, 'png');
    return { png, width: picture.width, height: picture.height, depth: picture.depth ?? 32 };
  },

  async convert(bytes: Uint8Array, codec: string, options?: SaveOptions, edits: Edit[] = []): Promise<Uint8Array> {
    return encodePicture(applyEdits(await decodePicture(bytes), edits), codec, options);
  },

  /** As `convert`, with a clause that names what the result does not show. */
  async convertWithWarning(
    bytes: Uint8Array,
    codec: string,
    options?: SaveOptions,
    edits: Edit[] = [],
  ): Promise<{ bytes: Uint8Array; warning?: string }> {
    const picture = await decodePicture(bytes);
    return {
      bytes: await encodePicture(applyEdits(picture, edits), codec, options),
      warning: warningOf(picture.leftOut),
    };
  },

  /** Throws unless the bytes are a whole picture. */
  async verifyPicture(bytes: Uint8Array): Promise<void> {
    await decodePicture(bytes);
  },

  /** The text as a PNG of two colours. */
  async drawText(text: string, { font, size = DEFAULT_FONT_SIZE, colours }: LetteringOptions): Promise<Uint8Array> {
    const [colour, background] = colours === 'white-on-black' ? ['ffffff', '000000'] : ['000000', 'ffffff'];
    return encodePicture(
      await renderText(text, { font, size, colour, background, margin: Math.round(size / 2) }),
      'png',
    );
  },

  /** Undefined if the bytes are not text. */
  decodeText(bytes: Uint8Array, encoding?: string): DecodedText | undefined {
    return onDemand.text().decodeTextFile(bytes, encoding);
  },

  /** With `onto`, the result is that file with the text appended. */
  encodeText(text: string, options: TextOptions, onto?: Uint8Array): EncodedText {
    if (onto) return onDemand.text().appendText(onto, text, options);
    return onDemand.text().encodeText(text, options);
  },

  readClp,
  writeClp,
};

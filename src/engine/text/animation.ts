import { GifReader } from 'omggif';
import type { Format } from '../../history/miniclip';

/** The extension of the animation among these formats. Any other type of file would hold only its first frame. */
export function animationIn(formats: Format[]): 'gif' | 'webp' | undefined {
  for (const { bytes } of formats) {
    const header = Buffer.from(bytes.subarray(0, 21)).toString('latin1');
    if (/^GIF8[79]a/.test(header) && hasFrames(bytes)) return 'gif';
    if (/^RIFF.{4}WEBPVP8X/s.test(header) && header.charCodeAt(20) & 2) return 'webp';
  }
  return undefined;
}

function hasFrames(gif: Uint8Array): boolean {
  try {
    return new GifReader(gif).numFrames() > 1;
  } catch {
    // Browsers play a damaged GIF as far as it goes.
    return Buffer.from(gif.subarray(0, 1024)).includes('NETSCAPE2.0');
  }
}

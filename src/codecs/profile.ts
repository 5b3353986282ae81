// ICC colour profiles are carried from file to file, and never applied.
const HEADER_BYTES = 128;
/** What fits in the 255 segments that JPEG has for one. */
export const MOST_PROFILE_BYTES = 255 * 65_519;

/**
 * The profile that `read` finds, if it is whole and describes RGB. Decoded pixels are RGB, which a profile of inks or
 * greys does not fit. Damage to a profile must not cost the picture.
 */
export function rgbProfile(read: () => Buffer | false | undefined): Uint8Array | undefined {
  try {
    const bytes = read();
    if (!bytes || bytes.toString('latin1', 36, 40) !== 'acsp' || bytes.toString('latin1', 16, 20) !== 'RGB ')
      return undefined;
    const size = bytes.readUInt32BE(0);
    const isWhole = size > HEADER_BYTES && size <= Math.min(bytes.length, MOST_PROFILE_BYTES);
    return isWhole ? new Uint8Array(bytes.subarray(0, size)) : undefined;
  } catch {
    return undefined;
  }
}

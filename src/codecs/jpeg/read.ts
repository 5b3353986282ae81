import { orient } from '../../imaging/geometry';
import { MAX_PIXELS, type Picture } from '../../imaging/picture';
import { asBuffer } from '../bytes';
import { readExif } from '../exif';
import { rgbProfile } from '../profile';
import { CENTIMETRE, INCH, resolutionOf } from '../resolution';
import { withLibrary } from '../wasm';
import { profileIn } from './profile';
import { frameOf, MARKER, readSegments } from './segments';

interface Decoder {
  decode(file: Uint8Array, applyOrientation: boolean): ImageData | null;
}

/** As in other viewers, the part of a file that was cut off is grey. */
export async function decodeJpeg(file: Buffer): Promise<Picture> {
  const segments = readSegments(file);
  const { width, height, components } = frameOf(file);
  const data = components === 4 ? await readCmyk(file) : await readColour(file);
  const application = (wanted: number, name: string): Buffer | undefined =>
    segments.find(({ marker, data }) => marker === wanted && data.toString('latin1', 0, 4) === name)?.data;
  const exif = readExif(application(MARKER.exif, 'Exif'));
  const jfif = application(MARKER.jfif, 'JFIF');
  const unit = jfif && jfif.length >= 12 ? { 1: INCH, 2: CENTIMETRE }[jfif[7]!] : undefined;
  const dpi = unit ? resolutionOf(jfif!.readUInt16BE(8), jfif!.readUInt16BE(10), unit) : exif.dpi;
  const profile = rgbProfile(() => components === 3 && profileIn(segments));
  return orient({ width, height, data, depth: components === 1 ? 8 : 24, dpi, profile }, exif.orientation);
}

/** MozJPEG, which is faster than jpeg-js and reads more files. */
async function readColour(file: Buffer): Promise<Uint8Array> {
  const loading = import('@jsquash/jpeg/codec/dec/mozjpeg_dec.js');
  return asBuffer(
    (await withLibrary('jpeg-decoder.wasm', loading, (decoder: Decoder) => decoder.decode(file, false))).data,
  );
}

/** MozJPEG does not turn inks into RGB. */
async function readCmyk(file: Buffer): Promise<Uint8Array> {
  const { decode } = await import('jpeg-js');
  return decode(file, { useTArray: true, maxResolutionInMP: MAX_PIXELS / 1e6, maxMemoryUsageInMB: 4096 }).data;
}

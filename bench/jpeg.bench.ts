// ClipDeck's JPEG encoder beside the WebAssembly build of MozJPEG, on the same pixels in one process.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodePicture, encodePicture } from '../src/codecs/registry';
import { ROOT } from '../test/support/basics';
import { DESKTOPS, fidelity } from './desktop-pictures';
import { ratio } from './measure';

const QUALITY = 75;

/** With the standard's tables and chroma at half the resolution, as ClipDeck has them. */
async function mozjpeg({ data, width, height }, progressive) {
  const { defaultOptions } = await import('@jsquash/jpeg/meta.js');
  const { default: load } = await import('@jsquash/jpeg/codec/enc/mozjpeg_enc.js');
  const wasmBinary = readFileSync(join(ROOT, 'node_modules/@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm'));
  const options = { quality: QUALITY, quant_table: 0, auto_subsample: false, progressive, baseline: !progressive };
  return (await load({ wasmBinary })).encode(data, width, height, { ...defaultOptions, ...options });
}

async function measured(encode) {
  const start = performance.now();
  return { file: await encode(), time: performance.now() - start };
}

export async function run(report) {
  for (const [name, draw] of Object.entries(DESKTOPS)) {
    const picture = await decodePicture(draw());
    for (const interlace of [false, true]) {
      const ours = await measured(() => encodePicture(picture, 'jpeg', { quality: QUALITY, interlace }));
      const theirs = await measured(() => mozjpeg(picture, interlace));
      let [quality, small] = [QUALITY, ours.file];
      while (small.length > theirs.file.length && quality > 3)
        small = await encodePicture(picture, 'jpeg', { quality: (quality -= 3), interlace });
      const facts = ({ file, time }) =>
        `${Math.round(time)} ms, ${Math.round(file.length / 1024)} KB, ${fidelity(picture.data, file)}`;
      report({
        what: `${name}, ${interlace ? 'progressive' : 'sequential'}`,
        measured: `time ${ratio(ours.time, theirs.time)}, size ${(ours.file.length / theirs.file.length).toFixed(2)}; ${facts(ours)}; at no more than its size ${fidelity(picture.data, small)}`,
        beside: `MozJPEG ${facts(theirs)}`,
      });
    }
  }
}

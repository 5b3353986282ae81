import { coloursOf, createPicture, signed, type Picture } from './picture';

/** `smooth` blends neighbours, for photographs. `sharp` repeats or drops pixels, for pixel art. */
export type ResizeMethod = 'smooth' | 'sharp';

const LANCZOS_LOBES = 3;

export function resize(picture: Picture, width: number, height: number, method: ResizeMethod = 'smooth'): Picture {
  if (width === picture.width && height === picture.height) return picture;
  const result = { ...picture, ...createPicture(width, height) };
  (method === 'sharp' ? sample : blend)(picture, result);
  return result;
}

function sample(picture: Picture, result: Picture): void {
  const [from, to] = [coloursOf(picture), coloursOf(result)];
  for (let y = 0, out = 0; y < result.height; y++) {
    const row = Math.floor(((y + 0.5) * picture.height) / result.height) * picture.width;
    for (let x = 0; x < result.width; x++)
      to[out++] = from[row + Math.floor(((x + 0.5) * picture.width) / result.width)]!;
  }
}

/** The source pixels that make up one pixel of the result, along one axis. */
function taps(position: number, from: number, to: number): { first: number; weights: number[] } {
  const spread = Math.max(1, from / to);
  const centre = ((position + 0.5) * from) / to;
  const first = Math.max(0, Math.round(centre - LANCZOS_LOBES * spread));
  const end = Math.min(from, Math.round(centre + LANCZOS_LOBES * spread));
  const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  const weights = Array.from({ length: end - first }, (_, step) => {
    const distance = (first + step + 0.5 - centre) / spread;
    return sinc(distance) * sinc(distance / LANCZOS_LOBES);
  });
  const sum = weights.reduce((a, b) => a + b);
  return { first, weights: weights.map((weight) => weight / sum) };
}

/** A Lanczos filter, one row at a time. Colours are weighted by alpha, so that hidden ones do not bleed. */
function blend({ width, height, data }: Picture, result: Picture): void {
  const columns = Array.from({ length: result.width }, (_, x) => taps(x, width, result.width));
  const row = new Float32Array(width * 4);
  const to = new Uint8ClampedArray(result.data.buffer);
  for (let y = 0, out = 0; y < result.height; y++) {
    const { first, weights } = taps(y, height, result.height);
    row.fill(0);
    weights.forEach((weight, step) => addRow(row, data.subarray((first + step) * row.length), weight));
    for (const column of columns) {
      let red = 0,
        green = 0,
        blue = 0,
        alpha = 0;
      for (let step = 0, at = column.first * 4; step < column.weights.length; step++, at += 4) {
        const weight = column.weights[step]!;
        red += row[at]! * weight;
        green += row[at + 1]! * weight;
        blue += row[at + 2]! * weight;
        alpha += row[at + 3]! * weight;
      }
      const scale = alpha > 0.5 ? 1 / alpha : 0;
      to[out++] = red * scale;
      to[out++] = green * scale;
      to[out++] = blue * scale;
      to[out++] = alpha;
    }
  }
}

function addRow(sums: Float32Array, data: Uint8Array, weight: number): void {
  for (let at = 0; at < sums.length; at += 4) {
    const share = data[at + 3]! * weight;
    sums[at]! += data[at]! * share;
    sums[at + 1]! += data[at + 1]! * share;
    sums[at + 2]! += data[at + 2]! * share;
    sums[at + 3]! += share;
  }
}

/** Averages blocks of pixels, weighted by alpha, until neither side is longer than `edge`. */
export function shrinkToFit(picture: Picture, edge: number): Picture {
  const { width, height } = picture;
  const scale = edge / Math.max(width, height);
  if (scale >= 1) return picture;
  const colours = signed(coloursOf(picture));
  const result = createPicture(Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale)));
  const to = new Uint8ClampedArray(result.data.buffer);
  const edges = Int32Array.from({ length: result.width + 1 }, (_, x) => Math.floor((x * width) / result.width));
  const sums = new Float64Array(result.width * 4);
  for (let y = 0, out = 0; y < result.height; y++) {
    const top = Math.floor((y * height) / result.height);
    const bottom = Math.floor(((y + 1) * height) / result.height);
    sums.fill(0);
    for (let row = top; row < bottom; row++) addSpans(colours, row * width, edges, sums);
    for (let x = 0; x < result.width; x++) {
      const alpha = sums[x * 4 + 3]!;
      for (let channel = 0; channel < 3; channel++) to[out++] = sums[x * 4 + channel]! / alpha;
      to[out++] = alpha / ((bottom - top) * (edges[x + 1]! - edges[x]!));
    }
  }
  return result;
}

/** Adds the pixels of a row between each two `edges` to four sums. */
function addSpans(colours: Int32Array, row: number, edges: Int32Array, sums: Float64Array): void {
  for (let span = 0; span < edges.length - 1; span++) {
    const start = row + edges[span]!;
    const end = row + edges[span + 1]!;
    // Two channels are added at once, in 16 bits each, which holds for up to 256 opaque pixels.
    let redBlue = 0,
      greenAlpha = 0;
    for (let at = start; at < end; at++) {
      redBlue = (redBlue + (colours[at]! & 0xff00ff)) | 0;
      greenAlpha = (greenAlpha + ((colours[at]! >> 8) & 0xff00ff)) | 0;
    }
    if (end - start <= 256 && greenAlpha >>> 16 === 255 * (end - start))
      addWeighted(sums, span * 4, redBlue & 0xffff, greenAlpha & 0xffff, redBlue >>> 16, 255, end - start);
    else
      for (let at = start; at < end; at++) {
        const value = colours[at]!;
        addWeighted(sums, span * 4, value & 255, (value >> 8) & 255, (value >> 16) & 255, value >>> 24, 1);
      }
  }
}

function addWeighted(
  sums: Float64Array,
  at: number,
  red: number,
  green: number,
  blue: number,
  alpha: number,
  count: number,
): void {
  sums[at]! += red * alpha;
  sums[at + 1]! += green * alpha;
  sums[at + 2]! += blue * alpha;
  sums[at + 3]! += alpha * count;
}

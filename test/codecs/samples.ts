import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { digest, noise, ROOT } from '../support/basics';
import { pixelsOf, samplePng } from '../support/pictures';

export const CORPUS = join(ROOT, '..', 'shared', 'corpus');
/** A `describe` for tests that read the corpus. Without it, one pending test stands for them and gives the reason. */
export const withCorpus = (title, tests) =>
  describe(title, existsSync(CORPUS) ? tests : () => void it(`SKIPPED: these tests need ${CORPUS}, which is absent`));
export const corpusFile = (path) => readFileSync(join(CORPUS, path));

export const tool = (program, args, input?) =>
  execFileSync(program, args, { input, maxBuffer: Infinity, stdio: 'pipe' });

export const photo = (width = 67, height = 45) => ({ width, height, data: pixelsOf(samplePng(width, height)) });

/** A picture of at most `count` random colours, in short runs. */
export function speckled(width, height, count, { alpha = false, seed = 1 } = {}) {
  const palette = noise(count * 4, seed);
  const choices = noise(width * height * 2, seed + 1);
  const data = Buffer.alloc(width * height * 4);
  for (let pixel = 0, entry = 0; pixel < width * height; pixel++) {
    if (choices[pixel * 2] & 1) entry = choices.readUInt16BE(pixel * 2) % count;
    palette.copy(data, pixel * 4, entry * 4, entry * 4 + 4);
    if (!alpha) data[pixel * 4 + 3] = 255;
  }
  return { width, height, data };
}

/** Decoders differ on the colour of a fully transparent pixel. */
export function visible(pixels) {
  const result = Buffer.from(pixels);
  for (let at = 0; at < result.length; at += 4) if (result[at + 3] === 0) result.fill(0, at, at + 3);
  return result;
}

export function assertSamePixels(actual, expected, message?) {
  assert.equal(digest(visible(actual)), digest(visible(expected)), message);
}

/** The mean absolute error of the worst channel. */
export function meanError(actual, expected) {
  assert.equal(actual.length, expected.length);
  const [a, b] = [visible(actual), visible(expected)];
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < a.length; at++) sums[at & 3] += Math.abs(a[at] - b[at]);
  return Math.max(...sums) / (a.length / 4);
}

export const coloursIn = (pixels) => new Set(visible(pixels).toString('hex').match(/.{8}/g));

/** Every way to pick one value for each key. */
export function combinations(choices) {
  return Object.entries(choices).reduce(
    (all, [key, values]) => all.flatMap((partial) => values.map((value) => ({ ...partial, [key]: value }))),
    [{}],
  );
}

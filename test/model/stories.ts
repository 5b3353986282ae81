// Random sequences of steps.
import fc from 'fast-check';
import { GIFTS, LARGE, LINKS, MEDIUM, PIPED, PLAIN, SECRETS } from './contents';
import { WINDOWS } from './machine';

const oneOf = (values) => fc.constantFrom(...values);
const window = oneOf(WINDOWS);
const chosen = { window, nth: oneOf([0, 0, 0, 1, 2, 3, 5]) };
const byCli = oneOf([false, false, true]);
const step = (name, fields) => fc.record({ do: fc.constant(name), ...fields });
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const copyOf = (contents) => step('copy', { content: oneOf(contents) });
const copy = weighted(
  [4, copyOf(PLAIN)],
  [2, copyOf(SECRETS)],
  [2, copyOf(LINKS)],
  [2, copyOf([...LARGE, ...MEDIUM])],
  // With no content, it is a password manager's copy.
  [1, step('copy', {})],
);
const focus = step('focus', { window });
const keep = step('keep', chosen);
const remove = step('remove', { ...chosen, how: oneOf(['delete', 'delete', 'erase', 'erase', 'clear', 'cli']) });
const restart = step('restart', { window, signal: oneOf(['SIGTERM', 'SIGTERM', 'SIGKILL']) });
const limit = (limits) => step('limit', { window, limits: oneOf(limits) });
const SMALL = { maxStoreBytes: 2 ** 20 };

const single = weighted(
  [20, copy],
  [8, focus],
  [4, keep],
  [4, step('pin', { ...chosen, on: oneOf([true, true, false]) })],
  [3, step('edit', { ...chosen, toSecret: oneOf([false, false, true]) })],
  [4, remove],
  [1, step('add', { window, content: oneOf(PIPED) })],
  [3, step('save', { window, byCli })],
  [3, step('load', { window, byCli, gift: oneOf([undefined, undefined, ...GIFTS.keys()]) })],
  [3, limit([SMALL, SMALL, { maxStoreBytes: 2 ** 30 }, { maxMiniclips: 3 }, { maxMiniclips: 10_000 }])],
  [2, restart],
);
const some = (arbitrary, maxLength) => fc.array(arbitrary, { minLength: 1, maxLength, size: 'max' });
const pause = (on) => step('pause', { window, on: fc.constant(on) });
const disk = (isFull) => step('disk', { isFull: fc.constant(isFull) });
const pinNewest = step('pin', { window: fc.constant(undefined), nth: fc.constant(0), on: fc.constant(true) });
const paused = fc.tuple(pause(true), copy, some(single, 2), pause(false));

/** Pauses and full disks end, and steps that only matter together often come together. */
const episode = weighted(
  [24, single],
  [2, paused],
  [
    3,
    fc.tuple(
      disk(true),
      copy,
      some(weighted([6, single], [2, keep], [1, paused]), 5),
      disk(false),
      fc.oneof(keep, restart, copy),
    ),
  ],
  [3, fc.tuple(copy, some(fc.oneof(focus, focus, restart), 2), remove)],
  [
    1,
    fc.tuple(
      LARGE.reduce((steps, each) => fc.tuple(steps, copyOf([each]), pinNewest), limit([SMALL])),
      copy,
    ),
  ],
);

export const stories = (episodes) =>
  fc.noBias(fc.array(episode, { minLength: episodes, maxLength: episodes })).map((steps) => steps.flat(Infinity));

/** The store is encrypted at the start, and is then plain for 10 steps of every 40. */
export const withSwitches = (story) =>
  story.flatMap((each, index) =>
    [0, 30].includes(index % 40) ? [{ do: 'encryption', window: index % WINDOWS.length }, each] : [each],
  );

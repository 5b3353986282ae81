// What the history must hold, as a plain list. It shares no code with ClipDeck.
import assert from 'node:assert/strict';
import { nameOf } from './contents';

/** An empty store, and generous allowances for what SQLite adds to the miniclips' own bytes. */
const EMPTY_BYTES = 160_000;
const SLACK_BYTES = 60_000;
const SLACK_PER_MINICLIP = 3000;
const PINS_SHARE = 0.9;

const title = ({ content, window, place }) => `"${content.name}" (window ${window}, ${place})`;
const contentsOf = (entries) => [...new Set(entries.map(({ content }) => content))];
const bytesOf = (entries) => contentsOf(entries).reduce((sum, { size }) => sum + size, 0);
/** The disk is one for all windows, and each has its own memory. */
const onSameShelf = (a, b) => a.place === b.place && (a.place === 'disk' || a.window === b.window);
const copyOf = ({ twinOf, id }) => twinOf ?? id;

/**
 * An entry is `{ id, window, place, content, pinned, masked, isSecret, age, twinOf }`. Where ClipDeck is free to
 * choose, `id` or `pinned` is undefined, or `mayGo` is set, until the next `compare`.
 */
export class Model {
  entries = [];
  /** Deleted, but with bytes that stay for an undo. */
  trash = [];
  limits = { maxMiniclips: 10_000, maxStoreBytes: 2 ** 30 };
  isPaused = false;
  /** The window that must record. It is unknown after a change of focus that the disk could not note. */
  recorder;
  /** The clipboard's content, and the id of its miniclip if it has one. */
  current;
  /** By path: the contents that a catalog holds. */
  catalogs = new Map();
  /** What no file of the store may hold, unless the user has asked for it to be `kept`. */
  forbidden = new Set();
  kept = new Set();
  /** How often each case came up, which shows that the checks are not idle. */
  cases;
  private clock = 0;

  constructor(cases) {
    this.cases = cases;
  }

  note(name) {
    this.cases[name] = (this.cases[name] ?? 0) + 1;
  }

  tick() {
    return ++this.clock;
  }

  /** Newest first. */
  in(window) {
    return this.entries.filter((entry) => entry.window === window).sort((a, b) => b.age - a.age);
  }

  find(window, content, place) {
    return this.entries.find((each) => each.window === window && each.content === content && each.place === place);
  }

  /** Puts content on top. If it is there already, or in the trash, that miniclip comes back up with its pin. */
  put(window, content, place, { id, age = this.tick(), ...facts } = {}) {
    let entry = this.find(window, content, place);
    if (entry && id !== undefined) assert.equal(id, entry.id, `${title(entry)} is there twice`);
    if (!entry) {
      const old = this.trash.filter((each) => onSameShelf(each, { window, place }) && each.window === window);
      const wasPinned = old.some((each) => each.content === content && each.pinned);
      entry = { id, window, content, place, pinned: wasPinned ? undefined : false, isSecret: content.isSecret };
      this.entries.push(entry);
    }
    return Object.assign(entry, { age, masked: place === 'memory' && entry.isSecret, twinOf: undefined }, facts);
  }

  /** The entry moves from memory to disk. */
  keep(entry, id) {
    const { window, content, isSecret, pinned } = entry;
    this.remove([entry]);
    const kept = this.put(window, content, 'disk', { id, isSecret });
    if (pinned) kept.pinned = true;
    this.kept.add(content.needle);
  }

  twin(window, original, id) {
    const own = this.in(window).find(({ content }) => content === original.content);
    const twinOf = own ? this.find(window, own.content, 'disk')?.twinOf : copyOf(original);
    this.put(window, original.content, 'disk', { id, twinOf });
  }

  withTwins(chosen) {
    const isTwin = (a, b) =>
      a.place === 'disk' && b.place === 'disk' && a.content === b.content && copyOf(a) === copyOf(b);
    return this.entries.filter((each) => chosen.some((own) => own === each || (!each.pinned && isTwin(own, each))));
  }

  remove(gone) {
    this.entries = this.entries.filter((entry) => !gone.includes(entry));
  }

  pinnedBytes(shelf = { place: 'disk' }) {
    return bytesOf(this.entries.filter((each) => each.pinned && onSameShelf(each, shelf)));
  }

  /** Whether this many bytes surely fit beside the pins, surely do not, or are too close to say. */
  fits(bytes) {
    const room = this.limits.maxStoreBytes - EMPTY_BYTES - this.pinnedBytes();
    return bytes + SLACK_BYTES < room ? 'yes' : bytes > Math.max(0, room) ? 'no' : 'perhaps';
  }

  /** Holds what each window lists against the entries, and takes over what ClipDeck was free to choose. */
  compare(listings) {
    const found = new Set();
    for (const [window, listed] of listings.entries()) {
      for (const { id, keptIn, signature, pinned, masked, label, preview } of listed) {
        const entry = this.in(window).find((each) => each.place === keptIn && each.content.signature === signature);
        assert.ok(
          entry && !found.has(entry),
          `Window ${window} lists "${nameOf(signature)}" (${keptIn}), and must not`,
        );
        found.add(entry);
        Object.assign(entry, { id: entry.id ?? id, pinned: entry.pinned ?? pinned });
        assert.deepEqual(
          { id, pinned, masked },
          { id: entry.id, pinned: entry.pinned, masked: entry.masked },
          `${title(entry)} has changed`,
        );
        assert.ok(!masked || !(label + preview).includes(entry.content.needle), `${title(entry)} is shown`);
      }
    }
    const missing = this.entries.filter((entry) => !found.has(entry));
    this.remove(missing.filter(({ mayGo }) => mayGo));
    const lost = missing.filter(({ mayGo }) => !mayGo);
    for (const entry of lost) {
      const rule = entry.pinned ? undefined : this.ruleThatDrops(entry, lost);
      assert.ok(rule, `${title(entry)} is lost`);
      this.note(rule);
    }
    this.remove(lost);
    for (const entry of this.entries) entry.mayGo = false;
  }

  private ruleThatDrops(entry, lost) {
    const { maxMiniclips, maxStoreBytes: limit } = this.limits;
    const shelf = this.entries.filter((each) => onSameShelf(each, entry));
    const others = shelf.filter((each) => !each.pinned && each !== entry);
    const newer = others.filter(({ age }) => age >= entry.age);
    if (newer.filter(({ window }) => window === entry.window).length >= maxMiniclips) return 'dropped for the count';

    const fixed = EMPTY_BYTES + this.pinnedBytes(entry);
    // Pins that fill the limit are not counted, since dropping the others would not help.
    const allowance = fixed < limit * PINS_SHARE ? limit : fixed + limit;
    const overflow = (entries) =>
      EMPTY_BYTES + SLACK_BYTES + bytesOf(entries) + entries.length * SLACK_PER_MINICLIP > allowance;
    const trash = this.trash.filter((each) => onSameShelf(each, entry));
    if (fixed + entry.content.size > allowance && overflow([...shelf, ...trash])) return 'dropped for its own size';
    const isOldest = others.every((each) => each.age >= entry.age || lost.includes(each));
    const rest = [entry, ...newer, ...shelf.filter(({ pinned }) => pinned)];
    return isOldest && overflow(rest) ? 'dropped for the size' : undefined;
  }
}

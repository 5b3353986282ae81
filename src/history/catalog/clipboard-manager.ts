// Reads the history of the Clipboard Manager extension: JSON up to its version 1.5, and MessagePack from 1.6.
import { createHash } from 'node:crypto';
import { Unpackr } from 'msgpackr/unpack';
import { isRange } from './manifest';
import type { Details, Origin, Range } from '../miniclip';

interface ForeignClip {
  text: string;
  details: Details;
}

/** Newest first. `damaged` counts the clips that could not be read. */
export interface ForeignHistory {
  clips: ForeignClip[];
  damaged: number;
}

type Fields = Record<string, unknown>;
type Position = { line?: unknown; character?: unknown } | undefined;

const NOT_A_HISTORY = 'it is neither a ClipDeck catalog nor a history of the Clipboard Manager extension';
const LATEST_TIME = 8.64e15;

export function readJsonHistory(text: string): ForeignHistory {
  const store = parsed(() => JSON.parse(text));
  if (!store && text.includes('"clips"'))
    throw new Error('it looks like a Clipboard Manager history, but it is not valid JSON');
  return collect(clipsOf(store, [1, 2]), (clip) => clip.value);
}

/** `values` gives the bytes of values.bin, which holds each text at the offset that the index names. */
export function readPackedHistory(index: Uint8Array, values: () => Uint8Array): ForeignHistory {
  const clips = clipsOf(
    parsed(() => new Unpackr().unpack(index)),
    [3],
  );
  const bytes = clips.length > 0 ? values() : new Uint8Array();
  return collect(clips, ({ offset, length, checksum }) => {
    const text: unknown = new Unpackr().unpack(bytes.subarray(Number(offset), Number(offset) + Number(length)));
    return typeof text === 'string' && createHash('sha256').update(text).digest('hex') === checksum ? text : undefined;
  });
}

/** A parser's own message would quote the content, so it is dropped. */
function parsed(parse: () => unknown): Fields | undefined {
  try {
    return parse() as Fields;
  } catch {
    return undefined;
  }
}

function clipsOf(store: Fields | undefined, versions: number[]): Fields[] {
  const version = Number(store?.version);
  if (!Array.isArray(store?.clips) || Number.isNaN(version)) throw new Error(NOT_A_HISTORY);
  if (!versions.includes(version))
    throw new Error(`it is a Clipboard Manager history of version ${version}, which ClipDeck does not know`);
  return store.clips as Fields[];
}

function collect(all: Fields[], textOf: (clip: Fields) => unknown): ForeignHistory {
  const clips = all.flatMap((clip) => {
    try {
      const text = textOf(clip);
      return typeof text === 'string' && text !== '' ? [{ text, details: detailsOf(clip) }] : [];
    } catch {
      return [];
    }
  });
  return { clips, damaged: all.length - clips.length };
}

function detailsOf(clip: Fields): Details {
  const time = Math.round(Number(clip.createdAt ?? clip.timestamp));
  return {
    createdAt: time > 0 && time < LATEST_TIME ? time : undefined,
    pinned: clip.pinned === true,
    note: typeof clip.note === 'string' ? clip.note : undefined,
    origin: originOf((clip.createdLocation ?? clip.location) as Fields | undefined, clip.language),
  };
}

/** A range is `{start, end}`, or the pair that VS Code's own Range turns into as JSON. */
function originOf(location: Fields | undefined, language: unknown): Origin | undefined {
  const ends = (
    Array.isArray(location?.range)
      ? location.range
      : [(location?.range as Fields | undefined)?.start, (location?.range as Fields | undefined)?.end]
  ) as Position[];
  const range = ends.flatMap((position) => [position?.line, position?.character]);
  if (typeof location?.uri !== 'string' || !/^[a-z][\w+.-]*:/i.test(location.uri) || !isRange(range)) return undefined;
  return {
    uri: location.uri,
    range: range as Range,
    language: typeof language === 'string' && /^[\w+#.-]{1,40}$/.test(language) ? language : undefined,
  };
}

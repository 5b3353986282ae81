import { setTimeout as sleep } from 'node:timers/promises';
import type { Format, Omission } from '../history/miniclip';
import { ReadError, type Offer } from './clipboard';
import { nameFor } from './content';

export interface SnapshotLimits {
  maxFormatBytes: number;
  maxMiniclipBytes: number;
  ownerTimeoutMs: number;
}

export interface Reading {
  formats: Format[];
  omissions: Omission[];
  /** Another copy came before every format was read. Those that were read all belong to the first. */
  interrupted: boolean;
}

/** An owner that ignores this many requests in a row is not asked again. */
const PATIENCE = 3;

/** Reads every format of an offer, one at a time. A format that fails costs only itself. */
export async function readOffer(offer: Offer, limits: SnapshotLimits): Promise<Reading> {
  if (offer.concealed) throw new Error('A password manager has marked this copy, so it is not read.');
  const results = new Map<string, Format | Omission>();
  let room = limits.maxMiniclipBytes;
  let silences = 0;
  let givenUp: ReadError | undefined;
  const { pace } = offer;
  let wasSlow = false;

  // Text goes first: it is cheap, and a slow picture must not cost it.
  const text = nameFor('text', offer.names);
  for (const name of new Set(text === undefined ? offer.names : [text, ...offer.names])) {
    if (pace && !givenUp) {
      // A code page costs nothing, and narrow text cannot be read without it.
      if (wasSlow && name !== 'CF_LOCALE') {
        results.set(name, { name, reason: pace.reason });
        continue;
      }
      if (results.size > 0) await sleep(pace.gapMs);
    }
    const maxBytes = Math.min(limits.maxFormatBytes, room);
    const started = performance.now();
    try {
      if (givenUp) throw givenUp;
      const format = await offer.read(name, { maxBytes, timeoutMs: limits.ownerTimeoutMs });
      results.set(name, format);
      room -= format.bytes.length;
      silences = 0;
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      if (error.fault === 'replaced' || (error.fault === 'silent' && ++silences === PATIENCE)) givenUp = error;
      results.set(name, { name, reason: error.fault === 'oversize' ? overLimit(maxBytes, limits) : error.message });
    }
    if (pace && performance.now() - started >= pace.slowMs) wasSlow = true;
  }
  const ordered = [...new Set(offer.names)].map((name) => results.get(name)!);
  return {
    formats: ordered.filter((result) => 'bytes' in result),
    omissions: [...ordered.filter((result) => 'reason' in result), ...(offer.omissions ?? [])],
    interrupted: givenUp?.fault === 'replaced',
  };
}

/** Names the limit that left only `maxBytes` for a format. */
export function overLimit(maxBytes: number, limits: SnapshotLimits): string {
  const megabytes = (bytes: number): number => Number((bytes / 2 ** 20).toFixed(2));
  return maxBytes === limits.maxFormatBytes
    ? `it is over the limit of ${megabytes(limits.maxFormatBytes)} MB for one format`
    : `it is over the limit of ${megabytes(limits.maxMiniclipBytes)} MB for one miniclip`;
}

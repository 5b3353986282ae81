import { useLayoutEffect, useState } from 'preact/hooks';
import type { Miniclip } from '../../engine/messages';
import { messageOf } from '../../engine/rpc';
import { pngUrl } from '../page/hooks';
import { call } from './host';
import { contentKey } from './miniclips';

type Shown = { url: string; width: number; height: number; depth: number; error?: never } | { error: string };

interface Request {
  id: number;
  edge: number;
  listeners: Set<(shown: Shown) => void>;
  started?: boolean;
}

const MOST_KEPT = 600;
/** Few enough that tiles which scroll past are never asked for. */
const MOST_UNDER_WAY = 3;

/** The least recently used first. */
const kept = new Map<string, Shown>();
const requests = new Map<string, Request>();
let underWay = 0;

async function load(key: string, { id, edge }: Request): Promise<Shown> {
  try {
    const thumbnail = await call('thumbnail', id, edge);
    if (!thumbnail) return { error: 'It holds no picture.' };
    const { png, ...facts } = thumbnail;
    kept.set(key, { url: pngUrl(png), ...facts });
  } catch (error) {
    // Not kept: the cause may pass, as when the engine restarts.
    return { error: messageOf(error) };
  }
  for (const [oldKey, old] of kept) {
    if (kept.size <= MOST_KEPT) break;
    if ('url' in old) URL.revokeObjectURL(old.url);
    kept.delete(oldKey);
  }
  return kept.get(key)!;
}

function startNext(): void {
  for (const [key, request] of requests) {
    if (underWay >= MOST_UNDER_WAY) return;
    if (request.started) continue;
    request.started = true;
    underWay++;
    void load(key, request).then((shown) => {
      underWay--;
      requests.delete(key);
      for (const listener of request.listeners) listener(shown);
      startNext();
    });
  }
}

/** The miniclip's thumbnail, for a box of `size` CSS pixels. There are two sizes, so the store keeps at most two. */
export function useThumbnail(miniclip: Miniclip, size: number): Shown | undefined {
  const edge = size * devicePixelRatio > 288 ? 512 : 256;
  const key = `${contentKey(miniclip)} ${edge}`;
  const [shown, setShown] = useState(kept.get(key));
  useLayoutEffect(() => {
    const ready = kept.get(key);
    if (ready) {
      kept.delete(key);
      kept.set(key, ready);
      return setShown(ready);
    }
    const request: Request = requests.get(key) ?? { id: miniclip.id, edge, listeners: new Set() };
    requests.set(key, request);
    request.listeners.add(setShown);
    startNext();
    return () => {
      request.listeners.delete(setShown);
      if (request.listeners.size === 0 && !request.started) requests.delete(key);
    };
  }, [key]);
  return shown;
}

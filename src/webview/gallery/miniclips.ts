import { useLayoutEffect, useState } from 'preact/hooks';
import type { Found, Miniclip } from '../../engine/messages';
import { useAnswer } from '../page/hooks';
import { call, history } from './host';

const AGE_MILLISECONDS = 60_000;
const MOST_REMEMBERED = 2000;

/** The least recently fetched first. */
const known = new Map<number, { found?: Found; asOf: string }>();

/** A number that grows with each change of the history, and each minute, which keeps the tiles' ages true. */
export function useRevision(): number {
  const [revision, setRevision] = useState(0);
  useLayoutEffect(() => {
    const next = (): void => setRevision((last) => last + 1);
    const timer = setInterval(() => document.hidden || next(), AGE_MILLISECONDS);
    history.addEventListener('change', next);
    return () => {
      clearInterval(timer);
      history.removeEventListener('change', next);
    };
  }, []);
  return revision;
}

/** Looks up the miniclips among `ids`. After a change, what was known stays until the new is here. */
export function useMiniclips(ids: number[], revision: number, search = ''): (id: number) => Found | undefined {
  const asOf = JSON.stringify([revision, search]);
  const missing = ids.filter((id) => known.get(id)?.asOf !== asOf);
  useAnswer(`${asOf} ${missing.join()}`, async () => {
    if (missing.length === 0) return;
    const found = new Map((await call('find', missing, search)).map((each) => [each.miniclip.id, each]));
    for (const id of missing) {
      known.delete(id);
      known.set(id, { found: found.get(id), asOf });
    }
    for (const id of [...known.keys()].slice(0, -MOST_REMEMBERED)) known.delete(id);
  });
  return (id) => known.get(id)?.found;
}

/** Changes when the content does, which can happen under the same id. */
export function contentKey({ id, createdAt, formats }: Miniclip): string {
  return `${id} ${createdAt} ${formats.map(({ size }) => size).join()}`;
}

export function canFlip({ picture, kind }: Miniclip): boolean {
  return picture !== undefined && kind !== 'picture';
}

/** A secret names no picture. */
export function showsPicture({ picture, kind }: Miniclip, flipped: boolean): boolean {
  return picture !== undefined && (kind === 'picture' || flipped);
}

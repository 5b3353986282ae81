import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useSize } from '../page/hooks';
import { clamp, type Point, type Size } from './geometry';

export const ZOOMS = [0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 4, 8, 16, 32];
/** Leaves room for the handles, and to start a drag from outside the picture. */
const MARGIN = 24;

interface Viewport {
  stage: RefObject<HTMLDivElement | null>;
  /** CSS pixels to one pixel of the picture. */
  zoom: number;
  fits: boolean;
  /** The room on either side of the picture, in whole CSS pixels, which keeps its pixels sharp. */
  margin: Point;
  /** The picture's point under a point of the window, unrounded. */
  pointAt(event: { clientX: number; clientY: number }): Point;
  /** What is under `around`, or else in the middle, stays where it is. */
  zoomTo(zoom: number | 'fit', around?: { clientX: number; clientY: number }): void;
  zoomBy(direction: 1 | -1): void;
}

export function useViewport(picture: Size): Viewport {
  const stage = useRef<HTMLDivElement>(null);
  const room = useSize(stage);
  const [chosen, setChosen] = useState<number | 'fit'>('fit');
  const anchor = useRef<{ point: Point; clientX: number; clientY: number }>(undefined);

  const share = (side: keyof Size): number => Math.max(1, room[side] - 2 * MARGIN - 1) / picture[side];
  const zoom = chosen === 'fit' ? Math.min(1, share('width'), share('height')) : chosen;
  const marginOf = (side: keyof Size): number => Math.max(MARGIN, Math.floor((room[side] - picture[side] * zoom) / 2));
  const margin = { x: marginOf('width'), y: marginOf('height') };

  const pointAt: Viewport['pointAt'] = ({ clientX, clientY }) => {
    const { left, top } = stage.current!.querySelector('.frame')!.getBoundingClientRect();
    return { x: (clientX - left) / zoom, y: (clientY - top) / zoom };
  };
  const zoomTo: Viewport['zoomTo'] = (next, around) => {
    const { left, top } = stage.current!.getBoundingClientRect();
    const { clientX, clientY } = around ?? { clientX: left + room.width / 2, clientY: top + room.height / 2 };
    anchor.current = { point: pointAt({ clientX, clientY }), clientX, clientY };
    setChosen(next === 'fit' ? next : clamp(next, Math.min(zoom, ZOOMS[0]!), ZOOMS.at(-1)!));
  };
  useLayoutEffect(() => {
    if (!anchor.current) return;
    const [now, { point }] = [pointAt(anchor.current), anchor.current];
    stage.current!.scrollBy(Math.round((point.x - now.x) * zoom), Math.round((point.y - now.y) * zoom));
    anchor.current = undefined;
  });

  const zoomBy = (direction: 1 | -1): void =>
    zoomTo((direction > 0 ? ZOOMS.find((next) => next > zoom) : ZOOMS.findLast((next) => next < zoom)) ?? zoom);
  return { stage, zoom, fits: chosen === 'fit', margin, pointAt, zoomTo, zoomBy };
}

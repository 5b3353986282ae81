import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useSize } from '../page/hooks';
import { handleKey } from '../page/keys';
import { setMenuSubject, type Actions } from './actions';
import { acceptTiles, droppedTiles, startTileDrag } from './dragging';
import { gridKeys } from './grid-keys';
import { attempt, call, run, state } from './host';
import { GAP, layoutFor, revealing, windowOf } from './layout';
import { useMiniclips } from './miniclips';
import type { Side, View } from './protocol';
import type { Selection } from './selection';
import { Tile, tileElementId } from './tile';

interface GridProps {
  element: RefObject<HTMLDivElement | null>;
  view: View;
  /** When it changes, the active tile is brought into sight. */
  narrowingKey: string;
  revision: number;
  tileSize: number;
  selection: Selection;
  actions: Actions;
  flipped: number[];
  onFlip(id: number): void;
  /** While the zoom covers the grid, the grid follows its browsing. */
  zoomed: boolean;
  onZoom(): void;
}

/** A grid that comes back after a filter that matched nothing starts at its top. */
let firstScrolled = state.initial.scrolled;

function tileAt({ target }: Event): { tile: HTMLElement; id: number } | undefined {
  const tile = (target as Element).closest<HTMLElement>('.tile');
  return tile ? { tile, id: Number(tile.dataset.id) } : undefined;
}

/** Draws only the tiles in sight, so its cost does not grow with the history. */
export function Grid({ element, view, selection, flipped, ...props }: GridProps) {
  const { ids } = view;
  const { width, height } = useSize(element);
  const layout = layoutFor(width, props.tileSize);
  const { columns, pitch } = layout;
  const scrolled = useRef(firstScrolled);
  useLayoutEffect(() => void (firstScrolled = 0), []);
  const [, setTopRow] = useState(0);
  const [drop, setDrop] = useState<{ id: number; side: Side }>();

  const rows = Math.ceil(ids.length / columns);
  const { start, end } = windowOf(layout, Math.min(Math.floor(scrolled.current / columns), rows), height);
  const shown = width > 0 ? ids.slice(start, end) : [];
  const foundOf = useMiniclips(shown, props.revision, view.search);

  const onScroll = (): void => {
    if (element.current!.clientWidth === 0) return;
    scrolled.current = (element.current!.scrollTop / pitch) * columns;
    setTopRow(Math.floor(scrolled.current / columns));
  };
  const scrollTo = (top: number): void => {
    element.current!.scrollTop = top;
    onScroll();
  };
  // The same tiles stay in sight when the grid re-flows.
  useLayoutEffect(() => void (width > 0 && scrollTo((scrolled.current / columns) * pitch)), [columns, pitch]);

  const { active } = selection;
  const reveal = (index: number): void => scrollTo(revealing(layout, index, element.current!.scrollTop, height));
  useLayoutEffect(() => void (width > 0 && reveal(ids.indexOf(active!))), [props.narrowingKey]);
  useLayoutEffect(() => void (props.zoomed && reveal(ids.indexOf(active!))), [active]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const rowsInSight = Math.max(1, Math.floor(height / pitch));
    handleKey(event, gridKeys({ view, selection, actions: props.actions, columns, rowsInSight, reveal }));
  };
  const onClick = (event: MouseEvent): void => {
    const id = tileAt(event)?.id;
    if (id === undefined) return;
    selection.select(id, event.shiftKey ? 'range' : event.ctrlKey || event.metaKey ? 'toggle' : 'only');
    const action = (event.target as Element).closest<HTMLElement>('[data-action]')?.dataset.action;
    if (action === 'flip') props.onFlip(id);
    else if (action === 'copy') run('copy', [id]);
    else if (!action && event.detail === 2 && foundOf(id)?.miniclip.link && !view.readOnly) run('openLive', [id]);
    else if (action === 'zoom' || event.detail === 2) props.onZoom();
  };
  /** A tile outside the selection becomes the selection. */
  const take = (id: number): number[] => {
    selection.select(id, selection.has(id) ? 'focus' : 'only');
    return selection.has(id) ? selection.targets : [id];
  };
  const onContextMenu = (event: MouseEvent): void => {
    const hit = tileAt(event);
    const miniclip = hit && foundOf(hit.id)?.miniclip;
    if (miniclip) setMenuSubject(hit.tile, miniclip, take(hit.id));
    else event.preventDefault();
  };
  /** The gaps between tiles and the room after the last count too. */
  const dropAt = ({ clientX, clientY }: DragEvent): { id: number; side: Side } => {
    const box = element.current!.getBoundingClientRect();
    const across = Math.min(columns - 0.01, Math.max(0, (clientX - box.left - GAP / 2) / (layout.tileWidth + GAP)));
    const row = Math.max(0, Math.floor((clientY - box.top + element.current!.scrollTop - GAP / 2) / pitch));
    const id = ids[row * columns + Math.floor(across)];
    return id === undefined ? { id: ids.at(-1)!, side: 'after' } : { id, side: across % 1 < 0.5 ? 'before' : 'after' };
  };
  /** Matches stand in the order of their rank, which a drop cannot change. */
  const acceptMove = (event: DragEvent): boolean => !view.isRanked && acceptTiles(event, 'move');
  const onDrop = (event: DragEvent): void => {
    setDrop(undefined);
    const { id, side } = dropAt(event);
    if (acceptMove(event)) attempt(call('place', droppedTiles(event), id, side));
  };

  return (
    <div
      ref={element}
      class="grid"
      role="listbox"
      aria-label="Miniclips"
      aria-multiselectable
      aria-activedescendant={active !== undefined && shown.includes(active) ? tileElementId(active) : undefined}
      tabIndex={0}
      onScroll={onScroll}
      onScrollEnd={() => state.keep({ scrolled: scrolled.current })}
      onKeyDown={onKeyDown}
      onClick={onClick}
      onContextMenu={onContextMenu}
      onDragStart={(event) => startTileDrag(event, take(tileAt(event)!.id))}
      onDragEnter={acceptMove}
      onDragOver={(event) => acceptMove(event) && setDrop(dropAt(event))}
      onDragLeave={() => setDrop(undefined)}
      onDrop={onDrop}
    >
      <div
        class="tiles"
        style={{
          height: `${rows * pitch + GAP}px`,
          padding: `${(start / columns) * pitch + GAP}px ${GAP}px 0`,
          gap: `${GAP}px`,
          gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`,
          gridAutoRows: `${pitch - GAP}px`,
        }}
      >
        {shown.map((id, offset) => (
          <Tile
            key={id}
            id={id}
            {...foundOf(id)}
            index={start + offset}
            total={ids.length}
            size={layout.tileWidth}
            selected={selection.has(id)}
            active={id === active}
            current={id === view.clipboard?.miniclipId}
            flipped={flipped.includes(id)}
            withWorkspace={view.withWorkspace}
            draggable={!view.readOnly}
            dropSide={drop?.id === id ? drop.side : undefined}
          />
        ))}
      </div>
    </div>
  );
}

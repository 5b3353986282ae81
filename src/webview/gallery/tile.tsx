import type { Excerpt, Miniclip } from '../../engine/messages';
import { iconOf, summaryText } from '../../engine/presentation';
import { oneLine } from '../../engine/one-line';
import { Icon } from '../page/controls';
import { Face } from './face';
import { Match } from './match';
import { canFlip } from './miniclips';
import type { Side } from './protocol';

interface TileProps {
  id: number;
  /** Undefined while it loads. */
  miniclip?: Miniclip;
  excerpt?: Excerpt;
  index: number;
  total: number;
  size: number;
  selected: boolean;
  active: boolean;
  current: boolean;
  flipped: boolean;
  withWorkspace: boolean;
  draggable: boolean;
  dropSide?: Side;
}

export const tileElementId = (id: number): string => `tile-${id}`;

/** The grid handles a tile's events. An option may hold no button, so its shortcuts are for the mouse alone. */
export function Tile(props: TileProps) {
  const { id, miniclip, excerpt, current, flipped } = props;
  const isAllMatch =
    excerpt &&
    miniclip?.detail !== 'colour' &&
    oneLine(excerpt.text) === miniclip?.label &&
    !miniclip.title &&
    !flipped &&
    miniclip.kind === 'text';
  const summary = miniclip && summaryText(miniclip, props.withWorkspace);
  return (
    <div
      id={tileElementId(id)}
      class={props.active ? 'tile active' : 'tile'}
      role="option"
      aria-label={miniclip ? undefined : 'Loading'}
      aria-selected={props.selected}
      aria-posinset={props.index + 1}
      aria-setsize={props.total}
      data-id={id}
      data-drop={props.dropSide}
      draggable={props.draggable}
    >
      {miniclip && (
        <>
          {!isAllMatch && <Face miniclip={miniclip} size={props.size} flipped={flipped} />}
          {excerpt && <Match excerpt={excerpt} fills={Boolean(isAllMatch)} />}
          <div class="caption" title={`${miniclip.label}\n${summary}`}>
            <div class="row">
              <Icon name={iconOf(miniclip)} label={miniclip.detail ?? miniclip.kind} />
              <span class="label clipped">{miniclip.label}</span>
            </div>
            <div class="row summary">
              <span class="clipped spacer">{summary}</span>
              {miniclip.omissions.length > 0 && <Icon name="warning" label="Incomplete" />}
              {miniclip.pinned && <Icon name="pinned" label="Pinned" />}
              {current && <Icon name="clippy" label="On the clipboard" />}
            </div>
          </div>
          <div class="shortcuts" aria-hidden="true">
            <Shortcut action="copy" icon="copy" title="Copy (Enter)" />
            <Shortcut action="zoom" icon="screen-full" title="Zoom to Full Size (Space)" />
            {canFlip(miniclip) && (
              <Shortcut
                action="flip"
                icon={flipped ? 'symbol-text' : 'file-media'}
                title={`Show the ${flipped ? 'Text' : 'Picture'} (F)`}
              />
            )}
          </div>
        </>
      )}
    </div>
  );
}

function Shortcut({ action, icon, title }: { action: string; icon: string; title: string }) {
  return (
    <span class="icon-button" data-action={action} title={title}>
      <Icon name={icon} />
    </span>
  );
}

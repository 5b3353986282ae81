import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { countText } from '../../engine/presentation';
import { Icon, IconButton, Problem } from '../page/controls';
import { useAnswer, useRestingFocus } from '../page/hooks';
import { isTyping, usePageKeys } from '../page/keys';
import { actionsFor } from './actions';
import { ClipboardTile } from './clipboard-tile';
import { Details } from './details';
import { useFileDrop } from './dragging';
import { Grid } from './grid';
import { call, run } from './host';
import { useKept, useNarrowing } from './kept';
import { contentKey, useMiniclips, useRevision } from './miniclips';
import type { Narrowing } from './protocol';
import { useSelection } from './selection';
import { Commands, Filters } from './toolbar';
import { Zoom } from './zoom';

const NO_NARROWING: Narrowing = { search: '', kind: undefined, source: undefined, pinned: undefined };

export function Gallery() {
  const grid = useRef<HTMLDivElement>(null);
  const searchBox = useRef<HTMLInputElement>(null);
  const [narrowing, narrow] = useNarrowing();
  const [tileSize, setTileSize] = useKept('tileSize');
  const [showsDetails, setShowsDetails] = useKept('showsDetails');
  const [flipped, setFlipped] = useKept('flipped');
  const [zoomed, setZoomed] = useState(false);

  const revision = useRevision();
  const asked = JSON.stringify(narrowing);
  const { value: view, error } = useAnswer(`${revision} ${asked}`, async () => ({
    ...(await call('view', narrowing)),
    narrowingKey: asked,
  }));
  const narrowingKey = view?.narrowingKey ?? asked;
  const selection = useSelection(view?.ids, narrowingKey);
  const { active, targets } = selection;
  // The neighbours are at hand before an arrow key asks for them.
  const at = useMemo(() => view?.ids.indexOf(active!) ?? 0, [view, active]);
  const foundOf = useMiniclips(view?.ids.slice(Math.max(0, at - 1), at + 2) ?? [], revision, view?.search);
  const miniclip = active === undefined ? undefined : foundOf(active)?.miniclip;
  const filesHover = useFileDrop(view?.readOnly === false);

  const flip = (id: number): void =>
    setFlipped(flipped.includes(id) ? flipped.filter((other) => other !== id) : [...flipped, id]);
  const zoom = (): void => setZoomed(true);
  const actions = actionsFor({ miniclip, targets, readOnly: view?.readOnly ?? true, zoom, flip });
  const focusGrid = (): void => grid.current?.focus();
  const hasTiles = active !== undefined;

  usePageKeys((event) => ({
    'Ctrl+F': () => searchBox.current?.select(),
    'Ctrl+Z': view?.readOnly === false && !isTyping(event) && (() => run('undoDelete')),
  }));
  useRestingFocus(grid, hasTiles);
  useLayoutEffect(() => setZoomed(false), [hasTiles]);

  if (!view) return <main class="blank">{error && <Problem>{error}</Problem>}</main>;
  const narrowed = Object.values(narrowing).some(Boolean);
  const step = (by: number): void => selection.select(view.ids[at + by] ?? active!);

  return (
    <>
      <header class="bar">
        <Filters
          searchBox={searchBox}
          narrowing={narrowing}
          sources={view.sources}
          onChange={narrow}
          onLeave={focusGrid}
        />
        <span class="spacer" />
        <Commands view={view} actions={actions} miniclip={miniclip} targets={targets} />
      </header>
      <main class={filesHover ? 'hovering' : undefined}>
        <div class="table">
          {view.clipboard && <ClipboardTile clipboard={view.clipboard} />}
          {hasTiles ? (
            <Grid
              element={grid}
              view={view}
              narrowingKey={narrowingKey}
              revision={revision}
              tileSize={tileSize}
              selection={selection}
              actions={actions}
              flipped={flipped}
              onFlip={flip}
              zoomed={zoomed}
              onZoom={zoom}
            />
          ) : (
            <Nothing readOnly={view.readOnly} onWiden={narrowed && (() => narrow(NO_NARROWING))} />
          )}
        </div>
        {showsDetails && hasTiles && (
          <section class="side details" aria-label="Details">
            {miniclip && <Details key={contentKey(miniclip)} miniclip={miniclip} withWorkspace={view.withWorkspace} />}
          </section>
        )}
      </main>
      <footer class="bar">
        <span class="spacer clipped quiet" role="status">
          {countText(view.ids.length)}
          {view.withWorkspace && ' in all workspaces'}
          {targets.length > 1 && `, ${targets.length.toLocaleString('en')} selected`}
          {view.remark && `. ${view.remark}`}
        </span>
        <input
          type="range"
          aria-label="Tile size"
          title="Tile size"
          min={96}
          max={384}
          step={8}
          value={tileSize}
          onInput={(event) => setTileSize(event.currentTarget.valueAsNumber)}
        />
        <IconButton
          icon="layout-sidebar-right"
          label="Show Details"
          pressed={showsDetails}
          onClick={() => setShowsDetails(!showsDetails)}
        />
      </footer>
      {zoomed && miniclip && (
        <Zoom
          miniclip={miniclip}
          flipped={flipped.includes(miniclip.id)}
          actions={actions}
          onStep={step}
          onClose={() => setZoomed(false)}
        />
      )}
    </>
  );
}

function Nothing({ readOnly, onWiden }: { readOnly: boolean; onWiden: (() => void) | false }) {
  return (
    <div class="blank">
      <Icon name={onWiden ? 'search' : 'clippy'} />
      <h2>{onWiden ? 'No miniclip matches' : 'No miniclips'}</h2>
      {onWiden ? (
        <button type="button" class="button" onClick={onWiden}>
          Clear Filters
        </button>
      ) : (
        !readOnly && <p class="quiet">Copy anything in any application, or hold Shift and drop files here.</p>
      )}
    </div>
  );
}

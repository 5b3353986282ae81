import { handleKey, type KeyMap } from '../page/keys';
import type { Layer } from './draft';
import { fitted, moved } from './geometry';
import { useGestures } from './gestures';
import { LabelInput } from './label-input';
import { MarkShape, placed } from './marks';
import { labelFor } from './tools';
import type { Workbench } from './workbench';

const HANDLES = ['nw', 'n', 'ne', 'e', 'se', 's', 'sw', 'w'];
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] } as const;
const LONG_STEP = 10;

/** Without a rectangle the arrow keys are left to scroll. */
function rectangleKeys({ area, draft, setArea, applyTool }: Workbench): KeyMap {
  if (!area) return {};
  const keys: KeyMap = {
    Enter: () => applyTool(),
    'Shift+Enter': () => applyTool({ x: true, y: false }),
    'Alt+Enter': () => applyTool({ x: false, y: true }),
    'Alt+Shift+Enter': () => applyTool({ x: true, y: true }),
  };
  for (const [key, [across, down]] of Object.entries(DIRECTIONS)) {
    for (const [shift, step] of Object.entries({ '': 1, 'Shift+': LONG_STEP })) {
      const [x, y] = [across * step, down * step];
      keys[shift + key] = () => setArea(moved(area, { x, y }, draft));
      keys[`Alt+${shift}${key}`] = () =>
        setArea(fitted({ ...area, width: area.width + x, height: area.height + y }, draft));
    }
  }
  return keys;
}

/** The picture, with what is being drawn on it. `fileUrl` shows the result as the saved file will hold it. */
export function Stage({ bench, fileUrl }: { bench: Workbench; fileUrl?: string }) {
  const { draft, area, viewport, typingAt } = bench;
  const { zoom, margin } = viewport;
  const { sketch, handlers, cancel } = useGestures(bench);
  const whole = { x: 0, y: 0, width: draft.width, height: draft.height };
  const scale = new DOMMatrix().scale(zoom);
  const layered = ({ matrix, inverted }: Layer) => ({
    transform: scale.multiply(matrix).toString(),
    filter: inverted ? 'invert(1)' : 'none',
  });
  const marks = [...draft.marks, ...(sketch ? [{ mark: sketch, matrix: new DOMMatrix(), inverted: false }] : [])];

  const onWheel = (event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    viewport.zoomTo(zoom * Math.exp(-Math.sign(event.deltaY) * Math.min(0.2, Math.abs(event.deltaY) / 100)), event);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget) return;
    if (event.key === 'Escape') cancel();
    handleKey(event, rectangleKeys(bench));
  };

  return (
    <div
      ref={viewport.stage}
      class={`stage tool-${bench.tool}${zoom * devicePixelRatio >= 2 ? ' magnified' : ''}`}
      style={{ overflow: viewport.fits ? 'hidden' : 'auto' }}
      role="application"
      aria-label={`Picture, ${draft.width} by ${draft.height} pixels`}
      aria-description="Control+A draws a rectangle. Arrow keys move it, and size it with Alt. Enter uses the tool on it."
      aria-busy={!draft.exact}
      tabIndex={0}
      onWheel={onWheel}
      onKeyDown={onKeyDown}
      {...handlers}
    >
      <div class="mount" style={{ padding: `${margin.y}px ${margin.x}px` }}>
        <div class="frame checkerboard" style={placed(whole, zoom)}>
          <div class="layers">
            <img
              class="layer"
              src={draft.base.url}
              width={draft.base.width}
              height={draft.base.height}
              alt=""
              draggable={false}
              decoding="sync"
              style={layered(draft.base)}
            />
            {marks.map((layer) => (
              <div class="layer" style={layered(layer)}>
                <MarkShape mark={layer.mark} />
              </div>
            ))}
            {fileUrl && <img class="file checkerboard" src={fileUrl} alt="" style={placed(area ?? whole, zoom)} />}
            {bench.findings.marked.flatMap(({ areas, isChosen }) =>
              areas.map((each) => <div class={isChosen ? 'finding chosen' : 'finding'} style={placed(each, zoom)} />),
            )}
            {area && <div class="shade" style={placed(area, zoom)} />}
          </div>
          {area && (
            <div class="rectangle" data-handle="all" style={placed(area, zoom)}>
              {HANDLES.map((handle) => (
                <span data-handle={handle} style={{ cursor: `${handle}-resize` }} />
              ))}
            </div>
          )}
          {typingAt && (
            <LabelInput
              label={labelFor('', typingAt, bench.pen, draft)}
              zoom={zoom}
              onDone={(text, pasted) => {
                bench.setTypingAt(undefined);
                if (text) bench.add(labelFor(text, typingAt, bench.pen, draft), pasted);
                bench.focusStage();
              }}
            />
          )}
        </div>
      </div>
    </div>
  );
}

import { useRef } from 'preact/hooks';
import { IconButton, Select } from '../page/controls';
import { handleKey } from '../page/keys';
import { fitted, type Rectangle } from './geometry';
import { NumberField } from '../page/number-field';
import { TOOLS } from './tools';
import { ZOOMS } from './viewport';
import type { Workbench } from './workbench';

const FIELDS = { x: 'Left', y: 'Top', width: 'Width', height: 'Height' } as const;

const percent = (zoom: number): string => `${Math.round(zoom * 100)}%`;

/** The rectangle's coordinates, the picture's size and the zoom. */
export function Status({ bench }: { bench: Workbench }) {
  const { area, draft, viewport, tool } = bench;
  const { zoom, fits } = viewport;
  const whole = { x: 0, y: 0, width: draft.width, height: draft.height };
  /** The rectangle before the typing began: a slip on the way to a number must not shrink it for good. */
  const untyped = useRef<Rectangle>(whole);
  const zooms = fits || ZOOMS.includes(zoom) ? ZOOMS : [...ZOOMS, zoom].sort((a, b) => a - b);
  const action = tool === 'crop' || tool === 'pan' ? 'crops' : 'uses the tool there';
  const hint = area ? `Enter ${action}. Esc clears the rectangle.` : TOOLS[tool].hint;

  return (
    <footer class="bar">
      <div
        class="row coordinates"
        role="group"
        aria-label="Rectangle"
        onFocusIn={() => (untyped.current = area ?? whole)}
        onKeyDown={(event) => handleKey(event, { Enter: bench.focusStage })}
      >
        {(Object.keys(FIELDS) as (keyof Rectangle)[]).map((key) => (
          <label class="row">
            <span class="quiet" aria-hidden="true">
              {key[0]!.toUpperCase()}
            </span>
            <NumberField
              label={FIELDS[key]}
              value={area?.[key]}
              placeholder={whole[key]}
              onChange={(value) => bench.setArea(fitted({ ...untyped.current, [key]: Math.round(value) }, draft))}
            />
          </label>
        ))}
      </div>
      <span class="hint spacer clipped quiet" title={hint}>
        {hint}
      </span>
      <span class="size" role="status">
        {draft.width} × {draft.height}
      </span>
      <div class="group">
        <IconButton icon="zoom-out" label="Zoom Out" keys="-" onClick={() => viewport.zoomBy(-1)} />
        <Select<number | 'fit'>
          label="Zoom"
          value={fits ? 'fit' : zoom}
          choices={[
            ['fit', fits ? `Fit, ${percent(zoom)}` : 'Fit'],
            ...zooms.map((each) => [each, percent(each)] as const),
          ]}
          onChange={viewport.zoomTo}
        />
        <IconButton icon="zoom-in" label="Zoom In" keys="+" onClick={() => viewport.zoomBy(1)} />
      </div>
    </footer>
  );
}

// A step shows in the next frame, as a CSS transform of the last picture from the engine, whose pixels then replace it.
// No transform stands for fewer colours, so there the engine first reduces a sample of the pixels.
import { useRef } from 'preact/hooks';
import { pngUrl, useAnswer, useSettled } from '../page/hooks';
import { motionOf, type Size } from './geometry';
import { call } from './host';
import type { Mark, Step } from './protocol';

/** The engine's result for these steps. */
interface Rendered extends Size {
  steps: Step[];
  url: string;
  /** It has fewer pixels than its size says. */
  rough: boolean;
}

export interface Layer {
  matrix: DOMMatrix;
  inverted: boolean;
}

export interface Draft extends Size {
  base: Layer & Rendered;
  marks: (Layer & { mark: Mark })[];
  /** Whether `base` is the result itself. */
  exact: boolean;
}

const MOST_KEPT = 6;
/** The longer side of a sample. A picture that is not much larger needs none. */
const ROUGH_EDGE = 768;
/** While the user runs through a panel's choices, the worker is kept free for their samples. */
const SETTLE_MILLISECONDS = 300;

function draftOf(rendered: Rendered, steps: Step[]): Draft {
  const base = { ...rendered, matrix: new DOMMatrix(), inverted: false };
  const marks: Draft['marks'] = [];
  let size: Size = { width: rendered.width, height: rendered.height };
  for (const step of steps.slice(rendered.steps.length)) {
    const motion = motionOf(step, size);
    size = motion.size;
    for (const layer of [base, ...marks]) {
      layer.matrix = motion.matrix.multiply(layer.matrix);
      if (step.kind === 'invert') layer.inverted = !layer.inverted;
    }
    if ('colour' in step) marks.push({ mark: step, matrix: new DOMMatrix(), inverted: false });
    for (const area of step.kind === 'blackOut' ? step.areas : [])
      marks.push({ mark: { kind: 'redact', colour: '#000000', ...area }, matrix: new DOMMatrix(), inverted: false });
  }
  return { ...size, base, marks, exact: !rendered.rough && rendered.steps.length === steps.length };
}

async function render(steps: Step[], rough: boolean): Promise<Rendered> {
  const { png, width, height } = await (rough ? call('renderSample', steps, ROUGH_EDGE) : call('render', steps));
  const image = new Image();
  image.src = pngUrl(png);
  // Decoding first spares a blank frame. The browser declines to for a very large picture, and draws it anyway.
  await image.decode().catch(() => undefined);
  return { steps, width, height, url: image.src, rough };
}

/** What to ask the engine for next, on the way from `draft` to the exact result. */
function nextFor(draft: Draft | undefined, steps: Step[]): { steps: Step[]; rough: boolean } | undefined {
  if (!draft) return { steps: [], rough: false };
  if (draft.exact) return undefined;
  const reduction = steps.findLastIndex(({ kind }) => kind === 'depth');
  const rough = reduction >= draft.base.steps.length && Math.max(draft.width, draft.height) > 2 * ROUGH_EDGE;
  return { steps: rough ? steps.slice(0, reduction + 1) : steps, rough };
}

/** What to show for `steps`, the last of which may be only `tentative`. Undefined until the original has loaded. */
export function useDraft(steps: Step[], tentative: boolean): { draft?: Draft; error?: string } {
  /** The original comes first and stays, so that every undo has something to start from. */
  const kept = useRef<Rendered[]>([]).current;
  const names = steps.map((step) => JSON.stringify(step));
  const [nearest] = kept
    .filter((rendered) => rendered.steps.every((step, index) => JSON.stringify(step) === names[index]))
    .sort((a, b) => b.steps.length - a.steps.length || Number(a.rough) - Number(b.rough));
  const draft = nearest && draftOf(nearest, steps);
  const settled = useSettled(SETTLE_MILLISECONDS, tentative && nearest?.url);
  const next =
    tentative && nearest?.rough && !settled && nearest.steps.length === steps.length
      ? undefined
      : nextFor(draft, steps);
  const { error, busy } = useAnswer(JSON.stringify([next, nearest?.url]), async () => {
    if (!next) return;
    kept.push(await render(next.steps, next.rough));
    if (kept.length > MOST_KEPT) URL.revokeObjectURL(kept.splice(1, 1)[0]!.url);
  });
  return { draft, error: busy ? undefined : error };
}

import { useState } from 'preact/hooks';
import type { Reduction, Taken } from './protocol';
import { useTimeline } from './timeline';

export type Panel = 'stretch' | 'depth' | 'find' | 'save';
export type Plan = ReturnType<typeof usePlan>;

/** What the picture is to show: the steps so far and, while the depth panel is open, its choices as one more. */
export function usePlan(taken: Taken[]) {
  const timeline = useTimeline(taken);
  const [panel, setPanel] = useState<Panel>();
  const [reduction, setReduction] = useState<Reduction>({ kind: 'depth', depth: 8, palette: 'optimal', dither: false });
  const steps = [...timeline.taken.map(({ step }) => step), ...(panel === 'depth' ? [reduction] : [])];
  return { ...timeline, steps, panel, setPanel, reduction, setReduction };
}

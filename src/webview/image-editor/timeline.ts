import { useMemo, useState } from 'preact/hooks';
import { carried, type Rectangle, type Size } from './geometry';
import type { Step, Taken } from './protocol';

interface Entry extends Taken {
  /** The rectangle as it was on either side of the step. */
  before?: Rectangle;
  after?: Rectangle;
}

interface Timeline {
  taken: Taken[];
  /** The rectangle that is drawn. */
  area?: Rectangle;
  setArea(area: Rectangle | undefined): void;
  /** `picture` is the size before the step. A crop or a mark uses the rectangle up. */
  add(step: Step, picture: Size, pasted?: boolean): void;
  undo: (() => void) | false;
  redo: (() => void) | false;
}

/** The steps so far, with undo and redo. */
export function useTimeline(taken: Taken[]): Timeline {
  const [{ entries, done, area }, set] = useState({
    entries: taken as Entry[],
    done: taken.length,
    area: undefined as Rectangle | undefined,
  });
  const applied = useMemo(() => entries.slice(0, done), [entries, done]);
  return {
    taken: applied,
    area,
    setArea: (area) => set((last) => ({ ...last, area })),
    add(step, picture, pasted) {
      const after = area && step.kind !== 'crop' && !('colour' in step) ? carried(area, step, picture) : undefined;
      set({ entries: [...applied, { step, before: area, after, pasted }], done: done + 1, area: after });
    },
    undo: done > 0 && (() => set({ entries, done: done - 1, area: entries[done - 1]!.before })),
    redo: done < entries.length && (() => set({ entries, done: done + 1, area: entries[done]!.after })),
  };
}

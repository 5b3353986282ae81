// Runs the user's regular expressions, which can take any time, in slices that can be cut off.
import { createContext, Script, type Context } from 'node:vm';

export const PATTERN_MILLISECONDS = 1000;
const FIRST_SLICE = 30;
const LONGEST_SLICE = 240;

export class TooSlow extends Error {}

let sandbox: { script: Script; context: Context } | undefined;

/** Undefined if the time ran out. `work` may be stopped at any point, so it must change nothing. */
export function within<Result>(milliseconds: number, work: () => Result): { result: Result } | undefined {
  const { script, context } = (sandbox ??= { script: new Script('work()'), context: createContext({}) });
  context.work = work;
  try {
    return { result: script.runInContext(context, { timeout: milliseconds }) as Result };
  } catch (error) {
    // A pattern can also run out of stack.
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' || error instanceof RangeError) return;
    throw error;
  } finally {
    context.work = undefined;
  }
}

/** The time that one search may spend on its regular expressions. */
export class PatternClock {
  private left = PATTERN_MILLISECONDS;

  /** Yields between tries, so that a copy can be recorded meanwhile. */
  *run<Result>(work: () => Result): Generator<void, Result> {
    for (let slice = FIRST_SLICE; this.left > 0; slice = Math.min(slice * 2, LONGEST_SLICE)) {
      const start = performance.now();
      const done = within(slice, work);
      this.left -= performance.now() - start;
      if (done) return done.result;
      yield;
    }
    throw new TooSlow();
  }
}

import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const QUIET_MILLISECONDS = 1500;
const GROWTH_BYTES = 2 * 2 ** 20;

/**
 * For a process that stays. Returns a function to call after any work, which gives memory back once things are quiet.
 * It stands in for V8's memory reducer, which is turned off because it wakes an idle process for minutes.
 * The collection also drops compiled code, so it waits while `expectsWork`.
 */
export function idleCollection(expectsWork = (): boolean => false): () => void {
  // A burst of copies would otherwise grow the young generation by tens of megabytes.
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--expose-gc');
  let { gc } = globalThis;
  const settled = process.memoryUsage();
  const timer: NodeJS.Timeout = setTimeout(() => {
    if (expectsWork()) return void timer.refresh();
    const { heapUsed, external } = process.memoryUsage();
    if (heapUsed - settled.heapUsed + external - settled.external < GROWTH_BYTES) return;
    gc ??= runInNewContext('gc') as NodeJS.GCFunction;
    gc({ type: 'major', execution: 'sync', flavor: 'last-resort' });
    // Not `external`: bytes that were still in use get another chance after the next work.
    settled.heapUsed = process.memoryUsage().heapUsed;
  }, QUIET_MILLISECONDS).unref();
  return () => void timer.refresh();
}

import { taskOf, type Task } from '../engine/tasks';

/** A task that Ctrl+C cancels, so that it can tidy up before the process ends. */
export function interruptibleTask(onProgress?: (done: number, total: number) => void): Task {
  const abort = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => abort.abort(new Error('cancelled')));
  return taskOf(abort.signal, onProgress);
}

import type { PictureWorker } from '../worker/client';

/** Longer than a user thinks between two steps. A new worker has to decode the original and take every step again. */
const IDLE_MILLISECONDS = 120_000;

/** A worker for the image editors alone, which keeps their recent results, and where no thumbnail waits behind them. */
export function editingWorker(shared: PictureWorker): Pick<PictureWorker, 'run' | 'close'> {
  const worker = shared.sibling({ staysWhenIdle: true });
  let idle: NodeJS.Timeout | undefined;
  return {
    run(name, ...args) {
      clearTimeout(idle);
      idle = setTimeout(() => void worker.close(), IDLE_MILLISECONDS).unref();
      return worker.run(name, ...args);
    },
    close: () => worker.close(),
  };
}

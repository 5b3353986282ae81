import { exportCatalog, type Destination } from '../catalogs/export';
import { addToHistory, importFile } from '../catalogs/import';
import { findForeignHistory, openCatalog } from '../catalogs/open';
import { fileError } from '../files/errors';
import type { Parts } from '../parts';
import type { Task, TaskHandle, Tasks } from '../tasks';

/** A file on the engine's own disk. */
export interface CatalogFile extends Destination {
  /** For messages. */
  name: string;
}

export function catalogCalls(parts: Parts<'history' | 'changes' | 'intake' | 'settings' | 'worker'>, tasks: Tasks) {
  const { history } = parts;
  const start = <Result>({ name }: CatalogFile, work: (task: Task) => Promise<Result>): TaskHandle<Result> =>
    tasks.start((task) => work(task).catch((error) => Promise.reject(fileError(name, error))));

  return {
    findForeignHistory,
    /** This workspace's miniclips that are on disk. */
    storedIds: (limit?: number): number[] => history.ids({ onDisk: true, limit }),
    exportCatalog: (ids: number[], file: CatalogFile) => start(file, (task) => exportCatalog(parts, ids, file, task)),
    importCatalog: (file: CatalogFile) => start(file, (task) => importFile(parts, file.path, file.base, task)),
    openCatalog: (file: CatalogFile) => start(file, (task) => openCatalog(parts, file.path, file.base, task)),
    addToHistory: (ids: number[]) => tasks.start((task) => addToHistory(parts, ids, task)),
    closeCatalog: (catalog: number): void => history.closeCatalog(catalog),
  };
}

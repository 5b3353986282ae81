import { exportCatalog } from '../catalogs/export';
import { addToHistory, importFile } from '../catalogs/import';
import { findForeignHistory, openCatalog } from '../catalogs/open';
import type { Engine } from '../engine';
import { fileError } from '../files/errors';
import type { Task, TaskHandle, Tasks } from '../tasks';
import { listIds } from '../../history/listing';

/** A file on the engine's own disk. */
export interface CatalogFile {
  path: string;
  /** For messages. */
  name: string;
  /** The URI of the workspace's folder. */
  base?: string;
}

export function catalogCalls(engine: Engine, tasks: Tasks) {
  const { library } = engine;
  const start = <Result>({ name }: CatalogFile, work: (task: Task) => Promise<Result>): TaskHandle<Result> =>
    tasks.start((task) => work(task).catch((error) => Promise.reject(fileError(name, error))));

  return {
    findForeignHistory,
    /** This workspace's miniclips that are on disk. */
    storedIds: (limit?: number): number[] => listIds([library.history.shelves.disk], { limit }),
    exportCatalog: (ids: number[], file: CatalogFile) =>
      start(file, (task) => exportCatalog(library, ids, file.path, file.base, task)),
    importCatalog: (file: CatalogFile) => start(file, (task) => importFile(engine, file.path, file.base, task)),
    openCatalog: (file: CatalogFile) => start(file, (task) => openCatalog(engine, file.path, file.base, task)),
    addToHistory: (ids: number[]) => tasks.start((task) => addToHistory(library, ids, task)),
    closeCatalog: (catalog: number): void => library.history.shelves.closeCatalog(catalog),
  };
}

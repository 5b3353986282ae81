import { randomInt } from 'node:crypto';
import { join } from 'node:path';
import { unlessDiskFails } from './database/connection';
import { Database, DATABASE_FILE, type Repair } from './database/database';
import type { Filter } from './miniclip';
import { workspaceId } from './rows';

/** A database of miniclips, and this workspace's id in it. */
export interface Shelf {
  db: Database;
  workspace: number;
}

/** Of a workspace that is new while the disk takes no writes. */
export const NO_WORKSPACE = -1;

/** Every shelf numbers its miniclips in a range of its own, so an id says where to look. The disk has the first. */
const RANGE = 1e9;
const DISK_RANGES = 1000;

/** Where miniclips lie: on disk, in this process's memory, or in a catalog that is open. All have the same tables. */
export class Shelves {
  readonly disk: Shelf;
  private readonly others = new Map<number, Shelf>();
  private memoryRange?: number;

  constructor(
    folder: string,
    private readonly workspaceKey: string,
    repair?: Repair,
  ) {
    const db = Database.open(join(folder, DATABASE_FILE), repair);
    this.disk = { db, workspace: NO_WORKSPACE };
    this.enrol();
    db.onReplaced = (): void => {
      this.disk.workspace = NO_WORKSPACE;
      this.enrol();
    };
  }

  /** Gives this workspace its id on the disk, unless it has one. */
  enrol(): void {
    const { disk } = this;
    if (disk.workspace === NO_WORKSPACE && !disk.db.inTransaction)
      disk.workspace = unlessDiskFails(() => workspaceId(disk.db, this.workspaceKey)) ?? NO_WORKSPACE;
  }

  /** Made when first needed. */
  memory(): Shelf {
    this.memoryRange ??= this.create(Database.inMemory());
    return this.others.get(this.memoryRange)!;
  }

  /** The shelves that make up the history. */
  history(): Shelf[] {
    return this.memoryRange === undefined ? [this.disk] : [this.disk, this.memory()];
  }

  shownBy({ catalog }: Filter): Shelf[] {
    return catalog === undefined ? this.history() : [this.catalog(catalog)];
  }

  /** For an id from another process's memory this is the disk, which does not hold it either. */
  holding(id: number): Shelf {
    return this.others.get(Math.floor(id / RANGE)) ?? this.disk;
  }

  placeOf(id: number): 'disk' | 'memory' | 'catalog' {
    return id < RANGE * DISK_RANGES ? 'disk' : Math.floor(id / RANGE) === this.memoryRange ? 'memory' : 'catalog';
  }

  /** Returns the handle of a new, empty shelf for a catalog. */
  openCatalog(): number {
    return this.create(Database.temporary());
  }

  catalog(handle: number): Shelf {
    const shelf = this.others.get(handle);
    if (!shelf) throw new Error('The catalog is no longer open. Open it again.');
    return shelf;
  }

  closeCatalog(handle: number): void {
    this.others.get(handle)?.db.close();
    this.others.delete(handle);
  }

  close(): void {
    for (const { db } of [this.disk, ...this.others.values()]) db.close();
  }

  private create(db: Database): number {
    // Random, because windows tell each other which id is on the clipboard.
    const range = randomInt(DISK_RANGES, Math.floor(Number.MAX_SAFE_INTEGER / RANGE));
    if (this.others.has(range)) return this.create(db);
    db.run("INSERT INTO sqlite_sequence VALUES ('miniclips', ?)", BigInt(range * RANGE));
    this.others.set(range, { db, workspace: workspaceId(db, this.workspaceKey) });
    return range;
  }
}

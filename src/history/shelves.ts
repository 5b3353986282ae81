import { randomInt } from 'node:crypto';
import { join } from 'node:path';
import { unlessDiskFails } from './database/connection';
import { Database, DATABASE_FILE, type Access } from './database/database';
import type { Filter } from './miniclip';
import type { Shelf } from './rows';
import { nearestWorkspace, workspaceId } from './workspace';

export type { Shelf };

/** A workspace's key, or a folder that belongs to the nearest workspace at or above it. */
export type Workspace = string | { around: string };

/** The id of a workspace that is new while the disk takes no writes. */
const NO_WORKSPACE = -1;

/** Every shelf numbers its miniclips in a range of its own, so an id says where to look. The disk has the first. */
const RANGE = 1e9;
const DISK_RANGES = 1000;

/** The databases that hold miniclips: the one on disk, one in memory, and one for each open catalog. All have the same tables. */
export class Shelves {
  /** The database on disk. Its shared state can be used even without the key to its miniclips. */
  readonly file: Database;
  readonly workspaceKey: string;
  private readonly stored: Shelf;
  /** Stands in for the disk while its key is out of reach. It is empty, and refuses writes as a read-only disk does. */
  private locked?: Shelf & { fault: Error };
  private readonly others = new Map<number, Shelf>();
  private memoryRange?: number;

  constructor(folder: string, workspace: Workspace, access?: Access) {
    const db = (this.file = Database.open(join(folder, DATABASE_FILE), access));
    this.stored = { db, workspace: NO_WORKSPACE };
    this.workspaceKey = typeof workspace === 'string' ? workspace : nearestWorkspace(this.disk.db, workspace.around);
    this.enrol();
    db.onReplaced = (): void => {
      this.stored.workspace = NO_WORKSPACE;
      this.enrol();
    };
  }

  get disk(): Shelf {
    const fault = this.file.cipher.locked;
    if (!fault) return this.stored;
    if (this.locked?.fault !== fault) {
      this.locked?.db.close();
      this.locked = { db: Database.unwritable(fault), workspace: NO_WORKSPACE, fault };
    }
    return this.locked;
  }

  /** Gives this workspace its id on the disk, unless it has one. */
  enrol(): void {
    const { stored } = this;
    if (stored.workspace === NO_WORKSPACE && !stored.db.inTransaction)
      stored.workspace = unlessDiskFails(() => workspaceId(stored.db, this.workspaceKey)) ?? NO_WORKSPACE;
  }

  /** It is made when it is first needed. */
  memory(): Shelf {
    this.memoryRange ??= this.create(Database.inMemory());
    return this.others.get(this.memoryRange)!;
  }

  /** The shelves that make up the history: the disk, and then the memory if it is in use. */
  history(): Shelf[] {
    return this.memoryRange === undefined ? [this.disk] : [this.disk, this.memory()];
  }

  shownBy({ catalog, onDisk }: Filter): Shelf[] {
    if (catalog !== undefined) return [this.catalog(catalog)];
    return onDisk ? [this.disk] : this.history();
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
    for (const { db } of [this.stored, ...this.others.values()]) db.close();
    this.locked?.db.close();
  }

  private create(db: Database): number {
    // The range is random, so that two windows never give the same id to different miniclips.
    const range = randomInt(DISK_RANGES, Math.floor(Number.MAX_SAFE_INTEGER / RANGE));
    if (this.others.has(range)) return this.create(db);
    db.run("INSERT INTO sqlite_sequence VALUES ('miniclips', ?)", BigInt(range * RANGE));
    this.others.set(range, { db, workspace: workspaceId(db, this.workspaceKey) });
    return range;
  }
}

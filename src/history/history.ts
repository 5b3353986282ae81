import { unlessDiskFails } from './database/connection';
import type { Repair } from './database/database';
import { count, indexOf, listIds, sources } from './listing';
import type { Description, Details, Filter, Format, Miniclip, Query, Snapshot } from './miniclip';
import { reorder } from './order';
import { readFormats } from './payloads';
import { RecorderSeat } from './processes/recorders';
import { applyRetention, type Retention } from './upkeep/retention';
import {
  EVERY_WORKSPACE,
  findTwin,
  moveToWorkspace,
  putOnTop,
  readMiniclip,
  workspaceId,
  writeContent,
  writeDetails,
} from './rows';
import { NO_WORKSPACE, Shelves, type Shelf } from './shelves';
import { SharedState } from './processes/state';
import { readThumbnail, writeThumbnail, type Thumbnail } from './thumbnails';
import { latestBatch, moveToTrash, takeFromTrash } from './trash';
import { flush, tidy } from './upkeep/upkeep';

const MEMORY_BYTES = 256 * 2 ** 20;

/** The store, as one workspace sees it. Ids are unique in the whole store and are never used again. */
export class History {
  readonly shelves: Shelves;
  readonly state: SharedState;
  /** An addition that pushed out more than one step could drop. */
  private overflow?: { shelf: Shelf; spared: number };

  constructor(
    readonly folder: string,
    readonly workspaceKey: string,
    repair?: Repair,
  ) {
    this.shelves = new Shelves(folder, workspaceKey, repair);
    this.state = new SharedState(this.shelves.disk.db);
  }

  /** Tells this store's restores from those of another store on the same desktop. */
  get identity(): string {
    return this.state.get<string>('identity')!;
  }

  /** Everything that `work` does on disk is committed together, or not at all. */
  atomically<Result>(work: () => Result): Result {
    this.shelves.enrol();
    return this.shelves.disk.db.transaction(work);
  }

  add(shelf: Shelf, snapshot: Snapshot, description: Description, retention?: Retention): number {
    return shelf.db.transaction(() => {
      if (shelf.workspace === NO_WORKSPACE) shelf = this.shelfOf(this.workspaceKey);
      const id = putOnTop(shelf, snapshot, description);
      if (retention) this.retain(shelf, retention, id);
      return id;
    });
  }

  /** Gives a miniclip new content. It keeps its id, its place and its details. */
  replace(id: number, snapshot: Snapshot, description: Description): void {
    const { db } = this.shelves.holding(this.get(id).id);
    db.run(
      'UPDATE miniclips SET fingerprint = ?, created_at = ? WHERE id = ?',
      description.fingerprint,
      Date.now(),
      id,
    );
    writeContent(db, id, snapshot, description);
  }

  update(id: number, details: Details): void {
    const shelf = this.shelves.holding(id);
    // Only a pinned miniclip is in every workspace.
    if (this.get(id).everywhere && details.pinned === false) moveToWorkspace(shelf, id);
    writeDetails(shelf.db, id, details);
  }

  find(id: number): Miniclip | undefined {
    return readMiniclip(this.shelves.holding(id).db, id, this.shelves.placeOf(id));
  }

  get(id: number): Miniclip {
    const miniclip = this.find(id);
    if (!miniclip) throw new Error(`There is no miniclip with id ${id}.`);
    return miniclip;
  }

  /** This workspace's miniclip with the given content. */
  findByFingerprint(fingerprint: string, shelves = this.shelves.history()): Miniclip | undefined {
    return shelves.flatMap((shelf) => this.find(findTwin(shelf, fingerprint) ?? -1) ?? [])[0];
  }

  fingerprintOf(id: number): string | undefined {
    return this.shelves.holding(id).db.value('SELECT fingerprint FROM miniclips WHERE id = ?', id);
  }

  formats(id: number, names?: readonly string[]): Format[] {
    const held = this.get(id).formats.map(({ name }) => name);
    const missing = names?.find((name) => !held.includes(name));
    if (missing !== undefined) throw new Error(`Miniclip ${id} has no format "${missing}".`);
    return readFormats(this.shelves.holding(id).db, id, names);
  }

  snapshot(id: number): Snapshot {
    const { system, source, omissions } = this.get(id);
    return { system, source, omissions, formats: this.formats(id) };
  }

  ids(query: Query): number[] {
    return listIds(this.shelves.shownBy(query), query);
  }

  list(query: Query): Miniclip[] {
    return this.ids(query).flatMap((id) => this.find(id) ?? []);
  }

  count(filter: Filter): number {
    return count(this.shelves.shownBy(filter), filter);
  }

  indexOf(id: number, filter: Filter): number | undefined {
    return indexOf(this.shelves.shownBy(filter), filter, id);
  }

  sources(filter: Filter): string[] {
    return sources(this.shelves.shownBy(filter), filter);
  }

  /** This workspace's miniclips that are tied to a file. */
  linked(): Miniclip[] {
    const sql = `SELECT id FROM miniclips INDEXED BY miniclips_links WHERE link IS NOT NULL AND workspace IN (?, ${EVERY_WORKSPACE})`;
    return this.shelves
      .history()
      .flatMap(({ db, workspace }) => db.all<{ id: number }>(sql, workspace).flatMap(({ id }) => this.find(id) ?? []));
  }

  /** The keys of the workspaces that have used this store. */
  workspaces(): string[] {
    const sql = `SELECT key FROM workspaces WHERE id <> ${EVERY_WORKSPACE} ORDER BY key`;
    return this.shelves.disk.db.all<{ key: string }>(sql).map(({ key }) => key);
  }

  /** The disk as another workspace sees it or, with no key, the part that all see. */
  shelfOf(workspaceKey?: string): Shelf {
    const { db } = this.shelves.disk;
    return { db, workspace: workspaceKey === undefined ? EVERY_WORKSPACE : workspaceId(db, workspaceKey) };
  }

  /** Puts `ids`, in this order, just before `before`. They are pinned or unpinned to match their new neighbour. */
  reorder(ids: readonly number[], before: number): void {
    const { pinned } = this.get(before);
    for (const id of ids) this.update(id, { pinned });
    reorder(this.shelves, ids, before);
  }

  /** Returns the batch for `undelete`: the time of deletion, made unique. */
  delete(ids: readonly number[]): number {
    const batch = Math.max(Date.now(), this.latestBatch() + 1);
    for (const shelf of this.shelves.history())
      if (ids.some((id) => this.shelves.holding(id) === shelf)) moveToTrash(shelf.db, ids, batch);
    return batch;
  }

  /** Brings back a batch, by default the latest, and returns how many miniclips it held. */
  undelete(batch = this.latestBatch()): number {
    return this.shelves.history().reduce((total, { db }) => total + takeFromTrash(db, batch), 0);
  }

  /** Deletes for good. The bytes are gone from the files after the next `flush`. */
  erase(id: number): void {
    this.shelves.holding(id).db.run('DELETE FROM miniclips WHERE id = ?', id);
  }

  thumbnail(id: number, edge: number): Thumbnail | undefined {
    return readThumbnail(this.shelves.holding(id).db, id, edge);
  }

  keepThumbnail(id: number, edge: number, thumbnail: Thumbnail): void {
    unlessDiskFails(() => writeThumbnail(this.shelves.holding(id).db, id, edge, thumbnail));
  }

  joinRecorders(clipboard: string): RecorderSeat {
    return new RecorderSeat(this.shelves.disk.db, this.folder, clipboard);
  }

  /** Does one short step of deferred work. */
  tidy(retention: Retention): ReturnType<typeof tidy> {
    return this.dropOverflow(retention)
      ? { erased: true, due: Date.now() }
      : tidy(this.shelves, this.folder, retention);
  }

  /** Takes one more step if the last addition left the history past a limit, and tells whether it did. */
  dropOverflow(retention: Retention): boolean {
    const { overflow } = this;
    // If the disk fails, the next copy tries again, and the rest of the upkeep is not held up.
    this.overflow = undefined;
    if (overflow) this.retain(overflow.shelf, retention, overflow.spared);
    return overflow !== undefined;
  }

  flush(): void {
    flush(this.shelves.disk.db, this.folder);
  }

  close(): void {
    this.shelves.close();
  }

  private retain(shelf: Shelf, retention: Retention, spared: number): void {
    const room = this.shelves.placeOf(spared) === 'memory' ? MEMORY_BYTES : Infinity;
    const limits = { ...retention, maxStoreBytes: Math.min(room, retention.maxStoreBytes) };
    if (!applyRetention(shelf, limits, spared)) this.overflow = { shelf, spared };
    else if (this.overflow?.shelf.db === shelf.db) this.overflow = undefined;
  }

  private latestBatch(): number {
    return Math.max(...this.shelves.history().map(({ db }) => latestBatch(db) ?? 0));
  }
}

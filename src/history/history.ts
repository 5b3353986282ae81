import { unlessDiskFails } from './database/connection';
import { NO_KEYS, type Access } from './database/database';
import { readFields, writeFields } from './encryption/fields';
import { Encryption } from './encryption/encryption';
import { count, indexOf, listIds, sources } from './listing';
import type { Description, Details, Filter, Format, Link, Miniclip, Query, Snapshot } from './miniclip';
import { arrange, reorder } from './order';
import { Altered, readFormats } from './payloads';
import { newestUnread, readPictureText, writePictureText, type PictureText } from './picture-texts';
import type { Admitted, AdmittedCaption, AdmittedPictureText } from './privacy/admit';
import { livingRecorders, RecorderSeat } from './processes/recorders';
import { SharedState } from './processes/state';
import {
  EVERY_WORKSPACE,
  findTwin,
  moveToWorkspace,
  putOnTop,
  readMiniclip,
  writeContent,
  writeDetails,
  writeVerdict,
} from './rows';
import { captionOf, searchTextOf } from './search/entries';
import { excerptOf, type Excerpt } from './search/excerpt';
import type { ParsedQuery } from './search/query';
import { scan, type Scanning } from './search/scan';
import { Shelves, type Workspace } from './shelves';
import { readThumbnail, writeThumbnail, type Thumbnail } from './thumbnails';
import { latestBatch, moveToTrash, takeFromTrash } from './trash';
import { joinTwins, unwantedWith, withFocusTwins } from './twins';
import type { Deriver } from './upkeep/deriving';
import { makeLooseFolder } from './upkeep/loose-files';
import { Upkeep } from './upkeep/upkeep';
import type { Retention } from './upkeep/retention';
import { keyOfWorkspace, workspaceId, type WorkspaceRow } from './workspace';

export type { Access };

/** Where an admitted miniclip goes, if not simply on top of this workspace's history. */
export interface Placing {
  /** The key of another workspace. */
  workspace?: string;
  /** The handle of the open catalog, for content that was admitted to one. */
  catalog?: number;
  /** It stands for the same copy as this miniclip of another workspace. */
  twinOf?: number;
  /** Old miniclips make room for it within these limits. */
  retention?: Retention;
}

/** The details that hold no content, so they can be set without being admitted. */
export type Marks = Omit<Details, 'title' | 'note' | 'link'> & { link?: Omit<Link, 'part'> & { part?: undefined } };

/**
 * The miniclips as one workspace sees them, on disk and in this process's memory. Ids are unique in the whole store
 * and are never used again. Content is written only in the form that `admit` returns.
 */
export class History {
  readonly state: SharedState;
  readonly upkeep: Upkeep;
  readonly encryption: Encryption;
  private readonly shelves: Shelves;

  constructor(
    readonly folder: string,
    workspace: Workspace,
    deriver: Deriver,
    access: Access = {},
  ) {
    this.shelves = new Shelves(folder, workspace, access);
    this.state = new SharedState(this.shelves.file, folder);
    this.encryption = new Encryption(this.shelves, folder, access.keys ?? NO_KEYS, deriver);
    this.upkeep = new Upkeep(this.shelves, folder, deriver);
  }

  get workspaceKey(): string {
    return this.shelves.workspaceKey;
  }

  /** Tells this store's restores from those of another store on the same desktop. */
  get identity(): string {
    return this.state.get<string>('identity')!;
  }

  /** Whether a copy with this tag was restored from this store. */
  isOwnTag(tag: string | undefined): boolean {
    return tag !== undefined && tag === this.identity;
  }

  /** Everything that `work` does on disk is committed together, or not at all. What it does in memory is not undone. */
  atomically<Result>(work: () => Result): Result {
    this.shelves.enrol();
    return this.shelves.file.transaction(work);
  }

  /** Changes whenever another process has changed the store. */
  foreignVersion(): string {
    return [this.shelves.file.foreignVersion(), ...this.state.unsavedFiles()].join();
  }

  /** Changes whenever a shelf that this filter shows does. */
  version(filter: Filter): string {
    return this.shelves
      .shownBy(filter)
      .map(({ db }) => db.version())
      .join();
  }

  /** Puts content on top. If the workspace already has it, that miniclip moves there and keeps its id and details. */
  add(admitted: Admitted, { workspace, catalog, twinOf, retention }: Placing = {}): number {
    const { place, snapshot, description, details, verdict, treatment } = admitted;
    const { shelves } = this;
    const { db } = place === 'disk' ? shelves.disk : place === 'memory' ? shelves.memory() : shelves.catalog(catalog!);
    return db.transaction(() => {
      const shelf = { db, workspace: workspaceId(db, workspace ?? this.workspaceKey) };
      const isNew = twinOf === undefined || !this.findLike(description);
      const { fingerprint, formerFingerprint: former } = description;
      const isFormer = former !== undefined && findTwin(shelf, former) !== undefined && !findTwin(shelf, fingerprint);
      // An open catalog shows every entry, also those that an older version took to be different.
      const id = putOnTop(shelf, snapshot.source, place === 'catalog' ? '' : isFormer ? former : fingerprint);
      if (treatment !== 'twinOnly') writeContent(db, id, snapshot, description);
      writeDetails(db, id, details);
      if (verdict !== 'ordinary') writeVerdict(db, id, verdict);
      // A miniclip that is copied anew no longer stands for another workspace's copy.
      if (isNew) joinTwins(db, id, twinOf);
      if (retention) this.upkeep.makeRoom(shelf, retention, id);
      return id;
    });
  }

  /** Gives a miniclip new content. It keeps its id and its position. */
  replace(id: number, { place, snapshot, description, details, verdict }: Admitted): void {
    if (this.get(id).keptIn !== place) throw new Error(`Miniclip ${id} is not where its new content may be kept.`);
    const { db } = this.shelves.holding(id);
    db.transaction(() => {
      writeContent(db, id, snapshot, description);
      writeDetails(db, id, { createdAt: Date.now(), ...details });
      writeVerdict(db, id, verdict);
    });
  }

  setCaption(id: number, { caption }: AdmittedCaption): void {
    writeDetails(this.shelves.holding(this.get(id).id).db, id, caption);
  }

  update(id: number, marks: Marks): void {
    const shelf = this.shelves.holding(id);
    // Only a pinned miniclip is in every workspace.
    if (this.get(id).everywhere && marks.pinned === false) moveToWorkspace(shelf, id);
    writeDetails(shelf.db, id, marks);
  }

  /** Changes how a link stands. The text that is stored around its range stays as it is. */
  updateLink(id: number, change: Partial<Pick<Link, 'key' | 'missing'>>): void {
    writeDetails(this.shelves.holding(id).db, id, { link: { ...this.get(id).link!, ...change } });
  }

  /** Unties a miniclip from its file. `fingerprint` is that of its content. */
  unlink(id: number, fingerprint: string): void {
    writeFields(this.shelves.holding(id).db, id, { link: null, fingerprint });
  }

  /** Moves a miniclip on disk to another workspace or, with no key, to the part that every workspace sees. */
  moveToWorkspace(id: number, key?: string): void {
    const { db } = this.shelves.disk;
    moveToWorkspace({ db, workspace: key === undefined ? EVERY_WORKSPACE : workspaceId(db, key) }, id);
  }

  find(id: number): Miniclip | undefined {
    return this.decoding(() => readMiniclip(this.shelves.holding(id).db, id, this.shelves.placeOf(id)));
  }

  get(id: number): Miniclip {
    const miniclip = this.find(id);
    if (!miniclip) throw new Error(`There is no miniclip with id ${id}.`);
    return miniclip;
  }

  /** This workspace's miniclip with the given content. */
  findByFingerprint(fingerprint: string): Miniclip | undefined {
    return this.decoding(() =>
      this.shelves.history().flatMap((shelf) => {
        const id = findTwin(shelf, fingerprint);
        return id === undefined ? [] : (this.find(id) ?? []);
      }),
    )[0];
  }

  /** The same, also if an older version stored it. */
  findLike({ fingerprint, formerFingerprint }: Description): Miniclip | undefined {
    return this.decoding(
      () =>
        this.findByFingerprint(fingerprint) ??
        (formerFingerprint ? this.findByFingerprint(formerFingerprint) : undefined),
    );
  }

  /** It is known for a miniclip in the trash too. */
  fingerprintOf(id: number): string | undefined {
    return this.decoding(() => readFields(this.shelves.holding(id).db, id)?.fingerprint);
  }

  /** These miniclips, and the unpinned ones that stand for the same copies in other workspaces. */
  withFocusTwins(ids: readonly number[]): number[] {
    const { db } = this.shelves.disk;
    return ids.some((id) => this.shelves.placeOf(id) === 'disk') ? withFocusTwins(db, ids) : [...ids];
  }

  /** Every miniclip with this content that the user has not pinned, named, linked or kept. Those in memory come first. */
  unwantedWith(fingerprint: string): number[] {
    const { disk } = this.shelves;
    return this.shelves
      .history()
      .toReversed()
      .flatMap((shelf) => unwantedWith(shelf.db, fingerprint, shelf === disk ? 'disk' : 'memory'));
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

  /** For work on many miniclips, which one that was altered on disk must not stop. That one is reported. */
  unlessAltered<Result>(read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Altered)) throw error;
      return void this.shelves.file.report(error.message);
    }
  }

  ids(query: Query): number[] {
    return this.decoding(() => listIds(this.shelves.shownBy(query), query));
  }

  list(query: Query): Miniclip[] {
    return this.decoding(() => this.ids(query).flatMap((id) => this.find(id) ?? []));
  }

  /** Finds the best `limit` matches, in steps between which other work may run. */
  search(query: ParsedQuery, filter: Filter, limit: number): Scanning {
    return scan(this.shelves.shownBy(filter), query, filter, limit);
  }

  excerpt(miniclip: Miniclip, query: ParsedQuery): Excerpt | undefined {
    if (query.terms.length + query.patterns.length === 0) return undefined;
    return excerptOf(query, captionOf(miniclip), searchTextOf(this.shelves.holding(miniclip.id).db, miniclip));
  }

  /** Among equal matches, a search lists first what was used lately or often. */
  countUse(id: number): void {
    const sql = 'UPDATE miniclips SET uses = uses + 1, used_at = ? WHERE id = ?';
    unlessDiskFails(() => this.shelves.holding(id).db.run(sql, Date.now(), id));
  }

  count(filter: Filter): number {
    return this.decoding(() => count(this.shelves.shownBy(filter), filter));
  }

  indexOf(id: number, filter: Filter): number | undefined {
    return this.decoding(() => indexOf(this.shelves.shownBy(filter), filter, id));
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
    return this.decoding(() => {
      const { db } = this.shelves.disk;
      const rows = db.all<WorkspaceRow>(`SELECT * FROM workspaces WHERE id <> ${EVERY_WORKSPACE}`);
      return rows.map((row) => keyOfWorkspace(db.cipher, row)).sort();
    });
  }

  /** Records that a window or a watcher runs on this workspace, so that it counts as one even while it is empty. */
  markOpened(): void {
    const { db, workspace } = this.shelves.disk;
    unlessDiskFails(() => db.run('UPDATE workspaces SET opened = 1 WHERE id = ? AND NOT opened', workspace));
  }

  /** Puts `ids`, in this order, just before `before`. They are pinned or unpinned to match their new neighbour. */
  reorder(ids: readonly number[], before: number): void {
    const { pinned } = this.get(before);
    for (const id of ids) this.update(id, { pinned });
    reorder(this.shelves, ids, before);
  }

  /** Makes these miniclips stand in this order among themselves. No other miniclip moves. */
  arrange(ids: readonly number[]): void {
    arrange(this.shelves, ids);
  }

  /** Moves miniclips to the trash. Returns the batch for `undelete`: the time of deletion, made unique. */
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

  /** Deletes for good. The bytes are gone from the files after the next `upkeep.flush`. */
  erase(id: number): void {
    this.shelves.holding(id).db.run('DELETE FROM miniclips WHERE id = ?', id);
  }

  thumbnail(id: number, edge: number): Thumbnail | undefined {
    return readThumbnail(this.shelves.holding(id).db, id, edge);
  }

  keepThumbnail(id: number, edge: number, thumbnail: Thumbnail): void {
    unlessDiskFails(() => writeThumbnail(this.shelves.holding(id).db, id, edge, thumbnail));
  }

  pictureText(id: number): PictureText | undefined {
    return readPictureText(this.shelves.holding(id).db, id);
  }

  keepPictureText(id: number, { read }: AdmittedPictureText): void {
    writePictureText(this.shelves.holding(id).db, id, read);
  }

  /** The newest picture there, of any workspace, whose text this version has not read. */
  newestUnread(place: 'disk' | 'memory', version: number): number | undefined {
    const shelf = this.shelves.history()[place === 'disk' ? 0 : 1];
    return shelf && newestUnread(shelf.db, version);
  }

  /** Returns the handle of a new, empty shelf for a catalog's miniclips. */
  openCatalog(): number {
    return this.shelves.openCatalog();
  }

  closeCatalog(handle: number): void {
    this.shelves.closeCatalog(handle);
  }

  joinRecorders(clipboard: string): RecorderSeat {
    return new RecorderSeat(this.shelves.file, this.folder, clipboard);
  }

  /** The addresses of the clipboards that a living process records into this store. */
  recordedClipboards(): string[] {
    return livingRecorders(this.shelves.file, this.folder);
  }

  /** Makes a private folder for files that other programs read, and returns its path. */
  looseFolder(...names: string[]): string {
    this.shelves.file.followKey();
    return makeLooseFolder(this.shelves.file, this.folder, ...names);
  }

  close(): void {
    this.encryption.abandon();
    this.shelves.close();
  }

  private decoding<Result>(read: () => Result): Result {
    return this.shelves.file.decoding(read);
  }

  private latestBatch(): number {
    return Math.max(...this.shelves.history().map(({ db }) => latestBatch(db) ?? 0));
  }
}

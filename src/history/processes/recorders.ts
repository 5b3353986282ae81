import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DatabaseSync } from 'node:sqlite';
import { connect, unlessDiskFails } from '../database/connection';
import type { Database } from '../database/database';
import { isHeld } from './lock';

const LOCKS = 'recorders';

/**
 * One process's seat among those that watch the same clipboard into the same store.
 * The living one that last had focus records. Life is proved by a file lock, which the system drops with the
 * process; a process id could be a zombie's, or reused after a restart. One that gets no seat, because the disk
 * takes no writes, records unless a seated one lives.
 */
export class RecorderSeat {
  private readonly name = randomBytes(8).toString('hex');
  private readonly locks: string;
  private lock?: DatabaseSync;

  constructor(
    private readonly db: Database,
    folder: string,
    private readonly clipboard: string,
  ) {
    this.locks = join(folder, LOCKS);
    for (const { name } of db.all<{ name: string }>('SELECT name FROM recorders')) {
      if (!isHeld(join(this.locks, name))) this.remove(name);
    }
    this.takeSeat();
  }

  takeFocus(): void {
    if (this.queue()[0] === this.name && this.db.value('SELECT focus FROM recorders WHERE name = ?', this.name)) return;
    this.takeSeat('INSERT OR REPLACE INTO recorders SELECT ?, ?, coalesce(max(focus), 0) + 1 FROM recorders');
  }

  isRecorder(): boolean {
    this.db.followFile();
    let queue = this.queue();
    // A repaired store has lost the seats.
    if (!queue.includes(this.name)) {
      this.takeSeat();
      queue = this.queue();
    }
    return (queue.find((name) => name === this.name || isHeld(join(this.locks, name))) ?? this.name) === this.name;
  }

  leave(): void {
    this.lock?.close();
    this.remove(this.name);
  }

  private takeSeat(sql = 'INSERT OR IGNORE INTO recorders VALUES (?, ?, 0)'): void {
    unlessDiskFails(() => {
      this.lock ??= this.holdLock();
      this.db.run(sql, this.name, this.clipboard);
    });
  }

  private holdLock(): DatabaseSync {
    const path = join(this.locks, this.name);
    mkdirSync(this.locks, { recursive: true, mode: 0o700 });
    writeFileSync(path, '', { mode: 0o600 });
    const lock = connect(path);
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return lock;
  }

  private queue(): string[] {
    const sql = 'SELECT name FROM recorders WHERE clipboard = ? ORDER BY focus DESC, name';
    return this.db.all<{ name: string }>(sql, this.clipboard).map(({ name }) => name);
  }

  private remove(name: string): void {
    unlessDiskFails(() => {
      this.db.run('DELETE FROM recorders WHERE name = ?', name);
      if (/^[0-9a-f]+$/.test(name)) rmSync(join(this.locks, name), { force: true });
    });
  }
}

/** The clipboards that have a living process in a seat. */
export function livingRecorders(db: Database, folder: string): string[] {
  const seats = db.all<{ name: string; clipboard: string }>('SELECT name, clipboard FROM recorders');
  return seats.filter(({ name }) => isHeld(join(folder, LOCKS, name))).map(({ clipboard }) => clipboard);
}

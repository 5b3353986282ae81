import { watch, writeFileSync, type FSWatcher } from 'node:fs';
import { join } from 'node:path';

const FILE = 'changed';
const GATHER_MILLISECONDS = 40;

/**
 * Tells the other processes on a store that it changed, without polling. They watch a small file of its own,
 * because Windows reports no writes to a database that stays open.
 */
export class ChangeSignal {
  private timer?: NodeJS.Timeout;
  private watcher?: FSWatcher;

  constructor(private readonly folder: string) {}

  send(): void {
    this.timer ??= setTimeout(() => this.flush(), GATHER_MILLISECONDS);
  }

  listen(listener: () => void): void {
    try {
      this.watcher = watch(this.folder, (_, name) => name === FILE && listener());
      this.watcher.on('error', () => this.watcher?.close());
    } catch {
      // The system is out of watches. Views still catch up when their window gains focus.
    }
  }

  close(): void {
    if (this.timer) this.flush();
    this.watcher?.close();
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    try {
      writeFileSync(join(this.folder, FILE), '', { mode: 0o600 });
    } catch {
      // The change itself is committed; only the other windows' refresh is lost.
    }
  }
}

// Private folders in the system's temporary folder. Each is named after its process, so that one left by a crash is known.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { lstat, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const FOLDER_NAME = /^clipdeck-scratch-(\d+)-\w{6}$/;
/** ClipDeck 0.2 put the process id in the names of its PDFs, and not in their folder's. */
const [OLD_FOLDER_NAME, OLD_PDF_NAME] = [/^clipdeck-\w{6}$/, /^ClipDeck-(\d+)-\d+\.pdf$/];
/** Process ids are used again, so a folder this old is removed even if a process has its id. */
const STALE_MILLISECONDS = 24 * 3_600_000;

/** A folder that only the user can open. */
export class ScratchFolder {
  readonly path = mkdtempSync(join(tmpdir(), `clipdeck-scratch-${process.pid}-`));

  /** Makes an empty file that only the user can read, and returns its path. */
  addFile(name: string): string {
    const path = join(this.path, name);
    writeFileSync(path, '', { mode: 0o600, flag: 'wx' });
    return path;
  }

  /** Returns false if the folder is still there, as on Windows while a program has one of its files open. */
  remove(): boolean {
    try {
      rmSync(this.path, { recursive: true, force: true });
      return true;
    } catch {
      return false;
    }
  }
}

export async function withScratchFolder<Result>(work: (folder: ScratchFolder) => Promise<Result>): Promise<Result> {
  const folder = new ScratchFolder();
  try {
    return await work(folder);
  } finally {
    folder.remove();
  }
}

/** Removes this user's scratch folders whose process has ended. */
export async function sweepScratchFolders(parent = tmpdir()): Promise<void> {
  const sweep = async (name: string): Promise<void> => {
    const path = join(parent, name);
    const stats = await lstat(path);
    if (!stats.isDirectory() || stats.uid !== (process.getuid?.() ?? stats.uid)) return;
    const owner = FOLDER_NAME.exec(name)?.[1] ?? (await ownerOfOldPdfs(path));
    if (owner && (!isRunning(Number(owner)) || Date.now() - stats.mtimeMs > STALE_MILLISECONDS))
      await rm(path, { recursive: true, force: true });
  };
  const names = (await readdir(parent)).filter((name) => FOLDER_NAME.test(name) || OLD_FOLDER_NAME.test(name));
  // Another window may be sweeping too, and one folder that fails must not stop the others.
  await Promise.allSettled(names.map(sweep));
}

async function ownerOfOldPdfs(folder: string): Promise<string | undefined> {
  const owners = (await readdir(folder)).map((name) => OLD_PDF_NAME.exec(name)?.[1]);
  return owners.every(Boolean) ? owners[0] : undefined;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

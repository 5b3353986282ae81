import {
  closeSync,
  fchmodSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { messageOf } from '../rpc';
import { keyIn, textOfKey } from './key-text';

const MOST_BYTES = 4096;

/** The error's message is a clause that can follow "because". */
export function readKeyFile(path: string): Buffer {
  let key;
  try {
    key = statSync(path).size > MOST_BYTES ? undefined : keyIn(readFileSync(path));
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const cause = isMissing ? 'is missing' : `cannot be read (${messageOf(error)})`;
    throw new Error(`the key file ${path} ${cause}`, { cause: error });
  }
  if (!key) throw new Error(`${path} holds no key, which is 64 hexadecimal digits`);
  return key;
}

export function isMissingOrEmpty(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return !stats || (stats.isFile() && stats.size === 0);
}

export function checkOutside(store: string, path: string): void {
  const way = relative(realPathOf(store), realPathOf(resolve(path)));
  if (way.split(sep)[0] !== '..' && !isAbsolute(way))
    throw new Error(`${path} is inside the history’s folder, where a key would protect nothing`);
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}

/** Writes a file that only the user can read, and that is on the disk before anything is encrypted with its key. */
export function writeKeyFile(path: string, key: Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    const file = openSync(path, 'w', 0o600);
    try {
      fchmodSync(file, 0o600);
      writeFileSync(file, `${textOfKey(key)}\n`);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw new Error(`the key cannot be written to ${path} (${messageOf(error)})`, { cause: error });
  }
  syncFolder(dirname(path));
}

function syncFolder(path: string): void {
  let folder;
  try {
    fsyncSync((folder = openSync(path, 'r')));
  } catch {
    // Windows and some network disks cannot sync a folder.
  } finally {
    if (folder !== undefined) closeSync(folder);
  }
}

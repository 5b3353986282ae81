// Runs a bundle with the bytecode that V8 made of it on an earlier run. That is code alone: V8 keeps no values in it.
// Node's own compile cache is taken before the code runs, so it lacks all the functions that a start calls.
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { Script } from 'node:vm';

/** The cache is written when the process exits, or emits this. A change to V8's flags before then would spoil it. */
export const STARTED = 'clipdeck:started';
const MOST_FILES = 12;

/** Each `use` of a bundle calls other functions, and has a cache of its own. Without one the start is only slower. */
export function runBundle(path: string, use: string): void {
  const { bytes, stats } = readWithStats(path);
  const file = attempt(() => cacheFile(use, stats));
  const cachedData = file ? attempt(() => readCache(file)) : undefined;
  const source = `(function (require, __filename, __dirname) {${bytes.toString('latin1')}\n})`;
  const script = new Script(source, { filename: path, cachedData });
  if (file && (!cachedData || script.cachedDataRejected)) {
    const save = (): void => {
      process.off('exit', save).off(STARTED, save);
      attempt(() => writeCache(file, script));
    };
    process.on('exit', save).on(STARTED, save);
  }
  script.runInThisContext()(createRequire(path), path, dirname(path));
}

/**
 * V8 compares only the length of the source, and can take the bytecode of another release of Node and then crash.
 * So the name changes with any change to the bundle or to the program that runs it.
 */
function cacheFile(use: string, bundle: Stats): string | undefined {
  const { env, platform } = process;
  const inHome = (...parts: string[]): string | undefined => env.HOME && join(env.HOME, ...parts);
  const base =
    platform === 'win32'
      ? env.LOCALAPPDATA
      : platform === 'darwin'
        ? inHome('Library', 'Caches')
        : env.XDG_CACHE_HOME || inHome('.cache');
  if (!base || !isAbsolute(base) || env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  const identity = [bundle, statSync(process.execPath)].flatMap(({ ino, size, ctimeMs }) => [ino, size, ctimeMs]);
  return join(base, 'clipdeck', 'code', [use, process.version, ...identity].join('-'));
}

/** V8 does not notice damage either. The file holds the bytecode twice, which is quicker to check than zlib is to load. */
function readCache(file: string): Buffer | undefined {
  const { bytes, stats } = readWithStats(file);
  const data = bytes.subarray(0, bytes.length / 2);
  return isOwn(stats) && data.length > 0 && data.equals(bytes.subarray(data.length)) ? data : undefined;
}

function writeCache(file: string, script: Script): void {
  const folder = dirname(file);
  let existing = folder;
  while (!statSync(existing, { throwIfNoEntry: false }) && existing !== dirname(existing)) existing = dirname(existing);
  if (!isOwn(statSync(existing))) return;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const data = script.createCachedData();
  const draft = `${file}.${process.pid}-${Math.random()}`;
  try {
    writeFileSync(draft, Buffer.concat([data, data]), { flag: 'wx', mode: 0o600 });
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
  const files = readdirSync(folder).map((name) => ({ name, time: statSync(join(folder, name)).mtimeMs }));
  for (const { name } of files.sort((a, b) => b.time - a.time).slice(MOST_FILES)) rmSync(join(folder, name));
}

/** Under `sudo` the home folder can be another user's. */
function isOwn({ uid }: Stats): boolean {
  return !process.geteuid || uid === process.geteuid();
}

function readWithStats(path: string): { bytes: Buffer; stats: Stats } {
  const handle = openSync(path, 'r');
  try {
    return { stats: fstatSync(handle), bytes: readFileSync(handle) };
  } finally {
    closeSync(handle);
  }
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

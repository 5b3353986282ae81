// Files on the engine's own disk. The editor reaches all others through `workspace.fs`.
import { access, constants, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { MEGABYTE } from '../settings';

export async function readAtMost(stream: AsyncIterable<Buffer>, maxBytes: number, what: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > maxBytes) throw new Error(`it is over the limit of ${maxBytes / MEGABYTE} MB for ${what}`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Lets `write` fill a draft beside the file, then renames it, so that a failure leaves an existing one whole. Links and permissions stay. */
export async function replaceFile<Result>(path: string, write: (draft: string) => Promise<Result>): Promise<Result> {
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  // A device or a pipe cannot be replaced.
  if (existing && !existing.isFile()) return write(target);
  if (existing) await access(target, constants.W_OK);
  // The name need not be secret, since a file that has it already is refused.
  const draft = join(dirname(target), `.clipdeck-${Math.random().toString(16).slice(2)}.tmp`);
  const file = await open(draft, 'wx', existing?.mode);
  try {
    const result = await write(draft);
    await file.sync();
    if (existing) await file.chmod(existing.mode);
    await file.close();
    await rename(draft, target);
    return result;
  } catch (error) {
    await file.close();
    await rm(draft, { force: true }).catch(() => undefined);
    throw error;
  }
}

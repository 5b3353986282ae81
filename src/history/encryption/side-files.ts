// The files beside the database that hold content. None of them may stay plain in an encrypted store's folder.
import {
  closeSync,
  cpSync,
  existsSync,
  fsyncSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Database } from '../database/database';
import type { Link } from '../miniclip';
import { EXTERNAL_FOLDER, makeLooseFolder, ownFolderApart, PASTED_FOLDER } from '../upkeep/loose-files';
import { SEAL_BYTES, type Cipher } from './cipher';
import { readFields, writeFields } from './fields';
import { PLACES } from './places';

const SEALED = '.sealed';
const PART_BYTES = 4 * 2 ** 20;

/** Moves the files that other programs read to where they belong now. Doing it again does no harm. */
export function moveLooseFiles(db: Database, folder: string): void {
  const old = db.cipher.keyId ? folder : ownFolderApart(db);
  for (const name of [EXTERNAL_FOLDER, PASTED_FOLDER]) {
    if (old === undefined || !existsSync(join(old, name))) continue;
    const target = makeLooseFolder(db, folder, name);
    cpSync(join(old, name), target, { recursive: true, preserveTimestamps: true, force: false });
    if (name === EXTERNAL_FOLDER) for (const id of readdirSync(target)) relink(db, Number(id), join(target, id));
    rmSync(join(old, name), { recursive: true, force: true });
  }
  if (old !== undefined && old !== folder) rmSync(old, { recursive: true, force: true });
}

function relink(db: Database, id: number, folder: string): void {
  const link = JSON.parse((Number.isInteger(id) && readFields(db, id)?.link) || 'null') as Link | null;
  if (!link?.embedded) return;
  const uri = pathToFileURL(join(folder, basename(fileURLToPath(link.uri)))).href;
  writeFields(db, id, { link: JSON.stringify({ ...link, uri }) });
}

/** Seals or opens the old databases that repairs have left, and removes what an interrupted repair has. */
export function convertDamagedFiles(folder: string, cipher: () => Cipher, direction: 'seal' | 'open'): void {
  for (const name of readdirSync(folder)) {
    const path = join(folder, name);
    if (/^repair-\w{6}$/.test(name)) rmSync(path, { recursive: true, force: true });
    const [, stem, suffix] = /^(history\.damaged-\w+\.db(?:-wal)?)(\.sealed)?$/.exec(name) ?? [];
    if (stem === undefined || Boolean(suffix) === (direction === 'seal')) continue;
    const partBytes = PART_BYTES + (suffix ? SEAL_BYTES : 0);
    const turn = (part: Uint8Array, index: number): Uint8Array | undefined =>
      cipher()[direction](part, PLACES.filePart(stem, index)) as Uint8Array | undefined;
    if (copyInParts(path, join(folder, suffix ? stem : stem + SEALED), partBytes, turn)) rmSync(path);
  }
}

/** False if `turn` refuses a part. The target appears whole or not at all. */
function copyInParts(
  source: string,
  target: string,
  partBytes: number,
  turn: (part: Uint8Array, index: number) => Uint8Array | undefined,
): boolean {
  const draft = `${target}.part`;
  const [input, output] = [openSync(source, 'r'), openSync(draft, 'w', 0o600)];
  let isWhole = false;
  try {
    const part = Buffer.alloc(partBytes);
    for (let index = 0, length; (length = readSync(input, part)) > 0; index++) {
      const turned = turn(part.subarray(0, length), index);
      if (!turned) return false;
      writeFileSync(output, turned);
    }
    fsyncSync(output);
    return (isWhole = true);
  } finally {
    [input, output].forEach((file) => closeSync(file));
    if (isWhole) renameSync(draft, target);
    else rmSync(draft);
  }
}

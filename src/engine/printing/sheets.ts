import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { formatFor, PNG, textOf } from '../../clipboard/content';
import { translate } from '../restoring/translation';
import type { History } from '../../history/history';
import { sheetCells } from '../../print/layout';
import type { Cell, Printed } from '../../print/printout';
import { fileError } from '../files/errors';
import { readAtMost } from '../files/disk';
import { contentOfFile } from '../files/open';
import { oneLine } from '../one-line';
import { workspaceText } from '../presentation';
import type { PictureWorker } from '../worker/client';
import { makePdf, type Order } from './press';

export interface Sheet extends Printed {
  /** One line for each cell that is a placeholder. */
  unreadable: string[];
}

interface Subject extends Pick<Cell, 'title' | 'caption'> {
  name: string;
  /** A picture's bytes, or text. */
  load(decoder: PictureWorker): Promise<Uint8Array | string>;
}

const CELL_DPI = 200;
const CELL_LETTERS = 4000;
const byName = new Intl.Collator('en', { numeric: true }).compare;

export function sheetOfMiniclips(history: History, ids: number[], order: Order): Promise<Sheet> {
  const title = `ClipDeck: ${workspaceText({ workspace: history.workspaceKey })}`;
  const subjects = ids.map((id): Subject => {
    const { kind, label, title: named, source, picture, preview, system } = history.get(id);
    // A miniclip that was opened from a file has that file's name as its source.
    const name = named ?? (system === 'portable' ? source : undefined) ?? label;
    return {
      title,
      name: `Miniclip ${id}`,
      caption: order.layout.captions === 'source' ? (source ?? name) : name,
      load: async () => (kind === 'picture' && picture ? history.formats(id, [picture])[0]!.bytes : preview || label),
    };
  });
  return makeSheet(subjects, order);
}

/** Each folder starts a page. Hidden files and node_modules are passed over, and links to folders are not followed. */
export async function sheetOfFiles(given: string[], maxBytes: number, order: Order): Promise<Sheet> {
  const subjects: Subject[] = [];
  const add = (
    file: string,
    title: string,
    load = (decoder: PictureWorker) => readFile(file, maxBytes, decoder),
  ): void => {
    if (file !== resolve(order.path))
      subjects.push({ title, name: join(title, basename(file)), caption: oneLine(basename(file)), load });
  };
  const walk = async (folder: string, top: string): Promise<void> => {
    await order.task.step(0, 1);
    const title = relative(dirname(top), folder) || folder;
    const all = await readdir(folder, { withFileTypes: true }).catch(
      (error) => (add(folder, title, () => Promise.reject(error)), []),
    );
    const entries = all
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((a, b) => byName(a.name, b.name));
    for (const entry of entries) {
      const file = join(folder, entry.name);
      const isFile = entry.isSymbolicLink()
        ? await stat(file).then(
            (target) => target.isFile(),
            () => true,
          )
        : entry.isFile();
      if (isFile) add(file, title);
    }
    for (const entry of entries) if (entry.isDirectory()) await walk(join(folder, entry.name), top);
  };
  for (const name of given) {
    const file = resolve(name);
    const isFolder = await stat(file).then(
      (found) => found.isDirectory(),
      () => false,
    );
    if (isFolder) await walk(file, file);
    else add(file, basename(dirname(file)));
  }
  return makeSheet(subjects, order);
}

async function readFile(file: string, maxBytes: number, decoder: PictureWorker): Promise<Uint8Array | string> {
  const snapshot = await contentOfFile(
    await readAtMost(createReadStream(file), maxBytes, 'one format'),
    file,
    decoder,
    { maxBytes },
  );
  const formats = snapshot.system === 'portable' ? snapshot.formats : await translate(snapshot, 'x11', decoder);
  const content =
    (formats.find(({ name }) => name === PNG) ?? formatFor('picture', formats))?.bytes ?? textOf(formats, CELL_LETTERS);
  if (content === undefined) throw new Error('it is neither a picture nor text');
  return content;
}

async function makeSheet(subjects: Subject[], order: Order): Promise<Sheet> {
  const { layout, task } = order;
  if (subjects.length === 0) throw new Error('There is nothing to put on a proof sheet.');
  const unreadable: string[] = [];
  const printed = await makePdf(order, async ({ pdf, decoder }) => {
    const { width, height } = sheetCells(layout)[0]!;
    const edge = Math.ceil((Math.max(width, height) * CELL_DPI) / 72);
    for (const [index, { name, load, ...labels }] of subjects.entries()) {
      await task.step(index, subjects.length);
      const cell: Cell = labels;
      try {
        const content = await load(decoder);
        if (typeof content === 'string') cell.text = content;
        else cell.picture = await decoder.run('printable', content, edge);
      } catch (error) {
        task.signal.throwIfAborted();
        unreadable.push(fileError(name, error).message);
      }
      await pdf.run('addCell', cell);
    }
  });
  return { ...printed, unreadable };
}

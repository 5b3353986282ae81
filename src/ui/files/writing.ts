// The steps that every save ends in: the name, the questions, and the write.
import * as vscode from 'vscode';
import { countText } from '../../engine/presentation';
import { answered } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { flash, withoutHyperlinks } from '../deck/notices';
import {
  baseName,
  confirmReplacing,
  exists,
  extensionOf,
  freeName,
  stemFor,
  writeWhole,
} from '../deck/workspace-files';
import { forEachWithProgress, naming, warnAbout } from './batch';
import { favouriteFirst } from './defaults';
import type { ChosenOptions, FileType, SavedFile, SaveRequest } from './types';

/** A miniclip or a file that is to be saved. */
export interface Source {
  /** The suggested name, without an extension. */
  stem: string;
  /** The most natural first. */
  types: FileType[];
  /** Whether saving it as a picture draws its text. */
  isLettered: boolean;
  produce(request: SaveRequest): Promise<SavedFile>;
}

export async function miniclipSource(deck: Deck, id: number): Promise<Source> {
  const [miniclip, types] = await Promise.all([deck.call('get', id), deck.call('fileTypes', id)]);
  return {
    stem: stemFor(miniclip),
    types: favouriteFirst(types),
    isLettered: miniclip.picture === undefined,
    produce: (request) => deck.call('saveFile', id, request),
  };
}

export async function suggestedName({ stem, types }: Source, folder: vscode.Uri): Promise<string> {
  return freeName(folder, stem, types[0]!.extensions[0]!);
}

export interface Destination {
  file: vscode.Uri;
  /** The save dialog has already asked whether to replace the file. */
  isConfirmed?: boolean;
}

export async function askForFile(source: Source, folder: vscode.Uri): Promise<Destination> {
  const filters = Object.fromEntries(source.types.map(({ title, extensions }) => [title, extensions]));
  const defaultUri = vscode.Uri.joinPath(folder, await suggestedName(source, folder));
  const file = answered(
    await vscode.window.showSaveDialog({ title: 'Save As', defaultUri, filters: { ...filters, 'All Files': ['*'] } }),
  );
  // Not every system's dialog adds an extension, and only text and raw bytes can do without one.
  const { id, extensions } = source.types[0]!;
  if (extensionOf(file) || id === 'text' || id === 'raw') return { file, isConfirmed: true };
  return { file: file.with({ path: `${file.path}.${extensions[0]}` }) };
}

export async function askForFolder(defaultUri: vscode.Uri): Promise<vscode.Uri> {
  const options = {
    defaultUri,
    canSelectFolders: true,
    canSelectFiles: false,
    title: 'Save in Folder',
    openLabel: 'Save Here',
  };
  return answered((await vscode.window.showOpenDialog(options))?.[0]);
}

export async function saveOne(
  deck: Deck,
  source: Source,
  destination: Destination,
  options: ChosenOptions,
): Promise<vscode.Uri | undefined> {
  const { file } = destination;
  const appends = await shouldAppend(deck, source, destination);
  const [saved] = await forEachWithProgress('Saving', [file], async (_, token) =>
    write(source, file, { options, onto: appends ? await vscode.workspace.fs.readFile(file) : undefined }, token),
  );
  if (saved) flash('save', `${appends ? 'Appended to' : 'Saved'} ${baseName(file)}`);
  return saved;
}

/** Ends the command unless the file is new or the user agrees. No save dialog can offer to append, so this does. */
async function shouldAppend(deck: Deck, { types }: Source, { file, isConfirmed }: Destination): Promise<boolean> {
  const isText =
    types.some(({ id }) => id === 'text') && (await deck.call('fileTypeOf', extensionOf(file))).id === 'text';
  if (isText && (await exists(file)))
    return (await confirm(`${baseName(file)} exists. Append to it, or replace it?`, 'Append', 'Replace')) === 'Append';
  if (!isConfirmed) await confirmReplacing(file);
  return false;
}

/** Each gets a name that is free. One that `type` does not fit is saved in its own most natural type. */
export async function saveMany<Item>(
  items: Item[],
  sourceOf: (item: Item) => Promise<Source>,
  folder: vscode.Uri,
  options: ChosenOptions,
  type?: FileType,
): Promise<vscode.Uri[]> {
  const files = await forEachWithProgress('Saving', items, async (item, token) => {
    const source = await sourceOf(item);
    const fitting = source.types.filter(({ id }) => id === type?.id);
    const name = await suggestedName(fitting.length > 0 ? { ...source, types: fitting } : source, folder);
    return write(source, vscode.Uri.joinPath(folder, name), { options }, token);
  });
  if (files.length > 0) flash('save', `Saved ${countText(files.length, 'file')} in ${baseName(folder)}`);
  return files;
}

async function write(
  source: Source,
  file: vscode.Uri,
  request: Omit<SaveRequest, 'extension'>,
  token: vscode.CancellationToken,
): Promise<vscode.Uri> {
  const { bytes, lost, warning } = await naming(
    `Cannot save ${baseName(file)}`,
    source.produce({ extension: extensionOf(file), ...request }),
  );
  if (lost)
    await confirm(
      `The encoding of ${baseName(file)} cannot hold ${lost}. Each would become a question mark.`,
      'Save Anyway',
    );
  if (token.isCancellationRequested) throw new vscode.CancellationError();
  await writeWhole(file, bytes);
  if (warning) warnAbout(baseName(file), warning);
  return file;
}

async function confirm(message: string, ...choices: string[]): Promise<string> {
  return answered(await vscode.window.showWarningMessage(withoutHyperlinks(message), { modal: true }, ...choices));
}

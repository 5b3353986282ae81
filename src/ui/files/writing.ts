// The steps that every save ends in: the name, the questions, and the write.
import * as vscode from 'vscode';
import { countText } from '../../engine/presentation';
import { answered } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { flash, withoutLinks } from '../deck/notices';
import {
  baseName,
  confirmReplacing,
  exists,
  extensionOf,
  freeName,
  stemFor,
  writeWhole,
} from '../deck/workspace-files';
import { forEachWithProgress, naming } from './batch';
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

export function holdsText({ types }: Source): boolean {
  return types.some(({ id }) => id === 'text');
}

export async function suggestedName({ stem, types }: Source, folder: vscode.Uri): Promise<string> {
  return freeName(folder, stem, types[0]!.extensions[0]!);
}

export interface Destination {
  file: vscode.Uri;
  /** What the user has said should become of an existing file. They are asked if they have not. */
  ifThere?: 'Append' | 'Replace';
}

/** The dialog itself asks before a file is replaced. */
export async function askForFile(source: Source, folder: vscode.Uri): Promise<Destination> {
  const filters = Object.fromEntries(source.types.map(({ title, extensions }) => [title, extensions]));
  const defaultUri = vscode.Uri.joinPath(folder, await suggestedName(source, folder));
  const file = answered(
    await vscode.window.showSaveDialog({ title: 'Save As', defaultUri, filters: { ...filters, 'All Files': ['*'] } }),
  );
  // Not every system's dialog adds an extension, and only text and raw bytes can do without one.
  const { id, extensions } = source.types[0]!;
  if (extensionOf(file) || id === 'text' || id === 'raw') return { file, ifThere: 'Replace' };
  return { file: file.with({ path: `${file.path}.${extensions[0]}` }) };
}

export async function askWhereToAppend(defaultUri: vscode.Uri): Promise<Destination> {
  const files = await vscode.window.showOpenDialog({ title: 'Append to File', openLabel: 'Append', defaultUri });
  return { file: answered(files?.[0]), ifThere: 'Append' };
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
  { file, ifThere }: Destination,
  options: ChosenOptions,
): Promise<vscode.Uri | undefined> {
  const appends = (ifThere ?? (await askIfThere(deck, source, file))) === 'Append';
  const [saved] = await forEachWithProgress('Saving', [file], async (_, token) =>
    // Whatever its extension, a file that is appended to gains text.
    write(
      source,
      file,
      appends ? { options, extension: 'txt', onto: await vscode.workspace.fs.readFile(file) } : { options },
      token,
    ),
  );
  if (saved) flash('save', `${appends ? 'Appended to' : 'Saved'} ${baseName(file)}`);
  return saved;
}

async function askIfThere(deck: Deck, source: Source, file: vscode.Uri): Promise<Destination['ifThere']> {
  const isText = holdsText(source) && (await deck.call('fileTypeOf', extensionOf(file))).id === 'text';
  if (isText && (await exists(file)))
    return confirm(`${baseName(file)} exists. Append to it, or replace it?`, 'Append', 'Replace');
  await confirmReplacing(file);
  return 'Replace';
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
  request: Partial<SaveRequest>,
  token: vscode.CancellationToken,
): Promise<vscode.Uri> {
  const { bytes, lost } = await naming(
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
  return file;
}

async function confirm<Choice extends string>(message: string, ...choices: Choice[]): Promise<Choice> {
  return answered(await vscode.window.showWarningMessage(withoutLinks(message), { modal: true }, ...choices));
}

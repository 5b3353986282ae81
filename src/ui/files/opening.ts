import { posix } from 'node:path';
import * as vscode from 'vscode';
import { countText } from '../../engine/presentation';
import { answered, registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { flash } from '../deck/notices';
import { engineSettings } from '../deck/settings';
import { baseName, folderOf } from '../deck/workspace-files';
import { forEachWithProgress, naming, warnAboutAdded } from './batch';
import { pickChoice, pickFileType, pickOptions } from './options-picker';
import { askForFile, saveMany, saveOne, type Source } from './writing';

/** What the Explorer passes, the clicked file and the selected ones, or what a script does: a URI or a list of them. */
type Files = [first?: unknown, selected?: unknown];

export function registerOpening(deck: Deck): vscode.Disposable {
  const add = async (files: vscode.Uri[], encoding?: string): Promise<number[]> => {
    const ids = await forEachWithProgress('Adding to ClipDeck', files, async (file) => {
      const id = await naming(
        baseName(file),
        read(file).then((bytes) => deck.call('addFile', bytes, baseName(file), { encoding, path: file.path })),
      );
      await warnAboutAdded(deck, id, baseName(file));
      return id;
    });
    if (ids.length > 0) flash('add', `Added ${countText(ids.length)}`);
    return ids;
  };
  const addFiles = async (...files: Files): Promise<number[]> => add(await filesIn(files, 'Add to ClipDeck'));

  return registerCommands({
    addFiles,
    openFiles: addFiles,

    async openTextAs(...target: Files): Promise<number[]> {
      const files = await filesIn(target, 'Open Text As');
      return add(files, answered(await pickChoice('Encoding', await deck.call('encodings'), true)));
    },

    async copyFileContents(first?: unknown): Promise<number | undefined> {
      const [file] = await filesIn([first], 'Copy Contents to Clipboard', false);
      const [id] = await add([file!]);
      if (id === undefined) return undefined;
      await deck.call('restore', id);
      flash('clippy', `Copied the contents of ${baseName(file!)}`);
      return id;
    },

    async convertFiles(...target: Files): Promise<vscode.Uri | vscode.Uri[] | undefined> {
      const files = await filesIn(target, 'Convert Pictures');
      const type = await pickFileType(await deck.call('pictureTypes'));
      const options = await pickOptions([type], 'Save…');
      const sourceOf = (file: vscode.Uri): Source => ({
        stem: posix.parse(file.path).name,
        types: [type],
        isLettered: false,
        produce: (request) =>
          naming(
            baseName(file),
            read(file).then((bytes) => deck.call('convertFile', bytes, baseName(file), request)),
          ),
      });
      const folder = await folderOf(files[0]);
      if (files.length > 1) return saveMany(files, async (file) => sourceOf(file), folder, options);
      return saveOne(deck, sourceOf(files[0]!), await askForFile(sourceOf(files[0]!), folder), options);
    },
  });
}

/** The files that the arguments name. If they name none, the user picks some. */
async function filesIn([first, selected]: Files, title: string, canSelectMany = true): Promise<vscode.Uri[]> {
  const uris = (value: unknown): vscode.Uri[] => [value].flat().filter((item) => item instanceof vscode.Uri);
  const named = uris(selected).length > 0 ? uris(selected) : uris(first);
  if (named.length > 0) return named;
  return answered(await vscode.window.showOpenDialog({ title, canSelectMany, defaultUri: await folderOf(undefined) }));
}

/** A file that is too large is refused before it is read. */
async function read(file: vscode.Uri): Promise<Uint8Array> {
  const { fs } = vscode.workspace;
  const { type, size } = await fs
    .stat(file)
    .then(undefined, (error: vscode.FileSystemError) =>
      Promise.reject(error.code === 'FileNotFound' ? new Error('there is no such file') : error),
    );
  const { maxFormatBytes } = engineSettings();
  if (type & vscode.FileType.Directory) throw new Error('it is a folder');
  if (size > maxFormatBytes) throw new Error(`it is over the limit of ${maxFormatBytes / 2 ** 20} MB for one format`);
  return fs.readFile(file);
}

import * as vscode from 'vscode';
import { oneLine } from '../../engine/client';
import { answered, registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { flash, withoutIcons, withoutHyperlinks } from '../deck/notices';
import { clipboardId, targetId, targetIds, type Target } from '../deck/targets';
import { baseName, folderOf, writeWhole } from '../deck/workspace-files';
import { defaultOptions, restoreDefaults } from './defaults';
import { pickFileType, pickOptions } from './options-picker';
import type { ChosenOptions, FileType } from './types';
import { askForFile, askForFolder, miniclipSource, saveMany, saveOne, suggestedName } from './writing';

type Saved = vscode.Uri | vscode.Uri[] | undefined;

/** The gallery may want to close after a save. VS Code names the webview whose menu a command came from. */
async function fromMenu([first]: Target, saved: Saved): Promise<Saved> {
  const { webview } = (first ?? {}) as { webview?: unknown };
  if (saved && webview === 'clipdeck.gallery') await vscode.commands.executeCommand('clipdeck.gallery.saved');
  return saved;
}

export function registerSaving(deck: Deck): vscode.Disposable {
  /** A script can pass the file, or for several miniclips the folder, as the command's second argument. */
  const save = async (ids: number[], place: unknown, options: ChosenOptions, type?: FileType): Promise<Saved> => {
    const given = place instanceof vscode.Uri ? place : undefined;
    const home = await folderOf(undefined);
    if (ids.length > 1)
      return saveMany(ids, (id) => miniclipSource(deck, id), given ?? (await askForFolder(home)), options, type);
    const source = await miniclipSource(deck, ids[0]!);
    const destination = given ? { file: given } : await askForFile(type ? { ...source, types: [type] } : source, home);
    return saveOne(deck, source, destination, options);
  };

  return registerCommands({
    async saveAs(...target: Target): Promise<Saved> {
      return fromMenu(
        target,
        await save(await targetIds(deck, target, 'Save which miniclip?'), target[1], defaultOptions()),
      );
    },

    async saveWithOptions(...target: Target): Promise<Saved> {
      const ids = await targetIds(deck, target, 'Save which miniclip?');
      const source = await miniclipSource(deck, ids[0]!);
      const type = await pickFileType(source.types);
      const isDrawn = source.isLettered && (await deck.call('pictureTypes')).some(({ id }) => id === type.id);
      const options = await pickOptions(isDrawn ? [type, await deck.call('letteringType')] : [type], 'Save…');
      return fromMenu(target, await save(ids, target[1], options, type));
    },

    /** Writes one format's bytes as they are. The tree passes the format's row. */
    async saveFormat(first?: unknown): Promise<Saved> {
      const id = await targetId(deck, [first], 'Save a format of which miniclip?');
      const items = (await deck.call('get', id)).formats.map(({ name }) => ({
        name,
        label: withoutIcons(oneLine(name)),
      }));
      const name =
        (first as { format?: string } | undefined)?.format ??
        answered(await vscode.window.showQuickPick(items, { placeHolder: 'Save which format?' })).name;
      const source = await miniclipSource(deck, id);
      const extensions = [await deck.call('formatExtension', id, name)];
      const types = [{ id: 'raw', title: 'Raw Bytes', extensions, options: [] }];
      const { file } = await askForFile({ ...source, types }, await folderOf(undefined));
      await writeWhole(file, (await deck.call('format', id, name)).bytes);
      flash('save', `Saved ${baseName(file)}`);
      return file;
    },

    async saveClipboardHere(place?: unknown): Promise<Saved> {
      const source = await miniclipSource(deck, await clipboardId(deck));
      const folder = await folderOf(place instanceof vscode.Uri ? place : undefined);
      const value = await suggestedName(source, folder);
      const name = answered(
        await vscode.window.showInputBox({
          prompt: withoutHyperlinks(`Save the clipboard in ${baseName(folder)}`),
          value,
          valueSelection: [0, value.lastIndexOf('.')],
          validateInput: (text) => (text.trim() ? undefined : 'Type a file name.'),
        }),
      ).trim();
      const file = vscode.Uri.joinPath(folder, name.includes('.') ? name : name + value.slice(value.lastIndexOf('.')));
      return saveOne(deck, source, { file }, defaultOptions());
    },

    async restoreSaveDefaults(): Promise<void> {
      await restoreDefaults();
      flash('discard', 'The options for saving are back at their defaults');
    },
  });
}

// Files that are dropped on the gallery or the tree.
import * as vscode from 'vscode';
import { messageOf, oneLine } from '../../engine/client';
import { sizeText } from '../../engine/presentation';
import type { Deck } from '../deck/deck';
import { engineSettings } from '../deck/settings';
import { warnAboutAdded } from '../files/batch';

/** Called before a file is read, so that a huge one is refused at once. */
export function checkFileSize(name: string, size: number): void {
  const limit = engineSettings().maxFormatBytes;
  if (size > limit)
    throw new Error(`${oneLine(name)} is over the limit of ${sizeText(limit)} (clipdeck.limits.formatMegabytes).`);
}

/** For a file from outside VS Code, which comes as a name and bytes, with no address. */
export async function addDroppedFile(deck: Deck, name: string, bytes: Uint8Array): Promise<void> {
  try {
    await warnAboutAdded(deck, await deck.call('addFile', bytes, oneLine(name)), name);
  } catch (error) {
    throw new Error(`Cannot add ${oneLine(name)}: ${messageOf(error)}`, { cause: error });
  }
}

export async function addDroppedUris(uriList: string): Promise<void> {
  const files = uriList
    .split(/\r?\n/)
    .filter((line) => line && !line.startsWith('#'))
    .map((line) => vscode.Uri.parse(line))
    .filter(
      ({ scheme }) => vscode.workspace.fs.isWritableFileSystem(scheme) !== undefined || scheme === 'vscode-remote',
    );
  if (files.length === 0) throw new Error('Only files can be dropped here. ClipDeck downloads nothing.');
  await vscode.commands.executeCommand('clipdeck.addFiles', files);
}

import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { Miniclip } from '../../engine/messages';
import { staysBelow } from '../deck/containment';
import type { Deck } from '../deck/deck';
import { setting } from '../deck/settings';
import { baseName, freeName, writeWhole } from '../deck/workspace-files';
import { pictureName, pictureNameError } from './picture-name';

const url = (path: string): string =>
  path
    .split('/')
    .map((part) => encodeURIComponent(part).replace(/[()']/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`))
    .join('/');

const markdown = (path: string, words: string): string => `![${words}](${url(path)})`;
const latex = (path: string): string => `\\includegraphics{${path}}`;

/** By language id, and by extension for a language that no extension provides. */
const REFERENCES: Record<string, (path: string, words: string) => string> = {
  markdown,
  mdx: markdown,
  html: (path, words) => `<img src="${url(path)}" alt="${words}">`,
  latex,
  tex: latex,
  asciidoc: (path, words) => `image::${path}[${words}]`,
};

function referenceFor({ languageId, uri }: vscode.TextDocument): (typeof REFERENCES)[string] | undefined {
  const name =
    languageId === 'plaintext'
      ? posix.extname(uri.path).slice(1).toLowerCase().replace('adoc', 'asciidoc')
      : languageId;
  return Object.hasOwn(REFERENCES, name) ? REFERENCES[name] : undefined;
}

export function canShowPictures(document: vscode.TextDocument): boolean {
  return referenceFor(document) !== undefined;
}

/** Saves the picture beside the document, under a name that is free, and returns the markup that shows it. */
export async function savePictureFor(
  deck: Deck,
  { id, title }: Miniclip,
  document: vscode.TextDocument,
): Promise<string> {
  const notebook = vscode.workspace.notebookDocuments.find((candidate) =>
    candidate.getCells().some((cell) => cell.document === document),
  );
  const { uri, isUntitled } = notebook ?? document;
  if (isUntitled) throw new Error('Save the document first, so that the picture has a folder to go to.');

  const now = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString();
  // Only letters and digits, since each of the languages gives other signs a meaning.
  const words = (text: string): string[] => text.match(/[\p{L}\p{M}\p{N}_]+/gu) ?? [];
  const {
    subfolder,
    stem,
    extension: usual,
  } = pictureName(setting('paste.pictureName'), {
    document: words(posix.parse(baseName(uri)).name).join('-'),
    title: words(title ?? '').join('-') || 'picture',
    date: now.slice(0, 10),
    time: now.slice(11, 19).replaceAll(':', ''),
  });
  // LaTeX cannot include an animation.
  const extension = (referenceFor(document) !== latex && (await deck.call('animationIn', id))) || usual;
  const home = vscode.Uri.joinPath(uri, '..');
  const folder = vscode.Uri.joinPath(home, subfolder);
  const name = await freeName(folder, stem, extension);
  const file = vscode.Uri.joinPath(folder, name);
  // The document's own folder counts too, since a document may be open without a workspace.
  const roots = [home, ...(vscode.workspace.workspaceFolders ?? []).map((root) => root.uri)];
  if (!(await Promise.all(roots.map((root) => staysBelow(root, file)))).includes(true))
    throw pictureNameError('leads outside the workspace, or through a symbolic link');
  await writeWhole(file, await deck.call('toFile', id, extension.toLowerCase()));
  return referenceFor(document)!(posix.join(subfolder, name), words(title ?? '').join(' '));
}

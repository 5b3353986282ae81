import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { Miniclip } from '../../engine/messages';
import type { Deck } from '../deck/deck';
import { setting } from '../deck/settings';
import { baseName, freeName, writeWhole } from '../deck/workspace-files';

const url = (path: string): string =>
  path
    .split('/')
    .map((part) => encodeURIComponent(part).replace(/[()']/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`))
    .join('/');

const markdown = (path: string, words: string): string => `![${words}](${url(path)})`;
const latex = (path: string): string => `\\includegraphics{${path}}`;

/** By language id, and by extension for a language that no extension provides. */
const LINKS: Record<string, (path: string, words: string) => string> = {
  markdown,
  mdx: markdown,
  html: (path, words) => `<img src="${url(path)}" alt="${words}">`,
  latex,
  tex: latex,
  asciidoc: (path, words) => `image::${path}[${words}]`,
};

function linkFor({ languageId, uri }: vscode.TextDocument): (typeof LINKS)[string] | undefined {
  const name =
    languageId === 'plaintext'
      ? posix.extname(uri.path).slice(1).toLowerCase().replace('adoc', 'asciidoc')
      : languageId;
  return Object.hasOwn(LINKS, name) ? LINKS[name] : undefined;
}

export function canLinkPictures(document: vscode.TextDocument): boolean {
  return linkFor(document) !== undefined;
}

/** Saves the picture beside the document, under a name that is free, and returns the markup that shows it. */
export async function savePictureAndLink(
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
  const values: Record<string, string> = {
    document: words(posix.parse(baseName(uri)).name).join('-'),
    title: words(title ?? 'picture').join('-'),
    date: now.slice(0, 10),
    time: now.slice(11, 19).replaceAll(':', ''),
  };
  const pattern = setting<string>('paste.pictureName').replaceAll('\\', '/').replace(/^\/+/, '') || 'picture';
  const path = pattern.replace(/\$\{(document|title|date|time)\}/g, (_, name: string) => values[name]!);
  const extension = /\.(png|jpe?g|gif|webp)$/i.exec(path)?.[1] ?? 'png';
  const subfolder = posix.dirname(path);
  const folder = vscode.Uri.joinPath(uri, '..', subfolder);
  const name = await freeName(folder, posix.basename(path, `.${extension}`), extension);
  await writeWhole(vscode.Uri.joinPath(folder, name), await deck.call('toFile', id, extension.toLowerCase()));
  return linkFor(document)!(posix.join(subfolder, name), words(title ?? '').join(' '));
}

import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { oneLine } from '../../engine/client';
import type { Source } from '../../webview/image-editor/protocol';
import type { Deck } from '../deck/deck';
import { baseName, folderOf, stemFor } from '../deck/workspace-files';
import { checkFileSize } from '../gallery/drops';

/** Fails if there is no such miniclip or file. The title holds no content, because VS Code writes tab titles to disk. */
export async function describeSource(
  deck: Deck,
  from: number | vscode.Uri,
): Promise<{ source: Source; title: string }> {
  if (typeof from === 'number') {
    const { formats, title, keptIn } = await deck.call('get', from);
    const version = `${from} ${formats.map(({ size }) => size).join()}`;
    return { source: { from, version }, title: `Edit ${oneLine((keptIn === 'disk' && title) || 'Picture', 40)}` };
  }
  const { size, mtime, type } = await vscode.workspace.fs.stat(from);
  if (type & vscode.FileType.Directory) throw new Error(`${baseName(from)} is a folder.`);
  checkFileSize(baseName(from), size);
  return { source: { from: from.toString(), version: `${from.toString()} ${mtime}` }, title: `Edit ${baseName(from)}` };
}

/** The picture that an editor started from. The engine holds its bytes, and nothing ever changes them. */
export class Original {
  private readonly key = randomUUID();
  private readonly from: number | vscode.Uri;
  /** Calls that come at once load the picture once, and a release waits for the loading. */
  private loading?: Promise<void>;
  private released = false;

  constructor(
    private readonly deck: Deck,
    readonly source: Source,
  ) {
    this.from = typeof source.from === 'number' ? source.from : vscode.Uri.parse(source.from);
  }

  /** For messages. */
  get name(): string {
    return typeof this.from === 'number' ? 'the picture' : oneLine(baseName(this.from));
  }

  /** The key for the engine's calls. An engine that has restarted is given the picture again. */
  async held(): Promise<string> {
    if (!this.released) await (this.loading ??= this.load().finally(() => (this.loading = undefined)));
    return this.key;
  }

  /** A file name without extension. */
  async stem(): Promise<string> {
    if (typeof this.from !== 'number') return posix.parse(this.from.path).name;
    const [miniclip] = await this.deck.call('find', [this.from]);
    return miniclip ? stemFor(miniclip) : 'picture';
  }

  folder(): Promise<vscode.Uri> {
    return typeof this.from === 'number' ? folderOf(undefined) : Promise.resolve(vscode.Uri.joinPath(this.from, '..'));
  }

  async release(): Promise<void> {
    this.released = true;
    await Promise.allSettled([this.loading]);
    await this.deck.call('releaseOriginal', this.key);
  }

  private async load(): Promise<void> {
    const { deck, key, from, source } = this;
    if (await deck.call('holdsOriginal', key)) return;
    // A file that was saved over holds the steps already, and would get them twice.
    if (typeof from !== 'number' && (await describeSource(deck, from)).source.version !== source.version)
      throw new Error('the file has changed since this tab was opened');
    await deck.call('holdOriginal', key, typeof from === 'number' ? from : await vscode.workspace.fs.readFile(from));
  }
}

import * as vscode from 'vscode';
import { oneLine } from '../../engine/client';
import type { Miniclip } from '../../engine/messages';
import { KIND_ICONS, sizeText, summaryText, traitsOf } from '../../engine/presentation';
import type { HasMiniclips } from '../deck/targets';

/** Short enough to leave room for the source and the age. */
const LABEL_LETTERS = 44;
export const CURRENT_ROW = vscode.Uri.parse('clipdeck-row:/current');

export type Row = MiniclipRow | FormatRow | vscode.TreeItem;

/** What a row shows beside the miniclip's own facts. */
interface RowContext {
  isCurrent: boolean;
  withWorkspace: boolean;
  thumbnail?: vscode.Uri;
}

/** One object stands for a miniclip as long as it is listed, because VS Code refreshes a single row by its identity. */
export class MiniclipRow extends vscode.TreeItem implements HasMiniclips {
  readonly miniclipIds: number[];
  /** All that the row, its tooltip and its children were last made from. */
  private shown = '';

  constructor(public miniclip: Miniclip) {
    super('', vscode.TreeItemCollapsibleState.Collapsed);
    this.miniclipIds = [miniclip.id];
    this.id = String(miniclip.id);
  }

  /** Returns whether the row has changed. */
  update(miniclip: Miniclip, { isCurrent, withWorkspace, thumbnail }: RowContext): boolean {
    const { id, label, kind, pinned, masked, link, omissions } = miniclip;
    const description = [omissions.length > 0 && 'incomplete', summaryText(miniclip, withWorkspace)]
      .filter(Boolean)
      .join(' · ');
    const shown = JSON.stringify([miniclip, description, isCurrent, thumbnail !== undefined]);
    if (shown === this.shown) return false;
    this.shown = shown;
    this.miniclip = miniclip;
    this.label = oneLine(label, LABEL_LETTERS);
    this.description = description;
    this.contextValue = traitsOf(miniclip);
    this.iconPath =
      thumbnail ??
      new vscode.ThemeIcon(
        pinned ? 'pinned' : masked ? 'lock' : link ? (link.missing ? 'warning' : 'link') : KIND_ICONS[kind],
      );
    this.command = link && { command: 'clipdeck.tree.click', title: 'Open Source', arguments: [id] };
    this.resourceUri = isCurrent ? CURRENT_ROW : undefined;
    const spoken = [label, kind, pinned && 'pinned', isCurrent && 'on the clipboard', description];
    this.accessibilityInformation = { label: spoken.filter(Boolean).join(', ') };
    return true;
  }

  children(): Row[] {
    const { id, formats, omissions } = this.miniclip;
    return [
      ...formats.map(({ name, size }) => new FormatRow(id, name, size)),
      ...omissions.map(({ name, reason }) => ({
        label: oneLine(name),
        description: `not kept: ${reason}`,
        tooltip: `Not kept, because ${reason}.`,
        iconPath: new vscode.ThemeIcon('warning'),
      })),
    ];
  }
}

class FormatRow extends vscode.TreeItem implements HasMiniclips {
  readonly miniclipIds: number[];

  constructor(
    id: number,
    readonly format: string,
    size: number,
  ) {
    super(oneLine(format));
    this.miniclipIds = [id];
    this.contextValue = 'format';
    this.description = sizeText(size);
    this.tooltip = `${oneLine(format)}: ${size.toLocaleString('en')} bytes`;
    this.command = { command: 'clipdeck.openFormat', title: 'Open Format', arguments: [id, format] };
  }
}

export class MoreRow extends vscode.TreeItem {
  constructor() {
    super('Show More');
    this.id = 'more';
    this.iconPath = new vscode.ThemeIcon('ellipsis');
    this.command = { command: 'clipdeck.showMore', title: 'Show More' };
  }

  /** Returns whether the row has changed. */
  update(hidden: number): boolean {
    const before = this.description;
    this.description = `${hidden.toLocaleString('en')} older`;
    return this.description !== before;
  }
}

import * as vscode from 'vscode';
import { oneLine } from '../../engine/client';
import type { Miniclip } from '../../engine/messages';
import { KIND_ICONS, sizeText, summaryText, traitsOf } from '../../engine/presentation';
import type { HasMiniclips } from '../deck/targets';

/** Short enough to leave room for the source and the age. */
const LABEL_LETTERS = 44;
export const CURRENT_ROW = vscode.Uri.parse('clipdeck-row:/current');

export type Row = MiniclipRow | FormatRow | vscode.TreeItem;

export class MiniclipRow extends vscode.TreeItem implements HasMiniclips {
  readonly miniclipIds: number[];

  constructor(
    readonly miniclip: Miniclip,
    isCurrent: boolean,
    withWorkspace: boolean,
  ) {
    super(oneLine(miniclip.label, LABEL_LETTERS), vscode.TreeItemCollapsibleState.Collapsed);
    const { id, kind, pinned, masked, link, omissions } = miniclip;
    this.miniclipIds = [id];
    this.id = String(id);
    this.contextValue = traitsOf(miniclip);
    this.iconPath = new vscode.ThemeIcon(
      pinned ? 'pinned' : masked ? 'lock' : link ? (link.missing ? 'warning' : 'link') : KIND_ICONS[kind],
    );
    this.description = [omissions.length > 0 && 'incomplete', summaryText(miniclip, withWorkspace)]
      .filter(Boolean)
      .join(' · ');
    if (link) this.command = { command: 'clipdeck.tree.click', title: 'Open Source', arguments: [id] };
    if (isCurrent) this.resourceUri = CURRENT_ROW;
    const spoken = [miniclip.label, kind, pinned && 'pinned', isCurrent && 'on the clipboard', this.description];
    this.accessibilityInformation = { label: spoken.filter(Boolean).join(', ') };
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

export function moreRow(hidden: number): Row {
  return {
    id: 'more',
    label: 'Show More',
    description: `${hidden.toLocaleString('en')} older`,
    iconPath: new vscode.ThemeIcon('ellipsis'),
    command: { command: 'clipdeck.showMore', title: 'Show More' },
  };
}

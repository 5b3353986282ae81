import * as vscode from 'vscode';
import { oneLine } from '../../engine/client';
import type { Excerpt, Found, Miniclip } from '../../engine/messages';
import { sizeText, summaryText, traitsOf } from '../../engine/presentation';
import { listIconOf } from '../deck/icons';
import type { HasMiniclips } from '../deck/targets';
import type { Group } from './groups';

/** Short enough to leave room for the source and the age. */
const LABEL_LETTERS = 44;
/** The side bar is narrow, so little may stand before a match. */
const LEAD_IN = 12;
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
  excerpt?: Excerpt;

  constructor(public miniclip: Miniclip) {
    super('', vscode.TreeItemCollapsibleState.Collapsed);
    this.miniclipIds = [miniclip.id];
    this.id = String(miniclip.id);
  }

  /** Returns whether the row has changed. */
  update({ miniclip, excerpt }: Found, { isCurrent, withWorkspace, thumbnail }: RowContext): boolean {
    const { id, label, kind, detail, pinned, link, omissions } = miniclip;
    // The matching line takes the label's place, so the label moves behind it.
    const isElsewhere = excerpt !== undefined && !label.startsWith(oneLine(excerpt.text));
    const place = isElsewhere && `${excerpt.line ? `line ${excerpt.line} of ` : ''}${oneLine(label, LABEL_LETTERS)}`;
    const description = [place, omissions.length > 0 && 'incomplete', summaryText(miniclip, withWorkspace)]
      .filter(Boolean)
      .join(' · ');
    const shown = JSON.stringify([miniclip, excerpt, description, isCurrent, thumbnail !== undefined]);
    if (shown === this.shown) return false;
    this.shown = shown;
    this.miniclip = miniclip;
    this.excerpt = excerpt;
    this.label = excerpt ? highlighted(excerpt) : oneLine(label, LABEL_LETTERS);
    this.description = description;
    this.contextValue = traitsOf(miniclip);
    this.iconPath = thumbnail ?? listIconOf(miniclip);
    this.command = { command: 'clipdeck.tree.show', title: 'Show Content', arguments: [id, link !== undefined] };
    this.resourceUri = isCurrent ? CURRENT_ROW : undefined;
    const spoken = [
      excerpt?.text ?? label,
      detail ?? kind,
      pinned && 'pinned',
      isCurrent && 'on the clipboard',
      description,
    ];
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

function highlighted({ text, marks }: Excerpt): vscode.TreeItemLabel {
  const first = marks[0]?.[0] ?? 0;
  if (first <= 2 * LEAD_IN) return { label: text, highlights: marks };
  const cut = first - LEAD_IN;
  return {
    label: `…${text.slice(cut).toWellFormed()}`,
    highlights: marks.map(([start, end]) => [start - cut + 1, end - cut + 1]),
  };
}

export class GroupRow extends vscode.TreeItem {
  rows: MiniclipRow[] = [];

  constructor(readonly group: Group) {
    super(group, vscode.TreeItemCollapsibleState.Expanded);
    this.id = group;
    this.tooltip = '';
    this.accessibilityInformation = { label: `${group}, group` };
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
  update(description: string): boolean {
    const before = this.description;
    this.description = description;
    return this.description !== before;
  }
}

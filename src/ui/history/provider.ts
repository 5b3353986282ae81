import * as vscode from 'vscode';
import type { Miniclip } from '../../engine/messages';
import type { Deck } from '../deck/deck';
import { MiniclipRow, moreRow, type Row } from './rows';
import { pngUri, tooltipOf } from './tooltip';

const PAGE = 100;
const ICON_EDGE = 32;

/** A live miniclip keeps its id when its picture changes, but not its time. */
const iconKey = ({ id, createdAt }: Miniclip): string => `${id} ${createdAt}`;

/** The tree's rows: one page of miniclips at first, more on request. */
export class HistoryProvider implements vscode.TreeDataProvider<Row> {
  private readonly changed = new vscode.EventEmitter<Row | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  search = '';
  private shown = PAGE;
  private rows: MiniclipRow[] = [];
  /** Thumbnails by `iconKey`; undefined while one is being made, and where none can be. */
  private icons = new Map<string, vscode.Uri | undefined>();

  constructor(private readonly deck: Deck) {}

  refresh(): void {
    this.changed.fire(undefined);
  }

  showMore(): void {
    this.shown += PAGE;
    this.refresh();
  }

  searchFor(text: string): void {
    this.search = text;
    this.shown = PAGE;
    this.refresh();
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    if (parent) return parent instanceof MiniclipRow ? parent.children() : [];
    const { deck } = this;
    if (!deck.status) return [];
    const filter = { ...deck.filter, search: this.search };
    const miniclips = await deck.call('list', { ...filter, limit: this.shown }).catch(() => []);
    const hidden = miniclips.length < this.shown ? 0 : (await deck.call('count', filter)) - miniclips.length;
    this.rows = miniclips.map(
      (miniclip) => new MiniclipRow(miniclip, miniclip.id === deck.status?.miniclipId, filter.allWorkspaces!),
    );
    const keys = new Set(miniclips.map(iconKey));
    this.icons = new Map([...this.icons].filter(([key]) => keys.has(key)));
    return hidden > 0 ? [...this.rows, moreRow(hidden)] : this.rows;
  }

  getTreeItem(row: Row): vscode.TreeItem {
    if (row instanceof MiniclipRow && row.miniclip.kind === 'picture' && !row.miniclip.pinned) {
      const key = iconKey(row.miniclip);
      if (!this.icons.has(key)) this.deck.inBackground(this.loadIcon(row.miniclip.id, key));
      row.iconPath = this.icons.get(key) ?? row.iconPath;
    }
    return row;
  }

  async resolveTreeItem(item: vscode.TreeItem, row: Row): Promise<vscode.TreeItem> {
    if (row instanceof MiniclipRow) item.tooltip = await tooltipOf(this.deck, row.miniclip);
    return item;
  }

  private async loadIcon(id: number, key: string): Promise<void> {
    this.icons.set(key, undefined);
    const thumbnail = await this.deck.call('thumbnail', id, ICON_EDGE);
    const row = this.rows.find(({ miniclip }) => miniclip.id === id);
    if (!thumbnail || !row) return;
    this.icons.set(key, vscode.Uri.parse(pngUri(thumbnail.png)));
    this.changed.fire(row);
  }
}

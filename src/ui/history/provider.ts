import * as vscode from 'vscode';
import { Turns } from '../../engine/client';
import type { Miniclip } from '../../engine/messages';
import type { Deck } from '../deck/deck';
import { Paging, type Page } from './paging';
import { MiniclipRow, MoreRow, type Row } from './rows';
import { pngUri, tooltipOf } from './tooltip';

const ICON_EDGE = 32;

/** A live miniclip keeps its id when its picture changes, but not its time. */
const iconKey = ({ id, createdAt }: Miniclip): string => `${id} ${createdAt}`;

/**
 * The tree's rows. A refresh of the root makes VS Code forget every row until it has fetched them again, and a drag or
 * a menu command in that moment is lost. So the root is refreshed only when the list of rows changes, and is then
 * answered from memory.
 */
export class HistoryProvider implements vscode.TreeDataProvider<Row> {
  private readonly changed = new vscode.EventEmitter<Row[] | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  search = '';
  private readonly paging: Paging;
  private readonly turns = new Turns();
  /** Undefined until VS Code first asks for rows. */
  private firstRead?: Promise<void>;
  private isReadWaiting = false;
  private rows: Row[] = [];
  private byId = new Map<number, MiniclipRow>();
  private readonly more = new MoreRow();
  /** Thumbnails by `iconKey`; undefined while one is being made, and where none can be. */
  private icons = new Map<string, vscode.Uri | undefined>();

  constructor(
    private readonly deck: Deck,
    /** The ids of the rows that must stay listed as copies arrive. */
    private readonly inUse: (rows: readonly Row[]) => Set<number>,
  ) {
    this.paging = new Paging(deck);
  }

  /** Reads the history again, and tells VS Code of what differs. */
  refresh(): void {
    if (!this.firstRead || this.isReadWaiting) return;
    this.isReadWaiting = true;
    const refreshed = this.turns.take(async () => {
      this.isReadWaiting = false;
      const page = await this.read();
      const before = this.rows;
      const changed = this.show(page);
      if (before.length !== this.rows.length || before.some((row, index) => row !== this.rows[index]))
        this.changed.fire(undefined);
      else if (changed.length > 0) this.changed.fire(changed);
    });
    this.deck.inBackground(refreshed);
  }

  showMore(): void {
    this.paging.showMore();
    this.refresh();
  }

  searchFor(text: string): void {
    this.search = text;
    this.paging.reset();
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    if (parent) return parent instanceof MiniclipRow ? parent.children() : [];
    this.firstRead ??= this.turns.take(async () => void this.show(await this.read()));
    // The next change reads again.
    await this.firstRead.catch(() => undefined);
    return this.rows;
  }

  getTreeItem(row: Row): vscode.TreeItem {
    return row;
  }

  async resolveTreeItem(item: vscode.TreeItem, row: Row): Promise<vscode.TreeItem> {
    // A tooltip that was set on the row itself would outlive the row's next change.
    return row instanceof MiniclipRow ? { ...item, tooltip: await tooltipOf(this.deck, row.miniclip) } : item;
  }

  private async read(): Promise<Page> {
    if (!this.deck.status) return { miniclips: [], hidden: 0 };
    return this.paging.read({ ...this.deck.filter, search: this.search }, this.inUse(this.rows));
  }

  /** Makes the page the tree's content, and returns the rows that look different for it. */
  private show({ miniclips, hidden }: Page): Row[] {
    const keys = new Set(miniclips.map(iconKey));
    this.icons = new Map([...this.icons].filter(([key]) => keys.has(key)));
    this.byId = new Map(miniclips.map((each) => [each.id, this.byId.get(each.id) ?? new MiniclipRow(each)]));
    this.rows = [...this.byId.values(), ...(hidden > 0 ? [this.more] : [])];
    const changed: Row[] = miniclips.filter((each) => this.updateRow(each)).map(({ id }) => this.byId.get(id)!);
    return hidden > 0 && this.more.update(hidden) ? [...changed, this.more] : changed;
  }

  private updateRow(miniclip: Miniclip): boolean {
    const { deck } = this;
    const showsPicture = miniclip.kind === 'picture' && !miniclip.pinned;
    if (showsPicture && !this.icons.has(iconKey(miniclip))) deck.inBackground(this.loadIcon(miniclip));
    return this.byId.get(miniclip.id)!.update(miniclip, {
      isCurrent: miniclip.id === deck.status?.miniclipId,
      withWorkspace: deck.filter.allWorkspaces!,
      thumbnail: showsPicture ? this.icons.get(iconKey(miniclip)) : undefined,
    });
  }

  private async loadIcon(miniclip: Miniclip): Promise<void> {
    const key = iconKey(miniclip);
    this.icons.set(key, undefined);
    const thumbnail = await this.deck.call('thumbnail', miniclip.id, ICON_EDGE);
    const row = this.byId.get(miniclip.id);
    if (!thumbnail || !row || !this.icons.has(key)) return;
    this.icons.set(key, vscode.Uri.parse(pngUri(thumbnail.png)));
    if (this.updateRow(row.miniclip)) this.changed.fire([row]);
  }
}

import * as vscode from 'vscode';
import { Turns } from '../../engine/client';
import type { Found, Miniclip } from '../../engine/messages';
import type { Deck } from '../deck/deck';
import { groupOf, GROUPS } from './groups';
import { Paging, type Page } from './paging';
import { GroupRow, MiniclipRow, MoreRow, type Row } from './rows';
import { pngUri, tooltipOf } from './tooltip';

const ICON_EDGE = 32;

/** A live miniclip keeps its id when its picture changes, but not its time. */
const iconKey = ({ id, createdAt }: Miniclip): string => `${id} ${createdAt}`;

const differ = (a: Row[], b: Row[]): boolean => a.length !== b.length || a.some((row, index) => row !== b[index]);

/**
 * The tree's rows. A refresh of the root makes VS Code forget every row until it has fetched them again, and a drag or
 * a menu command in that moment is lost. The same holds for a group and its rows. So each is refreshed only when its
 * list of rows changes, and is then answered from memory.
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
  private roots: Row[] = [];
  private readonly groups = GROUPS.map((group) => new GroupRow(group));
  private byId = new Map<number, MiniclipRow>();
  private readonly more = new MoreRow();
  /** Thumbnails by `iconKey`; undefined while one is being made, and where none can be. */
  private icons = new Map<string, vscode.Uri | undefined>();

  constructor(
    private readonly deck: Deck,
    /** The ids of the rows that must stay listed as copies arrive. */
    private readonly inUse: (rows: readonly Row[]) => Set<number>,
    private readonly onRemark: (remark: string | undefined) => void,
  ) {
    this.paging = new Paging(deck);
  }

  /** Reads the history again, and tells VS Code of what differs. */
  refresh(): void {
    if (!this.firstRead || this.isReadWaiting) return;
    this.isReadWaiting = true;
    const refreshed = this.turns.take(async () => {
      this.isReadWaiting = false;
      const changed = this.show(await this.read());
      if (changed === 'root') this.changed.fire(undefined);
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
    if (parent instanceof GroupRow) return parent.rows;
    if (parent) return parent instanceof MiniclipRow ? parent.children() : [];
    this.firstRead ??= this.turns.take(async () => void this.show(await this.read()));
    // The next change reads again.
    await this.firstRead.catch(() => undefined);
    return this.roots;
  }

  getTreeItem(row: Row): vscode.TreeItem {
    return row;
  }

  async resolveTreeItem(item: vscode.TreeItem, row: Row): Promise<vscode.TreeItem> {
    // A tooltip that was set on the row itself would outlive the row's next change.
    return row instanceof MiniclipRow ? { ...item, tooltip: await tooltipOf(this.deck, row.miniclip) } : item;
  }

  private async read(): Promise<Page & { isRanked?: boolean }> {
    if (!this.deck.status) return { listed: [] };
    const search = this.search.trim();
    const page = await this.paging.read(search, this.deck.filter, this.inUse([...this.byId.values()]));
    return { ...page, isRanked: search !== '' };
  }

  /** Makes the page the tree's content, and returns what VS Code must fetch again. */
  private show({ listed, more, remark, isRanked }: Page & { isRanked?: boolean }): Row[] | 'root' {
    this.onRemark(remark);
    const keys = new Set(listed.map(({ miniclip }) => iconKey(miniclip)));
    this.icons = new Map([...this.icons].filter(([key]) => keys.has(key)));
    this.byId = new Map(listed.map(({ miniclip: each }) => [each.id, this.byId.get(each.id) ?? new MiniclipRow(each)]));
    const changed: Row[] = listed
      .filter((each) => this.updateRow(each))
      .map(({ miniclip }) => this.byId.get(miniclip.id)!);
    if (more && this.more.update(more)) changed.push(this.more);

    const rows = [...this.byId.values()];
    const regrouped = this.regroup(isRanked ? [] : rows);
    const before = this.roots;
    this.roots = [
      ...(isRanked ? rows : this.groups.filter(({ rows }) => rows.length > 0)),
      ...(more ? [this.more] : []),
    ];
    // A row may have gone from one group to another, and VS Code refuses to know it in both.
    if (differ(before, this.roots) || regrouped.length > 1) return 'root';
    return [...regrouped, ...changed.filter((row) => !regrouped[0]?.rows.includes(row as MiniclipRow))];
  }

  /** Returns the groups whose list of rows has changed. */
  private regroup(rows: MiniclipRow[]): GroupRow[] {
    const byGroup = Map.groupBy(rows, ({ miniclip }) => groupOf(miniclip));
    return this.groups.filter((row) => {
      const before = row.rows;
      row.rows = byGroup.get(row.group) ?? [];
      return differ(before, row.rows);
    });
  }

  private updateRow(found: Found): boolean {
    const { deck } = this;
    const { miniclip } = found;
    const showsPicture = miniclip.kind === 'picture';
    if (showsPicture && !this.icons.has(iconKey(miniclip))) deck.inBackground(this.loadIcon(miniclip));
    return this.byId.get(miniclip.id)!.update(found, {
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
    if (this.updateRow(row)) this.changed.fire([row]);
  }
}

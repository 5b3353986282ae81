import * as vscode from 'vscode';
import { idsIn } from '../deck/targets';
import type { Row } from './rows';

/** Follows which miniclips the user has selected or expanded in the tree. */
export class RowsInUse implements vscode.Disposable {
  private selected: readonly Row[] = [];
  private readonly expanded = new Set<Row>();
  private readonly listeners: vscode.Disposable;

  constructor(private readonly view: vscode.TreeView<Row>) {
    this.listeners = vscode.Disposable.from(
      view.onDidChangeSelection(({ selection }) => (this.selected = selection)),
      view.onDidExpandElement(({ element }) => this.expanded.add(element)),
      view.onDidCollapseElement(({ element }) => this.expanded.delete(element)),
    );
  }

  /** Their ids. VS Code reports no collapse for a row that has gone, so rows that are not `listed` are forgotten here. */
  among(listed: readonly Row[]): Set<number> {
    for (const row of this.expanded) if (!listed.includes(row)) this.expanded.delete(row);
    // While the root reloads, both `view.selection` and a selection event are empty, so each covers for the other.
    return new Set(idsIn([...this.selected, ...this.view.selection, ...this.expanded]));
  }

  dispose(): void {
    this.listeners.dispose();
  }
}

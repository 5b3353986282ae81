import * as vscode from 'vscode';
import { messageOf } from '../../engine/client';
import type { Source } from '../../webview/image-editor/protocol';
import type { Deck } from '../deck/deck';
import { showError, withoutHyperlinks } from '../deck/notices';
import { PANEL_OPTIONS } from '../deck/page';
import { addToHistory, fillEditor } from './editor';
import { describeSource, Original } from './original';
import { Work } from './work';

export const VIEW_TYPE = 'clipdeck.imageEditor';

/** The open image editors, one for each picture. */
export class EditorTabs {
  /** By the version of the picture that each shows. */
  private readonly panels = new Map<string, vscode.WebviewPanel>();

  constructor(private readonly deck: Deck) {}

  async open(from: number | vscode.Uri): Promise<void> {
    const { source, title } = await describeSource(this.deck, from);
    const existing = this.panels.get(source.version);
    if (existing) existing.reveal();
    else this.adopt(createPanel(title), source);
  }

  adopt(panel: vscode.WebviewPanel, source: Source): void {
    this.fill(panel, new Original(this.deck, source), new Work());
  }

  private fill(panel: vscode.WebviewPanel, original: Original, work: Work): void {
    const { deck, panels } = this;
    const { version } = original.source;
    const { title } = panel;
    panels.set(version, panel);
    panel.onDidDispose(() => {
      if (panels.get(version) === panel) panels.delete(version);
      deck.inBackground(this.afterClosing(title, original, work));
    });
    panel.iconPath = vscode.Uri.joinPath(deck.context.extensionUri, 'media', 'icon.png');
    fillEditor(deck, panel, original, work);
  }

  private async afterClosing(title: string, original: Original, work: Work): Promise<void> {
    let answer = (await work.isUnsaved()) ? await askAboutUnsaved(original.name) : 'discard';
    try {
      if (answer === 'add')
        await addToHistory(
          this.deck,
          original,
          work.taken!.map(({ step }) => step),
        );
    } catch (error) {
      showError(messageOf(error));
      answer = 'reopen';
    }
    if (answer === 'reopen') this.fill(createPanel(title), original, work);
    else await original.release();
  }
}

function createPanel(title: string): vscode.WebviewPanel {
  return vscode.window.createWebviewPanel(VIEW_TYPE, title, vscode.ViewColumn.Active, PANEL_OPTIONS);
}

/** VS Code cannot hold up the closing of a webview's tab, so the question comes just after. */
async function askAboutUnsaved(name: string): Promise<'add' | 'discard' | 'reopen'> {
  const choice = await vscode.window.showWarningMessage(
    withoutHyperlinks(`Do you want to keep the changes you made to ${name}?`),
    { modal: true, detail: 'You have not copied or saved the result. The original is unchanged either way.' },
    { title: 'Add to History', answer: 'add' as const },
    { title: 'Discard', answer: 'discard' as const },
    { title: 'Keep Editing', answer: 'reopen' as const, isCloseAffordance: true },
  );
  return choice?.answer ?? 'reopen';
}

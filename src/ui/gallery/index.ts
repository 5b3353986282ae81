import * as vscode from 'vscode';
import { registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { PANEL_OPTIONS } from '../deck/page';
import { setting } from '../deck/settings';
import { registerImageEditor } from '../image-editor';
import { fillGallery } from './gallery';
import { popDown } from './pop-down';

export { fillGallery } from './gallery';

const VIEW_TYPE = 'clipdeck.gallery';
/** Only the desktop has this command. */
const STAY_ON_TOP = 'workbench.action.enableWindowAlwaysOnTop';

export function registerGallery(deck: Deck): vscode.Disposable {
  let panel: vscode.WebviewPanel | undefined;

  const adopt = (created: vscode.WebviewPanel): void => {
    // After a reload a background tab is restored only when it is shown, by which time there may be another.
    panel?.dispose();
    panel = created;
    created.iconPath = vscode.Uri.joinPath(deck.context.extensionUri, 'media', 'icon.png');
    created.onDidDispose(() => panel === created && (panel = undefined));
    fillGallery(deck, created);
  };
  const create = (viewColumn: vscode.ViewColumn, preserveFocus: boolean): void =>
    adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Gallery', { viewColumn, preserveFocus }, PANEL_OPTIONS));
  const show = (): void => (panel ? panel.reveal() : create(vscode.ViewColumn.Active, false));

  const popUp = async (id: number): Promise<void> => {
    const when = setting<string>('gallery.popUp');
    const wanted = when === 'always' || (when === 'pictures' && (await deck.call('get', id)).kind === 'picture');
    if (!wanted || panel?.visible) return;
    // In the active group it would cover the editor that has the keyboard.
    const elsewhere = vscode.window.tabGroups.all.find(({ isActive, tabs }) => !isActive && tabs.some(isGalleryTab));
    if (panel) panel.reveal(elsewhere?.viewColumn ?? vscode.ViewColumn.Beside, true);
    else create(vscode.ViewColumn.Beside, true);
  };

  return vscode.Disposable.from(
    registerImageEditor(deck),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (restored) => adopt(restored),
    }),
    deck.onDidRecord((id) => deck.inBackground(popUp(id))),
    registerCommands({
      showGallery: show,
      /** For a save from the right-click menu, which the page does not hear of. */
      'gallery.saved': () => panel && popDown(panel),
      async floatGallery() {
        show();
        await activation(panel!);
        await vscode.commands.executeCommand('workbench.action.moveEditorToNewWindow');
        if ((await vscode.commands.getCommands()).includes(STAY_ON_TOP))
          await vscode.commands.executeCommand(STAY_ON_TOP);
      },
    }),
  );
}

function isGalleryTab({ input }: vscode.Tab): boolean {
  return input instanceof vscode.TabInputWebview && input.viewType.endsWith(VIEW_TYPE);
}

/** Resolves once the gallery is the active tab. `panel.active` is true before VS Code has opened a new one. */
function activation(panel: vscode.WebviewPanel): Promise<void> {
  const { tabGroups } = vscode.window;
  return new Promise((resolve, reject) => {
    const check = (): void => {
      const tab = tabGroups.activeTabGroup.activeTab;
      if (!tab || !isGalleryTab(tab)) return;
      listeners.dispose();
      resolve();
    };
    const listeners = vscode.Disposable.from(
      tabGroups.onDidChangeTabs(check),
      tabGroups.onDidChangeTabGroups(check),
      panel.onDidDispose(() => {
        listeners.dispose();
        reject(new vscode.CancellationError());
      }),
    );
    check();
  });
}

import * as vscode from 'vscode';
import type { Destination, PrintSample } from '../../engine/messages';
import type { Mode, Modes, PrintSetupHost } from '../../webview/print-setup/protocol';
import { answered } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { withoutIcons } from '../deck/notices';
import { PANEL_OPTIONS, showPage } from '../deck/page';

const NO_SAMPLE: PrintSample = { text: 'Copy text or a picture to see it here.' };

let open: vscode.WebviewPanel | undefined;

async function destinations(deck: Deck): Promise<[Destination, string][]> {
  const printers = await deck.call('printers');
  const named = printers.map(({ name }): [Destination, string] => [{ to: 'printer', printer: name }, name]);
  const preferred: [Destination, string][] =
    printers.some(({ isDefault }) => isDefault) || printers.length === 1
      ? [[{ to: 'printer' }, 'Default printer']]
      : [];
  return [[{ to: 'file' }, 'Save as PDF'], [{ to: 'viewer' }, 'Open as PDF'], ...preferred, ...named];
}

export async function pickDestination(deck: Deck): Promise<Destination> {
  const items = (await destinations(deck)).map(([destination, title]) => ({ destination, label: withoutIcons(title) }));
  return answered(await vscode.window.showQuickPick(items, { placeHolder: 'Where should the proof sheet go?' }))
    .destination;
}

/** The layout beside a preview of the first page. Each change that is valid is remembered at once. */
export function showPrintSetup(
  deck: Deck,
  { id, mode, modes }: { id: number | undefined; mode: Mode; modes: Modes },
  print: (mode: Mode) => Promise<unknown>,
): void {
  open?.dispose();
  const panel = (open = vscode.window.createWebviewPanel(
    'clipdeck.printSetup',
    'Print Setup',
    vscode.ViewColumn.Active,
    PANEL_OPTIONS,
  ));
  const load = async (): Promise<PrintSample> => {
    const masked = id === undefined || (await deck.call('get', id)).masked;
    return masked ? NO_SAMPLE : deck.call('printSample', id);
  };
  const sample = load().catch(() => NO_SAMPLE);

  const handlers: PrintSetupHost = {
    async start() {
      const shown = await sample;
      return {
        ...(await deck.call('printSetup')),
        mode,
        modes,
        destinations: await destinations(deck),
        png: 'png' in shown ? shown.png : undefined,
      };
    },
    async preview(setup, shownMode) {
      const shown = await sample;
      const page = await deck.call(
        'previewPage',
        setup.layout,
        shownMode === 'sheet' ? undefined : 'text' in shown ? shown.text : shown.size,
      );
      await deck.call('setPrintSetup', setup);
      return page;
    },
    async print(setup, shownMode) {
      if (id === undefined) throw new Error('The history is empty, so there is nothing to print.');
      await deck.call('setPrintSetup', setup);
      await print(shownMode).catch((error) =>
        error instanceof vscode.CancellationError ? undefined : Promise.reject(error),
      );
    },
  };
  showPage(deck, panel, { bundle: 'print-setup', title: 'Print Setup', handlers });
}

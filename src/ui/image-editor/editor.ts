import * as vscode from 'vscode';
import type { EditorHost, OptionsByType, SaveOptions, Step } from '../../webview/image-editor/protocol';
import type { Deck } from '../deck/deck';
import { flash, showError } from '../deck/notices';
import { showPage } from '../deck/page';
import { defaultOptions, favouriteFirst } from '../files/defaults';
import { askForFile, saveOne, type Source as SaveSource } from '../files/writing';
import { popDown } from '../gallery/pop-down';
import type { Original } from './original';
import type { Work } from './work';

/** Makes the panel an image editor. The page takes the steps, and the engine applies them. */
export function fillEditor(deck: Deck, panel: vscode.WebviewPanel, original: Original, work: Work): void {
  const encode = async (steps: Step[], type: string, options: SaveOptions = {}): Promise<Uint8Array> =>
    deck.call('encodeResult', await original.held(), steps, type, options);

  const saveAs = async (steps: Step[], typeId: string, options: OptionsByType): Promise<boolean> => {
    const types = await deck.call('pictureTypes');
    const picture: SaveSource = {
      stem: await original.stem(),
      types: types.filter(({ id }) => id === typeId),
      isLettered: false,
      // A name that is typed with another format's extension means that format.
      async produce({ extension }) {
        const id = types.find(({ extensions }) => extensions.includes(extension))?.id ?? typeId;
        return { bytes: await encode(steps, id, options[id]) };
      },
    };
    try {
      return Boolean(await saveOne(deck, picture, await askForFile(picture, await original.folder()), {}));
    } catch (error) {
      if (error instanceof vscode.CancellationError) return false;
      throw error;
    }
  };

  const handlers: EditorHost = {
    async start() {
      const types = await deck.call('pictureTypes');
      const saving = { types, favourite: favouriteFirst(types)[0]!.id, options: defaultOptions() as OptionsByType };
      return { source: original.source, saving, taken: work.taken };
    },
    noteSteps: (taken) => void (work.taken = taken),
    render: async (steps) => deck.call('renderResult', await original.held(), steps),
    renderSample: async (steps, edge) => deck.call('renderSample', await original.held(), steps, edge),
    colourAt: async (steps, x, y) => deck.call('resultColour', await original.held(), steps, x, y),
    previewFile: async (steps, type, options) => deck.call('previewFile', await original.held(), steps, type, options),
    find: async (steps, sought) => deck.call('findInResult', await original.held(), steps, sought),

    async copyText(steps) {
      const text = await deck.call('addResultText', await original.held(), steps);
      await vscode.commands.executeCommand('clipdeck.copy', text);
    },
    async copy(steps) {
      await work.deliver(async () => {
        await vscode.commands.executeCommand(
          'clipdeck.copy',
          await deck.call('addResult', await original.held(), steps),
        );
        return true;
      });
    },
    add: async (steps) => void (await work.deliver(() => addToHistory(deck, original, steps).then(() => true))),
    async print(steps) {
      const [picture, name] = [await encode(steps, 'png'), await original.stem()];
      await vscode.commands.executeCommand('clipdeck.print', { picture, name });
    },
    async save(steps, type, options) {
      if (await work.deliver(() => saveAs(steps, type, options))) popDown(panel);
    },
    showError,
  };
  showPage<object>(deck, panel, { bundle: 'image-editor', title: 'Image editor', handlers });
}

export async function addToHistory(deck: Deck, original: Original, steps: Step[]): Promise<void> {
  await deck.call('addResult', await original.held(), steps);
  flash('add', 'Added the picture to the history');
}

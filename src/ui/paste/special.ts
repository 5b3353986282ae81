import * as vscode from 'vscode';
import { oneLine } from '../../engine/client';
import type { TransformName } from '../../engine/messages';
import { answered, FOLLOW_UP } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { withoutIcons } from '../deck/notices';

/** Asks for one of the transforms that apply to a miniclip. Each row previews its result, unless that is a secret. */
export async function pickTransform(deck: Deck, id: number): Promise<TransformName> {
  const { masked, label } = await deck.call('get', id);
  const items = deck.call('transforms', id).then((transforms) => {
    if (transforms.length === 0) throw new Error('This miniclip holds nothing that can be pasted as text.');
    return transforms.map(({ name, title, preview }) => ({
      name,
      label: title,
      description: masked ? undefined : withoutIcons(oneLine(preview.trim().replace(/\r\n?|\n/g, ' ⏎ '))),
    }));
  });
  const placeHolder = `Paste “${oneLine(label, 50)}” as`;
  // VS Code leaves the list open if its items fail to arrive.
  const closing = new vscode.CancellationTokenSource();
  try {
    const [chosen] = await Promise.all([
      vscode.window.showQuickPick(items, { ...FOLLOW_UP, placeHolder }, closing.token),
      items,
    ]);
    return answered(chosen).name;
  } finally {
    closing.cancel();
    closing.dispose();
  }
}

import * as vscode from 'vscode';
import type { Miniclip, Piece } from '../../engine/messages';
import { countText } from '../../engine/presentation';
import { answered, FOLLOW_UP, registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { flash, withoutIcons } from '../deck/notices';
import { editorWithSelection, selectedText } from '../deck/ranges';
import { clipboardId, idsIn, targetIds, type Target } from '../deck/targets';
import { verdictOn } from '../privacy/guard';

const SEPARATORS = {
  'New line': '\n',
  'Blank line': '\n\n',
  Space: ' ',
  'Comma and space': ', ',
  Tab: '\t',
  Nothing: '',
};
const OFFERED = 200;

export function registerJoining(deck: Deck): vscode.Disposable {
  const joinAndCopy = async (pieces: Piece[], separator: string, secret: boolean, message: string): Promise<number> => {
    const id = await deck.call('join', pieces, separator, secret);
    await deck.call('restore', id);
    flash('combine', message);
    return id;
  };

  const append = async (pieces: Piece[], secret = false): Promise<number> => {
    await deck.readClipboardText();
    if ((await deck.call('inspect')).names.length === 0) return joinAndCopy(pieces, '\n', secret, 'Copied');
    const current = await clipboardId(deck);
    const text = await deck.call('text', current);
    if (text === undefined) throw new Error('The clipboard holds no text to append to.');
    const lineBreak = text.includes('\r\n') ? '\r\n' : '\n';
    const separated = pieces.flatMap((piece, index) =>
      index === 0 && text.endsWith('\n') ? [piece] : [lineBreak, piece],
    );
    return joinAndCopy([current, ...separated], '', secret, 'Appended to the clipboard');
  };

  return registerCommands({
    append: async (...target: Target) =>
      append(await targetIds(deck, target, 'Append which miniclip to the clipboard?', { kind: 'text' })),

    appendSelection() {
      const editor = editorWithSelection();
      const verdict = verdictOn(editor.document);
      return append([selectedText(editor)], verdict === 'secret' || verdict === 'excluded');
    },

    /** A script passes the ids in order, then the separator. */
    async join(...target: Target) {
      const [first, separator] = target;
      if (typeof separator === 'string') return joinAndCopy(idsIn(first), separator, false, 'Joined and copied');
      const named = idsIn(first).length > 0 ? await targetIds(deck, target, '') : [];
      const miniclips = named.length > 1 ? await deck.call('find', named) : await pickSeveral(deck, named);
      const ids = (await pickOrder(miniclips)).map(({ id }) => id);
      return joinAndCopy(ids, await pickSeparator(), false, `Joined ${countText(ids.length)} and copied the result`);
    },
  });
}

async function pickSeveral(deck: Deck, ticked: number[]): Promise<Miniclip[]> {
  const recent = await deck.call('list', { ...deck.filter, kind: 'text', limit: OFFERED });
  const miniclips = [...(await deck.call('find', ticked)), ...recent.filter(({ id }) => !ticked.includes(id))];
  const items = miniclips.map((miniclip) => ({
    miniclip,
    label: withoutIcons(miniclip.label),
    picked: ticked.includes(miniclip.id),
  }));
  const chosen = answered(
    await vscode.window.showQuickPick(items, { canPickMany: true, placeHolder: 'Tick the miniclips to join' }),
  );
  if (chosen.length < 2) throw new Error('Joining needs two miniclips or more.');
  return chosen.map(({ miniclip }) => miniclip);
}

async function pickOrder(miniclips: Miniclip[]): Promise<Miniclip[]> {
  const oldestFirst = miniclips.toSorted((a, b) => a.createdAt - b.createdAt || a.id - b.id);
  const item = (label: string, order?: Miniclip[]) => ({
    label,
    order,
    description:
      order &&
      withoutIcons(
        order
          .slice(0, 3)
          .map((each) => each.label.slice(0, 20))
          .join(', '),
      ),
  });
  const items = [
    item('Oldest first', oldestFirst),
    item('Newest first', oldestFirst.toReversed()),
    item('Choose one by one…'),
  ];
  const { order } = answered(
    await vscode.window.showQuickPick(items, { ...FOLLOW_UP, placeHolder: 'In which order?' }),
  );
  return order ?? pickOneByOne(oldestFirst);
}

async function pickOneByOne(miniclips: Miniclip[]): Promise<Miniclip[]> {
  const order: Miniclip[] = [];
  let rest = miniclips;
  while (rest.length > 1) {
    const choices = rest.map((miniclip) => ({ miniclip, label: withoutIcons(miniclip.label) }));
    const options = { ...FOLLOW_UP, placeHolder: `Which is number ${order.length + 1}?` };
    const { miniclip } = answered(await vscode.window.showQuickPick(choices, options));
    order.push(miniclip);
    rest = rest.filter((other) => other !== miniclip);
  }
  return [...order, ...rest];
}

async function pickSeparator(): Promise<string> {
  const name = answered(
    await vscode.window.showQuickPick([...Object.keys(SEPARATORS), 'Other…'], {
      ...FOLLOW_UP,
      placeHolder: 'What goes between them?',
    }),
  );
  if (name in SEPARATORS) return SEPARATORS[name as keyof typeof SEPARATORS];
  const typed = answered(
    await vscode.window.showInputBox({ ...FOLLOW_UP, prompt: 'The separator. \\n is a new line and \\t a tab.' }),
  );
  return typed.replaceAll('\\n', '\n').replaceAll('\\t', '\t');
}

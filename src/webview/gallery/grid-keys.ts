import type { KeyMap } from '../page/keys';
import { openMenu, type Actions } from './actions';
import { attempt, call } from './host';
import type { View } from './protocol';
import type { Manner, Selection } from './selection';
import { tileElementId } from './tile';

interface Grid {
  view: View;
  selection: Selection;
  actions: Actions;
  columns: number;
  rowsInSight: number;
  reveal(index: number): void;
}

const MANNERS: [prefix: string, Manner][] = [
  ['', 'only'],
  ['Shift+', 'range'],
  ['Ctrl+', 'focus'],
];

export function gridKeys({ view, selection, actions, columns, rowsInSight, reveal }: Grid): KeyMap {
  const { ids, readOnly, isRanked } = view;
  const { active, targets } = selection;
  if (active === undefined) return {};

  const within = (index: number): number => Math.max(0, Math.min(ids.length - 1, index));
  const steps = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: -columns,
    ArrowDown: columns,
    PageUp: -columns * rowsInSight,
    PageDown: columns * rowsInSight,
    Home: -Infinity,
    End: Infinity,
  };
  const go = (step: number, manner: Manner): void => {
    const index = within(ids.indexOf(active) + step);
    selection.select(ids[index]!, manner);
    reveal(index);
  };
  const move = (step: number): void => {
    const index = within(ids.indexOf(targets.at(step < 0 ? 0 : -1)!) + step);
    selection.select(active, 'focus');
    attempt(call('place', targets, ids[index]!, step < 0 ? 'before' : 'after'));
    reveal(index);
  };
  const menu = (): void => {
    reveal(ids.indexOf(active));
    requestAnimationFrame(() => openMenu(document.getElementById(tileElementId(active))!));
  };

  const keys: KeyMap = {
    Enter: actions.copy,
    'Ctrl+C': actions.copy,
    'Ctrl+X': actions.cut,
    'Shift+Enter': actions.paste,
    'Ctrl+S': actions.save,
    Space: actions.zoom,
    E: actions.edit,
    F: actions.flip,
    P: actions.pin,
    F2: actions.rename,
    Delete: actions.delete,
    'Ctrl+Backspace': actions.delete,
    'Ctrl+A': selection.selectAll,
    'Ctrl+Space': () => selection.select(active, 'toggle'),
    Escape: targets.length > 1 && (() => selection.select(active)),
    'Shift+F10': menu,
    ContextMenu: menu,
  };
  for (const [key, step] of Object.entries(steps)) {
    for (const [prefix, manner] of MANNERS) keys[prefix + key] = () => go(step, manner);
    keys[`Alt+${key}`] = !readOnly && !isRanked && (() => move(step));
  }
  // These two switch editor tabs.
  return { ...keys, 'Ctrl+PageUp': false, 'Ctrl+PageDown': false };
}

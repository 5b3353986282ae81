import type { ComponentChildren } from 'preact';
import { isTyping, type KeyMap } from '../page/keys';
import { drawing } from './drawings';
import type { Panel } from './plan';
import type { Step } from './protocol';
import { TOOLS, type Tool } from './tools';
import type { Workbench } from './workbench';

export interface Command {
  icon: ComponentChildren;
  label: string;
  keys?: string;
  pressed?: boolean;
  /** False while it does not apply. */
  run: (() => void) | false;
}

/** The toolbar's groups. The same table gives the keys, so that a tooltip cannot name a wrong one. */
export function commandsOf(bench: Workbench) {
  const { area } = bench;
  const step = (icon: ComponentChildren, label: string, keys: string, step: Step | undefined): Command => ({
    icon,
    label,
    keys,
    run: step !== undefined && (() => bench.add(step)),
  });
  const panel = (name: Panel, icon: ComponentChildren, label: string, keys: string): Command => ({
    icon,
    label,
    keys,
    pressed: bench.panel === name,
    run: bench.panel === name ? bench.closePanel : () => bench.setPanel(name),
  });
  const tool = (name: Tool): Command => ({
    icon: name === 'pan' ? 'move' : drawing(name === 'crop' ? 'select' : name),
    label: TOOLS[name].title,
    keys: TOOLS[name].key,
    pressed: bench.tool === name,
    run: () => bench.setTool(name),
  });
  return {
    Tools: (Object.keys(TOOLS) as Tool[]).map(tool),
    Changes: [
      step(drawing('crop'), 'Crop to the Rectangle', 'C', area && { kind: 'crop', ...area }),
      step(drawing('flipX'), 'Flip Left and Right', 'H', { kind: 'flip', axis: 'x' }),
      step(drawing('flipY'), 'Flip Top and Bottom', 'V', { kind: 'flip', axis: 'y' }),
      step(drawing('rotateLeft'), 'Rotate Left', 'Shift+L', { kind: 'rotate', degrees: 270 }),
      step(drawing('rotateRight'), 'Rotate Right', 'L', { kind: 'rotate', degrees: 90 }),
      step('color-mode', 'Invert', 'I', { kind: 'invert' }),
      panel('stretch', drawing('stretch'), 'Stretch…', 'W'),
      panel('depth', 'symbol-color', 'Colour Depth…', 'D'),
      panel('find', 'search', 'Find and Redact…', 'F'),
    ],
    History: [
      { icon: 'discard', label: 'Undo', keys: 'Ctrl+Z', run: bench.undo },
      { icon: 'redo', label: 'Redo', keys: 'Ctrl+Shift+Z', run: bench.redo },
    ],
    Result: [
      { icon: 'copy', label: 'Copy', keys: 'Ctrl+C', run: () => bench.send('copy') },
      { icon: 'whole-word', label: 'Copy Text from Picture', keys: 'X', run: () => bench.send('copyText') },
      { icon: 'add', label: 'Add to History', keys: 'Ctrl+Enter', run: () => bench.send('add') },
      { icon: drawing('print'), label: 'Print…', run: () => bench.send('print') },
      panel('save', 'save', 'Save…', 'Ctrl+S'),
    ],
  } satisfies Record<string, Command[]>;
}

/** The keys that work anywhere in the editor. A text field leaves only Escape and Ctrl+S, and a list those with Ctrl. */
export function keysOf(bench: Workbench, event: KeyboardEvent): KeyMap {
  const chord = event.ctrlKey || event.metaKey;
  const typing = isTyping(event) && !(chord && event.target instanceof HTMLSelectElement);
  const { viewport, draft, area, panel } = bench;
  const always: KeyMap = {
    Escape: area ? () => bench.setArea(undefined) : panel && bench.closePanel,
    'Ctrl+S': panel === 'save' ? bench.save : () => bench.setPanel('save'),
  };
  if (typing) return always;
  const commands: Command[] = Object.values(commandsOf(bench)).flat();
  return {
    ...Object.fromEntries(commands.flatMap(({ keys, run }) => (keys ? [[keys, run]] : []))),
    ...always,
    'Ctrl+Y': bench.redo,
    'Ctrl+A': () => {
      bench.setArea({ x: 0, y: 0, width: draft.width, height: draft.height });
      bench.focusStage();
    },
    '+': () => viewport.zoomBy(1),
    '=': () => viewport.zoomBy(1),
    '-': () => viewport.zoomBy(-1),
    '0': () => viewport.zoomTo('fit'),
    '1': () => viewport.zoomTo(1),
  };
}

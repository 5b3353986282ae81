import { useState } from 'preact/hooks';
import { messageOf } from '../../engine/rpc';
import type { Draft } from './draft';
import { useFindings } from './findings';
import type { Point } from './geometry';
import { call } from './host';
import type { Plan } from './plan';
import type { PictureType, SaveOptions, Saving, Step } from './protocol';
import { FIRST_PEN, markFor, type Tool } from './tools';
import { useViewport } from './viewport';

export type Workbench = ReturnType<typeof useWorkbench>;

/** The editor's state and actions, shared by the toolbar, the stage, the panels and the keys. */
export function useWorkbench(plan: Plan, draft: Draft, saving: Saving) {
  const { types } = saving;
  const { steps, area, panel, setPanel } = plan;
  const viewport = useViewport(draft);
  const [tool, setTool] = useState<Tool>('crop');
  const [pen, setPen] = useState(FIRST_PEN);
  const [typingAt, setTypingAt] = useState<Point>();
  const [type, setType] = useState(types.find(({ id }) => id === saving.favourite)!);
  const [optionsByType, setOptionsByType] = useState(saving.options);
  const [working, setWorking] = useState(0);
  const findings = useFindings(steps, panel === 'find');

  const options = optionsByType[type.id] ?? {};
  const setOptions = (change: SaveOptions, { id } = type): void =>
    setOptionsByType((last) => ({ ...last, [id]: { ...last[id], ...change } }));
  /** What copy, save and print make: just the rectangle, if one is drawn. */
  const result: Step[] = area ? [...steps, { kind: 'crop', ...area }] : steps;

  const work = (task: Promise<unknown>): void => {
    setWorking((count) => count + 1);
    void task.catch((error) => call('showError', messageOf(error))).finally(() => setWorking((count) => count - 1));
  };
  const add = (step: Step | undefined, pasted?: boolean): void => step && plan.add(step, draft, pasted);
  const focusStage = (): void => viewport.stage.current!.focus();

  const pickColour = ({ x, y }: Point): void => {
    const hasHoles = ({ options }: PictureType): boolean => options.some(({ key }) => key === 'transparent');
    const target = panel === 'save' && hasHoles(type) ? type : types.find(({ id }) => id === 'gif')!;
    work(
      call('colourAt', steps, x, y).then((transparent) => {
        setOptions({ transparent }, target);
        setType(target);
        setPanel('save');
        setTool('crop');
      }),
    );
  };

  /** Uses the tool on the rectangle, which is how the keyboard draws. An arrow points down and right, unless mirrored. */
  const applyTool = (mirror = { x: false, y: false }): void => {
    if (!area) return;
    const corner = (right: boolean, bottom: boolean): Point => ({
      x: area.x + (right ? area.width : 0),
      y: area.y + (bottom ? area.height : 0),
    });
    if (tool === 'label') setTypingAt(corner(false, false));
    else if (tool === 'eyedropper') pickColour(area);
    else if (tool === 'crop' || tool === 'pan') add({ kind: 'crop', ...area });
    else add(markFor(tool, corner(mirror.x, mirror.y), corner(!mirror.x, !mirror.y), pen, draft));
  };

  return {
    ...plan,
    ...{
      draft,
      viewport,
      result,
      findings,
      busy: working > 0 || findings.busy,
      add,
      applyTool,
      pickColour,
      focusStage,
    },
    ...{ tool, setTool, pen, setPen, typingAt, setTypingAt },
    ...{ types, type, setType, options, setOptions },
    closePanel(): void {
      setPanel(undefined);
      focusStage();
    },
    send: (where: 'copy' | 'copyText' | 'add' | 'print'): void => work(call(where, result)),
    save: (): void => work(call('save', result, type.id, optionsByType)),
  };
}

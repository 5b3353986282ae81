import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Miniclip } from '../../engine/messages';
import { ButtonGroup, IconButton, Progress } from '../page/controls';
import { useAnswer } from '../page/hooks';
import { handleKey } from '../page/keys';
import type { Actions } from './actions';
import { call } from './host';
import { contentKey, showsPicture } from './miniclips';
import { Preview, Reveal } from './preview';

interface ZoomProps {
  miniclip: Miniclip;
  flipped: boolean;
  actions: Actions;
  onStep(step: number): void;
  onClose(): void;
}

/** The active miniclip at full size, over the gallery. This alone fetches a whole picture. */
export function Zoom({ miniclip, flipped, actions, onStep, onClose }: ZoomProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [actualSize, setActualSize] = useState(false);
  const [revealed, setRevealed] = useState<number>();
  const hidden = miniclip.masked && revealed !== miniclip.id;
  const face = showsPicture(miniclip, flipped) ? 'picture' : 'text';
  const answer = useAnswer(`${contentKey(miniclip)} ${face} ${hidden}`, () =>
    hidden ? undefined : call('fullSize', miniclip.id, face).then((content) => ({ ...content, textOf: miniclip })),
  );
  useLayoutEffect(() => dialog.current!.showModal(), []);
  useLayoutEffect(() => dialog.current!.querySelector<HTMLElement>('.preview, .blank button')!.focus(), [hidden]);

  const close = (): void => dialog.current!.close();
  const resize = face === 'picture' && (() => setActualSize(!actualSize));
  const onKeyDown = (event: KeyboardEvent): void => {
    const onButton = event.target instanceof HTMLButtonElement;
    const browsing = !onButton && !(actualSize && resize);
    handleKey(event, {
      Escape: close,
      Space: !onButton && close,
      Enter: !onButton && actions.copy,
      ArrowLeft: browsing && (() => onStep(-1)),
      ArrowRight: browsing && (() => onStep(1)),
      Z: resize,
      E: actions.edit,
      F: actions.flip,
    });
  };

  return (
    <dialog
      ref={dialog}
      class={actualSize ? 'zoom actual' : 'zoom'}
      aria-label="Full size"
      onClose={onClose}
      onKeyDown={onKeyDown}
      onClick={({ target }) => target instanceof HTMLImageElement && resize && resize()}
    >
      <div class="bar">
        <h2 class="clipped spacer">{miniclip.label}</h2>
        <ButtonGroup label="Full size">
          <IconButton icon="arrow-left" label="Previous" keys="Left" onClick={() => onStep(-1)} />
          <IconButton icon="arrow-right" label="Next" keys="Right" onClick={() => onStep(1)} />
          {resize && <IconButton icon="zoom-in" label="Actual Size" keys="Z" pressed={actualSize} onClick={resize} />}
          {actions.flip && <IconButton icon="arrow-swap" label="Flip" keys="F" onClick={actions.flip} />}
          {actions.copy && <IconButton icon="copy" label="Copy" keys="Enter" onClick={actions.copy} />}
          {actions.edit && <IconButton icon="edit" label="Edit Picture" keys="E" onClick={actions.edit} />}
          <IconButton icon="close" label="Close" keys="Escape" onClick={close} />
        </ButtonGroup>
      </div>
      {answer.busy && <Progress />}
      {hidden ? <Reveal onReveal={() => setRevealed(miniclip.id)} /> : <Preview answer={answer} label="Content" />}
    </dialog>
  );
}

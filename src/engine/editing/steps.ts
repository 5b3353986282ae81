import { renderText } from '../../codecs/text/render';
import { arrow, box, label, redact, type Mark } from '../../imaging/annotate';
import { applyEdits, type Edit } from '../../imaging/edits';
import type { Rectangle } from '../../imaging/geometry';
import type { Picture } from '../../imaging/picture';
import { blackOut } from '../reading/black-out';

/** One thing done in the image editor. */
export type Step = Edit | Mark | { kind: 'blackOut'; areas: Rectangle[] };

export async function applyStep(picture: Picture, step: Step): Promise<Picture> {
  switch (step.kind) {
    case 'redact':
      return redact(picture, step);
    case 'blackOut':
      return blackOut(picture, step.areas);
    case 'box':
      return box(picture, step);
    case 'arrow':
      return arrow(picture, step);
    case 'label':
      return label(picture, step, await renderText(step.text, { size: step.size }));
    default:
      return applyEdits(picture, [step]);
  }
}

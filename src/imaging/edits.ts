import { crop, flip, rotate, type Rectangle } from './geometry';
import type { Depth, Picture } from './picture';
import { reduceDepth, type QuantiseOptions } from './quantise';
import { resize, type ResizeMethod } from './resize';
import { invert } from './tones';

/** One step of work on a picture, as plain JSON. */
export type Edit =
  | ({ kind: 'crop' } & Rectangle)
  | { kind: 'flip'; axis: 'x' | 'y' }
  | { kind: 'rotate'; degrees: 90 | 180 | 270 }
  | { kind: 'resize'; width: number; height: number; method?: ResizeMethod }
  | { kind: 'invert' }
  | ({ kind: 'depth'; depth: Depth } & QuantiseOptions);

/** Leaves `picture` as it is. The resolution and the colour profile carry over. */
export function applyEdits(picture: Picture, edits: readonly Edit[]): Picture {
  return edits.reduce(applyEdit, picture);
}

function applyEdit(picture: Picture, edit: Edit): Picture {
  switch (edit.kind) {
    case 'crop':
      return crop(picture, edit);
    case 'flip':
      return flip(picture, edit.axis);
    case 'rotate':
      return rotate(picture, edit.degrees);
    case 'resize':
      return resize(picture, edit.width, edit.height, edit.method);
    case 'invert':
      return invert(picture);
    case 'depth':
      return reduceDepth(picture, edit.depth, edit);
  }
}

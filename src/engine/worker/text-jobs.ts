import type { Format, Snapshot } from '../../history/miniclip';
import { animationIn } from '../text/animation';
import type { Known } from '../transforms/copied';
import { previews, transform, type TransformName } from '../transforms/registry';

export const textJobs = {
  animationIn: async (formats: Format[]) => animationIn(formats),
  transform: async (name: TransformName, snapshot: Snapshot, known: Known) => transform(name, snapshot, known),
  transformPreviews: async (snapshot: Snapshot, known: Known) => previews(snapshot, known),
};

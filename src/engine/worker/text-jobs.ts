import type { Snapshot } from '../../history/miniclip';
import type { Known } from '../transforms/copied';
import { previews, transform, type TransformName } from '../transforms/registry';

export const textJobs = {
  transform: async (name: TransformName, snapshot: Snapshot, known: Known) => transform(name, snapshot, known),
  transformPreviews: async (snapshot: Snapshot, known: Known) => previews(snapshot, known),
};

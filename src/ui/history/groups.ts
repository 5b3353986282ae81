import type { Miniclip } from '../../engine/messages';

export const GROUPS = ['Pinned', 'Today', 'Yesterday', 'Earlier'] as const;
export type Group = (typeof GROUPS)[number];

/** Days are those of the local calendar, so not all have 24 hours. */
export function groupOf({ pinned, createdAt }: Pick<Miniclip, 'pinned' | 'createdAt'>, now = new Date()): Group {
  const midnight = (back: number): number =>
    new Date(now.getFullYear(), now.getMonth(), now.getDate() - back).getTime();
  if (pinned) return 'Pinned';
  return createdAt >= midnight(0) ? 'Today' : createdAt >= midnight(1) ? 'Yesterday' : 'Earlier';
}

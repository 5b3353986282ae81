import type { Miniclip } from '../../engine/messages';
import { writeDirectly } from '../standard-output';
import { parseCount, type Verb } from '../verb';

export const list: Verb = {
  usage: 'list [--json] [--search TEXT] [--limit N]',
  summary: 'List the workspace’s miniclips, newest first.',
  flags: { json: { type: 'boolean' }, search: { type: 'string' }, limit: { type: 'string' } },
  operands: [0, 0],
  async run({ flags, open }) {
    const limit = flags.limit === undefined ? undefined : parseCount('limit', flags.limit as string);
    const miniclips = open().calls.list({ order: 'newest', search: flags.search as string | undefined, limit });
    await writeDirectly(flags.json ? `${JSON.stringify(miniclips.map(record))}\n` : miniclips.map(line).join(''));
  },
};

export function record({ id, kind, detail, label, source, pinned, createdAt, formats, omissions }: Miniclip): object {
  const omitted = omissions.length > 0 ? omissions : undefined;
  return {
    id,
    kind,
    detail: detail ?? null,
    label,
    source: source ?? null,
    pinned,
    createdAt: new Date(createdAt).toISOString(),
    formats,
    omitted,
  };
}

export function line({ id, kind, label, source, pinned }: Miniclip): string {
  return `${id}\t${pinned ? 'pinned ' : ''}${kind}\t${source ?? '-'}\t${label}\n`;
}

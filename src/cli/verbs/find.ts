import { write } from '../output';
import { parseCount, type Verb } from '../verb';
import { line, record } from './list';

export const find: Verb = {
  usage: 'find QUERY [--json] [--limit N] [--all-workspaces]',
  summary:
    'Search as the editor does, best first: words in any order, "a phrase", -word, /regex/, is:url, from:APP, since:2d.',
  flags: { json: { type: 'boolean' }, limit: { type: 'string' }, 'all-workspaces': { type: 'boolean' } },
  operands: [1, Infinity],
  takesDashedOperands: true,
  async run({ operands, flags, open }) {
    const limit = flags.limit === undefined ? undefined : parseCount('limit', flags.limit as string);
    const filter = { allWorkspaces: flags['all-workspaces'] === true };
    const { matches, remark } = await open().calls.search(operands.join(' '), filter, { limit });
    const rows = matches.map(({ miniclip, excerpt }) => ({ miniclip, excerpt: excerpt?.text ?? miniclip.label }));
    await write(
      flags.json
        ? `${JSON.stringify(rows.map(({ miniclip, excerpt }) => ({ ...record(miniclip), excerpt })))}\n`
        : rows.map(({ miniclip, excerpt }) => line({ ...miniclip, label: excerpt })).join(''),
    );
    if (remark) throw new Error(remark);
  },
};

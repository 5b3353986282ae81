import { parseId, UsageError, type Verb } from '../verb';

const pinning = (name: string, pinned: boolean, summary: string): Verb => ({
  usage: `${name} ID...`,
  summary: `${summary} If one id is unknown, none is changed.`,
  operands: [1, Infinity],
  run: async ({ operands, open }) => open().calls.pin(operands.map(parseId), pinned),
});

export const pin = pinning('pin', true, 'Pin these miniclips, so that no limit drops them.');
export const unpin = pinning('unpin', false, 'Unpin these miniclips.');

export const clear: Verb = {
  usage: 'clear --yes',
  summary: 'Delete the workspace’s unpinned miniclips for good.',
  flags: { yes: { type: 'boolean' } },
  operands: [0, 0],
  async run({ flags, open }) {
    if (!flags.yes)
      throw new UsageError('This deletes every unpinned miniclip of the workspace for good. Add --yes to do it.');
    const { calls } = open();
    await calls.erase(calls.ids({ pinned: false }));
  },
};

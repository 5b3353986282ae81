import { parseId, type Verb } from '../verb';

export const erase: Verb = {
  usage: 'delete ID...',
  summary: 'Delete these miniclips for good. If one id is unknown, none is deleted.',
  operands: [1, Infinity],
  async run({ operands, open }) {
    await open().calls.erase(operands.map(parseId));
  },
};

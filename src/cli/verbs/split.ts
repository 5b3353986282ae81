import { write } from '../output';
import { parseId, type Verb } from '../verb';

export const split: Verb = {
  usage: 'split ID',
  summary: 'Make a miniclip of each line that is not empty, and print the ids, first line first.',
  operands: [1, 1],
  async run({ operands, open }) {
    const id = parseId(operands[0]!);
    await write(`${(await open().calls.split(id)).join('\n')}\n`);
  },
};

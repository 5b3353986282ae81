import { COMPLETIONS } from '../completions';
import { write } from '../output';
import { UsageError, type Verb } from '../verb';

const SHELLS = Object.keys(COMPLETIONS);

export const completionsOf = (verbs: () => Record<string, Verb>): Verb => ({
  usage: `completions ${SHELLS.join('|')}`,
  summary: 'Print the script that makes this shell complete verbs and flags.',
  choices: SHELLS,
  operands: [1, 1],
  async run({ operands: [shell] }) {
    if (!SHELLS.includes(shell!))
      throw new UsageError(`There are completions for ${SHELLS.join(', ')}, but not "${shell}".`);
    await write(COMPLETIONS[shell!]!(verbs()));
  },
});

import { setTimeout as sleep } from 'node:timers/promises';
import { chosenBackend } from '../locations';
import { write } from '../output';
import { parseCount, UsageError, type Verb } from '../verb';

const LONGEST_DELAY_SECONDS = 3600;

export const capture: Verb = {
  usage: 'capture [--window] [--cursor] [--delay SECONDS]',
  summary: 'Make a miniclip of the screen or the active window, and print its id.',
  flags: { window: { type: 'boolean' }, cursor: { type: 'boolean' }, delay: { type: 'string' } },
  operands: [0, 0],
  async run({ flags, open }) {
    const seconds = parseCount('delay', (flags.delay as string | undefined) ?? '0');
    if (seconds > LONGEST_DELAY_SECONDS)
      throw new UsageError(`--delay takes at most ${LONGEST_DELAY_SECONDS} seconds.`);
    const { engine, calls } = open();
    await engine.connection.open({ backend: chosenBackend(), record: false });
    await sleep(seconds * 1000);
    const id = await calls.capture({ area: flags.window ? 'window' : 'screen', cursor: Boolean(flags.cursor) });
    if (id === undefined) throw new Error('The capture was cancelled.');
    await write(`${id}\n`);
  },
};

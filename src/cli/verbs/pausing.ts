import { UsageError, type Verb } from '../verb';

const MOST_MINUTES = 365 * 24 * 60;

export const pause: Verb = {
  usage: 'pause [MINUTES]',
  summary: 'Stop recording, in every window and watcher, until it is resumed or for so many minutes.',
  operands: [0, 1],
  needsNoKey: true,
  async run({ operands: [text], open }) {
    const minutes = Number(text);
    if (text !== undefined && !(/^\d*\.?\d+$/.test(text) && minutes > 0 && minutes <= MOST_MINUTES))
      throw new UsageError(`MINUTES is a number above 0 and up to a year’s, not "${text}".`);
    open().calls.pause(text === undefined || Math.ceil(Date.now() + minutes * 60_000));
  },
};

export const resume: Verb = {
  usage: 'resume',
  summary: 'End a pause.',
  operands: [0, 0],
  needsNoKey: true,
  run: async ({ open }) => open().calls.pause(false),
};

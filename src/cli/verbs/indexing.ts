import { countText } from '../../engine/presentation';
import { complain, write } from '../output';
import type { Verb } from '../verb';

export const index: Verb = {
  usage: 'index',
  summary: 'Read the English text in pictures now, and do the other work that waits for idle time, in every workspace.',
  operands: [0, 0],
  async run({ open }) {
    const { history, backlog, settings, changes } = open().engine;
    const pictures = await backlog.readAll();
    let derived = 0;
    for (let step = history.upkeep.derive(); step !== undefined; step = history.upkeep.derive()) derived += step;
    if (derived > 0) changes.apply(() => undefined);
    if (!settings().readPictures) complain('Pictures are not read, because clipdeck.search.readPictures is off.');
    else if (settings().memoryOnly) complain('Pictures are not read, because memory-only mode is on.');
    await write(`Read ${countText(pictures, 'picture')}, and described ${countText(derived)} anew.\n`);
  },
};

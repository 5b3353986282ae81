import { countText } from '../../engine/presentation';
import { complain, write } from '../output';
import type { Verb } from '../verb';

export const index: Verb = {
  usage: 'index',
  summary: 'Derive now all that waits for idle time, such as the English text in pictures, in every workspace.',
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

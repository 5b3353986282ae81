import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readAtMost } from '../../engine/files/disk';
import { fileError } from '../../engine/files/errors';
import { complain, write } from '../output';
import type { Verb } from '../verb';

export const add: Verb = {
  usage: 'add [FILE...] [--from-encoding NAME]',
  summary: 'Make a miniclip of each file, or of standard input, and print the ids.',
  flags: { 'from-encoding': { type: 'string' } },
  operands: [0, Infinity],
  async run({ operands, flags, open }) {
    const { engine, calls } = open();
    const { library } = engine;
    for (const path of operands.length > 0 ? operands : ['-']) {
      const name = path === '-' ? 'standard input' : path;
      let id: number;
      try {
        const bytes = await readAtMost(
          path === '-' ? process.stdin : createReadStream(path),
          library.settings.maxFormatBytes,
          'one format',
        );
        const encoding = flags['from-encoding'] as string | undefined;
        id = await calls.addFile(bytes, basename(name), { encoding, keepLineEndings: path === '-' });
      } catch (error) {
        complain(fileError(name, error).message);
        process.exitCode = 1;
        continue;
      }
      await write(`${id}\n`);
    }
    // Between the steps, other processes get their turn to write.
    while (library.history.dropOverflow(library.settings)) await sleep(10);
  },
};

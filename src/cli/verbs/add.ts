import { createReadStream } from 'node:fs';
import { basename, resolve } from 'node:path';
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
    for (const path of operands.length > 0 ? operands : ['-']) {
      const name = path === '-' ? 'standard input' : path;
      let id: number;
      try {
        const bytes = await readAtMost(
          path === '-' ? process.stdin : createReadStream(path),
          engine.settings().maxFormatBytes,
          'one format',
        );
        const encoding = flags['from-encoding'] as string | undefined;
        id = await calls.addFile(bytes, basename(name), {
          encoding,
          keepLineEndings: path === '-',
          path: resolve(path),
        });
      } catch (error) {
        complain(fileError(name, error).message);
        process.exitCode = 1;
        continue;
      }
      for (const { reason } of engine.history.get(id).omissions ?? []) complain(`${name}: ${reason}.`);
      await write(`${id}\n`);
    }
    // Between the steps, other processes get their turn to write.
    while (engine.history.upkeep.dropOverflow(engine.settings())) await sleep(10);
  },
};

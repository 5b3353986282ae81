import { stat } from 'node:fs/promises';
import { fileError } from '../../engine/files/errors';
import { countText, missingLettersText } from '../../engine/presentation';
import { readSetup } from '../../engine/printing/press';
import { interruptibleTask } from '../interruption';
import { complain, write } from '../output';
import { UsageError, type Verb } from '../verb';

export const sheet: Verb = {
  usage: 'sheet OUT.pdf [FILE|DIR...] [--grid 4x6]',
  summary: 'Make a proof sheet of these files and folders, or of the history. The grid is across by down.',
  flags: { grid: { type: 'string' } },
  operands: [1, Infinity],
  async run({ operands: [out = '', ...files], flags, open }) {
    // Without this, a forgotten OUT would overwrite the first picture.
    if (!/\.pdf$/i.test(out)) throw new UsageError(`The sheet’s name comes first and ends in .pdf, unlike "${out}".`);
    const grid = flags.grid === undefined ? undefined : parseGrid(flags.grid as string);
    for (const file of files) await stat(file).catch((error) => Promise.reject(fileError(file, error)));

    const { sheetOfFiles, sheetOfMiniclips } = await import('../../engine/printing/sheets');
    const { history, settings, worker } = open().engine;
    const layout = { ...readSetup(history).layout, ...(grid && { grid }) };
    const order = { path: out, layout, worker, task: interruptibleTask() };
    const made =
      files.length > 0
        ? sheetOfFiles(files, settings().maxFormatBytes, order)
        : sheetOfMiniclips(history, history.ids({}), order);
    const { pages, unreadable, missing } = await made.catch((error) => Promise.reject(fileError(out, error)));
    unreadable.forEach(complain);
    if (missing.length > 0) complain(missingLettersText(missing));
    await write(`Wrote ${countText(pages, 'page')}.\n`);
  },
};

function parseGrid(text: string): [number, number] {
  const [across = 0, down = 0] = /^(\d+)[x×](\d+)$/i.exec(text)?.slice(1).map(Number) ?? [];
  if (Math.min(across, down) < 1 || Math.max(across, down) > 30)
    throw new UsageError(`--grid takes two numbers from 1 to 30, such as 4x6, not "${text}".`);
  return [across, down];
}

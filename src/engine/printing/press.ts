import type { History } from '../../history/history';
import { checkLayout, DEFAULT_LAYOUT, type Layout } from '../../print/layout';
import type { Printed } from '../../print/printout';
import { replaceFile } from '../files/disk';
import type { Task } from '../tasks';
import type { PictureWorker } from '../worker/client';

/** Where "Print" sends its PDF. */
export type Destination = { to: 'printer'; printer?: string } | { to: 'file' } | { to: 'viewer' };

export interface PrintSetup {
  layout: Layout;
  destination: Destination;
}

/** The countries that use Letter paper. */
const LETTER = /[-_](US|CA|MX|PH|CL|CO|VE)\b/;

/** It is kept in the store, so that all windows and the command line share it. */
export function readSetup(history: History): PrintSetup {
  const { layout, destination = { to: 'printer' } } = history.state.get<Partial<PrintSetup>>('print') ?? {};
  const { LC_PAPER, LANG } = process.env;
  const paper = LETTER.test(LC_PAPER || LANG || Intl.DateTimeFormat().resolvedOptions().locale) ? 'Letter' : 'A4';
  return { layout: { ...DEFAULT_LAYOUT, paper, ...layout }, destination };
}

/** What every PDF is made with. */
export interface Order {
  path: string;
  layout: Layout;
  task: Task;
  worker: PictureWorker;
}

/** Two workers of a job's own: a decoder that hangs is ended without losing the pages so far, and no thumbnail waits. */
export interface Press {
  pdf: PictureWorker;
  decoder: PictureWorker;
}

export async function makePdf(
  { path, layout, task, worker }: Order,
  fill: (press: Press) => Promise<void>,
): Promise<Printed> {
  checkLayout(layout);
  const press = { pdf: worker.sibling({ staysWhenIdle: true }), decoder: worker.sibling() };
  const stop = (): Promise<unknown> => Promise.all([press.pdf.close(), press.decoder.close()]);
  task.signal.addEventListener('abort', stop);
  return replaceFile(path, async (draft) => {
    try {
      await press.pdf.run('beginPdf', draft, layout);
      await fill(press);
      return await press.pdf.run('finishPdf');
    } catch (error) {
      throw task.signal.aborted ? task.signal.reason : error;
    } finally {
      task.signal.removeEventListener('abort', stop);
      await stop();
    }
  });
}

import { checkLayout, type Layout, type Size } from '../../print/layout';
import type { PagePreview } from '../../print/preview';
import { spooler } from '../../print/spooler';
import type { Parts } from '../parts';
import { contentOf, printPages, type PrintItem } from '../printing/pages';
import { readSetup, type Order, type PrintSetup } from '../printing/press';
import type { Task, Tasks } from '../tasks';

/** What a page's preview needs of an item. */
export type PrintSample = { text: string } | { png: Uint8Array; size: Size };

const SAMPLE_LETTERS = 60_000;
const SAMPLE_EDGE = 1000;

/** Its collator takes milliseconds to make, which a start should not wait for. */
const sheets = () => import('../printing/sheets');

export function printingCalls(
  { history, settings, newest, worker }: Parts<'history' | 'settings' | 'newest' | 'worker'>,
  tasks: Tasks,
) {
  const layout = (): Layout => readSetup(history).layout;
  const order = (path: string, task: Task): Order => ({ path, task, worker, layout: layout() });

  return {
    printSetup: (): PrintSetup => readSetup(history),
    setPrintSetup(change: { layout?: Partial<Layout>; destination?: PrintSetup['destination'] }): void {
      const destination = change.destination ?? readSetup(history).destination;
      history.state.set('print', { layout: checkLayout({ ...layout(), ...change.layout }), destination });
    },

    async printSample(item: PrintItem): Promise<PrintSample> {
      const content = contentOf(history, item);
      if (typeof content === 'string') return { text: content.slice(0, SAMPLE_LETTERS) };
      return {
        png: (await worker.run('thumbnail', content, SAMPLE_EDGE)).png,
        size: await worker.run('actualSize', content),
      };
    },
    previewPage: (tried: Layout, content?: Size | string): Promise<PagePreview> =>
      worker.run('previewPage', checkLayout(tried), content),

    printPages: (items: PrintItem[], path: string) =>
      tasks.start((task) => printPages(history, items, order(path, task))),
    sheetOfMiniclips: (ids: number[], path: string) =>
      tasks.start(async (task) => (await sheets()).sheetOfMiniclips(history, ids, order(path, task))),
    sheetOfFiles: (files: string[], path: string) =>
      tasks.start(async (task) => (await sheets()).sheetOfFiles(files, settings().maxFormatBytes, order(path, task))),

    printers: spooler.printers,
    spool: (path: string, printer: string): Promise<string | undefined> => spooler.print(path, printer, layout().paper),
    waitingPrintJobs: spooler.waiting,
    cancelPrintJob: spooler.cancel,

    /** A picture that was just copied for the first time, with no text or page around it. */
    isNewScreenshot(id: number): boolean {
      const miniclip = id === newest.id ? history.find(id) : undefined;
      return miniclip?.kind === 'picture' && !miniclip.formats.some(({ name }) => /html/i.test(name));
    },
  };
}

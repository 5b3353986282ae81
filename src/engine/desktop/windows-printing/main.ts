// Does one thing with Windows' printers for print/spooler.ts, and ends. A printer's driver runs inside the process that
// prints, and may hang it or take it down.
import type { Spooler, SpoolerReply, SpoolerRequest } from '../../../print/spooler';
import { messageOf } from '../../rpc';
import { printThroughGdi } from './gdi';
import { cancelJob, defaultPrinter, jobsOf, printerNames } from './queues';

/** Windows numbers a job within its printer. CUPS names one in this way too. */
const jobName = (printer: string, job: number): string => `${printer}-${job}`;

const spooler: Spooler = {
  async printers() {
    const preferred = defaultPrinter();
    return printerNames().map((name) => ({ name, isDefault: name === preferred }));
  },
  print: async (path, printer, paper) => jobName(printer, await printThroughGdi(path, printer, paper)),
  waiting: async () => printerNames().flatMap((printer) => jobsOf(printer).map((job) => jobName(printer, job))),
  async cancel(job) {
    const dash = job.lastIndexOf('-');
    cancelJob(job.slice(0, dash), Number(job.slice(dash + 1)));
  },
};

process.once('message', async ({ call, args }: SpoolerRequest) => {
  const reply: SpoolerReply = await (spooler[call] as (...args: string[]) => Promise<unknown>)(...args).then(
    (result) => ({ result }),
    (error) => ({ error: messageOf(error) }),
  );
  process.send!(reply, () => process.exit());
});

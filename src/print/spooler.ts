// Hands a PDF to the system: CUPS on Linux and macOS, GDI on Windows.
import { execFile, fork } from 'node:child_process';
import { appendFile, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { cleanEnvironment } from '../system/environment';
import { uprightUpdate } from './upright';

interface Printer {
  name: string;
  isDefault: boolean;
}

export interface Spooler {
  printers(): Promise<Printer[]>;
  /** Returns the job's id, where the system tells it. The file may go once this resolves. */
  print(path: string, printer: string, paper: string): Promise<string | undefined>;
  /** The ids of the jobs that have not been printed yet. */
  waiting(): Promise<string[]>;
  cancel(job: string): Promise<void>;
}

export interface SpoolerRequest {
  call: keyof Spooler;
  args: string[];
}

export type SpoolerReply = { result: unknown } | { error: string };

const COMMAND_MILLISECONDS = 60_000;
/** Long enough to name the file of a printer that makes one, and less than the editor waits for the engine. */
const WINDOWS_MILLISECONDS = 110_000;

function run(program: string, args: string[]): Promise<string> {
  const options = {
    env: { ...cleanEnvironment(), LC_ALL: 'C' },
    timeout: COMMAND_MILLISECONDS,
  };
  return new Promise((resolve, reject) =>
    execFile(program, args, options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      if (error.code === 'ENOENT')
        reject(new Error(`Printing needs the program “${program}”, which is not installed.`));
      else if (error.killed) reject(new Error(`${program} did not finish in ${COMMAND_MILLISECONDS / 1000} s.`));
      else reject(new Error(stderr.trim().split('\n')[0] || `${program} failed.`));
    }),
  );
}

const linesOf = (output: string): string[] => output.split(/\r?\n/).filter(Boolean);
const firstWord = (line: string): string => line.split(' ')[0]!;

const cups: Spooler = {
  async printers() {
    const [names = '', preferred = ''] = await Promise.all(
      [['-e'], ['-d']].map((flags) => run('lpstat', flags).catch(() => '')),
    );
    // macOS translates the sentence whatever the environment says, but it ends with the name.
    return linesOf(names).map((name) => ({
      name,
      isDefault:
        preferred
          .trim()
          .split(/[\s:：]+/)
          .at(-1) === name,
    }));
  },
  async print(path, printer, paper) {
    if (process.platform === 'darwin') await appendFile(path, uprightUpdate(await readFile(path)));
    // CUPS logs a job's title, so it says nothing of the content.
    const output = await run('lp', [
      '-d',
      printer,
      '-t',
      'ClipDeck',
      '-o',
      `media=${paper}`,
      '-o',
      'print-scaling=none',
      '--',
      path,
    ]);
    return /\S+-\d+/.exec(output)?.[0];
  },
  waiting: async () => linesOf(await run('lpstat', ['-o'])).map(firstWord),
  cancel: async (job) => void (await run('cancel', [job])),
};

/** Each call has a process of its own, which is engine/desktop/windows-printing. */
function onWindows<Call extends keyof Spooler>(call: Call): Spooler[Call] {
  const ask = (...args: string[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const child = fork(join(__dirname, 'windows-spooler.js'), {
        execArgv: [],
        stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
        timeout: WINDOWS_MILLISECONDS,
      });
      child.once('message', (reply: SpoolerReply) =>
        'error' in reply ? reject(new Error(reply.error)) : resolve(reply.result),
      );
      child.once('error', reject).once('close', () => {
        const cause = child.killed ? `did not finish in ${WINDOWS_MILLISECONDS / 1000} s` : 'failed';
        reject(
          new Error(`The printer’s driver ${cause}. Choose “Open as PDF” in Print Setup, and print from the viewer.`),
        );
      });
      child.send({ call, args } satisfies SpoolerRequest);
    });
  return ask as Spooler[Call];
}

const windows: Spooler = {
  printers: onWindows('printers'),
  print: onWindows('print'),
  waiting: onWindows('waiting'),
  cancel: onWindows('cancel'),
};

export const spooler = process.platform === 'win32' ? windows : cups;

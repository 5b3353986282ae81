// Hands a PDF to the system: CUPS on Linux and macOS, the shell's "print to" verb on Windows.
import { execFile } from 'node:child_process';
import { cleanEnvironment } from '../system/environment';

interface Printer {
  name: string;
  isDefault: boolean;
}

interface Spooler {
  printers(): Promise<Printer[]>;
  /** Returns the job's id, where the system tells it. The file may go once this resolves. */
  print(path: string, printer: string, paper: string): Promise<string | undefined>;
  /** The ids of the jobs that have not been printed yet. */
  waiting(): Promise<string[]>;
  cancel(job: string): Promise<void>;
}

const COMMAND_MILLISECONDS = 60_000;

function run(program: string, args: string[], env: Record<string, string> = {}): Promise<string> {
  const options = {
    env: { ...cleanEnvironment(), LC_ALL: 'C', ...env },
    timeout: COMMAND_MILLISECONDS,
    windowsHide: true,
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

/** Values reach the script through the environment, so none of them is ever read as code. */
const powershell = (script: string, env?: Record<string, string>): Promise<string> =>
  run(
    'powershell.exe',
    [
      '-NoProfile',
      '-NonInteractive',
      '-Command',
      `$ErrorActionPreference = 'Stop'; [Console]::OutputEncoding = [Text.Encoding]::UTF8; ${script}`,
    ],
    env,
  );

const windows: Spooler = {
  async printers() {
    const lines = linesOf(
      await powershell('Get-CimInstance Win32_Printer | ForEach-Object { [string][int]$_.Default + $_.Name }'),
    );
    return lines.map((line) => ({ name: line.slice(1), isDefault: line.startsWith('1') }));
  },
  /** The application for PDFs does the printing, so this waits up to half a minute for its job to turn up. */
  async print(path, printer) {
    const script = `Start-Process -FilePath $env:CLIPDECK_FILE -Verb PrintTo -ArgumentList ([char]34 + $env:CLIPDECK_PRINTER + [char]34) -WindowStyle Hidden;
      $name = '*' + [IO.Path]::GetFileNameWithoutExtension($env:CLIPDECK_FILE) + '*';
      $clock = [Diagnostics.Stopwatch]::StartNew();
      while ($clock.Elapsed.TotalSeconds -lt 30) { $job = Get-CimInstance Win32_PrintJob | Where-Object Document -like $name | Select-Object -Last 1; if ($job) { $job.Name; break }; Start-Sleep -Milliseconds 500 }`;
    const failed = (cause: Error): never => {
      throw new Error('Windows has no application that prints PDFs. Choose “Open as PDF” in Print Setup.', { cause });
    };
    return linesOf(await powershell(script, { CLIPDECK_FILE: path, CLIPDECK_PRINTER: printer }).catch(failed))[0];
  },
  waiting: async () => linesOf(await powershell('Get-CimInstance Win32_PrintJob | ForEach-Object Name')),
  cancel: async (job) =>
    void (await powershell(
      'Get-CimInstance Win32_PrintJob | Where-Object Name -eq $env:CLIPDECK_JOB | Remove-CimInstance',
      { CLIPDECK_JOB: job },
    )),
};

export const spooler = process.platform === 'win32' ? windows : cups;

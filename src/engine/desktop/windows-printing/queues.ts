// Windows' printers, their settings and their jobs.
import { library, type Handle } from '../../../clipboard/windows/api';

const winspool = library('winspool.drv', {
  EnumPrintersW: 'int uint text uint buffer uint buffer buffer',
  GetDefaultPrinterW: 'int buffer buffer',
  OpenPrinterW: 'int text buffer buffer',
  ClosePrinter: 'int handle',
  DocumentPropertiesW: 'int handle handle text buffer buffer uint',
  EnumJobsW: 'int handle uint uint uint buffer uint buffer buffer',
  SetJobW: 'int handle uint uint buffer uint',
});
const strings = library('kernel32.dll', { lstrcpynW: 'handle buffer handle int' });

const LOCAL_AND_CONNECTED = 2 | 4;
/** PRINTER_INFO_4 starts with the address of the name, and JOB_INFO_1 with the job's number. */
const [PRINTER_INFO_4_BYTES, JOB_INFO_1_BYTES] = [24, 96];
const NAME_LETTERS = 1024;
const MOST_JOBS = 10_000;
const JOB_CONTROL_DELETE = 5;
const [DM_OUT_BUFFER, DM_IN_BUFFER] = [2, 8];
/** Offsets in DEVMODEW. */
const [FIELDS, ORIENTATION, PAPER_SIZE] = [72, 76, 78];
const [DM_ORIENTATION, DM_PAPERSIZE, DM_PAPERLENGTH, DM_PAPERWIDTH, DM_FORMNAME] = [1, 2, 4, 8, 0x10000];
const [PORTRAIT, LANDSCAPE] = [1, 2];
const PAPERS: Record<string, number> = { Letter: 1, Legal: 5, A3: 8, A4: 9, A5: 11 };

export function printerNames(): string[] {
  return listed(PRINTER_INFO_4_BYTES, (...rest) => winspool.EnumPrintersW(LOCAL_AND_CONNECTED, null, 4, ...rest)).map(
    (entry) => nameFrom((name) => strings.lstrcpynW(name, entry.readBigInt64LE(), NAME_LETTERS)),
  );
}

export function defaultPrinter(): string {
  return nameFrom((name) => winspool.GetDefaultPrinterW(name, Uint32Array.of(NAME_LETTERS)));
}

/** A printer that cannot be reached has none. */
export function jobsOf(printer: string): number[] {
  const jobs = withPrinter(printer, (handle) =>
    listed(JOB_INFO_1_BYTES, (...rest) => winspool.EnumJobsW(handle, 0, MOST_JOBS, 1, ...rest)),
  );
  return (jobs ?? []).map((entry) => entry.readUInt32LE());
}

export function cancelJob(printer: string, job: number): void {
  if (!withPrinter(printer, (handle) => winspool.SetJobW(handle, job, 0, null, JOB_CONTROL_DELETE)))
    throw new Error(`Windows would not cancel the job on ${printer}. It may have been printed.`);
}

/** The printer's own DEVMODE, with this paper. */
export function settingsFor(printer: string, paper: string, { isLandscape }: { isLandscape: boolean }): Buffer {
  const settings = withPrinter(printer, (handle) => {
    const size = winspool.DocumentPropertiesW(0, handle, printer, null, null, 0);
    if (size <= 0) return undefined;
    const [wanted, merged] = [Buffer.alloc(size), Buffer.alloc(size)];
    if (winspool.DocumentPropertiesW(0, handle, printer, wanted, null, DM_OUT_BUFFER) < 0) return undefined;
    // Each of these would override the paper's number.
    const others = wanted.readInt32LE(FIELDS) & ~(DM_PAPERLENGTH | DM_PAPERWIDTH | DM_FORMNAME);
    wanted.writeInt32LE(others | DM_ORIENTATION | DM_PAPERSIZE, FIELDS);
    wanted.writeInt16LE(isLandscape ? LANDSCAPE : PORTRAIT, ORIENTATION);
    wanted.writeInt16LE(PAPERS[paper]!, PAPER_SIZE);
    const done = winspool.DocumentPropertiesW(0, handle, printer, merged, wanted, DM_IN_BUFFER | DM_OUT_BUFFER);
    return done < 0 ? undefined : merged;
  });
  if (!settings) throw new Error(`Windows cannot reach the printer ${printer}.`);
  return settings;
}

function withPrinter<Result>(printer: string, work: (handle: Handle) => Result): Result | undefined {
  const opened = new BigInt64Array(1);
  if (!winspool.OpenPrinterW(printer, opened, null)) return undefined;
  try {
    return work(Number(opened[0]));
  } finally {
    winspool.ClosePrinter(Number(opened[0]));
  }
}

/** Windows first tells the size of a list, and then fills it. The entries point into the same buffer. */
function listed(
  entryBytes: number,
  fill: (buffer: Buffer | null, size: number, needed: Uint32Array, count: Uint32Array) => number,
): Buffer[] {
  const [needed, count] = [new Uint32Array(1), new Uint32Array(1)];
  fill(null, 0, needed, count);
  // The list may grow between the two calls.
  const buffer = Buffer.alloc(needed[0]! * 2 + 4096);
  if (!fill(buffer, buffer.length, needed, count)) return [];
  return Array.from({ length: count[0]! }, (_, index) => buffer.subarray(index * entryBytes));
}

function nameFrom(fill: (name: Buffer) => unknown): string {
  const name = Buffer.alloc(NAME_LETTERS * 2);
  fill(name);
  return name.toString('utf16le').split('\0')[0]!;
}

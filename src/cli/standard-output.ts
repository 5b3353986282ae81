// Node takes several milliseconds to set up `process.stdout`, which a quick verb can do without.
import { writeSync } from 'node:fs';
import { write } from './output';

/** A reader that leaves early, as `head` does, is no fault. This takes effect when the stream is first asked for. */
export function forgiveClosedOutput(): void {
  const original = Object.getOwnPropertyDescriptor(process, 'stdout')!;
  Object.defineProperty(process, 'stdout', {
    ...original,
    get() {
      Object.defineProperty(process, 'stdout', original);
      return process.stdout.on('error', () => undefined);
    },
  });
}

/** For all of a verb's output at once. A Windows console needs the stream, which turns UTF-8 into its own letters. */
export async function writeDirectly(text: string): Promise<void> {
  let rest = Buffer.from(text);
  try {
    while (rest.length > 0 && process.platform !== 'win32') rest = rest.subarray(writeSync(1, rest));
  } catch (error) {
    // A pipe that is full, and that another program has set not to block.
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
  }
  if (rest.length > 0) await write(rest);
}

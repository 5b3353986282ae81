// Runs in a worker.
import { existsSync, readdirSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { loadBundle } from '../../codecs/on-demand';
import { decodePicture, encodePicture } from '../../codecs/registry';
import type { Rectangle } from '../../imaging/geometry';
import { blackOut } from './black-out';
import build from './build.json';
import type { Reading } from './read';

const THREADS = '/proc/self/task';

export const readingJobs = {
  async readPicture(bytes: Uint8Array): Promise<Reading> {
    const { readPicture }: typeof import('./read') = loadBundle(build.node, 'reading');
    return readPicture(await decodePicture(bytes));
  },

  /** A PNG of the pixels alone. */
  blackOut: async (bytes: Uint8Array, areas: Rectangle[]): Promise<Uint8Array> =>
    encodePicture(blackOut(await decodePicture(bytes), areas), 'png'),

  /** For a worker in a process of its own. It cannot be undone. */
  lowerPriority(): void {
    // On Linux each thread has a priority of its own.
    for (const id of existsSync(THREADS) ? readdirSync(THREADS) : [0]) {
      try {
        setPriority(Number(id), constants.priority.PRIORITY_LOW);
      } catch {
        // The thread has ended, or a sandbox forbids it. The pacing still holds.
      }
    }
  },
};

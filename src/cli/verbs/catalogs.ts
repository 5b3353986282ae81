import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { exportCatalog } from '../../engine/catalogs/export';
import { importFile } from '../../engine/catalogs/import';
import { fileError } from '../../engine/files/errors';
import type { Engine } from '../../engine/parts';
import { exportedText, importedText } from '../../engine/presentation';
import type { Task } from '../../engine/tasks';
import { interruptibleTask } from '../interruption';
import { write } from '../output';
import type { Verb } from '../verb';

/** A verb that works on one file, and prints a line about what came of it. */
function onFile(
  usage: string,
  summary: string,
  work: (engine: Engine, path: string, base: string, task: Task) => Promise<string>,
): Verb {
  return {
    usage,
    summary,
    operands: [1, 1],
    async run({ operands: [path], flags, open }) {
      // Paths in a catalog start from the workspace's folder, or from the folder of its .code-workspace file.
      const { engine } = open();
      const workspace = resolve((flags.workspace as string | undefined) ?? engine.history.workspaceKey);
      const base = pathToFileURL(workspace.endsWith('.code-workspace') ? resolve(workspace, '..') : workspace).href;
      const line = await work(engine, path!, base, interruptibleTask()).catch((error) =>
        Promise.reject(fileError(path!, error)),
      );
      await write(`${line}\n`);
    },
  };
}

export const exportVerb = onFile(
  'export FILE',
  'Save the workspace’s history as a catalog (.clipdeck).',
  (engine, path, base, task) => exportCatalog(engine, engine.history.ids({}), { path, base }, task).then(exportedText),
);

export const importVerb = onFile(
  'import FILE',
  'Add a catalog, or the Clipboard Manager extension’s history (a file or its folder), to the history.',
  (...all) => importFile(...all).then(importedText),
);

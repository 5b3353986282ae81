import type { Engine } from '../parts';
import { agentCalls } from './agents';
import { clipboardCalls } from './clipboard';
import { contentCalls } from './content';
import { desktopCalls } from './desktop';
import { encryptionCalls } from './encryption';
import { fileCalls } from './files';
import { galleryCalls } from './gallery';
import { historyCalls } from './history';
import { keepingCalls } from './keeping';
import { readingCalls } from './reading';
import { searchCalls } from './search';
import { terminalCalls } from './terminal';
import { textCalls } from './text';
import { catalogCalls } from './catalogs';
import { Tasks } from '../tasks';
import { liveCalls } from './live';
import { printingCalls } from './printing';

/** The use cases. The editor reaches them by RPC, and the command line calls them directly. */
export function createCalls(engine: Engine) {
  const tasks = new Tasks();
  return joined(
    historyCalls(engine),
    searchCalls(engine),
    readingCalls(engine),
    contentCalls(engine),
    clipboardCalls(engine),
    keepingCalls(engine),
    textCalls(engine),
    tasks.calls(),
    catalogCalls(engine, tasks),
    fileCalls(engine),
    liveCalls(engine),
    printingCalls(engine, tasks),
    galleryCalls(engine),
    desktopCalls(engine),
    terminalCalls(engine),
    agentCalls(engine),
    encryptionCalls(engine, tasks),
  );
}

export type EngineCalls = ReturnType<typeof createCalls>;

type AllOf<Parts> = Parts extends [infer First, ...infer Rest] ? First & AllOf<Rest> : unknown;

/** A spread would let one call silently replace another of the same name. */
function joined<Parts extends object[]>(...parts: Parts): AllOf<Parts> {
  const names = parts.flatMap(Object.keys);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw new Error(`Two calls are named "${twice}".`);
  return Object.assign({}, ...parts) as AllOf<Parts>;
}

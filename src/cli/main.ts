import { resolve } from 'node:path';
import { createCalls } from '../engine/calls';
import { startEngine, type RunningEngine } from '../engine/engine';
import type { EngineEvent } from '../engine/messages';
import { NO_FOLDER } from '../engine/presentation';
import { messageOf } from '../engine/rpc';
import { parseCommandLine } from './command-line';
import { defaultStore } from './locations';
import { complain, write } from './output';
import { forgiveClosedOutput } from './standard-output';
import { UsageError, type Invocation } from './verb';

const KEY_ADVICE = 'CLIPDECK_KEY_FILE can name its key file or a recovery key.';

async function main(): Promise<void> {
  const command = parseCommandLine(process.argv.slice(2));
  if (typeof command === 'string') return write(command);

  const { verb, operands, flags } = command;
  let engine: RunningEngine | undefined;
  const open: Invocation['open'] = (onEvent = reportFault) => {
    const store = resolve((flags.store as string | undefined) ?? defaultStore());
    const workspace = flags.workspace as string | undefined;
    // A remote workspace goes by its URI, and a window with none by a name.
    const isPath = workspace !== NO_FOLDER && !/^[a-z][\w+.-]+:\//i.test(workspace ?? '');
    engine = startEngine(store, isPath ? resolve(workspace ?? '.') : workspace!, onEvent, {
      findsWorkspace: workspace === undefined,
      records: verb.records,
    });
    const { locked } = engine.history.encryption;
    if (locked && !verb.needsNoKey) throw new Error(`${locked.message} ${KEY_ADVICE}`);
    return { engine, calls: createCalls(engine) };
  };
  try {
    await verb.run({ operands, flags, open });
  } finally {
    await engine?.close();
  }
}

/** Reports a fault that does not stop the verb, such as a store that had to be repaired. */
function reportFault(event: EngineEvent): void {
  if ('message' in event) complain(event.message);
  if (event.event === 'fault') process.exitCode = 1;
}

// Node 22 calls its SQLite experimental on every start.
process.removeAllListeners('warning');
forgiveClosedOutput();
main().then(
  () => process.exit(),
  (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit(0);
    complain(messageOf(error));
    process.exit(error instanceof UsageError ? 2 : 1);
  },
);

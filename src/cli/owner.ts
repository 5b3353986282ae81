import { fork } from 'node:child_process';
import { needsOwner } from '../engine/clipboard-connection';
import type { EngineCalls } from '../engine/messages';
import { messageOf } from '../engine/rpc';
import { chosenBackend } from './locations';
import { write } from './output';
import type { Invocation } from './verb';

type Report = { output: string } | { error: string };

/**
 * Sets the clipboard and prints what `restore` returns. On X11 and Wayland a copy lives only as long as its owner,
 * so the same command line runs again in the background, and that process stays until the next copy.
 */
export async function stayAsOwner(
  invocation: Invocation,
  restore: (calls: EngineCalls) => Promise<string>,
): Promise<void> {
  if (!needsOwner(chosenBackend())) {
    const { engine, calls } = invocation.open();
    await engine.connection.open({ backend: chosenBackend(), record: false });
    return write(await restore(calls));
  }
  if (process.env.CLIPDECK_OWNER && process.send) return own(invocation, restore);
  const child = fork(process.argv[1]!, process.argv.slice(2), {
    detached: true,
    env: { ...process.env, CLIPDECK_OWNER: '1' },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const report = await new Promise<Report>((resolve, reject) => {
    child.once('message', resolve).once('error', reject);
    child.once('disconnect', () => resolve({ error: 'The process that holds the clipboard stopped.' }));
  });
  if ('error' in report) throw new Error(report.error);
  await write(report.output);
}

async function own({ open }: Invocation, restore: (calls: EngineCalls) => Promise<string>): Promise<void> {
  const send = (report: Report): Promise<unknown> => new Promise((resolve) => process.send!(report, resolve));
  try {
    process.title = 'clipdeck';
    const { engine, calls } = open();
    await engine.connection.open({ backend: chosenBackend(), record: false });
    const output = await restore(calls);
    // While it waits, it holds neither the store nor the folder it was started in.
    engine.closeStore();
    process.chdir('/');
    await send({ output });
    await engine.connection.need().released();
  } catch (error) {
    await send({ error: messageOf(error) });
  }
}

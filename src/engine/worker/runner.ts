import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { messageOf, type Message } from '../rpc';

/** Where the worker's script runs. */
export interface Runner {
  send(message: Message): void;
  stop(): Promise<unknown>;
}

export interface Listener {
  onMessage(message: Message): void;
  onEnd(cause: string): void;
}

/** Quick to start, for a command that ends soon. */
export function inThread(script: string, { onMessage, onEnd }: Listener): Runner {
  // Over a long job the young generation would grow by tens of megabytes, and gain no speed.
  const thread = new Worker(script, { resourceLimits: { maxYoungGenerationSizeMb: 8 } });
  thread.on('message', onMessage);
  thread.on('error', (error) => onEnd(`failed: ${messageOf(error)}`));
  thread.on('exit', () => onEnd('was stopped.'));
  return { send: (message) => thread.postMessage(message), stop: () => thread.terminate() };
}

/**
 * For an engine that stays all day. A thread that has ended leaves some 15 MB behind, and one that runs out of memory
 * takes the recording down with it.
 */
export function inProcess(script: string, { onMessage, onEnd }: Listener): Runner {
  // The engine's own flags and allocator settings favour size over speed.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('MALLOC_')));
  const child = fork(script, {
    env,
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const ended = once(child, 'exit').then(
    ([code, signal]) => onEnd(`was stopped (${signal ?? `exit code ${code}`}).`),
    (error) => onEnd(`failed: ${messageOf(error)}`),
  );
  child.on('message', onMessage);
  return { send: (message) => void child.send(message, () => undefined), stop: () => (child.kill('SIGKILL'), ended) };
}

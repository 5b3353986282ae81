// The engine's process, as the editor starts it.
import { arePagesWarm } from '../history/search/warm-pages';
import { createCalls } from './calls';
import { STARTED } from './code-cache';
import { startEngine, type RunningEngine } from './engine';
import { idleCollection } from './idle-collection';
import type { EngineEvent, HostCalls, StartOptions } from './messages';
import { Peer, type Message } from './rpc';

const HOST_MILLISECONDS = 30_000;
const EXIT_MILLISECONDS = 5000;

let collectWhenIdle: (() => void) | undefined;
let engine: RunningEngine | undefined;
let leaving: Promise<void> | undefined;

const handlers = {
  async start({ store, workspace, backend, settings, focused, records = true }: StartOptions): Promise<void> {
    engine = startEngine(store, workspace, emit, { isWindow: true });
    Object.assign(handlers, createCalls(engine));
    await engine.awaitKey();
    engine.configure(settings);
    engine.history.markOpened();
    engine.changes.follow();
    engine.backlog.follow();
    await engine.connection.open({
      backend,
      record: records,
      writeText: (text) => host.call('writeText', [text], HOST_MILLISECONDS),
    });
    const { recorder } = engine.connection;
    if (focused) recorder?.takeFocus();
    if (recorder?.isInCharge()) void recorder.takeIn();
    setImmediate(settle);
  },
};

const host = new Peer<HostCalls>((message) => {
  if (process.connected) process.send!(message, () => undefined);
  // All work ends in a reply or an event.
  collectWhenIdle?.();
}, handlers);

/** Waits for the end of the start: once a flag of V8 is changed, Node compiles each of its own modules anew. */
function settle(): void {
  (process as NodeJS.EventEmitter).emit(STARTED);
  collectWhenIdle ??= idleCollection(arePagesWarm);
}

function emit(event: EngineEvent): void {
  host.call('notify', [event], HOST_MILLISECONDS).catch(() => undefined);
}

async function leave(): Promise<void> {
  setTimeout(() => process.exit(), EXIT_MILLISECONDS);
  await engine?.close().catch(() => undefined);
  process.exit();
}

process.title = 'clipdeck-engine';
process.on('message', (message: Message) => host.receive(message));
for (const cause of ['disconnect', 'SIGTERM', 'SIGHUP', 'SIGINT']) process.on(cause, () => void (leaving ??= leave()));

import { join } from 'node:path';
import { EngineClient } from '../../src/engine/client';
import { ROOT, scratch, until } from './basics';

/** The built engine in its own process, as a window of the editor starts it. Without a desktop it uses the fallback. */
export async function startWindow(desktop?, options = {}) {
  const start = {
    store: scratch(),
    workspace: scratch(),
    backend: desktop ? 'x11' : 'text',
    focused: true,
    ...options,
    settings: { readPictures: false, ...options.settings },
  };
  const events = [];
  const written = [];
  if (desktop) process.env.DISPLAY = desktop.env.DISPLAY;
  const client = new EngineClient(join(ROOT, 'dist', 'engine.js'), () => start, {
    notify: (event) => void events.push(event),
    writeText: async (text) => void written.push(text),
  });
  const call = client.call.bind(client);
  await call('status');
  const outcomes = () => events.filter(({ event }) => event === 'stored' || event === 'skipped');
  return {
    ...start,
    client,
    call,
    events,
    written,
    labels: async (query = {}) => (await call('list', query)).map(({ label }) => label),
    /** Runs `copy`, and resolves with the event that says what became of it. */
    async outcomeOf(copy) {
      // A new engine takes in what the clipboard already holds, and that outcome is not this copy's. A native back end
      // ignores a reported text, and answers once its recorder is idle.
      if ((await call('status')).backend !== 'text') await call('reportText', '');
      const before = outcomes().length;
      await copy();
      return until(() => outcomes()[before]);
    },
    /** Waits for a task's result. */
    async finish(started) {
      const { task } = await started;
      for (;;) {
        const state = await call('taskState', task);
        if ('result' in state) return state.result;
      }
    },
    close: () => client.dispose(),
  };
}

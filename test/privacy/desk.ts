import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { fold } from '../../src/history/search/letters';
import { filesHolding, scratch, stop, until } from '../support/basics';
import { Cli } from '../support/cli';
import { startWindow } from '../support/engine';
import { X11Desktop } from '../support/x11';

export const MASKED = 'Secret ••••••••';
export const MARKER = { name: 'x-kde-passwordManagerHint', text: 'secret' };

/** One X server for the enclosing suite. Each test gets an empty clipboard and a new store, and opens windows on it. */
export function withDesk() {
  let windows;
  const desk = {
    desktop: undefined,
    peer: undefined,
    store: undefined,

    /** Opens a window, which takes the focus. */
    async open(settings = {}, options = {}) {
      const { store, desktop, peer } = desk;
      const window = await startWindow(desktop, { store, settings, ...options });
      const { child } = window.client;
      windows.push(child);
      await window.call('focus');
      const copy = (text, ...more) => window.outcomeOf(() => peer.copy([{ name: 'UTF8_STRING', text }, ...more]));
      // A limit on file size fails a write just as a full disk does.
      const limitFiles = (bytes) => execFileSync('prlimit', ['--pid', String(child.pid), `--fsize=${bytes}:`]);
      return {
        ...window,
        copy,
        cli: new Cli(desktop.env, store, window.workspace),
        fillDisk: () => limitFiles(1000),
        freeDisk: () => limitFiles('unlimited'),
        messages: (kind) => window.events.flatMap(({ event, message }) => (event === kind ? message : [])),
        quit: () => (window.close(), once(child, 'exit')),

        /** Copies `text` while the editor shows it in a document of a guarded kind. */
        async copyFrom(verdict, text) {
          await window.call('guard', true, true);
          const before = window.events.length;
          const outcome = copy(text);
          await until(() => window.events.slice(before).some(({ event }) => event === 'asksForDocument'));
          await window.call('answerDocument', { verdict, texts: [`# a document\n${text}\n`] });
          await window.call('guard', false, true);
          return outcome;
        },

        /** Saves all that the window shows. `content` is everything in the catalog, unpacked. */
        async exported(path = join(scratch(), 'out.clipdeck')) {
          const ids = await window.call('ids', {});
          const report = await window.finish(window.call('exportCatalog', ids, { path, name: 'out.clipdeck' }));
          return { ...report, path, content: Buffer.concat(Object.values(unzipSync(readFileSync(path)))).toString() };
        },
        imported: (path) => window.finish(window.call('importCatalog', { path, name: 'in.clipdeck' })),
      };
    },

    /** The store's files that hold this text. The search index holds text in its folded form. */
    traces: (text) => [text, fold(text)].flatMap((form) => filesHolding(desk.store, form)),
  };

  before(async () => {
    desk.desktop = await X11Desktop.start();
    desk.peer = desk.desktop.peer();
  });
  after(() => desk.desktop.stop());
  beforeEach(async () => {
    [desk.store, windows] = [scratch(), []];
    await desk.peer.clear();
  });
  afterEach(() => Promise.all(windows.map((child) => (child.removeAllListeners('exit'), stop(child, 'SIGKILL')))));
  return desk;
}

// A window's engine, in its own process and over its RPC.
import { once } from 'node:events';
import { startWindow } from '../test/support/engine';
import { median, timed } from './measure';

/** Resolves when the window has stored the copy, without the delay of polling. */
export async function record(window, peer, formats) {
  const stored = new Promise((resolve) => {
    const listener = ({ args }) =>
      args?.[0].event === 'stored' && resolve(window.client.child.off('message', listener));
    window.client.child.on('message', listener);
  });
  await peer.copy(formats);
  await stored;
  return window.events.findLast(({ event }) => event === 'stored').id;
}

export async function close(window) {
  const exited = once(window.client.child, 'exit');
  window.close();
  await exited;
}

let copies = 0;

/** The median times of what a user does most, on each store. The stores take turns, so that noise falls on all alike. */
export async function everydayCosts(desktop, peer, stores, more = {}) {
  const times = stores.map(() => ({}));
  const note = async (index, what, work, runs) => (times[index][what] ??= []).push(await timed(work, runs));
  for (let round = 0; round < 7; round++) {
    for (const [index, store] of stores.entries()) {
      let window;
      await note(index, 'Start', async () => (window = await startWindow(desktop, store)), 1);
      await note(index, 'First page, just after the start', () => window.call('list', { limit: 100 }), 1);
      const work = {
        Record: () => record(window, peer, [{ name: 'UTF8_STRING', text: `new copy ${++copies}` }]),
        'First page': () => Promise.all([window.call('list', { limit: 100 }), window.call('count', {})]),
        Cycle: () => window.call('cycle', 1, {}),
      };
      for (const [what, each] of Object.entries(work)) await note(index, what, each, 21);
      for (const [what, each] of Object.entries(more)) await note(index, what, () => each(window, ++copies), 3);
      await window.call('clearClipboard');
      await close(window);
    }
  }
  return times.map((each) => Object.fromEntries(Object.entries(each).map(([what, all]) => [what, median(all)])));
}

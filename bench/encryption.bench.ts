// The same work on a plain store and on its encrypted copy.
import { cpSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openStore } from '../src/engine/store/open';
import { addLarge } from '../test/encryption/stores';
import { noise, scratch } from '../test/support/basics';
import { Cli } from '../test/support/cli';
import { X11Desktop } from '../test/support/x11';
import { mb, median, ms, ratio, timed } from './measure';
import { filledStore, sampleText } from './stores';
import { everydayCosts, record } from './window';

const cliOn = ({ store, workspace }) => new Cli({ ...process.env, DISPLAY: undefined }, store, workspace);

async function switches(report, what, store) {
  const bytes = statSync(join(store.store, 'history.db')).size;
  const time = (verb) => timed(() => cliOn(store).run(verb), 1);
  const [encrypting, decrypting] = [await time('encrypt'), await time('decrypt')];
  report({ what: `Encrypt ${what} (${mb(bytes)})`, measured: ms(encrypting), beside: `decrypt ${ms(decrypting)}` });
}

export async function run(report) {
  process.env.CLIPDECK_KEY_FILE = join(scratch(), 'key');
  const desktop = await X11Desktop.start();
  const peer = desktop.peer();
  const file = join(scratch(), 'large');
  for (const count of [10_000, 100_000]) {
    const plain = filledStore(count);
    const sealed = { ...plain, store: scratch() };
    cpSync(plain.store, sealed.store, { recursive: true });
    await switches(report, `${count.toLocaleString('en')} texts`, sealed);
    await cliOn(sealed).run('encrypt');
    let large;
    const search = (window, query) => window.call('search', query, {}, { limit: 100 });
    const costs = await everydayCosts(desktop, peer, [plain, sealed], {
      // A change to the store comes before each, so that no page is still in memory.
      'Search, the first key': async (window, run) => {
        await window.call('pause', run % 2 === 0 && Date.now() - 1);
        await search(window, sampleText(count - 1 - run).slice(-9, -1));
      },
      'Search, a later key': (window) => search(window, 'buffer reqeust'),
      'Record 2 MB': async (window, run) => {
        writeFileSync(file, Buffer.concat([noise(2e6), Buffer.from(String(run))]));
        large = await record(window, peer, [{ name: 'x/large', file }]);
      },
      'Read 2 MB': (window) => window.call('format', large, 'x/large'),
    });
    const lists = [[], []];
    for (let run = 0; run < 22; run++)
      lists[run % 2].push(await timed(() => cliOn([plain, sealed][run % 2]).run('list', '--limit', 20), 1));
    costs.forEach((each, index) => (each['`clipdeck list --limit 20`'] = median(lists[index])));
    for (const what of Object.keys(costs[0])) {
      const [before, after] = costs.map((each) => each[what]);
      report({
        what: `${what}, with ${count.toLocaleString('en')}`,
        measured: ms(after),
        beside: `plain ${ms(before)} (ratio ${ratio(after, before)})`,
        target: 'ratio at most 1.5',
        met: after <= 1.5 * before,
      });
    }
  }
  const heavy = { store: scratch(), workspace: scratch() };
  const opened = openStore(heavy.store, heavy.workspace, () => undefined);
  addLarge(opened, 250, 2e6);
  opened.close();
  await switches(report, '250 large miniclips', heavy);
  await desktop.stop();
  delete process.env.CLIPDECK_KEY_FILE;
}

// A history of a million miniclips, beside one of 10,000. Filling it takes some minutes.
import { startWindow } from '../test/support/engine';
import { X11Desktop } from '../test/support/x11';
import { ms, ratio, timed } from './measure';
import { filledStore, sampleText } from './stores';
import { close, everydayCosts } from './window';

const COUNT = 1_000_000;
const rareWord = (index) => sampleText(index).slice(-9, -1);
const QUERIES = {
  'a rare word in a new miniclip': (run) => rareWord(COUNT - 1000 - run),
  'a rare word in an old one': (run) => rareWord(5000 + run),
  'two common words': () => 'buffer await',
  'a typing error': (run) => `reqeust ${rareWord(COUNT / 2 + run)}`,
  'a word that is nowhere': () => 'xylophone',
};

export async function run(report, [usual, huge] = [filledStore(10_000), filledStore(COUNT)]) {
  const desktop = await X11Desktop.start();
  const [small, large] = await everydayCosts(desktop, desktop.peer(), [usual, huge]);
  for (const what of Object.keys(small)) {
    report({
      what: `${what}, with a million`,
      measured: ms(large[what]),
      beside: `with 10,000 ${ms(small[what])} (ratio ${ratio(large[what], small[what])})`,
      target: 'ratio at most 2',
      met: large[what] <= 2 * small[what],
    });
  }
  const window = await startWindow(desktop, huge);
  for (const [what, query] of Object.entries(QUERIES)) {
    const time = await timed((run) => window.call('search', query(run), {}, { limit: 100 }), 5);
    report({ what: `Search a million for ${what}`, measured: ms(time), target: 'within 1 s', met: time <= 1000 });
  }
  await close(window);
  await desktop.stop();
}

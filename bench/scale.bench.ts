// A history of a million miniclips, beside one of 10,000. Filling it takes some minutes.
import { sleep } from '../test/support/basics';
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
    const whole = await timed((run) => window.call('search', query(run), {}, { limit: 50 }), 3);
    let shown;
    const asPicker = async (run) => (shown = await window.call('search', query(run), {}, { limit: 50, box: 'picker' }));
    const first = await timed(asPicker, 3);
    if (shown.isEarly) await sleep(whole);
    report({
      what: `Search a million for ${what}`,
      measured: `first results in ${ms(first)} (${shown.matches.length} rows)`,
      beside: `all of it ${ms(whole)}`,
      target: 'first results within 1 s',
      met: first <= 1000,
    });
  }
  await close(window);
  await desktop.stop();
}

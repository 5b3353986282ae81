import { textFormat } from '../src/clipboard/content';
import { openStore } from '../src/engine/store/open';
import { digest, scratch } from '../test/support/basics';

const WORDS =
  'const return function import value index result error await string number object request buffer window table'.split(
    ' ',
  );

/** A line or a few of code-like text, the same on every run. */
export function sampleText(index) {
  const hash = digest(String(index));
  const words = [...hash].slice(0, 4 + (index % 40)).map((digit) => WORDS[parseInt(digit, 16)]);
  return `${words.join(' ')} item_${hash.slice(0, 8)};`;
}

/** A store with this many text miniclips in one workspace, at its limit. */
export function filledStore(count, { store = scratch(), workspace = scratch(), textOf = sampleText } = {}) {
  const settings = { maxMiniclips: count };
  const opened = openStore(store, workspace, () => undefined);
  opened.history.state.set('settings', settings);
  for (let first = 0; first < count; first += 10_000)
    opened.changes.commit(() => {
      for (let index = first; index < Math.min(count, first + 10_000); index++)
        opened.intake.add({
          system: 'x11',
          source: 'editor',
          formats: [{ ...textFormat(textOf(index)), name: 'UTF8_STRING' }],
        });
    });
  while (opened.history.upkeep.derive() !== undefined);
  opened.close();
  return { store, workspace, settings };
}

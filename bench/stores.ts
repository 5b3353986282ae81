import { textFormat } from '../src/clipboard/content';
import { Library } from '../src/engine/library';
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
export function filledStore(count, store = scratch(), workspace = scratch()) {
  const settings = { maxMiniclips: count };
  const library = new Library(store, workspace, () => undefined);
  library.history.state.set('settings', settings);
  library.change(() => {
    for (let index = 0; index < count; index++)
      library.add({
        system: 'x11',
        source: 'editor',
        formats: [{ ...textFormat(sampleText(index)), name: 'UTF8_STRING' }],
      });
  });
  library.close();
  return { store, workspace, settings };
}

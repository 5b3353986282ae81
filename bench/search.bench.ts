// Whether what a person remembers of a copy finds it, beside fzf, and how long a search takes.
import { spawnSync } from 'node:child_process';
import { sleep } from '../test/support/basics';
import { startWindow } from '../test/support/engine';
import { median, ms, timed } from './measure';
import { realTexts, seeded } from './real-texts';
import { filledStore } from './stores';

const QUERIES = 300;
const wordsOf = (text) => [...new Set(text.toLowerCase().match(/\p{L}{4,}/gu))];

function mistyped(word, below) {
  const at = below(word.length - 1);
  const letter = 'abcdefghijklmnopqrstuvwxyz'[below(26)];
  const [before, own, next, after] = [word.slice(0, at), word[at], word[at + 1], word.slice(at + 2)];
  return before + [next + own, next, letter + next, letter + own + next][below(4)] + after;
}

const withoutVowels = (word) => word[0] + word.slice(1).replace(/[aeiou]/g, '');
const GROUPS = {
  'in any order': (words) => words,
  'with one typing error': ([first, second], below) => [mistyped(first, below), second],
  'with vowels dropped': (words) => words.map(withoutVowels),
};

export async function quality(report, window, texts) {
  const counts = new Map();
  for (const word of texts.flatMap(wordsOf)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const MEMORIES = {
    'Its two rarest words': (words) => words.toSorted((a, b) => counts.get(a) - counts.get(b)).slice(0, 2),
    'Any two of its words': (words, below) => [words.splice(below(words.length), 1)[0], words[below(words.length)]],
  };
  const input = texts.join('\0');
  for (const [memory, remember] of Object.entries(MEMORIES)) {
    for (const [group, type] of Object.entries(GROUPS)) {
      const below = seeded(7);
      let [ours, theirs, ambiguous] = [0, 0, 0];
      for (let asked = 0; asked < QUERIES;) {
        const index = below(texts.length);
        if (wordsOf(texts[index]).length < 2) continue;
        asked++;
        const words = remember(wordsOf(texts[index]), below);
        const query = type(below(2) ? words : words.toReversed(), below).join(' ');
        const { matches } = await window.call('searchIds', query, {}, { limit: 5 });
        const fzf = spawnSync('fzf', ['--read0', '--print0', '--filter', query], {
          input,
          encoding: 'utf8',
          maxBuffer: 1e9,
        });
        ours += Number(matches.includes(index + 1));
        theirs += Number(fzf.stdout.split('\0', 5).includes(texts[index]));
        ambiguous += Number(
          texts.filter((text) => words.every((word) => text.toLowerCase().includes(word))).length > 5,
        );
      }
      const share = (count) => `${((100 * count) / QUERIES).toFixed(1)}%`;
      report({
        what: `${memory}, ${group}: among the first five`,
        measured: share(ours),
        beside: `fzf ${share(theirs)}; more than five miniclips hold both words in ${share(ambiguous)}`,
        target: '95%',
        met: ours >= 0.95 * QUERIES,
      });
    }
  }
}

const TIMED = [
  'e',
  'return',
  'zqxj',
  'error callback',
  'calback eror',
  'cnfgrtn',
  '"return this" -null',
  '/\\d+\\.\\d+px/',
  'is:code since:1d',
  'from:editor value',
];

/** By then the engine has dropped its pages and its compiled code. */
const IDLE_MS = 18_000;
const TYPING_MS = 300;

export async function speed(report, window, count, most) {
  const times = [];
  for (const query of TIMED) times.push(await timed(() => window.call('search', query, {}, { limit: 50 }), 15));
  const slowest = Math.max(...times);
  report({
    what: `A search of ${count.toLocaleString('en')}, with 50 excerpts`,
    measured: `median ${ms(median(times))}, slowest ${ms(slowest)} (${TIMED[times.indexOf(slowest)]})`,
    beside: times.map((time) => time.toFixed(0)).join(', '),
    target: `${most} ms`,
    met: slowest <= most,
  });
  for (const [what, isPrepared] of [
    [`The first search of an idle engine, in a box that opened ${TYPING_MS} ms before`, true],
    ['The same with no box, as an agent searches', false],
  ]) {
    const firsts = [];
    for (const query of TIMED) {
      await sleep(IDLE_MS);
      if (isPrepared) void window.call('prepareSearch', {});
      await sleep(TYPING_MS);
      firsts.push(await timed(() => window.call('search', query, {}, { limit: 50 }), 1));
    }
    report({
      what,
      measured: `median ${ms(median(firsts))}, slowest ${ms(Math.max(...firsts))}`,
      target: `${most} ms`,
      met: Math.max(...firsts) <= most,
    });
  }
  const waits = [];
  for (let run = 0; run < 15; run++) {
    const searching = window.call('search', 'calback eror', {}, { limit: 50 });
    waits.push(await timed(() => window.call('count', {}), 1));
    await searching;
  }
  report({ what: 'Another call’s wait meanwhile', measured: ms(median(waits)) });
}

export async function run(report) {
  for (const [count, most] of [
    [10_000, 16],
    [100_000, 100],
  ]) {
    const texts = realTexts(count, 1);
    const window = await startWindow(undefined, filledStore(count, { textOf: (index) => texts[index] }));
    await speed(report, window, count, most);
    if (count === 10_000) await quality(report, window, texts);
    window.close();
  }
}

// What to black out in a picture, found in its text.
import { sightingsIn, type Sighting } from '../../history/privacy/sightings';
import type { Rectangle } from '../../imaging/geometry';
import type { Reading } from './read';

export interface Finding {
  kind: Sighting['kind'] | 'match';
  /** As it was read. */
  text: string;
  /** One for each line. They cover whole words, since a letter's place within a word is not known. */
  areas: Rectangle[];
}

/** Letters that are read for each other. */
const LOOKALIKES = ['o0', 'il1|!', 's5', 'b8', 'z2', '\'"`'];

/** The letters that count in a search, and where each stands in the text. Spaces and underscores are often misread. */
function folded(text: string): { letters: string; places: number[] } {
  const found = [...text.matchAll(/[^\s_]/g)];
  const fold = (letter: string): string => LOOKALIKES.find((group) => group.includes(letter))?.[0] ?? letter;
  return {
    letters: found.map(([letter]) => fold(letter.normalize('NFD').toLowerCase()[0]!)).join(''),
    places: found.map(({ index }) => index),
  };
}

function findingAt({ text, words }: Reading, kind: Finding['kind'], start: number, end: number): Finding {
  const areas: Rectangle[] = [];
  for (const { area } of words.filter((word) => word.start < end && word.end > start)) {
    const last = areas.at(-1);
    if (last?.y === area.y && last.height === area.height) last.width = area.x + area.width - last.x;
    else areas.push({ ...area });
  }
  return { kind, text: text.slice(start, end), areas };
}

/** Tokens, keys, passwords and e-mail addresses. */
export function secretsIn(reading: Reading): Finding[] {
  return sightingsIn(reading.text).map(({ kind, start, end }) => findingAt(reading, kind, start, end));
}

/** The places that show this text, in any case. */
export function matchesIn(reading: Reading, sought: string): Finding[] {
  const [{ letters, places }, wanted] = [folded(reading.text), folded(sought).letters];
  const matches: Finding[] = [];
  for (let at = wanted ? letters.indexOf(wanted) : -1; at >= 0; at = letters.indexOf(wanted, at + wanted.length))
    matches.push(findingAt(reading, 'match', places[at]!, places[at + wanted.length - 1]! + 1));
  return matches;
}

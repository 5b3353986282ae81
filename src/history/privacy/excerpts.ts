// Cuts a long text down to the parts that are worth the time of the secret rules.

const WHOLE_CHARACTERS = 2 ** 20;
const EXCERPT_CHARACTERS = 2 ** 21;
const MARGIN = 400;
/** A longer run is data, such as a picture inside HTML or RTF. */
const LONGEST_TOKEN = 10_000;

/** A token or key has a long run, and a connection string has a login or a password's key. */
const CLUES = /([\w+/-]{20}[\w+/-]*)|@(?<=[:/][^\s<>]{6,256}@)|%40|[Pp](?:assw|ASSW|wd|WD)/g;

/** The first megabyte, and after it the surroundings of each clue. */
export function excerptsOf(text: string): string {
  if (text.length <= WHOLE_CHARACTERS) return text;
  const parts: string[] = [];
  let room = EXCERPT_CHARACTERS;
  let [start, end] = [0, WHOLE_CHARACTERS];
  CLUES.lastIndex = WHOLE_CHARACTERS - MARGIN;
  for (let clue; room > 0 && (clue = CLUES.exec(text));) {
    const run = clue[1];
    // The names in style sheets are long too, but have no capital or digit.
    if (run && (run.length > LONGEST_TOKEN || !/[A-Z\d_]/.test(run))) continue;
    if (clue.index - MARGIN > end) {
      parts.push(text.slice(start, end));
      start = end = clue.index - MARGIN;
    }
    room -= CLUES.lastIndex + MARGIN - end;
    end = CLUES.lastIndex + MARGIN;
  }
  return [...parts, text.slice(start, end)].join('\n');
}

const MOST_LINES = 1000;

/** The lines that hold more than white space, each as it is written. */
export function linesOf(text: string): string[] {
  const lines: string[] = [];
  for (const [line] of text.matchAll(/[^\r\n\u0085\u2028\u2029]+/g)) {
    if (line.trim() === '') continue;
    if (lines.push(line) > MOST_LINES)
      throw new Error(`The text has more than ${MOST_LINES.toLocaleString('en')} lines, which is the limit.`);
  }
  if (lines.length === 0) throw new Error('The text has only empty lines.');
  return lines;
}

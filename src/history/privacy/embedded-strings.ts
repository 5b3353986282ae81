// The strings inside binary data, such as Chromium's pickles, binary property lists and metafiles.

/** No secret is shorter. Random bytes hold such a run about once in ten megabytes. */
const SHORTEST = 16;
/** How much of a string's start or end is read again without the bytes that may not belong to it. */
const EDGE = 300;

const isPrintable = (byte = 0): boolean => (byte >= 0x20 && byte < 0x7f) || byte === 9 || byte === 10 || byte === 13;

/** Runs of ASCII with `width` bytes a character. A big-endian run is a little-endian one that starts a little later. */
function* runsOf(bytes: Buffer, width: number): Generator<string> {
  const isCharacter = (at: number): boolean =>
    isPrintable(bytes[at]) &&
    (width === 1 || (bytes[at + 1] === 0 && (width === 2 || !(bytes[at + 2] || bytes[at + 3]))));
  const step = (SHORTEST - 1) * width;
  for (let alignment = 0; alignment < width; alignment++) {
    // A run that is long enough covers one of these probes, so most bytes are never looked at.
    for (let probe = alignment; probe < bytes.length; probe += step) {
      if ((width > 1 && bytes[probe + 1] !== 0) || !isCharacter(probe)) continue;
      let start = probe;
      while (start >= width && isCharacter(start - width)) start -= width;
      while (isCharacter(probe)) probe += width;
      // No zero need follow the last character of a big-endian run.
      const length = (probe - start) / width + (isPrintable(bytes[probe]) ? 1 : 0);
      if (length < SHORTEST) continue;
      const run = Buffer.allocUnsafe(length);
      for (let index = 0; index < length; index++) run[index] = bytes[start + index * width]!;
      yield run.toString('latin1');
    }
  }
}

/** The strings that one of the run's first characters announces, if it is taken for a length byte. */
export function announcedIn(run: string): string[] {
  return [0, 1, 2].flatMap((at) => {
    const length = run.charCodeAt(at);
    return length >= SHORTEST && at + length < run.length ? [run.slice(at + 1, at + 1 + length)] : [];
  });
}

/** A length, a type or half of a character beside a string can look like a letter, and hide where a token ends. */
function edgesOf(run: string): string[] {
  const edges =
    run.length > EDGE ? [run.slice(1, EDGE), run.slice(-EDGE, -1)] : [run.slice(1), run.slice(0, -1), run.slice(1, -1)];
  return [...edges, ...announcedIn(run)];
}

/** The strings in the bytes, a line each, up to about `limit` characters for each of UTF-8, UTF-16 and UTF-32. */
export function embeddedStringsOf(bytes: Buffer, limit: number): string {
  const lines: string[] = [];
  for (const width of [1, 2, 4]) {
    let room = limit;
    for (const run of runsOf(bytes, width)) {
      const line = [run.slice(0, room), ...edgesOf(run)].join('\n');
      lines.push(line);
      room -= line.length;
      if (room <= 0) break;
    }
  }
  return lines.join('\n');
}

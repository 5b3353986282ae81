// What `admit` and `release` both ask about content.
import { hashOf } from '../hash';
import type { Description, Details, Format, Miniclip, Omission, Snapshot, Verdict } from '../miniclip';
import { readingsOf } from './readings';
import type { PrivacyRules } from './rules';
import { matchesGlob, pathOfUri } from './secret-files';
import { looksLikeSecret } from './secrets';

/** A snapshot with all that would be stored or shared beside it. */
export interface Content {
  snapshot: Snapshot;
  /** Leaving a format out can change the description, so this is the way to derive one, and not its result. */
  describe(snapshot: Snapshot): Description;
  details?: Details;
}

export interface Screened {
  snapshot: Snapshot;
  description: Description;
}

/** Why a format must be left out, if it must. */
export type Objection = (format: Format) => string | undefined;

export const SECRET = 'it looks like a secret';

/** What the verdict of a stored miniclip is made from. */
export type Provenance = Pick<Miniclip, 'verdict'> & Partial<Pick<Miniclip, 'origin' | 'link' | 'source' | 'system'>>;

/** Format 1 of the store kept no verdicts, but it did keep the file that a miniclip came from. */
export function verdictOf({ verdict, origin, link, source, system }: Provenance, rules: PrivacyRules): Verdict {
  if (verdict !== 'ordinary') return verdict;
  const uris = [origin?.uri, link?.embedded ? undefined : link?.uri].filter((uri) => uri !== undefined);
  // A miniclip that was opened from a file has that file's name as its source.
  const paths = [...uris.map(pathOfUri), ...(system === 'portable' && source ? [source] : [])];
  return paths.some((path) => matchesGlob(path, rules.secretFiles)) ? 'from a secret file' : 'ordinary';
}

/** Whether there is a secret in the text that the user sees, or in the words that are stored with it. */
export function showsSecret({ searchText }: Description, { title, note, link }: Details = {}): boolean {
  // A secret can lie across the edge of a linked range.
  const text = link?.part ? link.part.before + searchText + link.part.after : searchText;
  return [text, title, note].some((each) => each && looksLikeSecret(each));
}

/** Objects to formats that hold a secret. The description's text has been checked already, and is passed over. */
export function secretObjection({ searchText }: Description): Objection {
  // Most copies offer the same bytes under several names.
  const known = new Map<string, boolean>();
  const holdsSecret = (format: Format): boolean => {
    for (const text of readingsOf(format)) if (text !== searchText && looksLikeSecret(text)) return true;
    return false;
  };
  return (format) => {
    const key = hashOf(format.bytes).toString('latin1');
    if (!known.has(key)) known.set(key, holdsSecret(format));
    return known.get(key) ? SECRET : undefined;
  };
}

/**
 * Leaves out the formats that meet an objection, and lists them as omissions. If the miniclip would then show
 * something else, the objection is to the miniclip itself, and is returned.
 */
export function screen(
  { snapshot, description }: Screened,
  describe: Content['describe'],
  objection: Objection,
): Screened | { objection: string } {
  const formats: Format[] = [];
  const leftOut: Omission[] = [];
  for (const format of snapshot.formats) {
    const reason = objection(format);
    if (reason === undefined) formats.push(format);
    else leftOut.push({ name: format.name, reason });
  }
  if (leftOut.length === 0) return { snapshot, description };
  const rest = { ...snapshot, formats, omissions: [...(snapshot.omissions ?? []), ...leftOut] };
  const shown = formats.length > 0 ? describe(rest) : undefined;
  return shown?.kind === description.kind && shown.searchText === description.searchText
    ? { snapshot: rest, description: shown }
    : { objection: leftOut[0]!.reason };
}

// The one door into the history. The history stores content only in the form that the functions here return.
import type { Description, Details, Miniclip, Snapshot, Verdict } from '../miniclip';
import type { PictureText } from '../picture-texts';
import { reasonForMark, type Marked } from './marks';
import { withoutOwnerFacts } from './owner-facts';
import { wholeTextOf } from './readings';
import { isExcludedApplication, matchesExcludedPattern, type PrivacyRules } from './rules';
import {
  screen,
  SECRET,
  secretObjection,
  showsSecret,
  verdictOf,
  type Content,
  type Provenance,
  type Screened,
} from './screening';
import { matchesGlob } from './secret-files';
import { looksLikeSecret } from './secrets';
import { readsAsSecret } from './sightings';

/** How content comes to the history. */
export type Arrival =
  /** It was copied, and nobody asked ClipDeck for anything. */
  | 'copy'
  /** The user asked for this miniclip: of the clipboard, a file, the screen, or other miniclips. */
  | 'request'
  /** The user said that it belongs on disk, whatever it holds. */
  | 'keep'
  /** A window that gains focus takes in the current copy, which is stored in another workspace. */
  | 'twin'
  /** It is added from a catalog, or from another tool's history. */
  | 'import'
  /** It is shown from an open catalog, and does not enter the history. */
  | 'view'
  /** It is the start of a link to a file. */
  | 'link'
  /** It replaces a miniclip's content, because the user edited it. */
  | 'edit'
  /** It replaces a miniclip's content, because the linked file changed. */
  | 'follow';

/** The kind of editor document that a text was copied from, if it is one that is guarded. */
export type Guard = 'secret' | 'excluded' | 'miniclip';

/** What matters here about a miniclip that exists. */
export type Known = Provenance & Pick<Miniclip, 'keptIn' | 'masked'>;

export interface Circumstances {
  arrival: Arrival;
  /** Only a window of the editor lives long enough, and has the views, to keep miniclips in memory. */
  hasMemory: boolean;
  /** The disk has just refused this content. */
  diskFails?: boolean;
  guard?: Guard;
  /** The file that it was read from. */
  path?: string;
  /** The miniclips that it is made from. */
  parents?: Known[];
  /** The miniclip whose content it replaces, with the text that it holds now. */
  replaces?: Known & { text?: string };
  /** Finds this workspace's miniclip with the same content. */
  twinOf?(description: Description): Known | undefined;
}

/** Content that may be stored. Only this file can make one, so the compiler finds any path that goes round it. */
class Admitted {
  readonly #masked: boolean;
  readonly snapshot: Snapshot;
  readonly description: Description;

  constructor(
    readonly place: Miniclip['keptIn'],
    { snapshot, description }: Screened,
    readonly details: Details,
    readonly verdict: Verdict,
    /** A masked secret shows nothing and expires. With `twinOnly`, its twin moves to the top and no byte is written. */
    readonly treatment: 'plain' | 'masked' | 'twinOnly' = 'plain',
  ) {
    this.#masked = treatment === 'masked';
    this.snapshot = snapshot;
    this.description = this.#masked ? { ...description, ...MASK } : description;
  }
}

/** A title or a note that may be stored. */
class AdmittedCaption {
  readonly #caption: Caption;

  constructor(caption: Caption) {
    this.#caption = caption;
  }

  get caption(): Caption {
    return this.#caption;
  }
}

/** What may be stored of the text in a picture. */
class AdmittedPictureText {
  readonly #read: PictureText;

  constructor(read: PictureText) {
    this.#read = read;
  }

  get read(): PictureText {
    return this.#read;
  }
}

export type { Admitted, AdmittedCaption, AdmittedPictureText };
export type Caption = Pick<Details, 'title' | 'note'>;
export interface Refusal {
  place: 'nowhere';
  /** A clause that can follow "because". */
  reason: string;
}

export const MEMORY_ONLY = 'memory-only mode is on';
const PATTERN = 'it matches an excluded pattern';
const GUARDED = { excluded: 'it came from an excluded file', miniclip: 'it came from a miniclip that is being edited' };
const MASK = {
  label: 'Secret ••••••••',
  preview: '',
  searchText: '',
  picture: undefined,
  detail: undefined,
  language: undefined,
};

const refuse = (reason: string): Refusal => ({ place: 'nowhere', reason });

/** What is known of a copy before any of its content is read. */
export interface Unread extends Marked {
  marked: boolean;
  paused: boolean;
  /** The desktop may be offering again a copy that was not kept. */
  repeatsPrivate: boolean;
  hasMemory: boolean;
}

/** Why a copy must not even be read, if there is a reason. */
export function refusalToRead(copy: Unread, rules: PrivacyRules): string | undefined {
  if (copy.marked) return reasonForMark(copy);
  if (copy.paused) return 'recording is paused';
  if (copy.repeatsPrivate) return 'it may repeat a copy that was not kept';
  if (isExcludedApplication(copy.source, rules)) return 'its application is excluded';
  return rules.memoryOnly && !copy.hasMemory ? MEMORY_ONLY : undefined;
}

/** Decides whether content is kept, where, without which formats, and whether it is a secret. */
export function admit(content: Content, circumstances: Circumstances, rules: PrivacyRules): Admitted | Refusal {
  const { arrival, guard, hasMemory, diskFails, replaces } = circumstances;
  const { describe, details = {} } = content;
  const snapshot = arrival === 'view' || arrival === 'twin' ? content.snapshot : withoutOwnerFacts(content.snapshot);
  if (snapshot.formats.length === 0) return refuse('it is empty');
  const whole = { snapshot, description: describe(snapshot) };
  if (arrival === 'view') return new Admitted('catalog', whole, details, 'ordinary');

  const inherited = inheritedVerdict(circumstances, rules);
  if (arrival === 'twin') {
    if (inherited !== 'ordinary') return refuse(SECRET);
    return rules.memoryOnly ? refuse(MEMORY_ONLY) : new Admitted('disk', whole, details, 'ordinary');
  }
  if (arrival === 'copy') {
    if (guard && guard !== 'secret') return refuse(GUARDED[guard]);
    if (matchesExcludedPattern(whole.description.searchText, rules)) return refuse(PATTERN);
  }

  const screened = withoutSecrets(whole, content, circumstances, rules);
  const looksSecret = 'objection' in screened;
  if (looksSecret && screened.objection === PATTERN) return refuse(PATTERN);
  const verdict = inherited === 'ordinary' && looksSecret ? 'looks secret' : inherited;
  // The command line has no memory to hold a secret in, so what it is asked to add counts as kept.
  if (arrival === 'keep' || (arrival === 'request' && !hasMemory)) return new Admitted('disk', whole, details, verdict);

  const inMemory = hasMemory && (rules.memoryOnly || diskFails === true);
  if (replaces) {
    const wasSecret = verdictOf(replaces, rules) !== 'ordinary' || looksLikeSecret(replaces.text ?? '');
    if (looksSecret && !wasSecret) return refuse(SECRET);
    const leavesDisk = replaces.keptIn === 'disk' && inMemory;
    if (leavesDisk && arrival === 'follow') return refuse(MEMORY_ONLY);
    const place = leavesDisk ? 'memory' : replaces.keptIn;
    return new Admitted(place, looksSecret ? whole : screened, details, verdict, replaces.masked ? 'masked' : 'plain');
  }

  const twin = circumstances.twinOf?.(whole.description);
  if (!looksSecret && !twin?.masked && !comesFromSecret(circumstances, rules)) {
    if (arrival === 'copy' && rules.memoryOnly && !hasMemory) return refuse(MEMORY_ONLY);
    return new Admitted(inMemory ? 'memory' : 'disk', screened, details, verdict);
  }
  if (arrival === 'import' || arrival === 'link') return refuse(SECRET);
  const secret = verdict === 'ordinary' ? twin!.verdict : verdict;
  if (twin?.keptIn === 'disk' && !rules.memoryOnly && !diskFails)
    return new Admitted('disk', whole, {}, secret, 'twinOnly');
  return hasMemory ? new Admitted('memory', whole, details, secret, 'masked') : refuse(SECRET);
}

/** Decides whether a miniclip may be given this title or note. Removing one is always allowed. */
export function admitCaption(
  caption: Caption,
  { keptIn }: Pick<Miniclip, 'keptIn'>,
  { hasMemory }: Pick<Circumstances, 'hasMemory'>,
  rules: PrivacyRules,
): AdmittedCaption | Refusal {
  const words = [caption.title, caption.note].filter(Boolean).join('\n');
  if (rules.detectSecrets && looksLikeSecret(words)) return refuse(SECRET);
  if (words && keptIn === 'disk' && hasMemory && rules.memoryOnly) return refuse(MEMORY_ONLY);
  return new AdmittedCaption(caption);
}

/** Decides what is stored of the text that was read from a miniclip's picture. */
export function admitPictureText(
  read: Omit<PictureText, 'showsSecret'>,
  { keptIn, masked }: Pick<Miniclip, 'keptIn' | 'masked'>,
  rules: PrivacyRules,
): AdmittedPictureText | Refusal {
  if (masked) return refuse(SECRET);
  if (keptIn === 'disk' && rules.memoryOnly) return refuse(MEMORY_ONLY);
  // It is noted even while detection is off, because no setting lets a secret into a catalog.
  const showsSecret = readsAsSecret(read.text);
  const isWithheld = (showsSecret && rules.detectSecrets) || matchesExcludedPattern(read.text, rules);
  return new AdmittedPictureText({ ...(isWithheld ? { version: read.version, text: '' } : read), showsSecret });
}

/** The content without its side formats that hold a secret or match a pattern, or the objection to all of it. */
function withoutSecrets(
  whole: Screened,
  { describe, details }: Content,
  { arrival }: Circumstances,
  rules: PrivacyRules,
): ReturnType<typeof screen> {
  if (rules.detectSecrets && showsSecret(whole.description, details)) return { objection: SECRET };
  const secret = secretObjection(whole.description);
  const hasPatterns = arrival === 'copy' && rules.excludedPatterns.length > 0;
  return screen(whole, describe, (format) => {
    const text = hasPatterns ? wholeTextOf(format) : undefined;
    if (text !== undefined && matchesExcludedPattern(text, rules)) return PATTERN;
    return rules.detectSecrets ? secret(format) : undefined;
  });
}

function isFromSecretFile({ guard, path }: Circumstances, rules: PrivacyRules): boolean {
  return guard === 'secret' || (path !== undefined && matchesGlob(path, rules.secretFiles));
}

/** Whether its source makes it a secret that the user has not chosen to keep. */
function comesFromSecret(circumstances: Circumstances, rules: PrivacyRules): boolean {
  return isFromSecretFile(circumstances, rules) || (circumstances.parents ?? []).some(({ masked }) => masked);
}

/** The verdict that follows from where the content came from, whatever it looks like. */
function inheritedVerdict(circumstances: Circumstances, rules: PrivacyRules): Verdict {
  if (isFromSecretFile(circumstances, rules)) return 'from a secret file';
  const { arrival, parents = [], replaces } = circumstances;
  if (replaces) {
    // A secret's shape can be edited away, but not where it came from.
    const verdict = verdictOf(replaces, rules);
    return verdict === 'looks secret' && !replaces.masked ? 'ordinary' : verdict;
  }
  const verdict = parents.map((parent) => verdictOf(parent, rules)).find((each) => each !== 'ordinary') ?? 'ordinary';
  return verdict === 'looks secret' && arrival !== 'keep' ? 'made from a secret' : verdict;
}

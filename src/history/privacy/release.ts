// The one door out of the history to other people. A catalog or an answer to an agent is made only from what `release` returns.
import type { Miniclip, Snapshot } from '../miniclip';
import { withoutOwnerFacts } from './owner-facts';
import { matchesExcludedPattern, type PrivacyRules } from './rules';
import { screen, secretObjection, showsSecret, verdictOf, type Content } from './screening';
import { looksLikeSecret } from './secrets';
import { readsAsSecret } from './sightings';

/** Who asks, other than the user, who can always paste, save or print a miniclip whole. */
export type Audience = 'catalog' | 'agent';

/** What an audience may have of a miniclip. Only this file can make one. */
class Released<To extends Audience> {
  readonly #audience: To;

  constructor(
    audience: To,
    readonly miniclip: Miniclip,
    readonly snapshot: Snapshot,
  ) {
    this.#audience = audience;
  }

  get audience(): To {
    return this.#audience;
  }
}

export type { Released };
export interface Withheld {
  withheld: 'secret' | 'memory' | 'empty';
}

/**
 * Decides what an audience may have of a miniclip. The content is checked again whatever the settings say, since
 * it may have been stored while detection was off, or under older rules.
 */
export function release<To extends Audience>(
  miniclip: Miniclip,
  content: Omit<Content, 'details'> & { pictureText?: string },
  audience: To,
  rules: PrivacyRules,
): Released<To> | Withheld {
  if (miniclip.masked || verdictOf(miniclip, rules) !== 'ordinary') return { withheld: 'secret' };
  // The user chooses what goes into a catalog, and may be rescuing copies from a full disk. An agent chooses for itself.
  if (audience === 'agent' && miniclip.keptIn === 'memory') return { withheld: 'memory' };
  const { pictureText } = content;
  if (pictureText && (readsAsSecret(pictureText) || matchesExcludedPattern(pictureText, rules)))
    return { withheld: 'secret' };
  const snapshot = withoutOwnerFacts(content.snapshot);
  if (snapshot.formats.length === 0) return { withheld: 'empty' };
  const description = content.describe(snapshot);
  if (showsSecret(description, miniclip)) return { withheld: 'secret' };
  const screened = screen({ snapshot, description }, content.describe, secretObjection(description));
  return 'objection' in screened ? { withheld: 'secret' } : new Released(audience, miniclip, screened.snapshot);
}

/** Whether text that was made from a released miniclip may go out too. Decoding can bring a secret to light. */
export function releasesText(text: string): boolean {
  return !looksLikeSecret(text);
}

/** Whether an agent's regular expression may run on this text. The time that one takes can give a secret away. */
export function mayShowToAgent(miniclip: Miniclip, text: string, rules: PrivacyRules): boolean {
  return verdictOf(miniclip, rules) === 'ordinary' && releasesText(text);
}

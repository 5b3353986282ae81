import type { Offer } from '../../clipboard/clipboard';
import { isMarker } from '../../clipboard/markers';
import type { History } from '../../history/history';
import { FROM_REMOTE_DESKTOP, isTrusted, reasonForMark } from '../../history/privacy/marks';
import type { PrivacyRules } from '../../history/privacy/rules';

const LAST_MARKING = 'marking desktop';
const REMEMBERED_MILLISECONDS = 7 * 86_400_000;

/** A trusted application's copy counts as unmarked. Its markers are left out, or every restore would bear them. */
export function withTrust(offer: Offer, rules: PrivacyRules): Offer {
  if (!offer.concealed || !isTrusted(offer, rules)) return offer;
  return { ...offer, concealed: false, trustable: undefined, names: offer.names.filter((name) => !isMarker(name)) };
}

/** By the time that the user asks for a diagnosis, the clipboard usually holds something else. */
export function rememberMarking(history: History, offer: Offer): void {
  if (reasonForMark(offer) === FROM_REMOTE_DESKTOP)
    history.state.set(LAST_MARKING, { source: offer.source, at: Date.now() });
}

/** The remote desktop that marked this copy or a recent one, unless the user trusts it by now. */
export function markingDesktop(history: History, offer: Offer | undefined, rules: PrivacyRules): string | undefined {
  const last = history.state.get<{ source: string; at: number }>(LAST_MARKING);
  return [
    offer && reasonForMark(offer) === FROM_REMOTE_DESKTOP ? offer.source : undefined,
    last && Date.now() - last.at < REMEMBERED_MILLISECONDS ? last.source : undefined,
  ].find((source) => source !== undefined && !isTrusted({ trustable: true, source }, rules));
}

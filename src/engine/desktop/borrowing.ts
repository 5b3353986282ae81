// Takes the user's copy off the clipboard for a moment, and gives it back. It is only ever in this process's memory.
import { ReadError, type Offer } from '../../clipboard/clipboard';
import { kindOfNames } from '../../clipboard/content';
import { hasPasswordMarker, USUAL_MARKER } from '../../clipboard/markers';
import { readOffer } from '../../clipboard/snapshot';
import type { Format, System } from '../../history/miniclip';
import { reasonForMark } from '../../history/privacy/marks';
import { CurrentCopy, type Current } from '../current';
import type { Parts } from '../parts';
import { forgetHeard } from '../recording/cleared-copies';

export type BorrowingParts = Parts<'history' | 'changes' | 'settings' | 'connection'>;

export interface Borrowed {
  formats: Format[];
  /** What the store is to say about the copy once it is back. */
  current: Current;
}

export const markerFor = (system: System): Format => ({ name: USUAL_MARKER[system], bytes: Buffer.from('secret') });

/** Reads the copy, a marked one too. Throws if it could not be given back whole. */
export async function borrow({ history, settings, connection }: BorrowingParts, offer: Offer): Promise<Borrowed> {
  const { address, system } = connection.need();
  if (offer.names.length === 0 && !offer.concealed) return { formats: [], current: { holds: 'empty' } };
  const { formats, omissions } = await readOffer({ ...offer, concealed: false }, settings());
  // A format that its owner refuses could not be pasted before either.
  const lost =
    omissions.find(({ reason }) => reason !== new ReadError('refused').message) ??
    (formats.length === 0 ? omissions[0] : undefined);
  if (lost) throw new Error(`your copy could not be put back whole (${lost.reason}). Copy a few words, and try again`);
  // The marker may have been refused, or have stood outside the formats.
  if (offer.concealed && !hasPasswordMarker(formats.map(({ name }) => name))) formats.push(markerFor(system));

  const copy = new CurrentCopy(history, address);
  const known = copy.read();
  const unknown = { holds: kindOfNames(offer.names), withheld: offer.concealed ? reasonForMark(offer) : undefined };
  // It comes back as one of ClipDeck's own restores, which have no stamp and which no recorder reads.
  return { formats, current: copy.isAbout(known, offer) === 'no' ? unknown : { ...known, stamp: undefined } };
}

export async function giveBack(
  { history, changes, connection }: BorrowingParts,
  { formats, current }: Borrowed,
): Promise<void> {
  const { address } = connection.need();
  // A recorder would take the emptying for a password manager's, and erase the last copy.
  if (formats.length === 0) forgetHeard(history, address);
  await connection.write(formats);
  changes.apply(() => new CurrentCopy(history, address).write(current));
}

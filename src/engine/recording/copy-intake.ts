import type { Clipboard, Offer } from '../../clipboard/clipboard';
import { nameFor, textOf } from '../../clipboard/content';
import { editorDataOf } from '../../clipboard/editor-data';
import { unlessDiskFails } from '../../history/database/connection';
import type { Description, Format, Miniclip, Snapshot } from '../../history/miniclip';
import { refusalToRead, type Known } from '../../history/privacy/admit';
import { isReasonForMark, reasonForMark } from '../../history/privacy/marks';
import { CurrentCopy, type Current } from '../current';
import { describe } from '../describe';
import type { Arriving, Outcome } from '../store/intake';
import type { Store } from '../store/open';
import { eraseIfJustCopied, forgetHeard, rememberHeard } from './cleared-copies';
import type { EditorCopies } from './editor-copies';
import { NativeVerdicts } from './native-verdicts';
import { isPaused } from './pause';

export interface Sighting {
  /** `heard` as it was made, `found` on the clipboard some time later, or read because the user `requested` it. */
  how: 'heard' | 'found' | 'requested';
  /** Given if the snapshot is still what the clipboard holds. */
  offer?: Offer;
}

/** Brings one clipboard's copies to the intake, and records in the store what became of each. */
export class CopyIntake {
  readonly current: CurrentCopy;
  private readonly natives?: NativeVerdicts;
  /** The miniclip that the clipboard held before it was last found empty. */
  private beforeEmpty?: number;

  constructor(
    private readonly store: Store,
    private readonly editorCopies: EditorCopies,
    private readonly clipboard: Clipboard,
  ) {
    this.current = new CurrentCopy(store.history, clipboard.address);
    if (clipboard.backend === 'text') this.natives = new NativeVerdicts(store.history, clipboard.address);
  }

  /** Why this copy must not even be read, if there is a reason. */
  refusal(offer: Offer): string | undefined {
    const { history, intake, settings } = this.store;
    const copy = {
      marked: this.markOn(offer) !== undefined,
      trustable: offer.trustable,
      paused: isPaused(history),
      repeatsPrivate: offer.mayRepeat === true && this.current.lastWasPrivate(),
      source: offer.source,
      hasMemory: intake.hasMemory,
    };
    return refusalToRead(copy, settings());
  }

  /** Who marked the copy. The fallback sees no marker itself, but a native recorder may have seen one on the same text. */
  markOn(offer: Offer): string | undefined {
    if (offer.concealed) return reasonForMark(offer);
    const withheld = this.natives && this.knownOf(offer)?.withheld;
    return isReasonForMark(withheld) ? withheld : undefined;
  }

  async keep(snapshot: Snapshot, { how, offer }: Sighting): Promise<Outcome> {
    const { store, editorCopies, clipboard } = this;
    const description = describe(snapshot);
    const { kind, searchText } = description;
    // Programs that cannot empty the clipboard leave an empty text there, or one blank or NUL.
    const blank = kind === 'text' && /^[\s\0]?$/.test(searchText);
    const empty = snapshot.formats.every(({ bytes }) => bytes.length === 0);
    if (((blank || empty) && (await eraseIfJustCopied(store, clipboard.address))) || empty)
      return { refused: 'it is empty' };

    const known = offer && this.knownOf(offer);
    if (how === 'found' && known?.miniclipId !== undefined && this.isMadeOf(known.miniclipId, snapshot, description))
      return this.takeInCurrent(known);
    const repeated = offer?.mayRepeat && how !== 'requested' ? this.repeatedBy(snapshot) : undefined;
    if (repeated) {
      const current = { holds: repeated.kind, stamp: offer?.stamp, miniclipId: repeated.id, verdict: repeated.verdict };
      store.changes.apply(() => this.current.write(current));
      store.emit({ event: 'skipped', reason: 'it repeats the last copy' });
      return this.takeInCurrent(current);
    }
    if (offer?.isRefill && how !== 'requested')
      return { refused: 'it is an earlier copy that the desktop offers again' };
    const guard = kind === 'text' ? await editorCopies.guardOn(searchText) : undefined;
    const native = how === 'requested' ? undefined : await this.natives?.verdictOn(textOf(snapshot.formats) ?? '');
    if (native && 'withheld' in native) return { refused: native.withheld };

    const alongside: Arriving['alongside'] = ({ id, kind: holds, verdict }) => {
      const stamp = store.history.isOwnTag(offer?.tag) ? undefined : offer?.stamp;
      if (offer) this.current.write({ holds, stamp, miniclipId: id, verdict });
      if (how === 'heard') rememberHeard(store, clipboard.address, id);
      else if (!known) forgetHeard(store.history, clipboard.address);
    };
    const outcome = native
      ? this.takeInTwin(native.twinOf, alongside)
      : store.intake.offer(snapshot, {
          arrival: how === 'requested' ? 'request' : 'copy',
          guard,
          parents: how === 'requested' ? secretBehind(known) : undefined,
          twinOf: this.recordedElsewhere(offer, snapshot, description),
          alongside,
        });
    if ('refused' in outcome) return outcome;
    store.newest.id = how === 'heard' && !native && outcome.isNew ? outcome.stored : undefined;
    store.emit({ event: 'stored', id: outcome.stored });
    editorCopies.onCopy(clipboard.backend === 'text' || editorDataOf(snapshot.formats) ? outcome.stored : undefined);
    return outcome;
  }

  /** Gives this workspace a twin of a copy that another one recorded. The store's record of the copy stays as it is. */
  takeInCurrent({ miniclipId }: Current): Outcome {
    const { history, emit } = this.store;
    const original = history.find(miniclipId ?? -1);
    if (!original) return { refused: 'it was deleted' };
    const here = history.findByFingerprint(history.fingerprintOf(original.id)!);
    if (here && here.createdAt >= original.createdAt) return { stored: here.id };
    // Whatever stops the twin, the original is still there, so nothing is lost.
    const outcome = unlessDiskFails(() => this.takeInTwin(original));
    if (!outcome || 'refused' in outcome) return { stored: original.id };
    emit({ event: 'stored', id: outcome.stored });
    return outcome;
  }

  /** A copy was not kept, so a later clearing or report of an origin is not about the miniclip before it. */
  onSkipped(): void {
    forgetHeard(this.store.history, this.clipboard.address);
    this.editorCopies.onCopy(undefined);
  }

  async onEmpty({ abandoned, mayRepeat }: Offer): Promise<void> {
    this.beforeEmpty = this.current.read().miniclipId ?? this.beforeEmpty;
    this.natives?.onEmpty();
    if (!abandoned && !mayRepeat) await eraseIfJustCopied(this.store, this.clipboard.address);
  }

  /** The last copy's miniclip, if it has all that the snapshot has. A desktop may give the same text other names. */
  private repeatedBy({ formats }: Snapshot): Miniclip | undefined {
    const { history } = this.store;
    const last = history.find(this.current.read().miniclipId ?? this.beforeEmpty ?? -1);
    if (!last) return undefined;
    const kept = history.formats(last.id);
    const hasText = textOf(formats) === textOf(kept);
    const isKept = ({ name, bytes }: Format): boolean =>
      (hasText && nameFor('text', [name]) !== undefined) ||
      kept.some((other) => other.name === name && Buffer.compare(other.bytes, bytes) === 0);
    return formats.every(isKept) ? last : undefined;
  }

  private takeInTwin(original: Miniclip, alongside?: Arriving['alongside']): Outcome {
    const { history, intake } = this.store;
    const details = { origin: original.origin };
    const arriving: Arriving = { arrival: 'twin', parents: [original], twinOf: original.id, details, alongside };
    return intake.offer(history.snapshot(original.id), arriving);
  }

  /** Two windows both read a copy if the focus moves while it is being read. The second makes a twin of the first's. */
  private recordedElsewhere(
    offer: Offer | undefined,
    snapshot: Snapshot,
    description: Description,
  ): number | undefined {
    const current = this.current.read();
    if (!offer || current.miniclipId === undefined || this.current.isAbout(current, offer) !== 'yes') return undefined;
    return this.isMadeOf(current.miniclipId, snapshot, description) ? current.miniclipId : undefined;
  }

  /** Whether the miniclip holds this snapshot, but for the formats that were left out of it. */
  private isMadeOf(id: number, snapshot: Snapshot, description: Description): boolean {
    const { history } = this.store;
    const leftOut = history.find(id)?.omissions.map(({ name }) => name) ?? [];
    const formats = snapshot.formats.filter(({ name }) => !leftOut.includes(name));
    const isWhole = formats.length === snapshot.formats.length;
    const { fingerprint, formerFingerprint } = isWhole ? description : describe({ ...snapshot, formats });
    return [fingerprint, formerFingerprint ?? fingerprint].includes(history.fingerprintOf(id) ?? '');
  }

  /** What the store says about this copy, if it is about this one. */
  private knownOf(offer: Offer): Current | undefined {
    const current = this.current.read();
    return this.current.isAbout(current, offer) === 'no' ? undefined : current;
  }
}

/** A secret stays one when it is read again, although its miniclip has expired or lies in another window. */
function secretBehind(known: Current | undefined): Known[] {
  const verdict = known?.verdict;
  return verdict && verdict !== 'looks secret' ? [{ verdict, keptIn: 'memory', masked: true }] : [];
}

import { ReadError, type Clipboard, type Offer } from '../../clipboard/clipboard';
import { kindOfNames } from '../../clipboard/content';
import { readOffer } from '../../clipboard/snapshot';
import type { Snapshot } from '../../history/miniclip';
import { isOwnerFact } from '../../history/privacy/owner-facts';
import type { RecorderSeat } from '../../history/processes/recorders';
import type { Current } from '../current';
import { oneLine } from '../one-line';
import { messageOf } from '../rpc';
import { storedId, type Outcome } from '../store/intake';
import type { Store } from '../store/open';
import { Turns } from '../turns';
import { CopyIntake, type Sighting } from './copy-intake';
import type { EditorCopies } from './editor-copies';
import { rememberMarking, withTrust } from './marked-copies';
import { ELSEWHERE } from './native-verdicts';
import { isPaused } from './pause';

/** When a process that left a copy to another one checks that the other is still alive. */
const TAKEOVER_CHECKS_MILLISECONDS = [10, 30, 100, 500, 5000];

/** Hears the clipboard's changes and reads the copies. Reads never overlap, and at most one waits. */
export class Recorder {
  private readonly seat: RecorderSeat;
  private readonly intake: CopyIntake;
  private readonly turns = new Turns();
  /** Counts changes, so that a read can tell that it is no longer about the clipboard's content. */
  private changes = 0;
  /** The change that this workspace has dealt with. */
  private settled = -1;
  private takeovers: NodeJS.Timeout[] = [];
  /** A copy that was cut short. It waits for the next, which may be the same copy announced again. */
  private fragment?: { snapshot: Snapshot; how: Sighting['how'] };
  private stopped = false;

  constructor(
    private readonly store: Store,
    editorCopies: EditorCopies,
    private readonly clipboard: Clipboard,
  ) {
    this.seat = store.history.joinRecorders(clipboard.address);
    this.intake = new CopyIntake(store, editorCopies, clipboard);
    clipboard.onChange(() => this.onChange());
  }

  /** From now on, copies go to this workspace. */
  takeFocus(): void {
    this.seat.takeFocus();
  }

  isInCharge(): boolean {
    return this.seat.isRecorder();
  }

  /** Takes in what is on the clipboard, unless it was withheld or deleted. */
  takeIn(): Promise<void> {
    return this.unattended((change) => (this.settled === change ? undefined : this.catchUp(change, 'focus')));
  }

  /** Records what is on the clipboard because the user asks for it, even during a pause. */
  async addCurrent(): Promise<number> {
    const before = this.changes;
    try {
      return await this.turns.take(() => this.readRequested());
    } catch (error) {
      // A copy made just before the request can be announced after it. If that copy was kept, it is the answer.
      await this.idle();
      const isNewer = this.changes !== before && this.settled === this.changes;
      const { miniclipId } = this.intake.current.read();
      if (isNewer && miniclipId !== undefined) return miniclipId;
      throw error;
    }
  }

  idle(): Promise<void> {
    return this.turns.idle();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.takeovers.forEach(clearTimeout);
    await this.idle();
    this.seat.leave();
  }

  private async readRequested(): Promise<number> {
    const change = this.changes;
    const offer = await this.inspect();
    if (offer.names.length === 0) throw new Error('The clipboard is empty.');
    const mark = this.intake.markOn(offer);
    if (mark) throw new Error(`The copy is not read, because ${mark}.`);
    return storedId((await this.read(offer, change, 'requested')) ?? { refused: 'the clipboard changed' });
  }

  private onChange(): void {
    this.changes++;
    this.takeovers.forEach(clearTimeout);
    void this.unattended(async (change) => {
      if (this.isInCharge()) return this.hear(change);
      this.store.emit({ event: 'skipped', reason: ELSEWHERE });
      const takeOver = (): void =>
        void this.unattended((now) =>
          this.settled !== now && this.isInCharge() ? this.catchUp(now, 'takeover') : undefined,
        );
      this.takeovers = TAKEOVER_CHECKS_MILLISECONDS.map((delay) => setTimeout(takeOver, delay).unref());
    });
  }

  private async hear(change: number): Promise<void> {
    const { current: copy } = this.intake;
    const offer = await this.inspect();
    const current = copy.read();
    const match = offer.names.length === 0 || offer.tag ? 'no' : copy.isAbout(current, offer);
    // The fallback takes any text that is new to its window for a change, and the focus can move while a copy is
    // announced. Either way another window may have dealt with this copy, and what it kept private stays so.
    const isKnown = match === 'yes' || (match === 'likely' && this.clipboard.backend === 'text');
    if (!isKnown) return this.record(offer, change, 'heard');
    if (!copy.isPrivate(current)) return this.record(offer, change, 'found');
    this.settled = change;
    this.store.emit({ event: 'skipped', reason: current.withheld ?? ELSEWHERE });
  }

  /** Records a copy that no process has dealt with. On focus, one that another window recorded gets a twin here. */
  private async catchUp(change: number, cause: 'focus' | 'takeover'): Promise<void> {
    const { history } = this.store;
    const { current: copy } = this.intake;
    const offer = await this.inspect();
    if (offer.unseen) return;
    const current = copy.read();
    const match = copy.isAbout(current, offer);
    if (match === 'no' || history.isOwnTag(offer.tag)) return this.record(offer, change, 'found');
    if (cause === 'takeover') return;
    this.settled = change;
    if (copy.isPrivate(current) || isPaused(history)) return;
    if (match === 'likely') return this.record(offer, change, 'found');
    this.intake.takeInCurrent(current);
  }

  private async record(offer: Offer, change: number, how: Sighting['how']): Promise<void> {
    this.settled = change;
    if (this.store.history.isOwnTag(offer.tag)) return;
    if (offer.names.length === 0) {
      await this.keepFragment();
      await this.intake.onEmpty(offer);
      return this.publish(change, { holds: 'empty' });
    }
    rememberMarking(this.store.history, offer);
    const refused = this.intake.refusal(offer);
    const outcome = refused === undefined ? await this.read(offer, change, how) : { refused };
    if (outcome && 'refused' in outcome)
      this.skip(change, { holds: kindOfNames(offer.names), stamp: offer.stamp }, outcome.refused);
  }

  /** Resolves with nothing for a copy that was cut short. */
  private async read(offer: Offer, change: number, how: Sighting['how']): Promise<Outcome | undefined> {
    const { system } = this.clipboard;
    const names = offer.names.filter((name) => !isOwnerFact(name, system));
    const { formats, omissions, interrupted } = await readOffer({ ...offer, names }, this.store.settings());
    if (formats.length === 0) return { refused: omissions[0]?.reason ?? 'it is empty' };
    const snapshot = { system, source: offer.source && oneLine(offer.source, 60), formats, omissions };
    if (this.fragment && isPartOf(this.fragment.snapshot, snapshot)) this.fragment = undefined;
    await this.keepFragment();
    // A copy that is gone is kept without its offer, and a refill would then pass for a new copy.
    if (offer.isRefill && (interrupted || change !== this.changes)) return undefined;
    if (!interrupted) return this.intake.keep(snapshot, { how, offer: change === this.changes ? offer : undefined });
    this.fragment = { snapshot, how };
    return undefined;
  }

  private async keepFragment(): Promise<void> {
    const { fragment } = this;
    this.fragment = undefined;
    const outcome =
      fragment && (await this.intake.keep(fragment.snapshot, { how: fragment.how === 'found' ? 'found' : 'heard' }));
    if (outcome && 'refused' in outcome) this.store.emit({ event: 'skipped', reason: outcome.refused });
  }

  private skip(change: number, current: Current, reason: string): void {
    this.intake.onSkipped();
    this.publish(change, { ...current, withheld: reason });
    this.store.emit({ event: 'skipped', reason });
  }

  /** Tells every window what is on the clipboard, unless it has changed again. */
  private publish(change: number, current: Current): void {
    if (change === this.changes) this.store.changes.apply(() => this.intake.current.write(current));
  }

  private async inspect(): Promise<Offer> {
    const settings = this.store.settings();
    return withTrust(await this.clipboard.inspect(settings.ownerTimeoutMs), settings);
  }

  /** Runs a step that nobody waits for, unless a later change has overtaken it. */
  private unattended(step: (change: number) => Promise<void> | undefined): Promise<void> {
    const change = this.changes;
    const attempt = async (): Promise<void> => {
      if (change !== this.changes || this.stopped) return;
      try {
        await step(change);
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        this.skip(change, { holds: 'binary', stamp: { owner: '' } }, error.message);
      }
    };
    return this.turns
      .take(async () => {
        await attempt();
        if (change === this.changes || this.stopped) await this.keepFragment();
      })
      .catch((error) => {
        const reason = `it could not be stored: ${messageOf(error)}`;
        this.store.emit({ event: 'skipped', reason });
        this.store.emit({ event: 'fault', message: `A copy was not recorded, because ${reason}` });
      });
  }
}

function isPartOf(part: Snapshot, whole: Snapshot): boolean {
  return part.formats.every(({ name, bytes }) =>
    whole.formats.some((other) => other.name === name && Buffer.compare(other.bytes, bytes) === 0),
  );
}

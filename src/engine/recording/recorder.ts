import { ReadError, type Clipboard, type Offer } from '../../clipboard/clipboard';
import { kindOfNames } from '../../clipboard/content';
import { readOffer } from '../../clipboard/snapshot';
import type { Snapshot } from '../../history/miniclip';
import type { RecorderSeat } from '../../history/processes/recorders';
import { isAbout, readCurrent, writeCurrent, type Current } from '../current';
import { Intake, PASSWORD, type Circumstances, type Outcome } from './intake';
import type { Library } from '../library';
import { oneLine } from '../one-line';
import { isPaused } from './pause';
import { messageOf } from '../rpc';
import { Turns } from '../turns';

/** When a process that left a copy to another one checks that the other is still alive. */
const TAKEOVER_CHECKS_MILLISECONDS = [10, 30, 100, 500, 5000];

/** Turns the clipboard's changes into miniclips. Reads never overlap, and at most one waits. */
export class Recorder {
  private readonly seat: RecorderSeat;
  private readonly intake: Intake;
  private readonly turns = new Turns();
  /** Counts changes, so that a read can tell that it is no longer about the clipboard's content. */
  private changes = 0;
  /** The change that this workspace has dealt with. */
  private settled = -1;
  private takeovers: NodeJS.Timeout[] = [];
  /** A copy that was cut short. It waits for the next, which may be the same copy announced again. */
  private fragment?: Snapshot;
  private stopped = false;

  constructor(
    private readonly library: Library,
    private readonly clipboard: Clipboard,
  ) {
    this.seat = library.history.joinRecorders(clipboard.address);
    this.intake = new Intake(library, clipboard);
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
    return this.unattended((change) => (this.settled === change ? undefined : this.catchUp(change, true)));
  }

  /** Records what is on the clipboard at the user's word, paused or not. */
  async addCurrent(): Promise<number> {
    const before = this.changes;
    try {
      return await this.turns.take(() => this.readRequested());
    } catch (error) {
      // A copy made just before the request can be announced after it. It stands in, if the usual rules keep it.
      await this.idle();
      const isNewer = this.changes !== before && this.settled === this.changes;
      const { miniclipId } = readCurrent(this.library.history, this.clipboard);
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
    if (offer.concealed) throw new Error(`The copy is not read, because ${PASSWORD}.`);
    const outcome = await this.read(offer, change, { requested: true });
    if (typeof outcome !== 'number') throw new Error(`Nothing was added: ${outcome ?? 'the clipboard changed'}.`);
    return outcome;
  }

  private onChange(): void {
    this.changes++;
    this.takeovers.forEach(clearTimeout);
    void this.unattended(async (change) => {
      if (this.isInCharge()) return this.record(await this.inspect(), change);
      this.library.emit({ event: 'skipped', reason: 'another window or watcher records it' });
      const takeOver = (): void =>
        void this.unattended((now) =>
          this.settled !== now && this.isInCharge() ? this.catchUp(now, false) : undefined,
        );
      this.takeovers = TAKEOVER_CHECKS_MILLISECONDS.map((delay) => setTimeout(takeOver, delay).unref());
    });
  }

  /** Deals with a copy that another process may have dealt with already. `adopt` brings it here even so. */
  private async catchUp(change: number, adopt: boolean): Promise<void> {
    const { history } = this.library;
    const offer = await this.inspect();
    const current = readCurrent(history, this.clipboard);
    const match = isAbout(current, offer, history);
    if (match === 'no' || offer.tag === history.identity) return this.record(offer, change, { found: true });
    if (!adopt) return;
    this.settled = change;
    const known = current.miniclipId === undefined ? undefined : history.find(current.miniclipId);
    if (!known || isPaused(history)) return;
    if (match === 'likely') return this.record(offer, change, { found: true, keepPlace: true });
    const twin = history.findByFingerprint(history.fingerprintOf(known.id)!);
    if (!twin || twin.createdAt < known.createdAt)
      await this.intake.keep(history.snapshot(known.id), { offer, requested: true });
  }

  private async record(offer: Offer, change: number, circumstances: Circumstances = {}): Promise<void> {
    this.settled = change;
    if (offer.tag === this.library.history.identity) return;
    if (offer.names.length === 0) {
      if (!offer.abandoned) await this.intake.onCleared();
      return this.note(change, { holds: 'empty' });
    }
    const outcome = this.intake.refusal(offer) ?? (await this.read(offer, change, circumstances));
    if (typeof outcome === 'string')
      this.skip(change, { holds: kindOfNames(offer.names), stamp: offer.stamp }, outcome);
  }

  /** Resolves with nothing for a fragment. */
  private async read(offer: Offer, change: number, circumstances: Circumstances): Promise<Outcome | undefined> {
    const { formats, omissions, interrupted } = await readOffer(offer, this.library.settings);
    if (formats.length === 0) return omissions[0]!.reason;
    const source = offer.source && oneLine(offer.source, 60);
    const snapshot = { system: this.clipboard.system, source, formats, omissions };
    if (this.fragment && isPartOf(this.fragment, snapshot)) this.fragment = undefined;
    await this.keepFragment();
    if (!interrupted)
      return this.intake.keep(snapshot, { ...circumstances, offer: change === this.changes ? offer : undefined });
    this.fragment = snapshot;
    return undefined;
  }

  private async keepFragment(): Promise<void> {
    const { fragment } = this;
    this.fragment = undefined;
    const outcome = fragment && (await this.intake.keep(fragment, {}));
    if (typeof outcome === 'string') this.library.emit({ event: 'skipped', reason: outcome });
  }

  private skip(change: number, current: Current, reason: string): void {
    this.intake.onSkipped();
    this.note(change, { ...current, withheld: reason });
    this.library.emit({ event: 'skipped', reason });
  }

  private note(change: number, current: Current): void {
    if (change === this.changes) this.library.note(() => writeCurrent(this.library.history, this.clipboard, current));
  }

  private inspect(): Promise<Offer> {
    return this.clipboard.inspect(this.library.settings.ownerTimeoutMs);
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
        this.library.emit({ event: 'skipped', reason });
        this.library.emit({ event: 'fault', message: `A copy was not recorded, because ${reason}` });
      });
  }
}

function isPartOf(part: Snapshot, whole: Snapshot): boolean {
  return part.formats.every(({ name, bytes }) =>
    whole.formats.some((other) => other.name === name && Buffer.compare(other.bytes, bytes) === 0),
  );
}

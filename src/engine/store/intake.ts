import { textFormat } from '../../clipboard/content';
import { overLimit } from '../../clipboard/snapshot';
import { isDiskFault, Unavailable } from '../../history/database/connection';
import type { History, Placing } from '../../history/history';
import type { Description, Details, Miniclip, Snapshot } from '../../history/miniclip';
import { admit, admitCaption, type Admitted, type Caption, type Circumstances } from '../../history/privacy/admit';
import type { Content } from '../../history/privacy/screening';
import type { Crowding } from '../../history/upkeep/retention';
import { CurrentCopy } from '../current';
import { describe, describeLinked } from '../describe';
import type { Emit } from '../events';
import { messageOf } from '../rpc';
import { MEGABYTE, type Settings } from '../settings';
import type { Changes } from './changes';

/** `isNew` is false if the workspace had this content already. */
export type Outcome = { stored: number; isNew?: boolean } | { refused: string };

export interface Arriving
  extends Pick<Circumstances, 'arrival' | 'guard' | 'path' | 'parents'>, Omit<Placing, 'retention'> {
  details?: Details;
  /** No old miniclip is dropped to make room. The next copy does that. */
  sparesOthers?: boolean;
  /** If the workspace has this content already, that miniclip is left unchanged. */
  keepsTwin?: boolean;
  /** More to write, in the same commit as the miniclip. */
  alongside?(miniclip: Pick<Miniclip, 'id' | 'kind' | 'verdict'>): void;
}

const CROWDED: Record<Crowding, (limit: string) => string> = {
  pins: (limit) =>
    `Pinned miniclips fill the history’s limit of ${limit}, so it now counts only the others. Unpin some, or raise clipdeck.history.maxStoreMegabytes.`,
  newest: (limit) =>
    `The newest miniclip does not fit in the history’s limit of ${limit}, so it goes at the next copy. Pin it, or raise clipdeck.history.maxStoreMegabytes.`,
};

/** Asks `admit` about all that is to be stored, and carries its answer out. */
export class Intake {
  /** The miniclips that are in memory only because the disk refused them. */
  private readonly stranded = new Set<number>();
  /** Those of them that wait for the key, or for the end of a switch. */
  private readonly waiting = new Set<number>();
  private crowding?: Crowding;

  constructor(
    private readonly history: History,
    private readonly changes: Changes,
    private readonly settings: () => Settings,
    private readonly emit: Emit,
    /** Whether this process can keep miniclips in memory. */
    readonly hasMemory: boolean,
  ) {}

  /** The rules otherwise load during the first copy, and those that follow it closely are missed meanwhile. */
  loadRules(): void {
    const sample: Snapshot = { system: 'portable', formats: [textFormat('A sample')] };
    admit(contentOf(sample, undefined), { arrival: 'copy', hasMemory: this.hasMemory }, this.settings());
  }

  /** Makes a miniclip that the user asked for. A refusal is an error. */
  add(snapshot: Snapshot, arriving: Partial<Arriving> = {}): number {
    return storedId(this.offer(snapshot, { arrival: 'request', ...arriving }));
  }

  /** Makes a miniclip, if `admit` allows it. A copy or a request that the disk refuses is kept in memory. */
  offer(snapshot: Snapshot, arriving: Arriving): Outcome {
    if (arriving.arrival === 'copy') this.storeWaiting();
    try {
      return this.attempt(snapshot, arriving, false);
    } catch (error) {
      // Even the command line holds a copy for as long as a switch takes.
      const isBrief = error instanceof Unavailable && !this.history.encryption.locked;
      const mayWait = (this.hasMemory || isBrief) && (arriving.arrival === 'copy' || arriving.arrival === 'request');
      if (!mayWait || !isDiskFault(error)) throw error;
      const outcome = this.attempt(snapshot, arriving, true);
      if ('stored' in outcome && !this.history.get(outcome.stored).masked) {
        this.stranded.add(outcome.stored);
        // A text that is copied again moves to the end.
        this.waiting.delete(outcome.stored);
        if (error instanceof Unavailable) this.waiting.add(outcome.stored);
      }
      if (isBrief) this.changes.awaitSwitch();
      // A locked history has been reported already.
      if (error instanceof Unavailable) return outcome;
      this.emit({
        event: 'fault',
        message: `The disk does not take the history (${messageOf(error)}), so new copies stay in memory for now.`,
      });
      return outcome;
    }
  }

  /**
   * Gives a miniclip new content. If that may not lie where the miniclip does, it becomes a new miniclip instead.
   * `text` is what the miniclip holds now.
   */
  replace(
    id: number,
    snapshot: Snapshot,
    { arrival, details, text }: { arrival: 'edit' | 'follow'; details?: Details; text?: string },
  ): Outcome {
    const { history, hasMemory } = this;
    const settings = this.settings();
    const old = history.get(id);
    checkSize(snapshot, settings);
    const admitted = admit(contentOf(snapshot, details), { arrival, hasMemory, replaces: { ...old, text } }, settings);
    if (admitted.place === 'nowhere') return { refused: admitted.reason };
    if (admitted.place !== old.keptIn)
      return this.store(admitted, { arrival }, settings, history.findLike(admitted.description));
    this.changes.commit(() => history.replace(id, admitted));
    return { stored: id };
  }

  offerCaption(id: number, caption: Caption): Outcome {
    const admitted = admitCaption(caption, this.history.get(id), this, this.settings());
    if ('reason' in admitted) return { refused: admitted.reason };
    this.changes.commit(() => this.history.setCaption(id, admitted));
    return { stored: id };
  }

  /** Stores a copy of a miniclip on disk, unmasked, in this workspace or another. */
  copyToDisk(id: number, arriving: Pick<Arriving, 'workspace' | 'alongside' | 'details'> = {}): number {
    const miniclip = this.history.get(id);
    const { title, note, origin, pinned, link } = miniclip;
    const own = { title, note, origin, pinned: pinned || undefined, link: arriving.workspace ? undefined : link };
    const details = { ...own, ...arriving.details };
    return this.add(this.history.snapshot(id), { ...arriving, arrival: 'keep', parents: [miniclip], details });
  }

  /** Moves a miniclip from memory to disk. It leaves the memory only once the disk has committed it. */
  keep(id: number, { byUser = true } = {}): number {
    const { history } = this;
    const kept = this.copyToDisk(id, {
      details: byUser ? {} : { createdAt: history.get(id).createdAt },
      alongside: (miniclip) => CurrentCopy.all(history).forEach((copy) => copy.followMove(id, miniclip.id, { byUser })),
    });
    this.changes.apply(() => this.history.erase(id));
    return kept;
  }

  get hasWaiting(): boolean {
    return this.waiting.size > 0;
  }

  /** Stores the copies that have waited, once the key is there and no switch is under way. */
  storeWaiting(): void {
    const { encryption } = this.history;
    if (!this.hasWaiting || encryption.isSwitching || encryption.locked) return;
    const ids = [...this.waiting];
    this.waiting.clear();
    this.rescue(ids);
  }

  /** Before the memory goes, tries once more to store what the disk refused earlier. */
  rescue(ids: Iterable<number> = this.stranded): void {
    if (this.stranded.size === 0 || this.settings().memoryOnly) return;
    for (const id of ids) {
      try {
        const miniclip = this.history.find(id);
        if (miniclip?.masked === false) this.keep(id, { byUser: false });
      } catch {
        // The user was told that it is only in memory. A smaller miniclip may still fit.
      }
    }
  }

  private attempt(snapshot: Snapshot, arriving: Arriving, diskFails: boolean): Outcome {
    const { history } = this;
    const hasMemory = this.hasMemory || diskFails;
    const settings = this.settings();
    const { arrival, guard, path, parents, details } = arriving;
    checkSize(snapshot, settings);
    const twins = new Map<Description, Miniclip | undefined>();
    const twinOf = (description: Description): Miniclip | undefined => {
      if (!twins.has(description)) twins.set(description, history.findLike(description));
      return twins.get(description);
    };
    const circumstances = { arrival, guard, path, parents, hasMemory, diskFails, twinOf };
    const admitted = admit(contentOf(snapshot, details), circumstances, settings);
    if (admitted.place === 'nowhere') return { refused: admitted.reason };
    return this.store(admitted, arriving, settings, twinOf(admitted.description));
  }

  /** `twin` is this workspace's miniclip with the same content. */
  private store(admitted: Admitted, arriving: Arriving, settings: Settings, twin: Miniclip | undefined): Outcome {
    const { history, changes } = this;
    const { place, description, verdict, treatment } = admitted;
    const { workspace, catalog, twinOf, sparesOthers, keepsTwin, alongside } = arriving;
    if (place === 'catalog') return { stored: history.add(admitted, { catalog }) };
    if (twin && keepsTwin) return { stored: twin.id, isNew: false };
    const write = (): number => {
      const id = history.add(admitted, { workspace, twinOf, retention: sparesOthers ? undefined : settings });
      if (treatment === 'masked') history.update(id, { expiresAt: Date.now() + settings.secretLifeMs });
      alongside?.({ id, kind: description.kind, verdict });
      return id;
    };
    const id = place === 'disk' ? changes.commit(write) : changes.apply(write);
    if (place === 'disk' && !sparesOthers) this.warnIfCrowded(settings);
    return { stored: id, isNew: !twin };
  }

  private warnIfCrowded({ maxStoreBytes }: Settings): void {
    const { crowding } = this.history.upkeep;
    if (crowding && (crowding !== this.crowding || crowding === 'newest'))
      this.emit({
        event: 'warning',
        message: CROWDED[crowding](`${Number((maxStoreBytes / MEGABYTE).toFixed(2))} MB`),
      });
    this.crowding = crowding;
  }
}

export function storedId(outcome: Outcome): number {
  if ('refused' in outcome) throw new Error(`Nothing was added: ${outcome.refused}.`);
  return outcome.stored;
}

function contentOf(snapshot: Snapshot, details: Details | undefined): Content {
  const link = details?.link;
  return { snapshot, details, describe: link ? (each) => describeLinked(each, link) : describe };
}

function checkSize({ formats }: Snapshot, settings: Settings): void {
  let room = settings.maxMiniclipBytes;
  for (const { bytes } of formats) {
    const maxBytes = Math.min(room, settings.maxFormatBytes);
    if (bytes.length > maxBytes) throw new Error(`Cannot keep this: ${overLimit(maxBytes, settings)}.`);
    room -= bytes.length;
  }
}

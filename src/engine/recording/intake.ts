import type { Clipboard, Offer } from '../../clipboard/clipboard';
import { editorDataOf } from '../../clipboard/editor-data';
import { isDiskFault } from '../../history/database/connection';
import type { Snapshot } from '../../history/miniclip';
import { isExcludedApplication, matchesExcludedPattern } from '../../history/privacy/rules';
import { lastWasPrivate, writeCurrent } from '../current';
import { describe } from '../describe';
import type { Library } from '../library';
import { isPaused } from './pause';
import { messageOf } from '../rpc';

/** The new miniclip's id, or the reason why there is none. */
export type Outcome = number | string;

export const PASSWORD = 'a password manager marked it';
const GUARDED = { excluded: 'it came from an excluded file', miniclip: 'it came from a miniclip that is being edited' };

export interface Circumstances {
  /** Given if the snapshot is what the clipboard holds now. */
  offer?: Offer;
  /** A twin stays where it is. */
  keepPlace?: boolean;
  /** The user asked for this copy, so no exclusion applies. */
  requested?: boolean;
  /** It was found on the clipboard, and may have been made long ago. */
  found?: boolean;
}

/** Decides whether a copy is kept, and where, and keeps it. */
export class Intake {
  /** The last copy, if it made a new miniclip. */
  private latest?: { id: number; at: number };

  constructor(
    private readonly library: Library,
    private readonly clipboard: Clipboard,
  ) {}

  /** Why this copy must not even be read, if there is a reason. */
  refusal(offer: Offer): string | undefined {
    const { history, settings, isWindow } = this.library;
    if (offer.concealed) return PASSWORD;
    if (isPaused(history)) return 'recording is paused';
    if (offer.mayRepeat && lastWasPrivate(history, this.clipboard)) return 'it may repeat a copy that was not kept';
    if (isExcludedApplication(offer.source, settings)) return 'its application is excluded';
    return settings.memoryOnly && !isWindow ? 'memory-only mode is on' : undefined;
  }

  async keep(snapshot: Snapshot, { offer, keepPlace, requested, found }: Circumstances): Promise<Outcome> {
    const { library } = this;
    const { history, settings, editorCopies } = library;
    const description = describe(snapshot);
    const { kind, searchText, fingerprint } = description;
    // Programs that cannot empty the clipboard leave an empty text there, or one blank or NUL.
    const blank = kind === 'text' && /^[\s\0]?$/.test(searchText);
    const empty = snapshot.formats.every(({ bytes }) => bytes.length === 0);
    if (((blank || empty) && (await this.onCleared())) || empty) return 'it is empty';

    const verdict = kind === 'text' ? await editorCopies.verdictOn(searchText) : undefined;
    if (!requested && verdict && verdict !== 'secret') return GUARDED[verdict];
    if (!requested && matchesExcludedPattern(searchText, settings)) return 'it matches an excluded pattern';
    const secret = library.isSecret(description, verdict === 'secret');
    if (secret && !library.isWindow) return 'it looks like a secret';

    const twin = history.findByFingerprint(fingerprint);
    const commit = (inMemory?: true): number => {
      const miniclipId = keepPlace && twin ? twin.id : library.add(snapshot, description, secret, inMemory);
      const stamp = offer?.tag === history.identity ? undefined : offer?.stamp;
      if (offer) writeCurrent(history, this.clipboard, { holds: kind, stamp, miniclipId });
      return miniclipId;
    };
    let id: number;
    try {
      id = library.change(() => commit());
    } catch (error) {
      if (!library.isWindow || !isDiskFault(error)) throw error;
      id = library.note(() => commit(true));
      library.emit({
        event: 'fault',
        message: `The disk does not take the history (${messageOf(error)}), so new copies stay in memory for now.`,
      });
    }
    this.latest = twin || requested || found ? undefined : { id, at: Date.now() };
    library.newestCopy = this.latest?.id;
    library.emit({ event: 'stored', id });
    editorCopies.onCopy(this.clipboard.backend === 'text' || editorDataOf(snapshot.formats) ? id : undefined);
    return id;
  }

  /** A copy was not kept, so a later clearing is not about the miniclip before it. */
  onSkipped(): void {
    this.latest = undefined;
    this.library.editorCopies.onCopy(undefined);
  }

  /** Password managers that set no marker still clear their copy soon after. Returns whether one was dropped. */
  async onCleared(): Promise<boolean> {
    const { latest, library } = this;
    this.latest = undefined;
    if (!latest || Date.now() - latest.at >= library.settings.dropClearedMs || library.history.find(latest.id)?.pinned)
      return false;
    await library.erase([latest.id]);
    return true;
  }
}

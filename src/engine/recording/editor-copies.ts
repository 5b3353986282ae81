import type { Origin } from '../../history/miniclip';
import type { Guard } from '../../history/privacy/admit';
import type { Store } from '../store/open';

/** The editor's report of a copy's origin and the copy itself arrive separately, in either order, within this time. */
const PAIRING_MILLISECONDS = 1500;
const ANSWER_MILLISECONDS = 1000;

/** The active document, if copies from it must not be stored as others are. */
export interface GuardedDocument {
  verdict: Guard;
  /** Its text now, and what was cut from it last. */
  texts: string[];
}

/** Joins what the window knows about a copy, which is its document, to what the clipboard tells. */
export class EditorCopies {
  /** The window has a document open whose content must not be stored. */
  guarded = false;
  private report?: { origin: Origin; at: number };
  private copy?: { id: number; at: number };
  private answer?: (document: GuardedDocument | undefined) => void;

  constructor(private readonly store: Pick<Store, 'history' | 'changes' | 'emit'>) {}

  /**
   * Whether this text came from a guarded document. The window is asked before anything is written, since its own
   * report may come late, or never. If the window does not answer, the text is treated as a secret.
   */
  async guardOn(text: string): Promise<Guard | undefined> {
    if (!this.guarded || !text.trim()) return undefined;
    const document = await new Promise<GuardedDocument | undefined>((resolve) => {
      const timer = setTimeout(() => resolve({ verdict: 'secret', texts: [text] }), ANSWER_MILLISECONDS);
      this.answer = (value): void => (clearTimeout(timer), resolve(value));
      this.store.emit({ event: 'asksForDocument' });
    });
    // Lines are compared one by one, because several cursors and other line endings change how they are joined.
    const lines = text.split(/\r\n?|\n/, 200);
    return document?.texts.some((whole) => lines.every((line) => whole.includes(line))) ? document.verdict : undefined;
  }

  onAnswer(document: GuardedDocument | undefined): void {
    this.answer?.(document);
  }

  onOrigin(origin: Origin): void {
    this.report = { origin, at: Date.now() };
    this.pair();
  }

  /** `id` is undefined if the copy was skipped or did not come from an editor. */
  onCopy(id: number | undefined): void {
    this.copy = id === undefined ? undefined : { id, at: Date.now() };
    if (id === undefined) this.report = undefined;
    this.pair();
  }

  private pair(): void {
    const { report, copy } = this;
    const { history, changes } = this.store;
    if (!report || !copy || Math.abs(report.at - copy.at) > PAIRING_MILLISECONDS) return;
    this.report = this.copy = undefined;
    if (history.find(copy.id)) changes.commit(() => history.update(copy.id, { origin: report.origin }));
  }
}

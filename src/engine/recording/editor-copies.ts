import type { Origin } from '../../history/miniclip';
import type { Library } from '../library';
import type { GuardedDocument } from '../messages';

/** The editor's note on a copy and the copy itself arrive by two roads, in either order, within this time. */
const PAIRING_MILLISECONDS = 1500;
const ANSWER_MILLISECONDS = 1000;

/** Joins what the window knows about a copy, its document, to what the clipboard tells. */
export class EditorCopies {
  /** The window has a document open whose content must not be stored. */
  guarded = false;
  private note?: { origin: Origin; at: number };
  private copy?: { id: number; at: number };
  private answer?: (document: GuardedDocument | undefined) => void;

  constructor(private readonly library: Library) {}

  /**
   * Whether this text came from a guarded document. The window is asked before anything is written, since its own
   * note may come late, or never. A window that does not answer gets the careful verdict.
   */
  async verdictOn(text: string): Promise<GuardedDocument['verdict'] | undefined> {
    if (!this.guarded || !text.trim()) return undefined;
    const document = await new Promise<GuardedDocument | undefined>((resolve) => {
      const timer = setTimeout(() => resolve({ verdict: 'secret', texts: [text] }), ANSWER_MILLISECONDS);
      this.answer = (value): void => (clearTimeout(timer), resolve(value));
      this.library.emit({ event: 'asksForDocument' });
    });
    // Line by line, because several cursors and other line endings change how the pieces are joined.
    const lines = text.split(/\r\n?|\n/, 200);
    return document?.texts.some((whole) => lines.every((line) => whole.includes(line))) ? document.verdict : undefined;
  }

  onAnswer(document: GuardedDocument | undefined): void {
    this.answer?.(document);
  }

  onNote(origin: Origin): void {
    this.note = { origin, at: Date.now() };
    this.pair();
  }

  /** `id` is undefined if the copy was skipped or did not come from an editor. */
  onCopy(id: number | undefined): void {
    this.copy = id === undefined ? undefined : { id, at: Date.now() };
    if (id === undefined) this.note = undefined;
    this.pair();
  }

  private pair(): void {
    const { note, copy, library } = this;
    if (!note || !copy || Math.abs(note.at - copy.at) > PAIRING_MILLISECONDS) return;
    this.note = this.copy = undefined;
    if (library.history.find(copy.id)) library.change(() => library.history.update(copy.id, { origin: note.origin }));
  }
}

/** No event carries clipboard content, so any of them may be logged. */
export type EngineEvent =
  /** A new engine, which knows nothing of the window yet. */
  | { event: 'started' }
  | { event: 'changed' }
  | { event: 'stored'; id: number }
  | { event: 'skipped'; reason: string }
  /** The window answers by calling `answerDocument`. */
  | { event: 'asksForDocument' }
  /** Something the user should know, although nothing failed. */
  | { event: 'warning'; message: string }
  /** Something the user must hear of, such as a copy that could not be stored. */
  | { event: 'fault'; message: string };

export type Emit = (event: EngineEvent) => void;

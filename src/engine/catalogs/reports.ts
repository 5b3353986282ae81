// What came of saving or adding a catalog.

export interface Exported {
  saved: number;
  /** Miniclips that were left out. */
  secrets: number;
}

export interface Imported {
  added: number;
  /** Miniclips that were in the history already. */
  known: number;
  /** Miniclips that were left out. */
  secrets: number;
  /** Clips of another tool's history that could not be read. */
  damaged: number;
}

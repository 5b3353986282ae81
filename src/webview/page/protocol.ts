import type { Message } from '../../engine/rpc';

/** VS Code reloads a webview when it moves, and may then deliver replies that were meant for the page before. */
export interface Envelope {
  page: string;
  message: Message;
}

/** A filter that a search box offers. */
export interface Hint {
  filter: string;
  icon: string;
  meaning: string;
  /** What the box holds once the hint is taken. */
  search: string;
}

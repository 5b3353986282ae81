import type { StartOptions } from '../../engine/messages';

/**
 * Where the extension runs: on the user's computer, on the server of an editor in a browser, or on the remote side of
 * a desktop window. The last happens only when ClipDeck is not installed on the user's computer.
 */
export type Placement = 'local' | 'browser' | 'remote';

export interface Host {
  inBrowser: boolean;
  /** A window without a remote reports every extension as `ui`, whatever its manifest says. */
  extensionKind: 'ui' | 'workspace';
}

export function placementOf({ inBrowser, extensionKind }: Host): Placement {
  if (inBrowser) return 'browser';
  return extensionKind === 'workspace' ? 'remote' : 'local';
}

/** Recording on the remote side would put the user's copies, passwords included, on another machine's disk. */
export function clipboardAccess(
  placement: Placement,
  chosen: StartOptions['backend'],
): { backend: StartOptions['backend']; records: boolean } {
  if (placement === 'remote') return { backend: 'text', records: false };
  return { backend: placement === 'browser' && chosen === 'auto' ? 'text' : chosen, records: true };
}

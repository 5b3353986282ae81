import { usePageEvent } from './hooks';

/** Actions by key, named as `Ctrl+Shift+Z`. Ctrl stands for Cmd too. */
export type KeyMap = Record<string, (() => unknown) | false | undefined>;

function nameOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // On a layout without Latin letters, a key goes by its place.
  const letter = /^[^ -~]$/.test(key) ? /^Key(.)$/.exec(code)?.[1] : undefined;
  const base = letter ?? (key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key);
  // Which signs and digits need Shift depends on the layout.
  const shifted = shiftKey && /^[A-Z]/.test(base);
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shifted && 'Shift', base].filter(Boolean).join('+');
}

/** Runs the key's action, if it has one, and keeps that key from VS Code's own bindings. */
export function handleKey(event: KeyboardEvent, keys: KeyMap): void {
  const action = !event.isComposing && keys[nameOf(event)];
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}

/**
 * VS Code learns up to a quarter of a second late that a webview has the keyboard. Until then, it would apply these
 * keys to the text editor that had it before.
 */
const FIELD_KEYS: KeyMap = {
  'Ctrl+A': () => document.execCommand('selectAll'),
  'Ctrl+Z': () => document.execCommand('undo'),
  'Ctrl+Shift+Z': () => document.execCommand('redo'),
  'Ctrl+Y': () => document.execCommand('redo'),
};

/** Desktop VS Code takes these from a page in the same way. A browser refuses a page's paste, and then does it itself. */
const CLIPBOARD_KEYS: Record<string, string> = {
  'Ctrl+C': 'copy',
  'Ctrl+X': 'cut',
  'Ctrl+V': 'paste',
  'Shift+Insert': 'paste',
};

/** The keys that work wherever on the page the keyboard is. */
export function usePageKeys(keysFor: (event: KeyboardEvent) => KeyMap): void {
  usePageEvent('keydown', (event) => {
    const inField = isTyping(event) && event.target instanceof HTMLInputElement;
    const command = inField && CLIPBOARD_KEYS[nameOf(event)];
    if (!command) return handleKey(event, { ...keysFor(event), ...(inField && FIELD_KEYS) });
    if (!document.execCommand(command)) return;
    event.preventDefault();
    event.stopPropagation();
  });
}

export function isTyping({ target }: Event): boolean {
  return (target as Element).matches('select, input:not([type=checkbox], [type=range], [type=color])');
}

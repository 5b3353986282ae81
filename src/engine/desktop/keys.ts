// A key combination, written as in VS Code's keybindings, and its numbers on X11 and Windows.

export interface Keys {
  x11: { modifiers: number; keysym: number };
  windows: { modifiers: number; virtualKey: number };
}

/** Stops listening for the keys. */
export type Release = () => Promise<void>;

/** The X11 mask, then Windows's. */
const MODIFIERS = new Map<string, [number, number]>([
  ['shift', [1, 4]],
  ['ctrl', [4, 2]],
  ['alt', [8, 1]],
  ['meta', [64, 8]],
  ['win', [64, 8]],
]);
/** The X11 keysym, then the Windows virtual key. */
const NAMED_KEYS = new Map<string, [number, number]>([
  ['space', [0x20, 0x20]],
  ['insert', [0xff63, 0x2d]],
  ['home', [0xff50, 0x24]],
  ['end', [0xff57, 0x23]],
  ['pageup', [0xff55, 0x21]],
  ['pagedown', [0xff56, 0x22]],
]);

export function parseKeys(text: string): Keys {
  const parts = text
    .toLowerCase()
    .split('+')
    .map((part) => part.trim());
  const key = parts.pop()!;
  const functionKey = Number(/^f([1-9]|1\d|2[0-4])$/.exec(key)?.[1]);
  const codes = functionKey
    ? [0xffbd + functionKey, 0x6f + functionKey]
    : /^[a-z\d]$/.test(key)
      ? [key.charCodeAt(0), key.toUpperCase().charCodeAt(0)]
      : NAMED_KEYS.get(key);
  if (!codes || !parts.every((part) => MODIFIERS.has(part)))
    throw new Error(
      `"${text}" is not a hotkey. Write one like ctrl+alt+shift+v, ending in a letter, a digit or F1 to F24.`,
    );
  if (!functionKey && parts.every((part) => part === 'shift'))
    throw new Error(`The hotkey ${text} needs Ctrl, Alt or Meta, or it could no longer be typed.`);
  if (parts.join() === 'ctrl' && /^[cxv]$/.test(key))
    throw new Error(`The hotkey cannot be ${text}, because every application needs that key.`);
  const mask = (system: 0 | 1): number => parts.reduce((sum, part) => sum | MODIFIERS.get(part)![system], 0);
  return { x11: { modifiers: mask(0), keysym: codes[0]! }, windows: { modifiers: mask(1), virtualKey: codes[1]! } };
}

/** VS Code's Snap saves each variable that it changes under this suffix. An empty value means that it was not set. */
const SNAP_ORIGINAL = '_VSCODE_SNAP_ORIG';

/** Names are matched in any letter case, as Windows does. */
const OURS = [
  // With ELECTRON_RUN_AS_NODE, an Electron application runs its file argument as a script. The hint is the user's own.
  /^ELECTRON_(?!OZONE_PLATFORM_HINT$)/i,
  /^(CHROME_DESKTOP|CHROME_CRASHPAD_PIPE_NAME|ORIGINAL_XDG_CURRENT_DESKTOP)$/i,
  /^(VSCODE|CODE_SERVER|CLIPDECK)_/i,
  /^SNAP(_|$)/i,
  // The engine is started with these allocator settings, which trade speed for size.
  /^MALLOC_(MMAP|TRIM)_THRESHOLD_$/i,
];

/** The environment for a program that is not ClipDeck's: the user's own, without what the editor and ClipDeck added. */
export function cleanEnvironment(inherited: NodeJS.ProcessEnv = process.env): NodeJS.ProcessEnv {
  const restored = { ...inherited };
  for (const [name, original] of Object.entries(inherited))
    if (name.endsWith(SNAP_ORIGINAL)) restored[name.slice(0, -SNAP_ORIGINAL.length)] = original || undefined;

  // Before version 38, Electron renames the desktop, and saves the word "undefined" if it had no name.
  const desktop = inherited.ORIGINAL_XDG_CURRENT_DESKTOP;
  if (desktop) restored.XDG_CURRENT_DESKTOP = desktop === 'undefined' ? undefined : desktop;

  const isOurs = (name: string): boolean => name.endsWith(SNAP_ORIGINAL) || OURS.some((rule) => rule.test(name));
  return Object.fromEntries(Object.entries(restored).filter(([name, value]) => value !== undefined && !isOurs(name)));
}

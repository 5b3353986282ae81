// Wayland and macOS let only their own tools see the screen.
import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { macosScreens } from '../../clipboard/macos/screens';
import { cleanEnvironment } from '../../system/environment';
import { withScratchFolder } from '../../system/scratch';
import { oneLine } from '../one-line';
import { messageOf } from '../rpc';
import { MACOS_PERMISSION } from './traps';
import { captureByPortal, PortalRefusal } from './portal';
import type { CaptureOptions, Rectangle } from './shot';

const TOOL_MILLISECONDS = 10_000;
/** Long enough to answer a dialog or choose a window, and less than the editor waits for the engine. */
const USER_MILLISECONDS = 90_000;

export interface ToolOptions extends CaptureOptions {
  /** Hears whether the portal takes pictures without asking. */
  onPermission(isGranted: boolean): void;
}

/** PNGs, the main screen's first. There are none if the user cancelled. */
type Way = (options: ToolOptions) => Promise<Uint8Array[]>;

const screencapture: Way = async ({ area, cursor }) => {
  // Without the permission, screencapture succeeds with a picture of the wallpaper.
  const screens = await macosScreens({ asks: true });
  if (screens?.mayCapture === false)
    throw new Error(`${MACOS_PERMISSION.cause} ${MACOS_PERMISSION.remedy}`.slice(0, -1));
  // screencapture cannot find the active window, so the user clicks on one.
  return throughFiles(
    'screencapture',
    ['-x', '-t', 'png', ...(area === 'window' ? ['-i', '-w', '-o'] : cursor ? ['-C'] : [])],
    { count: area === 'screen' ? screens?.count || 1 : 1, timeout: USER_MILLISECONDS },
  );
};

const spectacle: Way = async ({ area, cursor }) => {
  const pngs = await throughFiles('spectacle', [
    '--background',
    '--nonotify',
    area === 'window' ? '--activewindow' : '--fullscreen',
    ...(cursor ? ['--pointer'] : []),
    '--output',
  ]);
  // The user cannot cancel spectacle, so a missing file means that it failed.
  if (pngs.length === 0) throw new Error('spectacle made no picture');
  return pngs;
};

const grim: Way = async ({ area, cursor }) => [
  await run('grim', [
    ...(cursor ? ['-c'] : []),
    ...(area === 'window' ? ['-g', await focusedOnSway()] : []),
    '-t',
    'png',
    '-',
  ]),
];

const portal: Way = async ({ area, onPermission }) => {
  const deadline = Date.now() + USER_MILLISECONDS;
  const take = async (interactive: boolean): Promise<Uint8Array[]> =>
    [await captureByPortal(interactive, Math.max(1, Math.round((deadline - Date.now()) / 1000)) * 1000)].filter(
      (png) => png !== undefined,
    );
  if (area === 'window') return take(true);
  try {
    const pngs = await take(false);
    if (pngs.length > 0) onPermission(true);
    return pngs;
  } catch (error) {
    if (!(error instanceof PortalRefusal)) throw error;
    // GNOME lets only the focused application ask for the permission, but shows its own screenshot dialog for any.
    onPermission(false);
    return take(true);
  }
};

/** The portal comes last, because it can neither show the cursor nor find the active window. */
export async function captureByTool(session: 'wayland' | 'macos', options: ToolOptions): Promise<Uint8Array[]> {
  const isKde = /\bKDE\b/.test(cleanEnvironment().XDG_CURRENT_DESKTOP ?? '');
  const causes: string[] = [];
  for (const way of session === 'macos' ? [screencapture] : [isKde ? spectacle : grim, portal]) {
    try {
      return await way(options);
    } catch (error) {
      causes.push(messageOf(error));
    }
  }
  throw new Error(`Cannot capture the ${options.area}: ${causes.join(', and ')}.`);
}

async function run(tool: string, args: string[], timeout = TOOL_MILLISECONDS): Promise<Buffer> {
  try {
    const options = { encoding: 'buffer', maxBuffer: Infinity, timeout, killSignal: 'SIGKILL' } as const;
    return (await promisify(execFile)(tool, args, { ...options, env: cleanEnvironment() })).stdout;
  } catch (error) {
    const { code, killed, stderr } = error as { code?: string | number; killed?: boolean; stderr?: Buffer };
    // screencapture ends like this when the user presses Escape.
    if (tool === 'screencapture' && code === 1 && !stderr?.length) return Buffer.alloc(0);
    const cause =
      code === 'ENOENT'
        ? 'is not installed'
        : killed
          ? `did not finish in ${timeout / 1000} s`
          : `failed (${oneLine(stderr?.toString() || `exit code ${code}`)})`;
    throw new Error(`${tool} ${cause}`, { cause: error });
  }
}

/** For a tool that takes a file's name for each screen last, and writes none if the user cancels. */
function throughFiles(
  tool: string,
  args: string[],
  { count = 1, timeout = TOOL_MILLISECONDS } = {},
): Promise<Buffer[]> {
  return withScratchFolder(async (folder) => {
    const files = Array.from({ length: count }, (_, screen) => join(folder.path, `capture-${screen}.png`));
    await run(tool, [...args, ...files], timeout);
    const pngs = await Promise.all(files.map((file) => readFile(file).catch(() => undefined)));
    return pngs.filter((png) => png !== undefined);
  });
}

interface SwayNode {
  focused: boolean;
  type: string;
  rect: Rectangle;
  nodes: SwayNode[];
  floating_nodes: SwayNode[];
}

async function focusedOnSway(): Promise<string> {
  if (!process.env.SWAYSOCK) throw new Error('this compositor does not name its active window');
  const flatten = (node: SwayNode): SwayNode[] => [node, ...[...node.nodes, ...node.floating_nodes].flatMap(flatten)];
  const tree = JSON.parse((await run('swaymsg', ['-t', 'get_tree', '--raw'])).toString()) as SwayNode;
  const rect = flatten(tree).find(({ focused, type }) => focused && type !== 'workspace')?.rect;
  if (!rect) throw new Error('no window has the focus');
  return `${rect.x},${rect.y} ${rect.width}x${rect.height}`;
}

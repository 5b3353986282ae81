// Wayland and macOS let only their own tools see the screen.
import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { cleanEnvironment } from '../../system/environment';
import { withScratchFolder } from '../../system/scratch';
import { oneLine } from '../one-line';
import { messageOf } from '../rpc';
import { captureByPortal } from './portal';
import type { CaptureOptions, Rectangle } from './shot';

const TOOL_MILLISECONDS = 10_000;
/** Long enough to answer a dialog or choose a window, and less than the editor waits for the engine. */
const USER_MILLISECONDS = 90_000;

/** A PNG, or nothing if the user cancelled. */
type Way = (options: CaptureOptions) => Promise<Uint8Array | undefined>;

const screencapture: Way = ({ area, cursor }) =>
  // screencapture cannot find the active window, so the user clicks on one.
  throughFile(
    'screencapture',
    ['-x', '-t', 'png', ...(area === 'window' ? ['-i', '-w', '-o'] : cursor ? ['-C'] : [])],
    USER_MILLISECONDS,
  );

const spectacle: Way = async ({ area, cursor }) => {
  const png = await throughFile('spectacle', [
    '--background',
    '--nonotify',
    area === 'window' ? '--activewindow' : '--fullscreen',
    ...(cursor ? ['--pointer'] : []),
    '--output',
  ]);
  // The user cannot cancel spectacle, so a missing file means that it failed.
  if (!png) throw new Error('spectacle made no picture');
  return png;
};

const grim: Way = async ({ area, cursor }) =>
  run('grim', [
    ...(cursor ? ['-c'] : []),
    ...(area === 'window' ? ['-g', await focusedOnSway()] : []),
    '-t',
    'png',
    '-',
  ]);

const portal: Way = ({ area }) => captureByPortal(area === 'window', USER_MILLISECONDS);

/** The portal comes last, because it can neither show the cursor nor find the active window. */
export async function captureByTool(
  session: 'wayland' | 'macos',
  options: CaptureOptions,
): Promise<Uint8Array | undefined> {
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

/** For a tool that takes a file's name last, and writes none if the user cancels. */
function throughFile(tool: string, args: string[], timeout?: number): Promise<Buffer | undefined> {
  return withScratchFolder(async (folder) => {
    const file = join(folder.path, 'capture.png');
    await run(tool, [...args, file], timeout);
    return readFile(file).catch(() => undefined);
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

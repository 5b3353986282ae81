import { release } from 'node:os';
import { version } from '../../../package.json';
import type { Clipboard } from '../../clipboard/clipboard';
import type { Parts } from '../parts';
import { isPaused } from '../recording/pause';
import { countText } from '../presentation';
import { messageOf } from '../rpc';
import { sessionOf } from './session';

/** It holds no clipboard content, format name or source, so it can go into a bug report as it is. */
export interface Diagnosis {
  /** Why the system clipboard is not in full working order. */
  problem?: string;
  text: string;
}

const CAPTURE = {
  x11: 'by X11',
  windows: 'by Windows',
  wayland: 'by grim, Spectacle or the screenshot portal',
  macos: 'by screencapture',
  text: 'not available',
};

export type DiagnosisParts = Parts<'history' | 'settings' | 'connection' | 'hotkey'>;

export async function diagnose({ history, settings, connection, hotkey }: DiagnosisParts): Promise<Diagnosis> {
  const { clipboard, recorder, trouble, passedOver } = connection;
  const health = clipboard && (await healthOf(clipboard, settings().ownerTimeoutMs));
  const rows = {
    ClipDeck: `${version}, on Node ${process.versions.node}`,
    System: `${process.platform}-${process.arch} ${release()}`,
    'Back end': clipboard ? [clipboard.backend, clipboard.protocol].filter(Boolean).join(', ') : 'none',
    'Passed over': passedOver,
    Trouble: trouble,
    Clipboard: health?.text,
    Recording: isPaused(history)
      ? 'paused'
      : recorder && (recorder.isInCharge() ? 'by this window' : 'by another window or watcher'),
    Hotkey: recorder && hotkey.state,
    Capture: clipboard && CAPTURE[sessionOf(clipboard.backend)],
    Store: history.folder,
    History: `${countText(history.count({}))} in this workspace, ${history.count({ allWorkspaces: true }).toLocaleString('en')} in all`,
  };
  const lines = Object.entries(rows).flatMap(([name, value]) => (value ? [`${`${name}:`.padEnd(13)}${value}\n`] : []));
  return { problem: trouble ?? health?.problem, text: lines.join('') };
}

async function healthOf(clipboard: Clipboard, timeoutMs: number): Promise<Diagnosis> {
  try {
    const { names, concealed } = await clipboard.inspect(timeoutMs);
    if (concealed) return { text: 'answers, with a copy that a password manager marked' };
    return {
      text: names.length === 0 ? 'answers, and is empty' : `answers, with ${countText(names.length, 'format')}`,
    };
  } catch (error) {
    return { text: messageOf(error), problem: `The clipboard cannot be read: ${messageOf(error)}.` };
  }
}

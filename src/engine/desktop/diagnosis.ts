import { release } from 'node:os';
import { version } from '../../../package.json';
import type { Clipboard, Offer } from '../../clipboard/clipboard';
import { isTrusted, PASSWORD, reasonForMark } from '../../history/privacy/marks';
import type { Parts } from '../parts';
import { markingDesktop } from '../recording/marked-copies';
import { isPaused } from '../recording/pause';
import { countText } from '../presentation';
import { messageOf } from '../rpc';
import type { Settings } from '../settings';
import { captureTrap } from './capture-permission';
import { selfTest, type SelfTestParts } from './self-test';
import { sessionOf } from './session';
import { flatpakTrap, markingTrap, REMOTE_INSTALL, remoteShellTrap, type Trap } from './traps';

export interface DiagnosisOptions {
  selfTest?: boolean;
  /** The editor's window is on another computer than this engine. */
  isRemoteSide?: boolean;
}

/**
 * It holds no clipboard content or format name, and names no source but a well-known remote desktop, so it can go into
 * a bug report as it is.
 */
export interface Diagnosis {
  /** Why the system clipboard is not in full working order. */
  problem?: string;
  /** The known traps that apply here. Some leave the clipboard itself in order. */
  traps: Trap[];
  text: string;
}

const CAPTURE = {
  x11: 'by X11',
  windows: 'by Windows',
  wayland: 'by grim, Spectacle or the screenshot portal',
  macos: 'by screencapture',
  text: 'not available',
};

export type DiagnosisParts = Parts<'history' | 'settings' | 'connection' | 'hotkey'> & SelfTestParts;

export async function diagnose(parts: DiagnosisParts, options: DiagnosisOptions = {}): Promise<Diagnosis> {
  const { history, settings, connection, hotkey } = parts;
  const { clipboard, recorder, trouble, passedOver } = connection;
  const health = clipboard && (await healthOf(clipboard, settings()));
  const { keyId, locked } = history.encryption;
  const counts = `${countText(history.count({}))} in this workspace, ${history.count({ allWorkspaces: true }).toLocaleString('en')} in all`;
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
    Encryption: keyId && `on, with key ${keyId}`,
    History: locked?.message ?? counts,
  };
  const marking = markingDesktop(history, health?.offer, settings());
  const traps = [
    options.isRemoteSide ? REMOTE_INSTALL : undefined,
    flatpakTrap(trouble ? undefined : clipboard?.backend),
    trouble === undefined ? undefined : remoteShellTrap(),
    marking === undefined ? undefined : markingTrap(marking),
    clipboard && (await captureTrap(sessionOf(clipboard.backend), history)),
  ].filter((trap) => trap !== undefined);
  const test = options.selfTest ? await selfTest(parts) : undefined;
  const paragraphs = [
    rows,
    ...traps.map(({ cause, remedy }) => ({ Cause: cause, Remedy: remedy })),
    ...(test ? [test.rows] : []),
  ];
  const problem = trouble ?? health?.problem ?? test?.problem ?? locked?.message;
  return { problem, traps, text: paragraphs.map(linesOf).join('\n') };
}

function linesOf(rows: Record<string, string | undefined>): string {
  return Object.entries(rows)
    .map(([name, value]) => (value ? `${`${name}:`.padEnd(13)}${value}\n` : ''))
    .join('');
}

async function healthOf(
  clipboard: Clipboard,
  settings: Settings,
): Promise<{ text: string; problem?: string; offer?: Offer }> {
  try {
    const offer = await clipboard.inspect(settings.ownerTimeoutMs);
    return { offer, text: `answers, ${contentText(offer, settings)}` };
  } catch (error) {
    return { text: messageOf(error), problem: `The clipboard cannot be read: ${messageOf(error)}.` };
  }
}

function contentText(offer: Offer, settings: Settings): string {
  if (!offer.concealed)
    return offer.names.length === 0 ? 'and is empty' : `with ${countText(offer.names.length, 'format')}`;
  if (isTrusted(offer, settings)) return 'with a marked copy from a trusted application';
  const reason = reasonForMark(offer);
  return reason === PASSWORD
    ? 'with a copy that a password manager marked'
    : `with a copy that is not read, because ${reason}`;
}

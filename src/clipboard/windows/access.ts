// What is done with the clipboard open. It runs on the thread that owns `window`, and may block.
import type { Format } from '../../history/miniclip';
import { FIRST_REGISTERED, STANDARD_FORMATS } from '../../system/windows-formats';
import { ReadError } from '../clipboard';
import { marksIn } from '../markers';
import { planFor, restorable, type Plan } from '../plan';
import { kernel32, programOf, user32, type Handle } from './api';
import { ownFormats, TAG_FORMAT } from './formats';
import { allocate, formatOf, type Allocation } from './handles';

const HISTORY_SWITCH = 'CanIncludeInClipboardHistory';
const LONGEST_PAUSE_MILLISECONDS = 32;

interface Listing extends Plan {
  sequence: number;
  source?: string;
  concealed: boolean;
  trustable?: boolean;
  tag?: string;
}

export function clipboardAccess(window: Handle) {
  /** Rendering a delayed format may advance the sequence number, though the copy is still the same. */
  let rendered = { copy: -1, sequence: -1 };
  const currentCopy = (): number => {
    const sequence = user32.GetClipboardSequenceNumber();
    return sequence === rendered.sequence ? rendered.copy : sequence;
  };

  /** Only one program at a time can open the clipboard. Undefined if another still holds it at the deadline. */
  const whileOpen = <Result>(deadline: number, work: () => Result): Result | undefined => {
    for (let pause = 1; !user32.OpenClipboard(window); pause = Math.min(pause * 2, LONGEST_PAUSE_MILLISECONDS)) {
      if (Date.now() > deadline) return undefined;
      // The holder may be waiting for this window to hear that it no longer owns the clipboard.
      user32.PeekMessageW(Buffer.alloc(48), 0, 0, 0, 0);
      kernel32.Sleep(pause);
    }
    const copy = currentCopy();
    try {
      return work();
    } finally {
      if (user32.GetClipboardOwner() !== window) rendered = { copy, sequence: user32.GetClipboardSequenceNumber() };
      user32.CloseClipboard();
    }
  };
  const silent = (): never => {
    throw new ReadError('silent');
  };

  return {
    currentCopy,

    list: (deadline: number): Listing =>
      whileOpen(deadline, () => {
        const sequence = currentCopy();
        const listed = listFormats();
        const source = programOf(user32.GetClipboardOwner() || user32.GetForegroundWindow());
        const small = (name: string): Buffer | undefined => {
          try {
            return Buffer.from(read(name, 256).bytes);
          } catch {
            return undefined;
          }
        };
        // A switch that cannot be read counts as off.
        const isOff = (): boolean =>
          listed.includes(HISTORY_SWITCH) && !small(HISTORY_SWITCH)?.subarray(0, 4).some(Boolean);
        const marks = marksIn(listed, !marksIn(listed).concealed && isOff());
        // Without an owner the source is only the window in front, and a password manager may have copied behind it.
        if (!user32.GetClipboardOwner()) delete marks.trustable;
        const tag = listed.includes(TAG_FORMAT) ? small(TAG_FORMAT)?.toString().split('\0')[0] : undefined;
        return { ...planFor('windows', ownFormats(listed), source), sequence, source, ...marks, tag };
      }) ?? silent(),

    read: (deadline: number, copy: number, name: string, maxBytes: number): Format =>
      whileOpen(deadline, () => {
        if (currentCopy() !== copy) throw new ReadError('replaced');
        return read(name, maxBytes);
      }) ?? silent(),

    write(deadline: number, formats: Format[], tag: string): void {
      const content = restorable('windows', formats).filter(({ name }) => name !== TAG_FORMAT && idOf(name));
      // All is made ready first, so that a failure leaves the clipboard as it was.
      const pending = new Map<Allocation, number>();
      const prepare = (format: Format): void => {
        const allocation = allocate(format);
        if (allocation) pending.set(allocation, idOf(format.name));
      };
      try {
        content.forEach(prepare);
        if (formats.length > 0 && pending.size === 0) throw new Error('Windows takes none of this miniclip’s formats.');
        if (formats.length > 0) prepare({ name: TAG_FORMAT, bytes: Buffer.from(`${tag}\0`) });
        const emptied = whileOpen(deadline, () => {
          if (!user32.EmptyClipboard()) return false;
          for (const [allocation, id] of pending)
            if (user32.SetClipboardData(id, allocation.handle)) pending.delete(allocation);
          return true;
        });
        if (emptied === undefined)
          throw new Error(
            `The clipboard is held open by ${programOf(user32.GetOpenClipboardWindow()) ?? 'another program'}.`,
          );
        if (!emptied || pending.size > 0) throw new Error('Windows refused to set the clipboard.');
      } finally {
        for (const allocation of pending.keys()) allocation.free();
      }
    },
  };
}

export function idOf(name: string): number {
  return Object.hasOwn(STANDARD_FORMATS, name) ? STANDARD_FORMATS[name]! : user32.RegisterClipboardFormatW(name);
}

function read(name: string, maxBytes: number): Format {
  const handle = user32.GetClipboardData(idOf(name));
  if (!handle) throw new ReadError('refused');
  return formatOf(name, handle, maxBytes);
}

/** Private and owner-drawn formats have no name, and mean nothing without their owner. */
function listFormats(): string[] {
  const names: (string | undefined)[] = [];
  const buffer = Buffer.alloc(512);
  for (let id = user32.EnumClipboardFormats(0); id !== 0; id = user32.EnumClipboardFormats(id)) {
    names.push(
      id < FIRST_REGISTERED
        ? Object.keys(STANDARD_FORMATS).find((name) => STANDARD_FORMATS[name] === id)
        : buffer.toString('utf16le', 0, user32.GetClipboardFormatNameW(id, buffer, buffer.length / 2) * 2),
    );
  }
  return names.filter((name): name is string => Boolean(name));
}

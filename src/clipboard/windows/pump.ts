// A thread with a message-only window. It blocks in GetMessage, so it costs nothing while idle, and it answers
// Windows at once however busy the engine is: a clipboard owner that does not answer stalls every other program.
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { ReadError } from '../clipboard';
import { millisecondsToWait } from '../plan';
import { clipboardAccess, idOf } from './access';
import { kernel32, user32 } from './api';
import { WM_QUIT, WM_WAKE, type PumpCalls, type Report, type Request } from './messages';

const HWND_MESSAGE = -3;
const WM_HOTKEY = 0x312;
const WM_CLIPBOARDUPDATE = 0x31d;

const report = (message: Report): void => parentPort!.postMessage(message);
const window = user32.CreateWindowExW(0, 'STATIC', 'ClipDeck', 0, 0, 0, 0, 0, HWND_MESSAGE, 0, 0, 0);
if (!window) throw new Error('Windows would not create a window');

const { currentCopy, ...access } = clipboardAccess(window);
const calls: PumpCalls = {
  ...access,
  listen: (): boolean => Boolean(user32.AddClipboardFormatListener(window)),
  registerHotkey: (_deadline: number, modifiers: number, key: number): boolean =>
    Boolean(user32.RegisterHotKey(window, 1, modifiers, key)),
};

function serve({ id, call, deadline, args }: Request): void {
  // Its caller has given up, while an earlier request waited for a silent owner.
  if (Date.now() > deadline) return report({ id, fault: 'silent' });
  try {
    report({ id, result: (calls[call] as (...args: unknown[]) => unknown)(deadline, ...args) });
  } catch (error) {
    report(error instanceof ReadError ? { id, fault: error.fault } : { id, error: (error as Error).message });
  }
}

report({ window });
let announced: number | undefined;
const message = Buffer.alloc(48);
while (user32.GetMessageW(message, 0, 0, 0) > 0) {
  const kind = message.readUInt32LE(8);
  if (kind === WM_QUIT) break;
  if (kind === WM_WAKE) {
    for (let next; (next = receiveMessageOnPort(parentPort!));) serve(next.message as Request);
  } else if (kind === WM_HOTKEY) {
    report({ event: 'hotkey' });
  } else if (kind === WM_CLIPBOARDUPDATE) {
    const wait = millisecondsToWait('windows', (format) => Boolean(user32.IsClipboardFormatAvailable(idOf(format))));
    if (wait > 0) kernel32.Sleep(wait);
    const copy = currentCopy();
    if (copy !== announced) report({ event: 'change' });
    announced = copy;
  } else {
    user32.DispatchMessageW(message);
  }
}
user32.UnregisterHotKey(window, 1);
user32.DestroyWindow(window);

// What passes between the engine and the thread in pump.ts.
import type { ReadFault } from '../clipboard';
import type { clipboardAccess } from './access';
import type { Handle } from './api';

export const WM_QUIT = 0x12;
/** WM_APP. It says that requests wait on the thread's port. */
export const WM_WAKE = 0x8000;

export interface PumpCalls extends Omit<ReturnType<typeof clipboardAccess>, 'currentCopy'> {
  listen(): boolean;
  registerHotkey(deadline: number, modifiers: number, key: number): boolean;
}

export interface Request {
  id: number;
  call: keyof PumpCalls;
  deadline: number;
  args: unknown[];
}
export type Reply = { id: number; result?: unknown; fault?: ReadFault; error?: string };
export type Report = { window: Handle } | { event: 'change' | 'hotkey' } | Reply;

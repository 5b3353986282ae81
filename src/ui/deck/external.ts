import * as vscode from 'vscode';
import { startOnWindows } from '../../system/windows-start';

/** Opens a local file in the system's application for it, and tells whether one was found. */
export async function openExternally(path: string): Promise<boolean> {
  // VS Code hands Windows a URI, and Windows does not decode the escapes of letters beyond ASCII.
  if (process.platform === 'win32' && /[^ -~]/.test(path)) return startOnWindows(path);
  return vscode.env.openExternal(vscode.Uri.file(path));
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cleanEnvironment } from './environment';

/** Opens a file as a double click would, and tells whether that worked. */
export async function startOnWindows(path: string): Promise<boolean> {
  // cmd expands a variable once, so within quotes no sign in the path is read as a command or as another variable.
  const child = spawn(process.env.ComSpec ?? 'cmd.exe', ['/d', '/v:off', '/c', 'start "" "%FILE_TO_OPEN%"'], {
    env: { ...cleanEnvironment(), FILE_TO_OPEN: path },
    stdio: 'ignore',
    windowsHide: true,
    windowsVerbatimArguments: true,
  });
  return (await once(child, 'exit'))[0] === 0;
}

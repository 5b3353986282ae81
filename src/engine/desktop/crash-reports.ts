import { basename, dirname } from 'node:path';

/**
 * Options for `fork` that keep a child from Electron's crash reporter. A dump holds the process's stacks, which may hold
 * a copy, and VS Code may upload it. On macOS the reporter is inherited, and nothing here can prevent that.
 */
export function outsideCrashReports(
  env: NodeJS.ProcessEnv,
  { platform, execPath }: Pick<NodeJS.Process, 'platform' | 'execPath'> = process,
): { env: NodeJS.ProcessEnv; execPath?: string } {
  const isReporter = /^(CHROME_CRASHPAD_PIPE_NAME|CRASHDUMP_SIGNAL_FD|CRASHPAD_HANDLER_PID)$/i;
  return {
    env: Object.fromEntries(Object.entries(env).filter(([name]) => !isReporter.test(name))),
    // On Linux, Electron adds the last two again for a program whose path is spelled exactly like its own.
    ...(platform === 'linux' && { execPath: `${dirname(execPath)}/./${basename(execPath)}` }),
  };
}

import { execFileSync, execSync } from 'node:child_process';

/** `npm run` exports this project's location and settings, which would send a nested install here. */
const OF_THIS_PROJECT = /^npm_(config_((local_|global_)?prefix|allow_scripts)$|package_|lifecycle_)/i;

export function envForOtherProject() {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_THIS_PROJECT.test(name)));
}

/** On Windows npm is a batch file, which only a shell can start. So no argument may need quotes. */
export function npm(args, options) {
  const settings = { stdio: 'inherit', ...options };
  if (process.platform === 'win32') execSync(['npm', ...args].join(' '), settings);
  else execFileSync('npm', args, settings);
}

import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';

const BUSY = /Could not get lock.*/;

/**
 * Runs apt-get, and waits while another program has one of its locks, as unattended upgrades do on a new machine.
 * apt's own DPkg::Lock::Timeout does not cover the lock on the package lists.
 */
export async function aptGet(args, { sudo = process.getuid() !== 0, patienceMs = 600_000 } = {}) {
  const command = ['env', 'LC_ALL=C', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-y', '-qq', ...args];
  const [program, ...rest] = sudo ? ['sudo', ...command] : command;
  const deadline = Date.now() + patienceMs;
  for (let first = true; ; first = false, await sleep(500)) {
    const { status, stderr, error } = spawnSync(program, rest, {
      stdio: ['inherit', 'inherit', 'pipe'],
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (status === 0) return;
    if (error) throw new Error(`Cannot run ${program} for apt-get ${args[0]}: ${error.code}.`);
    const busy = BUSY.exec(stderr)?.[0];
    if (!busy || Date.now() > deadline) throw new Error(`apt-get ${args[0]} failed: ${busy ?? stderr.trim()}`);
    if (first) console.log(`Waiting for apt: ${busy}`);
  }
}

import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createCipheriv, createHash } from 'node:crypto';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export { sleep };
export const ROOT = join(__dirname, '..', '..');

const scratchRoot = mkdtempSync(join(tmpdir(), 'clipdeck-test-'));
const children = new Set();
process.on('exit', () => {
  for (const child of children) child.kill();
  rmSync(scratchRoot, { recursive: true, force: true, maxRetries: 5 });
});

/** A new empty folder that goes when the tests end. */
export const scratch = () => mkdtempSync(join(scratchRoot, 'd'));

/** Ends the child when the tests end, if nothing has by then. */
export function owned(child) {
  children.add(child);
  child.once('exit', () => children.delete(child));
  return child;
}

export async function stop(child, signal = 'SIGTERM') {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill(signal);
  await once(child, 'exit');
}

/** Retries until `probe` returns something truthy without throwing, and returns that. */
export async function until(probe, timeoutMs = 20_000) {
  for (const deadline = Date.now() + timeoutMs; ; await sleep(25)) {
    try {
      const value = await probe();
      if (value) return value;
      if (Date.now() > deadline) throw new Error(`Timed out on ${probe}`);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Retries assertions until they hold. */
export const eventually = (assertions, timeoutMs?) => until(async () => (await assertions(), true), timeoutMs);

/** For what must not happen and has no event to wait for: the assertions must hold at every look for a while. */
export async function throughout(assertions, milliseconds = 600) {
  for (const end = Date.now() + milliseconds; Date.now() < end; await sleep(50)) await assertions();
  await assertions();
}

/** Bytes that look random and are the same on every run. */
export function noise(size, seed = 1) {
  return createCipheriv('aes-128-ctr', Buffer.alloc(16, seed), Buffer.alloc(16)).update(Buffer.alloc(size));
}

/** Compare these, not large buffers: a failure would print megabytes. */
export const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** Has the shape of a GitHub token. It is made here so that no scanner finds one in the repository. */
export const fakeToken = (seed = 1) => `ghp_${noise(60, seed).toString('base64').replace(/\W/g, '').slice(0, 36)}`;

/** The files under `folder` that hold `needle`. */
export function filesHolding(folder, needle) {
  const paths = readdirSync(folder, { recursive: true }).map((path) => join(folder, path));
  return paths.filter(
    (path) => statSync(path, { throwIfNoEntry: false })?.isFile() && readFileSync(path).includes(needle),
  );
}

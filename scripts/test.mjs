// Runs the checks beside the tests. Tests often wait for another program, so two cores have room for three at a time.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

// The tests start the same programs a thousand times, and Node need compile each only once.
const cache = mkdtempSync(join(tmpdir(), 'clipdeck-compiled-'));

async function succeeds(command) {
  const child = spawn(command, { shell: true, stdio: 'inherit', env: { ...process.env, NODE_COMPILE_CACHE: cache } });
  const [code] = await once(child, 'exit');
  if (code !== 0) console.error(`\nFailed: ${command}`);
  return code === 0;
}

const results = await Promise.all([
  succeeds('npm run check'),
  succeeds(
    'npm run package && mocha --parallel --jobs 3 --fgrep @slow --invert "test/**/*.e2e.ts" "test/**/*.test.ts"',
  ),
]);
rmSync(cache, { recursive: true, force: true });
process.exitCode = results.every(Boolean) ? 0 : 1;

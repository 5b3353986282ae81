// dist/worker.js, which runs as a thread or as a process.
import { join } from 'node:path';
import { runBundle } from '../code-cache';

runBundle(join(__dirname, 'worker-main.js'), 'worker');

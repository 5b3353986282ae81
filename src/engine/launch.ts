// dist/engine.js, which the editor starts.
import { join } from 'node:path';
import { runBundle } from './code-cache';

runBundle(join(__dirname, 'engine-main.js'), 'engine');

import { loadBundle } from '../../codecs/on-demand';
import build from './build.json';

/** Loaded on demand, so that other work does not wait for an HTML parser. */
export const htmlReader = (): typeof import('./html-to-markdown') => loadBundle(build.node, 'markdown');

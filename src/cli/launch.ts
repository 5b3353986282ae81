// dist/cli.js. It is built apart from the rest, in syntax that any Node can read.
import { join } from 'path';

const OLDEST = { major: 22, minor: 16 };
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);

if (major > OLDEST.major || (major === OLDEST.major && minor >= OLDEST.minor)) {
  const named = (verbs: string[]): string | undefined => verbs.find((verb) => process.argv.includes(verb));
  const isOwner = Boolean(process.env.CLIPDECK_OWNER);
  // Node compiles its own modules anew after a flag is changed, so those that an owner needs come first.
  if (isOwner) for (const name of ['node:net', 'node:crypto']) process.getBuiltinModule(name);
  // Otherwise V8 wakes a process that stays every eight seconds, for minutes.
  if (isOwner || named(['watch', 'mcp']))
    process.getBuiltinModule('node:v8').setFlagsFromString('--no-memory-reducer-for-small-heaps');
  /* eslint-disable @typescript-eslint/no-require-imports */
  if (named(['watch', 'mcp'])) require('./verbs.js');
  else {
    const { runBundle } = require('../engine/code-cache') as typeof import('../engine/code-cache');
    runBundle(join(__dirname, 'verbs.js'), isOwner ? 'owner' : (named(['list', 'next', 'convert']) ?? 'verbs'));
  }
} else {
  process.stderr.write(
    `clipdeck: Node ${OLDEST.major}.${OLDEST.minor} or newer is needed; this is Node ${process.versions.node}.\n`,
  );
  process.exitCode = 1;
}

import { createRequire } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import { version } from '../../../package.json';
import { TOOLS } from '../../engine/agents/tools';
import { Turns } from '../../engine/turns';
import { write } from '../output';
import type { Verb } from '../verb';

export const mcp: Verb = {
  usage: 'mcp [--all-workspaces]',
  summary:
    'Let a coding agent search and read the history, without its secrets: an MCP server on standard input and output.',
  flags: { 'all-workspaces': { type: 'boolean' } },
  operands: [0, 0],
  async run({ flags, open }) {
    const { calls } = open();
    const allWorkspaces = flags['all-workspaces'] === true;
    const turns = new Turns();
    const ended = new Promise((resolve) => {
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, resolve);
      process.stdin.once('close', resolve).once('end', resolve);
    });
    const { serve } = createRequire(__filename)('./mcp-server.js') as typeof import('../mcp-server');
    serve({
      version,
      tools: TOOLS,
      answer: (name, tool, input) =>
        turns.take(() => calls.answerAgent({ name, allWorkspaces, seesImages: true }, tool, input)),
    });
    await ended;
    // Lets the answers that are under way reach the client.
    await turns.take(() => setImmediate());
    await write('');
  },
};

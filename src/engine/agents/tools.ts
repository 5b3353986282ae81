// What an agent is told about its tools, and how their arguments are checked. MCP and VS Code's chat share them.
import { isTransformName, TRANSFORM_NAMES, type TransformName } from '../transforms/registry';

export const MOST_ROWS = 50;
const DEFAULT_ROWS = 10;

export const TOOLS = {
  search_history: {
    title: 'Search the clipboard history',
    description:
      'Finds what the user copied: text, files, and screenshots by the text in them. An empty query lists the latest copies, newest first, so use it for "what I just copied". Words may be in any order and slightly misspelt. Also: "a phrase", -word, /regex/, is:picture, is:url, is:code, is:pinned, from:APP, in:FILE, since:2h. Each row has an id for get_miniclip.',
    inputSchema: {
      type: 'object' as const,
      properties: {
        query: { type: 'string', description: 'What to find. Empty for the latest copies.' },
        limit: {
          type: 'integer',
          minimum: 1,
          description: `How many rows: ${DEFAULT_ROWS} by default, ${MOST_ROWS} at most.`,
        },
      },
      required: ['query'],
    },
  },
  get_miniclip: {
    title: 'Read a copy from the clipboard history',
    description: 'Returns one copy that search_history listed: its text, or its picture as an image.',
    inputSchema: {
      type: 'object' as const,
      properties: {
        id: { type: 'integer', description: 'An id from search_history.' },
        as: {
          type: 'string',
          enum: TRANSFORM_NAMES,
          description: 'A form to convert it to. "text" gives the text in a picture.',
        },
      },
      required: ['id'],
    },
  },
};

export type Request =
  { tool: 'search_history'; query: string; limit: number } | { tool: 'get_miniclip'; id: number; as?: TransformName };

/** Its message was written for the agent, and holds no clipboard content. */
export class ToolError extends Error {}

export function requestOf(tool: string, input: unknown): Request {
  const { query, limit, id, as } = (typeof input === 'object' ? (input ?? {}) : {}) as Record<string, unknown>;
  if (tool === 'search_history') {
    if (typeof query !== 'string')
      throw new ToolError('"query" must be a string. An empty one lists the latest copies.');
    const rows = countOf(limit ?? DEFAULT_ROWS);
    if (!rows) throw new ToolError('"limit" must be a whole number above 0.');
    return { tool, query, limit: Math.min(rows, MOST_ROWS) };
  }
  if (tool !== 'get_miniclip') throw new ToolError(`The tools are ${Object.keys(TOOLS).join(' and ')}.`);
  if (!countOf(id)) throw new ToolError('"id" must be the id of a row that search_history listed.');
  if (as !== undefined && as !== null && !isTransformName(as))
    throw new ToolError(`"as" must be one of ${TRANSFORM_NAMES.join(', ')}.`);
  return { tool, id: countOf(id)!, as: as ?? undefined };
}

/** Models often put a number in quotes. */
function countOf(value: unknown): number | undefined {
  const number = typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
  return Number.isSafeInteger(number) && (number as number) > 0 ? (number as number) : undefined;
}

// The MCP server. It has a bundle of its own, so that no other verb loads the SDK.
import { CLIENT_INFO_META_KEY, Server } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import type { Answer } from '../engine/agents/answers';
import type { TOOLS } from '../engine/agents/tools';

export interface Service {
  version: string;
  tools: typeof TOOLS;
  answer(agent: string, tool: string, input: unknown): Promise<Answer>;
}

/** Serves on standard input and output. */
export function serve({ version, tools, answer }: Service): void {
  serveStdio(() => {
    const server = new Server({ name: 'clipdeck', version }, { capabilities: { tools: {} } });
    server.setRequestHandler('tools/list', () => ({
      tools: Object.entries(tools).map(([name, tool]) => ({
        name,
        ...tool,
        annotations: { readOnlyHint: true, openWorldHint: false },
      })),
    }));
    server.setRequestHandler('tools/call', async ({ params }, { mcpReq }) => {
      // Newer clients name themselves in each request, and older ones once.
      const named = (mcpReq.envelope as Record<string, { name?: unknown }> | undefined)?.[CLIENT_INFO_META_KEY];
      const agent = String((named ?? server.getClientVersion())?.name ?? 'An MCP client');
      const { text, image, isError } = await answer(agent, params.name, params.arguments);
      const images = image
        ? [{ type: 'image' as const, mimeType: image.mimeType, data: Buffer.from(image.bytes).toString('base64') }]
        : [];
      return { content: [{ type: 'text', text }, ...images], isError };
    });
    return server;
  });
}

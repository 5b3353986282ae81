import { join } from 'node:path';
import * as vscode from 'vscode';
import type { Deck } from '../deck/deck';
import { installLaunchers, LAUNCHER } from '../deck/launchers';
import { flash } from '../deck/notices';
import { startOptions } from '../deck/settings';

/** Copies the entry that most agents take in their settings. It names the launcher, whose path outlasts an update. */
export async function copyMcpConfiguration({ context }: Deck): Promise<string> {
  const launcher = join(await installLaunchers(context), LAUNCHER);
  const args = ['--workspace', startOptions(context).workspace, 'mcp'];
  // Windows runs a batch file only through its shell.
  const clipdeck =
    process.platform === 'win32' ? { command: 'cmd', args: ['/c', launcher, ...args] } : { command: launcher, args };
  // Agents pass on few variables of their own.
  const { CLIPDECK_KEY_FILE } = process.env;
  const env = CLIPDECK_KEY_FILE ? { CLIPDECK_KEY_FILE } : undefined;
  const text = JSON.stringify({ mcpServers: { clipdeck: { ...clipdeck, env } } }, undefined, 2);
  await vscode.env.clipboard.writeText(text);
  flash('clippy', 'Copied the MCP configuration for this workspace');
  return text;
}

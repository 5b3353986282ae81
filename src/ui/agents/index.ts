import * as vscode from 'vscode';
import { registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { registerChatTools } from './chat-tools';
import { copyMcpConfiguration } from './mcp-configuration';
import { registerReads } from './reads';

export function registerAgents(deck: Deck): vscode.Disposable {
  return vscode.Disposable.from(
    registerChatTools(deck),
    registerReads(deck),
    registerCommands({ copyMcpConfiguration: () => copyMcpConfiguration(deck) }),
  );
}

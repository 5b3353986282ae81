import type * as vscode from 'vscode';
import { registerAgents } from './ui/agents';
import { registerCatalogs } from './ui/catalogs';
import { registerClipboard } from './ui/clipboard';
import { Deck } from './ui/deck/deck';
import { registerDesktop } from './ui/desktop';
import { registerEncryption } from './ui/encryption';
import { registerFiles } from './ui/files';
import { registerGallery } from './ui/gallery';
import { registerHistory } from './ui/history';
import { registerLive } from './ui/live';
import { registerPasting } from './ui/paste';
import { registerPrinting } from './ui/printing';
import { registerPrivacy } from './ui/privacy';
import { registerReading } from './ui/reading';
import { registerTerminal } from './ui/terminal';
import { registerText } from './ui/text';
import { registerWelcome } from './ui/welcome';

export function activate(context: vscode.ExtensionContext): void {
  const deck = new Deck(context);
  context.subscriptions.push(
    deck,
    registerHistory(deck),
    registerClipboard(deck),
    registerPasting(deck),
    registerText(deck),
    registerReading(deck),
    registerCatalogs(deck),
    registerLive(deck),
    registerPrinting(deck),
    registerPrivacy(deck),
    registerEncryption(deck),
    registerFiles(deck),
    registerGallery(deck),
    registerDesktop(deck),
    registerTerminal(deck),
    registerAgents(deck),
    registerWelcome(deck),
  );
}

import * as vscode from 'vscode';
import type { Miniclip } from '../../engine/messages';
import { colourOf, iconOf } from '../../engine/presentation';

/** A miniclip's icon in VS Code's own lists. A colour's is a swatch, whose grey edge shows on any background. */
export function listIconOf(miniclip: Miniclip): vscode.Uri | vscode.ThemeIcon {
  const colour = colourOf(miniclip);
  if (colour === undefined) return new vscode.ThemeIcon(iconOf(miniclip));
  const swatch = `<rect x="1.5" y="1.5" width="13" height="13" rx="3" fill="${colour}" stroke="#888"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">${swatch}</svg>`;
  return vscode.Uri.parse(`data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`);
}

// VS Code gives a webview the workbench's colours but not the syntax colours, so they are read from the theme's file.
// The package's main file loads its parts in a way that a bundler cannot follow.
import { parse } from 'jsonc-parser/lib/esm/main.js';
import * as vscode from 'vscode';
import type { SyntaxColours } from '../../webview/gallery/protocol';

interface Rule {
  scope?: string | string[];
  settings?: { foreground?: string };
}

/** The TextMate scope that stands for each sort of token. */
const SCOPES = {
  comment: 'comment.line',
  string: 'string.quoted.double',
  regexp: 'string.regexp',
  number: 'constant.numeric',
  literal: 'constant.language',
  keyword: 'keyword.control',
  storage: 'storage.type',
  function: 'entity.name.function',
  type: 'entity.name.type.class',
  variable: 'variable.other.readwrite',
  property: 'support.type.property-name.json',
  tag: 'entity.name.tag',
  attribute: 'entity.other.attribute-name',
  inserted: 'markup.inserted.diff',
  deleted: 'markup.deleted.diff',
};
const MOST_INCLUDES = 8;

/** Empty for a theme that is installed on another machine, or is not JSON. */
export async function syntaxColoursOf(themeId: string): Promise<SyntaxColours> {
  const [file] = vscode.extensions.all.flatMap(({ extensionUri, packageJSON }) => {
    const themes: { id?: string; label?: string; path: string }[] = packageJSON.contributes?.themes ?? [];
    return themes
      .filter(({ id, label }) => (id ?? label) === themeId)
      .map(({ path }) => vscode.Uri.joinPath(extensionUri, path));
  });
  const rules = file ? await rulesIn(file, MOST_INCLUDES).catch(() => []) : [];
  if (rules.length === 0) return {};
  return Object.fromEntries(Object.entries(SCOPES).map(([token, scope]) => [token, colourFor(scope, rules)]));
}

async function rulesIn(file: vscode.Uri, depth: number): Promise<Rule[]> {
  const { include, tokenColors } = parse(new TextDecoder().decode(await vscode.workspace.fs.readFile(file)));
  const included = include && depth > 0 ? await rulesIn(vscode.Uri.joinPath(file, '..', include), depth - 1) : [];
  return [...included, ...(Array.isArray(tokenColors) ? tokenColors : [])];
}

/** The longest selector wins, and of two equal ones the later. A token that no rule names has the text's colour. */
function colourFor(scope: string, rules: Rule[]): string {
  let best = { length: 0, colour: 'currentcolor' };
  for (const rule of rules) {
    const colour = rule.settings?.foreground;
    for (const selector of String(rule.scope)
      .split(',')
      .map((each) => each.trim()))
      if (colour && `${scope}.`.startsWith(`${selector}.`) && selector.length >= best.length)
        best = { length: selector.length, colour };
  }
  return best.colour;
}

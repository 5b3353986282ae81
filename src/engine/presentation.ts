// How miniclips are put into words, the same in the tree, the quick picks and the gallery. It runs in a browser too.
import type { Detail, Kind, Miniclip } from '../history/miniclip';
import type { Exported, Imported } from './catalogs/reports';

/** Codicon names. */
export const KIND_ICONS: Record<Kind, string> = {
  text: 'symbol-text',
  picture: 'file-media',
  files: 'files',
  binary: 'file-binary',
};

export const DETAIL_ICONS: Record<Detail, string> = {
  url: 'globe',
  path: 'folder',
  colour: 'symbol-color',
  json: 'json',
  table: 'table',
  code: 'code',
  email: 'mail',
  rich: 'text-size',
};

/** The languages whose name is not their id with a capital letter. */
const LANGUAGE_NAMES = new Map([
  ['cpp', 'C++'],
  ['csharp', 'C#'],
  ['fsharp', 'F#'],
  ['javascript', 'JavaScript'],
  ['javascriptreact', 'JSX'],
  ['powershell', 'PowerShell'],
  ['shellscript', 'Shell'],
  ['typescript', 'TypeScript'],
  ['typescriptreact', 'TSX'],
  ...'css html ini json jsonc php scss sql toml xml yaml'.split(' ').map((id) => [id, id.toUpperCase()] as const),
]);

export function iconOf({ kind, detail, masked, link }: Miniclip): string {
  if (masked) return 'lock';
  if (link) return link.missing ? 'warning' : 'link';
  return detail ? DETAIL_ICONS[detail] : KIND_ICONS[kind];
}

/** The colour that a miniclip names, in CSS. It has no character that could end an attribute or a declaration. */
export function colourOf({ detail, masked, preview }: Miniclip): string | undefined {
  const colour = preview.trim();
  return detail === 'colour' && !masked && /^(#\w+|[a-z]+\([\w\s.,/%+-]+\))$/i.test(colour) ? colour : undefined;
}

/** A copy from an editor names its own language, so the name is untrusted. */
export function languageText({ language }: Miniclip): string | undefined {
  if (language === undefined || !/^[\w+#.-]{1,24}$/.test(language)) return undefined;
  return LANGUAGE_NAMES.get(language) ?? language[0]!.toUpperCase() + language.slice(1);
}

export function sizeText(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  const [value, unit] = bytes < 2 ** 20 ? [bytes / 1024, 'KB'] : [bytes / 2 ** 20, 'MB'];
  return `${value.toFixed(value < 10 ? 1 : 0)} ${unit}`;
}

function ageText(time: number, now = Date.now()): string {
  const minutes = Math.floor((now - time) / 60_000);
  if (minutes < 1) return 'now';
  if (minutes < 60) return `${minutes} min`;
  return minutes < 48 * 60 ? `${Math.floor(minutes / 60)} h` : `${Math.floor(minutes / 60 / 24)} days`;
}

export function countText(count: number, noun = 'miniclip'): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function exportedText({ saved, secrets }: Exported): string {
  return `Saved ${countText(saved)}.${secrets ? ` Left out ${countText(secrets, 'secret')}.` : ''}`;
}

export function importedText({ added, known, secrets, damaged }: Imported): string {
  const remarks = [
    known && `${known} ${known === 1 ? 'was' : 'were'} there already.`,
    secrets && `Left out ${countText(secrets, 'secret')}.`,
    damaged && `Could not read ${countText(damaged, 'clip')}.`,
  ];
  return [`Added ${countText(added)}.`, ...remarks].filter(Boolean).join(' ');
}

export function missingLettersText(letters: string[]): string {
  const named = letters
    .slice(0, 8)
    .map((letter) => `${letter} (U+${letter.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')})`);
  return `No font on this computer has ${countText(letters.length, 'character')} of the text, printed as �: ${named.join(', ')}`;
}

/** The workspace of a window that has none. */
export const NO_FOLDER = 'No folder';

export function workspaceText({ workspace }: Pick<Miniclip, 'workspace'>): string {
  return workspace.split(/[\\/]/).findLast(Boolean) ?? workspace;
}

/** Language, source and age, and the workspace in a view of all of them. */
export function summaryText(miniclip: Miniclip, withWorkspace = false): string {
  const { link, keptIn, source, createdAt, everywhere } = miniclip;
  const state = link
    ? link.missing
      ? 'source missing'
      : link.embedded
        ? 'embedded'
        : 'linked'
    : keptIn === 'memory' && 'in memory';
  return [
    state,
    languageText(miniclip),
    source,
    ageText(createdAt),
    (withWorkspace || everywhere) && workspaceText(miniclip),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** The words that a menu entry's `when` tests: see `item` in scripts/manifest.mjs. */
export function traitsOf({ kind, picture, pinned, everywhere, keptIn, masked, origin, link }: Miniclip): string {
  const owned = keptIn !== 'catalog';
  const traits: Record<string, unknown> = {
    miniclip: true,
    [kind]: true,
    hasText: kind === 'text' || kind === 'files',
    hasPicture: picture !== undefined,
    pastable: kind !== 'binary',
    owned,
    pinned: owned && pinned,
    loose: owned && !pinned,
    onDisk: keptIn === 'disk',
    oneWorkspace: keptIn === 'disk' && !everywhere,
    inMemory: keptIn === 'memory',
    editable: owned && kind === 'text' && !masked && !link,
    embeddable: keptIn === 'disk' && (kind === 'text' || kind === 'picture') && (!link || link.embedded),
    hasSource: (link && !link.embedded) || origin,
    live: owned && link,
  };
  return Object.keys(traits)
    .filter((trait) => traits[trait])
    .join(' ');
}

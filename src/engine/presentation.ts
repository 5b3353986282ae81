// How miniclips are put into words, the same in the tree, the quick picks and the gallery. It runs in a browser too.
import type { Kind, Miniclip } from '../history/miniclip';
import type { Exported, Imported } from './catalogs/reports';

/** Codicon names. */
export const KIND_ICONS: Record<Kind, string> = {
  text: 'symbol-text',
  picture: 'file-media',
  files: 'files',
  binary: 'file-binary',
};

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

export function workspaceText({ workspace }: Pick<Miniclip, 'workspace'>): string {
  return workspace.split(/[\\/]/).findLast(Boolean) ?? workspace;
}

/** Source and age, and the workspace in a view of all of them. */
export function summaryText(miniclip: Miniclip, withWorkspace = false): string {
  const { link, keptIn, source, createdAt, everywhere } = miniclip;
  const state = link
    ? link.missing
      ? 'source missing'
      : link.embedded
        ? 'embedded'
        : 'linked'
    : keptIn === 'memory' && 'in memory';
  return [state, source, ageText(createdAt), (withWorkspace || everywhere) && workspaceText(miniclip)]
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

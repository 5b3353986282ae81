// What a VSIX holds for people to read: the extension's page and the manual.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const section = (title) => new RegExp(`^## ${title}\\n[^]*?(?=^## |$(?![^]))`, 'm');

/**
 * The README for a reader who needs no build. The page can show a picture or follow a link only at a web address,
 * so without a repository for vsce to point them at, they are left out.
 */
export function extensionPage(readme, { hasRepository }) {
  const page = readme.replaceAll('\r\n', '\n').replace(section('Install'), '');
  if (hasRepository) return page;
  return page
    .replace(section('Manual'), '')
    .replace(/^!\[.*\n\n/gm, '')
    .replace(/\[([^\]]+)\]\(docs\/[^)]*\)/g, '$1');
}

/** Keeps only the pictures that the manual shows, as lossless WebP, which takes half the room. */
export function shrinkManual(folder, cli) {
  const shown = new Set();
  for (const name of readdirSync(folder).filter((name) => name.endsWith('.md'))) {
    const text = readFileSync(join(folder, name), 'utf8');
    const renamed = text.replace(/\]\(images\/([\w-]+)\.png\)/g, (_, picture) => {
      shown.add(picture);
      return `](images/${picture}.webp)`;
    });
    writeFileSync(join(folder, name), renamed);
  }
  const cwd = join(folder, 'images');
  for (const picture of shown)
    execFileSync(process.execPath, [cli, 'convert', `${picture}.png`, `${picture}.webp`, '--lossless'], { cwd });
  for (const name of readdirSync(cwd)) if (name.endsWith('.png')) rmSync(join(cwd, name));
}

// fontkit reads its Unicode tables from data.trie, beside the bundle.
import { readFileSync } from 'node:fs';
import { create, type Font } from 'fontkit';
import { assetPath, type Asset } from '../assets';
import { filesNamedLike, installedFonts, plainName } from './installed';

export interface Face {
  font: Font;
  path: string;
}

const BUNDLED: Record<string, Asset> = {
  dejavusansmono: 'DejaVuSansMono.ttf',
  monospace: 'DejaVuSansMono.ttf',
  dejavusans: 'DejaVuSans.ttf',
  sansserif: 'DejaVuSans.ttf',
  dejavuserif: 'DejaVuSerif.ttf',
  serif: 'DejaVuSerif.ttf',
};

/** Colour fonts keep their shapes elsewhere. */
function hasOutlines(font: Font): boolean {
  const { tables } = (font as unknown as { directory: { tables: Record<string, unknown> } }).directory;
  return Boolean(tables.cmap && (tables.glyf ?? tables['CFF ']) && !tables.sbix && !tables.COLR);
}

/** The fonts in a file, given by its path or its bytes. One that cannot be read has none. */
export function fontsIn(file: string | Buffer): Font[] {
  try {
    const opened = create(typeof file === 'string' ? readFileSync(file) : file);
    return ('fonts' in opened ? opened.fonts : [opened]).filter(hasOutlines);
  } catch {
    return [];
  }
}

export function facesIn(path: string): Face[] {
  return fontsIn(path).map((font) => ({ font, path }));
}

/** A bundled font, or the regular face of an installed family. */
export function faceNamed(family: string): Face {
  const name = plainName(family);
  if (Object.hasOwn(BUNDLED, name)) return facesIn(assetPath(BUNDLED[name]!))[0]!;
  let other: Face | undefined;
  for (const path of new Set([...filesNamedLike(family), ...installedFonts()])) {
    for (const face of facesIn(path).filter(({ font }) => plainName(font.familyName ?? '') === name)) {
      if (/^(regular|book|roman|normal)$/i.test(face.font.subfamilyName ?? '')) return face;
      other ??= face;
    }
  }
  if (!other) throw new Error(`the font "${family}" is not installed`);
  return other;
}

/** `faces`, followed by as many installed ones as it takes to draw all of `text`. */
export function withFallbacks(faces: Face[], text: string): Face[] {
  const has = ({ font }: Face, letter: string): boolean => font.hasGlyphForCodePoint(letter.codePointAt(0)!);
  let missing = [...new Set(text)].filter(
    (letter) => /[^\p{C}\p{M}\s]/u.test(letter) && !faces.some((face) => has(face, letter)),
  );
  const all = [...faces];
  for (const path of missing.length > 0 ? installedFonts() : []) {
    for (const face of facesIn(path)) {
      const left = missing.filter((letter) => !has(face, letter));
      if (left.length < missing.length) all.push(face);
      missing = left;
    }
    if (missing.length === 0) break;
  }
  return all;
}

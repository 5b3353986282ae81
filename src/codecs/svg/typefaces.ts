// Which font draws a piece of a drawing's text: one that is embedded, installed or bundled.
import type { Font } from 'fontkit';
import { readAsset } from '../assets';
import type { Face } from '../fonts/faces';
import { filesNamedLike, lookalikeOf } from '../fonts/installed';
import { onDemand } from '../on-demand';
import type { Properties } from './cascade';
import { GENERIC, genericOf } from './fonts';
import { partsOf } from './values';
import { plainFont } from './web-fonts';

export interface Typeface {
  font: Font;
  /** The name that resvg knows it by. */
  family: string;
  isBold: boolean;
  isItalic: boolean;
}

const unquoted = (name: string): string => name.replace(/["']/g, '').trim();
const isBold = ({ 'font-weight': weight = '' }: Properties): boolean => /^(bold|[6-9]\d\d)/.test(weight);
const isItalic = ({ 'font-style': style = '' }: Properties): boolean => /^(italic|oblique)/.test(style);
const familiesOf = (style: Properties): string[] => partsOf(style['font-family'] ?? '', ',').map(unquoted);

export class Typefaces {
  readonly files: Buffer[] = [];
  /** By the family that the style sheet names. One whose fonts could not be had has none. */
  private readonly embedded = new Map<string, Typeface[]>();
  private readonly local = new Map<string, Typeface>();

  constructor(private readonly leftOut: Set<string>) {}

  /** Takes in an `@font-face` rule. */
  async add(rule: Properties): Promise<void> {
    const name = unquoted(rule['font-family'] ?? '').toLowerCase();
    const faces = this.embedded.get(name) ?? [];
    this.embedded.set(name, faces);
    const data = /data:[^,]*base64,([^"')]+)/.exec(rule.src ?? '')?.[1];
    if (!data) return;
    const family = `Embedded${this.files.length}`;
    const file = await plainFont(Buffer.from(data, 'base64'), family).catch(() => undefined);
    const font = file && onDemand.faces().fontsIn(file)[0];
    if (!font) return;
    this.files.push(file);
    faces.push({ font, family, isBold: isBold(rule), isItalic: isItalic(rule) });
  }

  /** Excalidraw embeds a family as several subsets, so the letters decide among them. */
  embeddedFor(style: Properties, text: string): Typeface | undefined {
    for (const name of familiesOf(style)) {
      const faces = this.embedded.get(name.toLowerCase());
      const score = (face: Typeface): number =>
        3 * [...text].filter((letter) => face.font.hasGlyphForCodePoint(letter.codePointAt(0)!)).length +
        fit(face, style);
      if (faces?.length) return faces.length === 1 ? faces[0] : faces.toSorted((a, b) => score(b) - score(a))[0];
      if (lookalikeOf(name)) return undefined;
      if (faces) this.leftOut.add(`the font ${name.replace(/[^\p{L}\p{N} -]/gu, '').slice(0, 40)}`);
    }
    return undefined;
  }

  faceFor(style: Properties, text: string): Typeface {
    const key = [style['font-family'], isBold(style), isItalic(style)].join();
    if (!this.local.has(key)) this.local.set(key, localFace(style));
    return this.embeddedFor(style, text) ?? this.local.get(key)!;
  }

  /** Notes whether the text has letters that no font can draw. */
  check(text: string): void {
    const { faceNamed, withFallbacks } = onDemand.faces();
    const embedded = [...this.embedded.values()].flat().map(({ font }): Face => ({ font, path: '' }));
    const faces = withFallbacks([faceNamed('sans-serif'), ...embedded], text);
    const isDrawn = (letter: string): boolean =>
      faces.some(({ font }) => font.hasGlyphForCodePoint(letter.codePointAt(0)!));
    if (![...new Set(text.match(/[^\p{C}\p{M}\s]/gu))].every(isDrawn))
      this.leftOut.add('letters or emoji that no installed font can draw');
  }
}

/** Whether the text is to lean although its font does not. */
export function needsSlant(face: Typeface, style: Properties): boolean {
  return isItalic(style) && !face.isItalic;
}

function fit(face: Typeface, style: Properties): number {
  return Number(face.isBold === isBold(style)) + Number(face.isItalic === isItalic(style));
}

function localFace(style: Properties): Typeface {
  const { faceNamed, facesIn, fontsIn } = onDemand.faces();
  const names = familiesOf(style);
  const installed = names.map((name) => !Object.hasOwn(GENERIC, name) && lookalikeOf(name)).find(Boolean);
  const found = installed
    ? filesNamedLike(installed)
        .flatMap(facesIn)
        .map(({ font }) => font)
    : [];
  const generic = genericOf(names.join());
  const bold = generic === 'sans-serif' ? fontsIn(readAsset('DejaVuSans-Bold.ttf')) : [];
  return (found.length > 0 ? found : [faceNamed(generic).font, ...bold])
    .map((font) => ({
      font,
      family: font.familyName ?? generic,
      isBold: /bold/i.test(font.subfamilyName ?? ''),
      isItalic: font.italicAngle !== 0,
    }))
    .sort((a, b) => fit(b, style) - fit(a, style))[0]!;
}

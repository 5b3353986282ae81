// The HTML in a foreignObject, laid out as far as diagrams use it: blocks, flexible rows, tables and lines of text.
import { isTag, type AnyNode, type Element } from 'domhandler';
import type { Style, Styles } from './cascade';
import { conicGradient } from './conic';
import { setLines, shareBefore, type Box, type Run } from './lines';
import { create, descendants, textIn } from './tree';
import type { Typefaces } from './typefaces';
import { lengthOf } from './values';

const UNDRAWN: [RegExp, string][] = [
  [/^(img|svg|canvas|video|iframe|object)$/, 'pictures inside labels'],
  [/^math$/, 'the layout of formulas'],
  [/^(input|select|textarea)$/, 'form fields'],
];
/** HTML's text takes none of these from the SVG around it. */
const RESET = { stroke: 'none', 'fill-opacity': 1, 'text-anchor': 'start', 'dominant-baseline': 'auto' };

type Sides = [top: number, right: number, bottom: number, left: number];

export class Labels {
  private clip = Infinity;

  constructor(
    private readonly styles: Styles,
    private readonly typefaces: Typefaces,
    private readonly leftOut: Set<string>,
  ) {}

  /** Shapes and text that stand for a foreignObject in a view of this size. */
  draw(object: Element, view: { width: number; height: number }): Element {
    const { own } = this.styleOf(object);
    const stated = (name: string, whole: number): number => lengthOf(own[name] ?? object.attribs[name], 16, whole) ?? 0;
    const [width, height] = [stated('width', view.width), stated('height', view.height)];
    const isClipped = (own.overflow ?? object.attribs.overflow) !== 'visible';
    if (isClipped && !(width > 0 && height > 0)) return create('g', {});
    this.clip = isClipped ? width : Infinity;
    for (const element of descendants(object)) this.noteUndrawn(element);
    const transform = `translate(${stated('x', view.width)} ${stated('y', view.height)})`;
    return create('g', { ...RESET, transform }, this.flow(object, width, height).shapes);
  }

  private noteUndrawn(element: Element): void {
    const { own } = this.styleOf(element);
    for (const [names, phrase] of UNDRAWN) if (names.test(element.name)) this.leftOut.add(phrase);
    if (own['backdrop-filter']) this.leftOut.add('a background blur');
    if (/\bfa-/.test(element.attribs.class ?? '')) this.leftOut.add('icons inside labels');
    const hasBorder =
      /solid|dashed|dotted/.test(own.border ?? own['border-style'] ?? '') || Number(element.attribs.border) > 0;
    if (hasBorder) this.leftOut.add('borders inside labels');
    if (
      element.name !== 'foreignObject' &&
      (own.display === 'grid' ||
        own.position === 'absolute' ||
        own.transform ||
        own['writing-mode']?.startsWith('vertical'))
    )
      this.leftOut.add('the exact layout of some labels');
  }

  private styleOf(element: Element): Style {
    return this.styles.get(element)!;
  }

  private isBlock(node: AnyNode): boolean {
    if (!isTag(node)) return false;
    const { display = 'inline' } = this.styleOf(node).own;
    return display !== 'none' && (display !== 'inline' || node.children.some((child) => this.isBlock(child)));
  }

  private sides(element: Element, property: 'margin' | 'padding'): Sides {
    const { own, fontSize } = this.styleOf(element);
    return ['top', 'right', 'bottom', 'left'].map(
      (side) => lengthOf(own[`${property}-${side}`], fontSize) ?? 0,
    ) as Sides;
  }

  /** With its margins at the sides. Those above and below are the business of `flow`, where they collapse. */
  private block(element: Element, room: number, tall: number): Box {
    const { own, fontSize } = this.styleOf(element);
    const [, after, , before] = this.sides(element, 'margin');
    const [top, right, bottom, left] = this.sides(element, 'padding');
    const [across, down] = own['box-sizing'] === 'border-box' ? [left + right, top + bottom] : [0, 0];
    const statedWidth = lengthOf(own.width, fontSize, room);
    const isCell = own.display === 'table-cell';
    const statedHeight = lengthOf(own.height ?? (isCell && own['vertical-align'] ? '100%' : ''), fontSize, tall);
    const free = statedWidth === undefined ? room - before - after - left - right : statedWidth - across;
    // A table is as wide as its content needs, whatever its greatest width.
    const most = own.display?.startsWith('table') ? undefined : lengthOf(own['max-width'], fontSize, room);
    const width = Math.max(0, Math.min(free, most ?? Infinity));
    const inner = statedHeight === undefined ? NaN : statedHeight - down;
    const isRow =
      element.name === 'tr' || (own.display?.endsWith('flex') && !own['flex-direction']?.startsWith('column'));
    const content = isRow ? this.row(element, width, inner) : this.flow(element, width, inner);
    const height = top + (Number.isNaN(inner) ? content.height : inner) + bottom;
    const drop = isCell ? Math.max(0, height - top - bottom - content.height) * shareBefore(own['vertical-align']) : 0;
    const shapes = [...this.background(element, left + width + right, height), moved(content, left, top + drop)];
    const used = before + left + (statedWidth === undefined ? content.used : width) + right + after;
    return {
      used,
      height,
      shapes: [create('g', { transform: `translate(${before})`, opacity: own.opacity ?? 1 }, shapes)],
    };
  }

  private background(element: Element, width: number, height: number): Element[] {
    const { 'background-color': fill, 'background-image': image = 'none' } = this.styleOf(element).own;
    const wedges = conicGradient(image, width, height);
    if (!wedges && image !== 'none') this.leftOut.add('the backgrounds of some labels');
    return [...(fill ? [create('rect', { width, height, fill })] : []), ...(wedges ? [wedges] : [])];
  }

  /** As narrow as `lay` can make it. */
  private shrunk(lay: (width: number) => Box, room: number): Box {
    return lay(lay(room).used);
  }

  private row(element: Element, width: number, tall: number): Box {
    const { own } = this.styleOf(element);
    const children = element.children.filter(isTag);
    const isTable = element.name === 'tr';
    const hasText = element.children.some((child) => !isTag(child) && textIn(child).trim());
    const cells = hasText
      ? [this.shrunk((room) => this.flow(element, room, NaN), width)]
      : children.map((child) =>
          isTable
            ? { ...this.block(child, width / children.length, tall), used: width / children.length }
            : this.shrunk((room) => this.block(child, room, tall), width),
        );
    const used = cells.reduce((sum, cell) => sum + cell.used, 0);
    const height = Number.isNaN(tall) ? Math.max(0, ...cells.map((cell) => cell.height)) : tall;
    let end = (width - used) * shareBefore(own['justify-content']);
    const share = shareBefore(isTable ? 'middle' : own['align-items']);
    return {
      used,
      height,
      shapes: cells.map((cell) => moved(cell, (end += cell.used) - cell.used, (height - cell.height) * share)),
    };
  }

  private flow(element: Element, width: number, tall: number): Box {
    const style = this.styleOf(element);
    const box: Box = { used: 0, height: 0, shapes: [] };
    let margin = 0;
    const stack = (part: Box, left = 0, [above, , below]: Sides = [0, 0, 0, 0]): void => {
      box.height += Math.max(margin, above);
      box.shapes.push(moved(part, left, box.height));
      box.height += part.height;
      box.used = Math.max(box.used, part.used);
      margin = below;
    };
    const runs: Run[] = element.name === 'li' ? [{ text: markerOf(element), style, rise: 0 }] : [];
    const flush = (): void => {
      const lines = setLines(runs.splice(0), style, width, this.clip, this.typefaces);
      if (lines.shapes.length > 0) stack(lines);
    };
    for (const child of element.children) {
      if (!isTag(child) || !this.isBlock(child)) {
        runs.push(...this.runsOf(child, { text: '', style, rise: 0 }));
        continue;
      }
      flush();
      const isInline = this.styleOf(child).own.display?.startsWith('inline-');
      const lay = (room: number): Box => this.block(child, room, tall);
      const part = isInline ? this.shrunk(lay, width) : lay(width);
      stack(
        part,
        isInline ? Math.max(0, width - part.used) * shareBefore(style.all['text-align']) : 0,
        this.sides(child, 'margin'),
      );
    }
    flush();
    return { ...box, height: box.height + margin };
  }

  private runsOf(node: AnyNode, outer: Run): Run[] {
    if (!isTag(node)) {
      const keepsLines = /^(pre|break-spaces)/.test(outer.style.all['white-space'] ?? '');
      return [{ ...outer, text: textIn(node).replace(keepsLines ? /[\t\r]/g : /[ \t\r\n]+/g, ' ') }];
    }
    const style = this.styleOf(node);
    if (style.own.display === 'none') return [];
    const rise = outer.rise + (node.name === 'sup' ? 0.4 : node.name === 'sub' ? -0.25 : 0) * outer.style.fontSize;
    const run = { text: '\n', style, rise, background: style.own['background-color'] ?? outer.background };
    // A `<br>` that is not closed holds what follows it.
    return [...(node.name === 'br' ? [run] : []), ...node.children.flatMap((child) => this.runsOf(child, run))];
  }
}

function moved({ shapes }: Box, x: number, y: number): Element {
  return create('g', { transform: `translate(${x} ${y})` }, shapes);
}

function markerOf(item: Element): string {
  const list = item.parent as Element;
  return list.name === 'ol' ? `${list.children.filter(isTag).indexOf(item) + 1}. ` : '• ';
}

import { between, type Point, type Size } from './geometry';
import type { Mark } from './protocol';

export const TOOLS = {
  crop: { title: 'Select', key: 'S', hint: 'Drag over a part to crop, copy, save or print.' },
  redact: { title: 'Redact', key: 'R', hint: 'Drag over what must go. Its pixels are replaced.' },
  box: { title: 'Box', key: 'B', hint: 'Drag to draw a box.' },
  arrow: { title: 'Arrow', key: 'A', hint: 'Drag from the tail to the tip.' },
  label: { title: 'Label', key: 'T', hint: 'Click where the label starts, and type.' },
  eyedropper: { title: 'Pick the Transparent Colour', key: 'P', hint: 'Click the colour to save as transparent.' },
  pan: { title: 'Pan', key: 'M', hint: 'Drag to move the view.' },
};
export type Tool = keyof typeof TOOLS;

/** How marks are drawn. */
export interface Pen {
  colour: string;
  redaction: string;
  weight: 1 | 2 | 3;
}

export const FIRST_PEN: Pen = { colour: '#e51400', redaction: '#000000', weight: 2 };

/** Marks grow with the picture, so that they are as easy to see on a 4K screenshot. */
function unitOf({ width, height }: Size): number {
  return Math.max(1, Math.max(width, height) / 1280);
}

/** What a drag draws, if the tool draws by dragging and the drag is long enough. */
export function markFor(tool: Tool, from: Point, to: Point, pen: Pen, picture: Size): Mark | undefined {
  const { colour } = pen;
  const thickness = Math.round(2 * pen.weight * unitOf(picture));
  const area = between(from, to);
  if (tool === 'arrow' && (from.x !== to.x || from.y !== to.y)) return { kind: tool, from, to, colour, thickness };
  if (tool === 'box') return area && { kind: tool, ...area, colour, thickness };
  return tool === 'redact' ? area && { kind: tool, ...area, colour: pen.redaction } : undefined;
}

export function labelFor(text: string, { x, y }: Point, { colour, weight }: Pen, picture: Size) {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  const textColour = 0.299 * red! + 0.587 * green! + 0.114 * blue! > 140 ? '#000000' : '#ffffff';
  const size = Math.round((6 + 7 * weight) * unitOf(picture));
  return { kind: 'label', x, y, text, size, colour, textColour } satisfies Mark;
}

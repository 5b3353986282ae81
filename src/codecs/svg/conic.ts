// SVG has no angular gradient, so Figma writes one as the background of some HTML. Here it becomes thin wedges.
import { formatRgb, interpolateWithPremultipliedAlpha } from 'culori';
import type { Element } from 'domhandler';
import { create } from './tree';
import { degreesOf, partsOf, plainColour } from './values';

const WEDGES = 360;

/** Undefined unless the image is a conic gradient around the middle of its box. */
export function conicGradient(image: string, width: number, height: number): Element | undefined {
  const [, from = '0', list = ''] = /^conic-gradient\(\s*(?:from\s+([\w.-]+)\s*,)?(.*)\)$/s.exec(image) ?? [];
  const stops = partsOf(list, ',').map((stop, index, { length }): [string, number] => {
    const [colour = '', angle] = partsOf(stop, ' ');
    return [plainColour(colour) ?? '', angle ? degreesOf(angle) / 360 : index / (length - 1)];
  });
  if (stops.length < 2 || stops.some(([colour, place]) => !colour || Number.isNaN(place))) return undefined;
  const colourAt = interpolateWithPremultipliedAlpha([[stops[0]![0], 0], ...stops, [stops.at(-1)![0], 1]]);
  const rim = (index: number): string => {
    const angle = (index / WEDGES + degreesOf(from) / 360) * 2 * Math.PI;
    const [x, y] = [Math.sin(angle), -Math.cos(angle)];
    const reach = Math.min(width / Math.abs(x), height / Math.abs(y)) / 2;
    return `${width / 2 + reach * x} ${height / 2 + reach * y}`;
  };
  const wedges = Array.from({ length: WEDGES }, (_, index) =>
    create('path', {
      d: `M${width / 2} ${height / 2}L${rim(index)} ${rim(index + 1)}z`,
      fill: formatRgb(colourAt((index + 0.5) / WEDGES)),
    }),
  );
  // Smoothed edges would let the background through between the wedges.
  return create('g', { 'shape-rendering': 'crispEdges' }, wedges);
}

// Small drawings in the manner of the tools that people export from.
import { readFileSync } from 'node:fs';
import { brotliCompressSync, constants } from 'node:zlib';
import { assetPath } from '../../src/codecs/assets';

export const drawing = (body, root = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="320" height="160" viewBox="0 0 320 160" ${root}>${body}</svg>`;

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const EXTENSIBLE = 'requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility"';

const cell = (html, { top, left, width, across = 'center', down = 'center', wrap = 'normal', extra = '' }) =>
  `<switch><foreignObject style="overflow: visible; text-align: left;" width="100%" height="100%" ${EXTENSIBLE}>
  <div ${XHTML} style="display: flex; align-items: unsafe ${down}; justify-content: unsafe ${across}; width: ${width}px; height: 1px; padding-top: ${top}px; margin-left: ${left}px;">
  <div style="box-sizing: border-box; font-size: 0; text-align: ${across === 'center' ? across : 'left'};">
  <div style="display: inline-block; font-size: 14px; font-family: &quot;DejaVu Sans&quot;; color: light-dark(#102030, #fff); line-height: 1.2; white-space: ${wrap}; ${extra}">${html}</div>
  </div></div></foreignObject><text x="${left}" y="${top}">Cut sh...</text></switch>`;

const drawio = (scheme) =>
  drawing(
    `<style>@supports (color: light-dark(#000, #fff)) { #d { --paper: light-dark(#ffe, var(--night, #121212)); } }</style>
    <rect x="10" y="10" width="130" height="70" style="fill: light-dark(rgb(221, 238, 255), var(--night, #203040)); stroke: light-dark(rgb(0, 0, 0), rgb(255, 255, 255));"/>
    ${cell('Orders wait in a <b>queue</b> until night', { top: 45, left: 11, width: 128 })}
    <rect x="170" y="10" width="140" height="100" style="fill: var(--paper, #fff); stroke: #888"/>
    ${cell('<font color="#cc0000">Steps</font><div>one<br/>two &amp; <u>three</u></div>', { top: 17, left: 174, width: 130, across: 'flex-start', down: 'flex-start' })}
    <path d="M10 130H300" stroke="#080"/>
    ${cell('on failure', { top: 130, left: 150, width: 1, wrap: 'nowrap', extra: 'background-color: var(--paper)' })}
    <switch><g ${EXTENSIBLE}/><text x="50%" y="100%">Text is not SVG</text></switch>`,
    `id="d" style="background: #fff; background-color: light-dark(#fff, #121212); color-scheme: ${scheme};"`,
  );

const label = (html, width, height, style = 'display: table-cell; white-space: nowrap;') =>
  `<g class="label" transform="translate(${-width / 2}, ${-height / 2})"><rect/><foreignObject width="${width}" height="${height}"><div ${XHTML} style="${style} line-height: 1.5; max-width: 200px; text-align: center;"><span class="nodeLabel"><p>${html}</p></span></div></foreignObject></g>`;

const mermaid = drawing(
  `<style>#m{font-family:"DejaVu Sans",verdana,sans-serif;font-size:16px;fill:#333;}@keyframes dash{to{stroke-dashoffset:0;}}#m p{margin:0;}
  #m .label text,#m span{fill:#333;color:#333;}#m .node rect{fill:hsl(240, 100%, 96.27%);stroke:#9370DB;}#m .edgeLabel p{background-color:rgba(232,232,232, 0.8);}
  #m .hot&gt;*{fill:#f96!important;}#m .hot span{color:#fff!important;}#m :root{--font:verdana;}</style>
  <foreignObject x="180" y="10" width="120" height="70"><div ${XHTML} style="display: table; height: 100%; width: 100%;"><div style="display: table-cell; text-align: center; vertical-align: middle;">Make tea</div></div></foreignObject>
  <path d="M70 50V100" stroke="#333"/><g class="edgeLabel" transform="translate(70, 70)">${label('yes', 27.7, 24)}</g>
  <g class="node hot" transform="translate(70, 30)"><rect x="-50" y="-22" width="100" height="44"/>${label('Start', 39.1, 24)}</g>
  <g class="node" transform="translate(130, 124)"><rect x="-115" y="-30" width="230" height="60"/>
  ${label('A long label that has to wrap in its box', 200, 48, 'display: table; white-space: break-spaces; width: 200px;')}</g>`,
  'id="m" style="max-width: 320px; background-color: white;"',
);

const figma = drawing(
  `<rect x="170" y="10" width="60" height="60" fill="#000" style="fill:#000;fill:color(display-p3 0.3 0.6 0.5);fill-opacity:1;"/>
  <rect x="200" y="40" width="60" height="60" fill="#f80" style="mix-blend-mode:multiply"/>
  <mask id="k" style="mask-type:alpha"><circle cx="280" cy="120" r="30" fill="#000"/></mask><rect x="250" y="90" width="50" height="60" fill="#06f" mask="url(#k)"/>
  <g clip-path="url(#c)"><g transform="matrix(0 0.07 -0.07 0 80 80)"><foreignObject x="-1020" y="-1020" width="2040" height="2040">
  <div ${XHTML} style="background:conic-gradient(from 90deg,rgba(255, 0, 0, 1) 0deg,rgba(0, 0, 255, 1) 200deg,rgba(0, 200, 0, 0.5) 360deg);height:100%;width:100%;opacity:1"></div>
  </foreignObject></g></g><clipPath id="c"><circle cx="80" cy="80" r="70"/></clipPath>`,
  'fill="none"',
);

const css = drawing(
  `<style>:root { --a: oklch(70% 0.1 200); --b: var(--a); --loop: var(--loop); --w: 3px } rect { width: 50px; height: 50px }
  @media (prefers-color-scheme: dark) { rect { fill: black !important } } @media screen and (min-width: 100px) { .wide { fill: rgb(0 128 0 / 50%) } }
  g > rect:nth-child(2) { fill: hwb(30 10% 10%) } #first { fill: var(--b) } .a { fill: red } @layer base { #layered { fill: red } }
  g { &amp; .nested { fill: color-mix(in srgb, red 25%, blue); stroke: rebeccapurple; stroke-width: calc(var(--w) * 2 + 1px) } }</style>
  <g><rect id="first" class="a" x="5" y="5"/><rect x="65" y="5"/><rect class="wide" x="125" y="5"/><rect class="nested" x="185" y="5"/>
  <rect id="layered" x="245" y="5" style="fill: lab(50% 40 30); fill: nonsense"/><rect x="5" y="80" fill="var(--loop, var(--none, teal))"/>
  <rect fill="#0008" style="transform: translate(100px, 70px) rotate(0.125turn)"/><rect x="240" y="50" fill="gold" style="transform: scaleX(-1) scale(.5); transform-origin: 250px 150px"/></g>`,
);

/** With no table transformed and little compression, because a real encoder takes seconds. */
function woff2(font) {
  const entries = Array.from({ length: font.readUInt16BE(4) }, (_, index) => font.subarray(12 + index * 16));
  const tables = entries.map((entry) => font.subarray(entry.readUInt32BE(8)).subarray(0, entry.readUInt32BE(12)));
  const base128 = (size) => [...(size > 127 ? base128(size >> 7).map((byte) => byte | 128) : []), size & 127];
  const directory = entries.flatMap((entry, index) => [
    /glyf|loca/.test(entry.toString('latin1', 0, 4)) ? 255 : 63,
    ...entry.subarray(0, 4),
    ...base128(tables[index].length),
  ]);
  const body = brotliCompressSync(Buffer.concat(tables), { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
  const size = Math.ceil((48 + directory.length + body.length) / 4) * 4;
  const header = Uint32Array.of(
    0x774f4632,
    0x10000,
    size,
    entries.length << 16,
    font.length,
    body.length,
    0,
    0,
    0,
    0,
    0,
    0,
  );
  return Buffer.concat([Buffer.from(header.buffer).swap32(), Buffer.from(directory), body], size);
}

export function drawings() {
  const font = woff2(readFileSync(assetPath('DejaVuSerif-Italic.ttf')));
  const excalidraw = drawing(
    `<!-- svg-source:excalidraw --><metadata/><defs><style class="style-fonts">@font-face { font-family: Sketch; src: url(data:font/woff2;base64,${font.toString('base64')}); }</style></defs>
    <rect width="320" height="160" fill="#fff"/><path d="M20 90C90 80 200 100 300 88" stroke="#e03131" stroke-width="4" fill="none"/>
    <text x="20" y="70" font-family="Sketch, Xiaolai, Segoe UI Emoji" font-size="36px" fill="#1e1e1e" style="white-space: pre;" dominant-baseline="alphabetic">Rough   idea</text>`,
    'filter="invert(93%) hue-rotate(180deg)"',
  );
  return { 'draw.io': drawio('light dark'), 'dark draw.io': drawio('dark'), mermaid, excalidraw, figma, css };
}

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { decodePicture, encodePicture } from '../../src/codecs/registry';
import { magick, pixelsOf, samplePng } from '../support/pictures';
import { drawing, drawings } from './drawings';
import { assertSamePixels, tool } from './samples';

const decoded = (source) => decodePicture(Buffer.from(source));

describe('An SVG that was written for browsers', () => {
  it('looks as it does in Chromium', async () => {
    const executablePath = process.env.CHROMIUM ?? tool('which', ['chromium']).toString().trim();
    const browser = await chromium.launch({
      executablePath,
      args: ['--disable-lcd-text', '--font-render-hinting=none'],
    });
    try {
      const page = await browser.newPage({ viewport: { width: 320, height: 160 } });
      // Averaged over squares of 8 pixels, smoothing makes little difference, and a misplaced word a large one.
      const coarse = (png) => pixelsOf(png, '-background', 'white', '-flatten', '-scale', '40x20');
      const unlike = [];
      for (const [name, source] of Object.entries(drawings())) {
        await page.setContent(
          `<body style="margin:0"><img src="data:image/svg+xml;base64,${Buffer.from(source).toString('base64')}">`,
        );
        const picture = await decoded(source);
        const files = [await encodePicture(picture, 'png'), await page.screenshot()];
        const folder = process.env.CLIPDECK_SCREENSHOTS;
        if (folder) files.forEach((file, index) => writeFileSync(join(folder, `${name}-${index}.png`), file));
        const [ours, theirs] = files.map(coarse);
        const worst = Math.max(...ours.map((level, at) => Math.abs(level - theirs[at])));
        if (worst > 32 || picture.leftOut.length > 0) unlike.push([name, worst, picture.leftOut]);
      }
      assert.deepEqual(unlike, []);
    } finally {
      await browser.close();
    }
  });

  it('names what is left out', async () => {
    const inLabel = (html) => `<foreignObject width="50" height="50">${html}</foreignObject>`;
    for (const [body, phrase] of [
      [
        '<style>@font-face{font-family:Virgil;src:url(Virgil.woff2)}</style><text font-family="Virgil">a</text>',
        'the font Virgil',
      ],
      [
        '<style>@font-face{font-family:X1;src:url(data:font/woff2;base64,d09GMgAB)}</style><text font-family="X1">a</text>',
        'the font X1',
      ],
      ['<image href="logo.png"/>', 'pictures that lie outside the file'],
      ['<image href="data:image/webp;base64,AAAA"/>', 'an embedded picture that cannot be read'],
      [inLabel('<div style="backdrop-filter:blur(2px)"/>'), 'a background blur'],
      [inLabel('<p>a<img src="b.png"/></p>'), 'pictures inside labels'],
      ['<text>\u{10fffd}\u{1fae8}</text>', 'letters or emoji that no installed font can draw'],
    ])
      assert.deepEqual((await decoded(drawing(body))).leftOut, [phrase]);
  });

  it('is the same with HTML’s spelling, entities, a prefix or an embedded WebP', async () => {
    const same = async (a, b) => assertSamePixels((await decoded(a)).data, (await decoded(b)).data);
    const label = (html) => drawing(`<foreignObject width="99" height="99"><div>${html}</div></foreignObject>`);
    await same(label('a&nbsp;b<br>c'), label('<div>a b</div><div>c</div>'));
    const red = drawing('<rect width="9" height="9" fill="red"/>');
    await same(`<!DOCTYPE svg [<!ENTITY st "fill:red">]>${drawing('<rect width="9" height="9" style="&st;"/>')}`, red);
    await same(red.replace(/<(\/?)/g, '<$1s:').replace('xmlns=', 'xmlns:s='), red);
    const image = (type) =>
      drawing(
        `<image width="64" height="48" href="data:image/${type};base64,${magick(['-', '-define', 'webp:lossless=true', `${type}:-`], samplePng()).toString('base64')}"/>`,
      );
    await same(image('webp'), image('png'));
    await assert.rejects(decoded(red.slice(0, -8)), /it is cut short/);
  });
});

import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { arrow, box, label, redact } from '../../src/imaging/annotate';
import { meanError } from '../codecs/samples';
import { digest, noise } from '../support/basics';
import { startWindow } from '../support/engine';
import { magick, pixelsOf, samplePng } from '../support/pictures';

describe('Marks', () => {
  const [width, height] = [60, 40];
  const picture = { width, height, data: noise(width * height * 4) };
  const clear = { width, height, data: new Uint8Array(width * height * 4) };
  const drawn = (from, ...steps) =>
    magick(['-size', '60x40', '-depth', '8', 'rgba:-', ...steps, '-depth', '8', 'rgba:-'], from.data);
  const same = (result, expected) => assert.equal(digest(result.data), digest(expected));

  it('redacts colour and alpha alike, up to the edge, and leaves the original', () => {
    const before = digest(picture.data);
    const result = redact(picture, { kind: 'redact', colour: '#102030', x: -5, y: 30, width: 25, height: 50 });
    same(result, drawn(picture, '+antialias', '-fill', '#102030', '-draw', 'rectangle 0,30 19,39'));
    assert.equal(digest(picture.data), before);
  });

  it('draws nothing for a mark beside the picture', () => {
    for (const x of [-30, 70])
      same(redact(picture, { kind: 'redact', colour: '#000000', x, y: 0, width: 10, height: 10 }), picture.data);
  });

  it('draws a box inside its rectangle', () => {
    const sides = 'rectangle 5,6 34,8 rectangle 5,23 34,25 rectangle 5,6 7,25 rectangle 32,6 34,25';
    same(
      box(clear, { kind: 'box', colour: '#ff0000', thickness: 3, x: 5, y: 6, width: 30, height: 20 }),
      drawn(clear, '+antialias', '-fill', 'red', '-draw', sides),
    );
  });

  it('draws an arrow that covers what ImageMagick’s polygon does, with no dark fringe', () => {
    const { data } = arrow(clear, {
      kind: 'arrow',
      colour: '#ff0000',
      thickness: 5,
      from: { x: 50, y: 35 },
      to: { x: 10, y: 5 },
    });
    const outline = 'polygon 80,40 256,72 220,120 412,264 388,296 196,152 160,200';
    const expected = magick([
      '-size',
      '480x320',
      'xc:black',
      '-fill',
      'white',
      '-draw',
      outline,
      '-scale',
      '60x40',
      '-depth',
      '8',
      'gray:-',
    ]);
    const worst = Math.max(...expected.map((cover, at) => Math.abs(cover - data[at * 4 + 3])));
    assert.ok(worst < 100, `A pixel is off by ${worst} of 255`);
    assert.ok(expected.every((_, at) => data[at * 4 + 3] === 0 || data[at * 4] === 255));
  });

  it('sets a label’s letters on an opaque plate', () => {
    const lettering = { width: 2, height: 1, data: Uint8Array.of(0, 0, 0, 255, 0, 0, 0, 0) };
    const mark = { kind: 'label', x: 3, y: 4, size: 10, text: '', colour: '#0000ff', textColour: '#ffffff' };
    const plate = 'fill blue rectangle 3,4 12,8 fill white point 7,6';
    same(label(picture, mark, lettering), drawn(picture, '+antialias', '-draw', plate));
  });

  it('refuses a colour that could be transparent', () => {
    const mark = { kind: 'redact', colour: '#00000000', x: 0, y: 0, width: 1, height: 1 };
    assert.throws(() => redact(picture, mark), /not a colour/);
  });
});

describe('The engine’s calls for the gallery and the editor', () => {
  let window, call;
  beforeEach(async () => ({ call } = window = await startWindow()));
  afterEach(() => window.close());
  const add = (content, name = 'file.txt') => call('addFile', Buffer.from(content), name);

  it('places miniclips on either side of another, and keeps the last pinned place reachable', async () => {
    const [d, c, b, a] = [await add('d'), await add('c'), await add('b'), await add('a')];
    await call('pin', [a, b], true);
    await call('place', [a], b, 'after');
    assert.deepEqual(await call('ids', { pinned: true }), [b, a]);
    await call('place', [b, d], c, 'before');
    assert.deepEqual(await window.labels(), ['a', 'b', 'd', 'c']);
    assert.deepEqual(await call('ids', { pinned: true }), [a]);
  });

  it('previews only the start of a long format', async () => {
    const id = await add('é'.repeat(100_000));
    const [{ name }] = (await call('get', id)).formats;
    assert.deepEqual(await call('previewFormat', id, name, false), { as: 'text', text: 'é'.repeat(32_768), cut: true });
    const { text, cut } = await call('previewFormat', id, name, true);
    assert.deepEqual(
      [text.split('\n').length, text.split('\n')[1], cut],
      [512, '008 c3 a9 c3 a9 c3 a9 c3 a9 ........', true],
    );
  });

  it('edits on after the miniclip is erased, and never mixes two pictures or two lists of steps', async () => {
    const pictures = { one: samplePng(40, 30), other: samplePng(30, 50) };
    for (const [key, png] of Object.entries(pictures)) {
      const id = await add(png, 'picture.png');
      await call('holdOriginal', key, id);
      await call('erase', [id]);
    }
    const [flip, turn] = [
      { kind: 'flip', axis: 'y' },
      { kind: 'rotate', degrees: 90 },
    ];
    for (const [steps, flags] of [
      [
        [flip, turn],
        ['-flip', '-rotate', '90'],
      ],
      [[flip], ['-flip']],
      [[turn], ['-rotate', '90']],
    ])
      for (const [key, png] of Object.entries(pictures))
        assert.equal(digest(pixelsOf((await call('renderResult', key, steps)).png)), digest(pixelsOf(png, ...flags)));
    await call('releaseOriginal', 'one');
    await assert.rejects(call('renderResult', 'one', []), /no longer open/);
  });

  it('edits a drawing that is inside gzip', async () => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="2" height="1"><path d="M0 0h2v1H0z" fill="red"/></svg>';
    await call('holdOriginal', 'key', gzipSync(svg));
    assert.equal(pixelsOf((await call('renderResult', 'key', [])).png).toString('hex'), 'ff0000ff'.repeat(2));
  });

  it('previews a reduction on a sample that looks like the whole result', async () => {
    await call('holdOriginal', 'key', samplePng(600, 400));
    const steps = [{ kind: 'invert' }, { kind: 'depth', depth: 4 }];
    const [sample, whole] = [await call('renderSample', 'key', steps, 150), await call('renderResult', 'key', steps)];
    assert.deepEqual([sample.width, sample.height], [600, 400]);
    assert.equal(String(magick(['-', '-format', '%wx%h %k', 'info:'], sample.png)), '150x100 16');
    const [rough, exact] = [sample, whole].map(({ png }) => pixelsOf(png, '-scale', '15x10'));
    assert.ok(meanError(rough, exact) < 6);
  });

  it('previews a JPEG as a reader will see it, with its true size', async () => {
    await call('holdOriginal', 'key', samplePng());
    const file = await call('encodeResult', 'key', [], 'jpeg', { quality: 10 });
    const { png, size } = await call('previewFile', 'key', [], 'jpeg', { quality: 10 });
    const distance = (a, b) => a.reduce((sum, value, at) => sum + Math.abs(value - b[at]), 0);
    assert.equal(size, file.length);
    assert.ok(distance(pixelsOf(png), pixelsOf(file)) * 5 < distance(pixelsOf(png), pixelsOf(samplePng())));
  });
});

// Saves 4K screenshots from their PNG, with each side's own defaults. Each run starts a new process, so both sides pay
// for starting, decoding and encoding. The sides take turns, so a busy machine slows them alike.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PictureWorker } from '../src/engine/worker/client';
import { ROOT, scratch } from '../test/support/basics';
import { CLI } from '../test/support/cli';
import { pixelsOf } from '../test/support/pictures';
import { DESKTOPS, fidelity } from './desktop-pictures';
import { median, ms, timed } from './measure';

/** A case gets as many rounds as start within its time. */
const CASE_MILLISECONDS = 4000;
const EDGE = 256;

/** Where the defaults are different encodings, a second case gives one side the other's. */
const CASES = [
  // ClipDeck would pass a PNG's bytes on as they are, unless an option is given.
  { what: 'PNG', id: 'png', options: { depth: 24 } },
  { what: 'JPEG', id: 'jpeg' },
  { what: 'JPEG, both at quality 75', id: 'jpeg', theirs: ['-quality', '75'] },
  { what: 'GIF', id: 'gif' },
  { what: 'TIFF', id: 'tiff' },
  { what: 'TIFF, both with deflate', id: 'tiff', options: { compression: 'deflate' } },
  { what: 'BMP', id: 'bmp' },
  { what: 'PCX', id: 'pcx' },
  { what: 'WebP', id: 'webp' },
  { what: 'Thumbnail', id: 'png', theirs: ['-thumbnail', `${EDGE}x${EDGE}`], isThumbnail: true },
];

export async function run(report) {
  const folder = scratch();
  const path = (name) => join(folder, name);
  const command = (program, args) => timed(() => execFileSync(program, args, { cwd: folder }), 1);
  async function inEditor({ id, options, isThumbnail }) {
    const worker = new PictureWorker(join(ROOT, 'dist', 'worker.js'), { apart: true });
    const save = async (bytes) =>
      isThumbnail ? (await worker.run('thumbnail', bytes, EDGE)).png : worker.run('convert', bytes, id, options);
    const time = await timed(async () => writeFileSync(path('ours'), await save(readFileSync(path('in.png')))), 1);
    await worker.close();
    return time;
  }

  for (const name of ['flat', 'busy']) {
    writeFileSync(path('in.png'), DESKTOPS[name]());
    const pixels = pixelsOf(readFileSync(path('in.png')));
    for (const each of CASES) {
      const { what, id, options = {}, theirs = [], isThumbnail } = each;
      const flags = Object.entries(options).map(([key, value]) => `--${key}=${value}`);
      const times = [[], [], []];
      for (const end = performance.now() + CASE_MILLISECONDS; performance.now() < end;) {
        times[0].push(await command('convert', ['in.png', ...theirs, `theirs.${id}`]));
        times[1].push(await inEditor(each));
        if (!isThumbnail)
          times[2].push(await command(process.execPath, [CLI, 'convert', 'in.png', `cli.${id}`, ...flags]));
      }
      const [magick, editor, cli] = times.map(median);
      const [mine, its] = ['ours', `theirs.${id}`].map((file) => readFileSync(path(file)));
      const facts = (file) =>
        `${Math.round(file.length / 1024)} KB${/gif|jpeg|webp/.test(id) ? `, ${fidelity(pixels, file)}` : ''}`;
      const share = (ours, other) => (ours / other).toFixed(2);
      report({
        what: `${what}, ${name}`,
        measured: `time ${share(editor, magick)}${cli ? `, as a command ${share(cli, magick)}` : ''}; size ${share(mine.length, its.length)} (${facts(mine)})`,
        beside: `ImageMagick ${ms(magick)}, ${facts(its)}`,
        target: 'time 1, size 1.1',
        met: editor <= magick && mine.length <= 1.1 * its.length,
      });
    }
  }
}

// The text in pictures: recall beside Debian's tesseract, secrets that are caught, and the cost of the worst pictures.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { decodePicture } from '../src/codecs/registry';
import { secretsIn } from '../src/engine/reading/findings';
import { readPicture } from '../src/engine/reading/read';
import { readsAsSecret } from '../src/history/privacy/sightings';
import { CLI, Cli } from '../test/support/cli';
import { magick } from '../test/support/pictures';
import { mb } from './measure';
import { FONTS, recall, screenshots, secretShots } from './screenshots';

const PHOTOGRAPH = '/usr/share/backgrounds/mate/nature/Garden.jpg';

const percent = (share) => `${(100 * share).toFixed(1)}%`;
const read = async (png) => readPicture(await decodePicture(png));
const tesseract = (png) =>
  execFileSync('tesseract', ['-', '-'], {
    input: png,
    encoding: 'utf8',
    stdio: 'pipe',
    env: { ...process.env, OMP_THREAD_LIMIT: '1' },
  });

function recallOf(shots, reader) {
  const counts = shots.map((shot) => recall(shot.text, shot[reader]));
  const words = counts.reduce((sum, count) => sum + count.words, 0);
  return { words, share: 1 - counts.reduce((sum, { missed }) => sum + missed.length, 0) / words };
}

/** The processor time and the peak memory of `clipdeck index` and its worker on one picture, by GNU time. */
async function cost(picture) {
  const cli = new Cli();
  await cli.add(picture);
  const command = [process.execPath, CLI, '--store', cli.store, '--workspace', cli.workspace, 'index'];
  const { status, stderr } = spawnSync('/usr/bin/time', ['-f', '%U %S %M', ...command], { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  const [user, system, kilobytes] = stderr.trim().split(' ').map(Number);
  return `${(user + system).toFixed(1)} s, ${mb(kilobytes * 1024)}`;
}

export async function run(report) {
  const fonts = FONTS[process.env.READING_FONTS ?? 'heldOut'];
  const shots = await screenshots(fonts);
  for (const shot of shots) Object.assign(shot, { ours: (await read(shot.png)).text, theirs: tesseract(shot.png) });
  for (const group of ['code', 'terminal', 'dialog', 'dark', 'light', 'all']) {
    const some = shots.filter(({ kind, theme }) => [kind, theme, 'all'].includes(group));
    const [ours, theirs] = [recallOf(some, 'ours'), recallOf(some, 'theirs')];
    report({
      what: `Word recall, ${group} (${some.length} pictures, ${ours.words} words)`,
      measured: percent(ours.share),
      beside: `tesseract ${percent(theirs.share)}`,
      target: '97%, and more than tesseract',
      met: ours.share >= 0.97 && ours.share > theirs.share,
    });
  }
  const alarms = shots.filter(({ ours }) => readsAsSecret(ours)).length;
  report({ what: 'Of those, taken for a secret', measured: `${alarms} of ${shots.length}` });

  const leaks = await secretShots(fonts);
  let [caught, covered] = [0, 0];
  for (const { png, box } of leaks) {
    const reading = await read(png);
    caught += Number(readsAsSecret(reading.text));
    const middle = box.y + box.height / 2;
    const areas = secretsIn(reading).flatMap((finding) => finding.areas);
    // A letter's ink starts a pixel or two inside its cell.
    const covers = ({ x, y, width, height }) =>
      x <= box.x + 3 && x + width >= box.x + box.width - 3 && y < middle && y + height > middle;
    covered += Number(areas.some(covers));
  }
  report({ what: 'Pictures of a secret that are judged one', measured: `${caught} of ${leaks.length}` });
  report({ what: 'Secrets that are blacked out from end to end', measured: `${covered} of ${leaks.length}` });

  const tiled = (size) =>
    magick(['png:-', '-write', 'mpr:tile', '+delete', '-size', size, 'tile:mpr:tile', 'png24:-'], shots[0].png);
  const pictures = {
    'A snippet of code': () => shots[0].png,
    'A 1920 × 1080 screen full of code': () => tiled('1920x1080'),
    'Noise, 1920 × 1080': () => magick(['-size', '1920x1080', '-seed', '1', 'xc:', '+noise', 'Random', 'png24:-']),
    'A photograph, 2560 × 1600': () => readFileSync(PHOTOGRAPH),
    'Code on 8000 × 6000 pixels': () => tiled('8000x6000'),
  };
  for (const [what, make] of Object.entries(pictures)) report({ what, measured: await cost(make()) });
}

import { formatFor, nameFor, PNG_NAMES } from '../../clipboard/content';
import { formatsFor, pngName } from '../../clipboard/translate';
import type { Format, Snapshot, System } from '../../history/miniclip';
import type { PictureWorker } from '../worker/client';
import type { PictureEncoding } from '../worker/desktop-jobs';

const DIB_NAMES = /^CF_DIB(V5)?$/;

/** A snapshot's formats as `system` names them. One that is from that system stays exactly as it is. */
export async function translate(snapshot: Snapshot, system: System, worker: PictureWorker): Promise<Format[]> {
  const formats = formatsFor(system, snapshot);
  if (snapshot.system === system) return formats;
  const all = await withUsualPictures(formats, system, worker);
  const replaced = system !== 'windows' && all.some(({ name }) => PNG_NAMES.test(name));
  return replaced ? all.filter(({ name }) => !DIB_NAMES.test(name)) : all;
}

/** Adds the picture as PNG and, on Windows, as a DIB, where these are missing. */
export async function withUsualPictures(formats: Format[], system: System, worker: PictureWorker): Promise<Format[]> {
  const picture = formatFor('picture', formats);
  const names = formats.map(({ name }) => name);
  // Cells and paragraphs come with a picture of themselves, which is not worth drawing anew.
  if (!picture || (nameFor('text', names) && !PNG_NAMES.test(picture.name) && !DIB_NAMES.test(picture.name)))
    return formats;
  const missing: PictureEncoding[] = [];
  if (!names.includes(pngName(system))) missing.push('png');
  if (system === 'windows' && !names.some((name) => DIB_NAMES.test(name))) missing.push('dib');
  if (missing.length === 0) return formats;
  // A picture that ClipDeck cannot read is still offered as it is.
  const made = await worker.run('clipboardPictures', picture.bytes, missing).catch(() => []);
  return [...formats, ...made.map(({ name, bytes }) => ({ name: name === 'png' ? pngName(system) : name, bytes }))];
}

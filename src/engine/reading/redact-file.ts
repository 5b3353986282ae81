import { formatFor } from '../../clipboard/content';
import { snapshotOfFile } from '../files/open';
import { countText } from '../presentation';
import type { PictureWorker } from '../worker/client';
import { secretsIn, type Finding } from './findings';

const NOUNS = { token: 'token', key: 'private key', password: 'password', address: 'e-mail address' };

/** A PNG of a picture file's pixels, without the secrets that were found. An error's message is a clause to put after its name. */
export async function redactFile(
  bytes: Uint8Array,
  name: string,
  worker: PictureWorker,
): Promise<{ png: Uint8Array; findings: Finding[]; warning?: string }> {
  const { formats, omissions } = await snapshotOfFile(bytes, name, worker);
  const picture = formatFor('picture', formats)?.bytes;
  if (!picture) throw new Error('it holds no picture, and secrets are blacked out only in pictures');
  const reading = await worker.run('readPicture', picture);
  if (!reading.isWhole) throw new Error('it is too large or too dense to be searched whole; crop it first');
  const findings = secretsIn(reading);
  const areas = findings.flatMap((finding) => finding.areas);
  return { png: await worker.run('blackOut', picture, areas), findings, warning: omissions?.[0]?.reason };
}

export function redactedText(findings: Finding[]): string {
  const kinds = Object.entries(NOUNS).flatMap(([kind, noun]) => {
    const { length } = findings.filter((finding) => finding.kind === kind);
    return length === 0 ? [] : countText(length, noun).replace(/sss$/, 'sses');
  });
  const which = kinds.length > 0 ? `: ${kinds.join(', ')}` : '';
  return `Blacked out ${countText(findings.length, 'secret')}${which}. Some may be missed, so look before you share it.`;
}

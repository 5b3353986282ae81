import { formatFor } from '../../clipboard/content';
import { sniff } from '../../codecs/picture-types';
import type { PictureWorker } from '../worker/client';
import { CLP_TYPE, typeOfExtension } from './file-types';
import { GZIPPED } from './gzipped';
import { contentOfFile } from './open';
import { fileOfSnapshot, type SavedFile, type SaveRequest } from './save';

export interface ConvertRequest extends SaveRequest {
  /** The encoding of a text file, where it is not to be detected. */
  encoding?: string;
}

/** One file as another, without the history. An error's message is a clause to put after the first one's name. */
export async function convertFile(
  bytes: Uint8Array,
  name: string,
  request: ConvertRequest,
  worker: PictureWorker,
): Promise<SavedFile> {
  const snapshot = await contentOfFile(bytes, name, worker, { encoding: request.encoding, keepLineEndings: true });
  const picture = formatFor('picture', snapshot.formats)?.bytes;
  const file = await fileOfSnapshot(snapshot, request, worker);
  // Bytes that are passed on have not been decoded, and a damaged picture must not pass for a converted one.
  const isPassedOn =
    file.bytes === picture || GZIPPED.has(request.extension) || typeOfExtension(request.extension) === CLP_TYPE;
  if (picture && isPassedOn && sniff(picture)) await worker.run('verifyPicture', picture);
  return file;
}

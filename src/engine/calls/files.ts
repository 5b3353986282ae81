import { PNG } from '../../clipboard/content';
import { overLimit } from '../../clipboard/snapshot';
import type { PictureType } from '../../codecs/codec';
import { PICTURE_TYPES } from '../../codecs/picture-types';
import { ENCODINGS } from '../../codecs/text/text-types';
import type { Snapshot } from '../../history/miniclip';
import { convertFile, type ConvertRequest } from '../files/convert';
import { extensionOfFormat, fileTypesFor, LETTERING, typeOfExtension, type FileType } from '../files/file-types';
import { snapshotOfFile, type OpenOptions } from '../files/open';
import { storedPlainText } from '../files/plain-text';
import { rereadText } from '../files/reread';
import { chosenFor, fileOfSnapshot, type ChosenOptions, type SavedFile, type SaveRequest } from '../files/save';
import type { Parts } from '../parts';

export function fileCalls({ history, intake, settings, worker }: Parts<'history' | 'intake' | 'settings' | 'worker'>) {
  /** The PNG made of a large JPEG can be over a limit that the file itself is under. */
  const withinLimits = (snapshot: Snapshot): Snapshot => {
    const limits = settings();
    const [made, ...others] = snapshot.formats;
    if (made?.name !== PNG || others.length === 0 || made.bytes.length <= limits.maxFormatBytes) return snapshot;
    return {
      ...snapshot,
      formats: others,
      omissions: [{ name: PNG, reason: overLimit(limits.maxFormatBytes, limits) }],
    };
  };

  return {
    /** Makes a miniclip of a file's content. Its `path` tells whether it is one of the secret files. */
    async addFile(
      bytes: Uint8Array,
      name: string,
      { path = name, ...options }: OpenOptions & { path?: string } = {},
    ): Promise<number> {
      const maxBytes = settings().maxFormatBytes;
      return intake.add(withinLimits(await snapshotOfFile(bytes, name, worker, { ...options, maxBytes })), { path });
    },

    /** The formats that a picture can be saved in, each with its options. */
    pictureTypes: (): PictureType[] => PICTURE_TYPES.filter(({ writable }) => writable),
    letteringType: (): FileType => LETTERING,
    encodings: (): { value: string; title: string }[] => ENCODINGS,
    fileTypeOf: typeOfExtension,

    /** The file types that fit a miniclip, the most natural first. */
    fileTypes(id: number): FileType[] {
      const { kind, formats } = history.get(id);
      return fileTypesFor(
        formats.filter(({ size }) => size > 0).map(({ name }) => name),
        kind === 'picture',
      );
    },

    /** The extension that suits one format's bytes as they are. */
    formatExtension: (id: number, name: string): string => extensionOfFormat(history.formats(id, [name])[0]!),

    /** The miniclip as a file, with the options asked for. */
    saveFile: (id: number, request: SaveRequest): Promise<SavedFile> =>
      fileOfSnapshot(history.snapshot(id), request, worker),

    /** The miniclip as a file, with no option changed. */
    toFile: async (id: number, extension: string): Promise<Uint8Array> =>
      (await fileOfSnapshot(history.snapshot(id), { extension }, worker)).bytes,

    convertFile: (bytes: Uint8Array, name: string, request: ConvertRequest): Promise<SavedFile> =>
      convertFile(bytes, name, request, worker),

    /** Makes a monochrome picture miniclip of a miniclip's text. */
    async textToPicture(id: number, options?: ChosenOptions): Promise<number> {
      const parent = history.get(id);
      if (parent.masked) throw new Error('it is a secret, and its picture would be stored. Keep it first');
      const text = storedPlainText(history, id);
      if (text === undefined) throw new Error('it holds no text');
      const bytes = await worker.run('drawText', text, chosenFor(LETTERING, options));
      return intake.add(
        { system: 'portable', source: 'Text to Picture', formats: [{ name: PNG, bytes }] },
        { parents: [parent] },
      );
    },

    textAs: (id: number, encoding: string): Promise<string> => rereadText(history.formats(id), encoding, worker),
  };
}

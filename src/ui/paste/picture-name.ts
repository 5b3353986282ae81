import { posix } from 'node:path';

export type PictureVariables = Record<'document' | 'title' | 'date' | 'time', string>;

export interface PictureName {
  /** Relative to the document's folder, with forward slashes. It may start with `..`. */
  subfolder: string;
  stem: string;
  extension: string;
}

export function pictureNameError(reason: string): Error {
  return new Error(`The picture was not saved, because the setting clipdeck.paste.pictureName ${reason}.`);
}

/** Expands the setting `paste.pictureName`, which a workspace may set, and refuses a path that is not relative. */
export function pictureName(pattern: string, variables: PictureVariables): PictureName {
  const path =
    pattern
      .replaceAll('\\', '/')
      .replace(/\$\{(document|title|date|time)\}/g, (_, name: keyof PictureVariables) => variables[name]) || 'picture';
  if (/^(\/|[a-z]:)/i.test(path)) throw pictureNameError('is an absolute path');
  const subfolder = posix.normalize(posix.dirname(path));
  // Windows drops the dots and spaces that end a name, so it could take ".. " for "..".
  if (subfolder.split('/').some((name) => /^[. ]+$/.test(name) && name !== '.' && name !== '..'))
    throw pictureNameError('names a folder that has only dots and spaces');
  const extension = /\.(png|jpe?g|gif|webp)$/i.exec(path)?.[1] ?? 'png';
  return { subfolder, stem: posix.basename(path, `.${extension}`), extension };
}

import { unescape } from 'node:querystring';
import type { Copied } from './copied';
import { Refusal } from './refusal';

/** A line for each copied file, spelled as the system that made the copy spells it. */
export function paths(copied: Copied): string {
  const { files, snapshot } = copied;
  const uris = files.length > 0 ? files : copied.text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  if (files.length === 0 && (uris.length === 0 || !uris.every((uri) => /^file:\//i.test(uri))))
    throw new Refusal('it holds no copied files');
  return uris.map((uri) => pathOf(uri, snapshot.system === 'windows')).join('\n');
}

/** An address such as `sftp://…` has no path on this machine, and stays as it is. */
function pathOf(uri: string, onWindows: boolean): string {
  const [, host = '', encoded] = /^file:(?:\/\/([^/]*))?(\/.*)$/i.exec(uri) ?? [];
  if (encoded === undefined) return uri;
  const path = unescape(encoded);
  if (/^\/[a-z]:(\/|$)/i.test(path)) return path.slice(1).replaceAll('/', '\\');
  // Elsewhere the host is the name of the machine itself.
  if (!onWindows) return path;
  return (/^(localhost)?$/i.test(host) ? path : `//${host}${path}`).replaceAll('/', '\\');
}

// What stands for a miniclip wherever only text will do.
import { filesOf, htmlOf, nameFor, textOf, type Role } from '../../clipboard/content';
import { placeOf } from '../../clipboard/macos/items';
import type { History } from '../../history/history';
import type { Format } from '../../history/miniclip';

export function plainTextOf(formats: Format[]): string | undefined {
  const names = formats.filter(({ bytes }) => bytes.length > 0).map(({ name }) => name);
  return plainText(names, () => formats);
}

/** Loads only the formats that it reads. */
export function storedPlainText(history: History, id: number): string | undefined {
  const names = history.get(id).formats.flatMap(({ name, size }) => (size > 0 ? [name] : []));
  return plainText(names, (role) => {
    const best = nameFor(role, names);
    // Narrow text needs its code page, and Finder gives each file a format of its own.
    const needed = names.filter((name) => name === best || name === 'CF_LOCALE' || placeOf(name).type === best);
    return best === undefined ? [] : history.formats(id, needed);
  });
}

/** The text, or else the file list or the HTML source. The HTML beside a picture only names it. */
function plainText(names: string[], load: (role: Role) => Format[]): string | undefined {
  return (
    textOf(load('text')) ??
    (filesOf(load('files')).join('\n') || (nameFor('picture', names) ? undefined : htmlOf(load('html'))))
  );
}

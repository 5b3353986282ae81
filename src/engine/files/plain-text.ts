// What stands for a miniclip wherever only text will do.
import { addressesOf, filesOf, htmlOf, isAddress, nameFor, textOf, type Role } from '../../clipboard/content';
import { placeOf } from '../../clipboard/macos/items';
import type { History } from '../../history/history';
import type { Format } from '../../history/miniclip';

export function plainTextOf(formats: Format[]): string | undefined {
  const names = formats.filter(({ bytes }) => bytes.length > 0).map(({ name }) => name);
  return plainText(names, (wanted) => formats.filter(({ name }) => wanted.includes(name)));
}

/** Loads only the formats that it reads. */
export function storedPlainText(history: History, id: number): string | undefined {
  const names = history.get(id).formats.flatMap(({ name, size }) => (size > 0 ? [name] : []));
  return plainText(names, (wanted) => history.formats(id, wanted));
}

/** The text, or else the file list, the HTML source or a link's address. What lies beside a picture only names it. */
function plainText(names: string[], load: (names: string[]) => Format[]): string | undefined {
  const loadFor = (role: Role): Format[] => {
    const best = nameFor(role, names);
    // Narrow text needs its code page, and Finder gives each file a format of its own.
    const needed = names.filter((name) => name === best || name === 'CF_LOCALE' || placeOf(name).type === best);
    return best === undefined ? [] : load(needed);
  };
  const text = textOf(loadFor('text')) ?? (filesOf(loadFor('files')).join('\n') || undefined);
  if (text !== undefined || nameFor('picture', names)) return text;
  return htmlOf(loadFor('html')) ?? addressesOf(load(names.filter(isAddress)));
}

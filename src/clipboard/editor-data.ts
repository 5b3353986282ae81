import type { Format } from '../history/miniclip';

/** Where Chromium puts the types that a web page, or VS Code, adds to a copy. */
export const WEB_CUSTOM_DATA =
  /^(chromium\/x-web-custom-data|Chromium Web Custom MIME Data Format|org\.chromium\.web-custom-data)$/;

/** What VS Code records about a copy from its editor. */
export interface EditorData {
  /** One piece for each cursor. */
  pieces?: string[];
  /** Copied with nothing selected, so it is pasted as a line of its own. */
  wholeLine?: boolean;
  language?: string;
}

/** Undefined unless the copy came from VS Code's editor. */
export function editorDataOf(formats: readonly Format[]): EditorData | undefined {
  const format = formats.find(({ name }) => WEB_CUSTOM_DATA.test(name));
  try {
    const json = format && unpickle(Buffer.from(format.bytes)).get('vscode-editor-data');
    if (!json) return undefined;
    const { multicursorText: pieces, isFromEmptySelection, mode } = JSON.parse(json) as Record<string, unknown>;
    return {
      pieces: Array.isArray(pieces) && pieces.every((piece) => typeof piece === 'string') ? pieces : undefined,
      wholeLine: isFromEmptySelection === true || undefined,
      language: typeof mode === 'string' && /^[\w+#.-]{1,40}$/.test(mode) ? mode : undefined,
    };
  } catch {
    // Any web page can write this format. Damaged data leaves plain text.
    return undefined;
  }
}

/** A size, a count, then pairs of UTF-16 strings, each after its length and padded to four bytes. */
function unpickle(bytes: Buffer): Map<string, string> {
  let at = 8;
  const next = (): string => {
    const start = at + 4;
    const end = start + bytes.readUInt32LE(at) * 2;
    at = end + (end % 4);
    return bytes.toString('utf16le', start, end);
  };
  const entries = new Map<string, string>();
  for (let count = bytes.readUInt32LE(4); count > 0; count--) entries.set(next(), next());
  return entries;
}

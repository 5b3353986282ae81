// What is known about particular programs and their formats. This file is only data: plan.ts applies it.
import type { System } from '../history/miniclip';
import type { Role } from './content';

/** Formats, by a pattern for their names or by what they hold. */
export type Selector = RegExp | Role;

/** The copies that a row is about. All that is given must hold. */
export interface Condition {
  systems?: readonly System[];
  /** The name of the program that copied. */
  program?: RegExp;
  /** Each of these is among the copy's formats. */
  beside?: readonly Selector[];
}

export type Treatment =
  /** Neither read nor restored. `repeat` also says that the copy is an earlier one, offered again. */
  | { action: 'strip' | 'repeat'; formats: RegExp }
  /** Not asked for. `omit` lists the format with the row's reason, and `skip` is for one whose loss is no news. */
  | { action: 'skip' | 'omit'; formats: readonly Selector[]; except?: readonly Selector[]; atLeast?: number }
  /** Kept and restored, but two copies that differ only in it are the same. */
  | { action: 'volatile'; formats: RegExp }
  /** Stored as it is, and restored with its first match of `from` replaced. Only a format's first bytes are searched. */
  | { action: 'reword'; formats: readonly Selector[]; from: RegExp; to: string }
  /** The clipboard is left alone for a while after a copy that has this format. */
  | { action: 'wait'; format: string; milliseconds: number }
  /** The owner gets a gap between requests, and no more of them after a slow answer. */
  | { action: 'pace'; gapMs: number; slowMs: number };

export type Quirk = Condition & Treatment & { reason: string; source: string };

/** XWayland passes X11's targets on to Wayland. */
const LINUX = ['x11', 'wayland'] as const;
const EXCEL = /^(Biff\d*|XML Spreadsheet)$/;
const OFFICE = /^(Biff\d*|XML Spreadsheet|Embed Source|Star Embed Source.*|application\/x-openoffice-embed-source.*)$/;
const MAC_OFFICE_LINKS = [/^com\.microsoft\.Link-Source$/, /^com\.microsoft\.ObjectLink$/];
const BOOKMARK = 'asking for it can add a bookmark to the document';
const CUT = 'it tells a cut from a copy, and files that are pasted from the history must not leave their folder';

/** Where several rows leave a format out, the first one decides whether it is listed. */
export const QUIRKS: readonly Quirk[] = [
  {
    systems: LINUX,
    action: 'strip',
    formats:
      /^(TARGETS|TIMESTAMP|MULTIPLE|SAVE_TARGETS|DELETE|INSERT_\w+|INCR|TARGET_SIZES|PIXMAP|BITMAP|DRAWABLE|COLORMAP|CLIENT_WINDOW|_MOTIF_\w+)$/,
    reason: 'it is a command, a fact about the selection, or the id of a thing that dies with its owner',
    source: 'ICCCM, sections 2.6.2 and 2.6.3',
  },
  {
    systems: ['windows'],
    action: 'strip',
    formats:
      /^(CF_BITMAP|CF_PALETTE|CF_DSP\w+(?<!TEXT)|CF_\d+|DataObject|Ole Private Data|OleClipboardPersistOnFlush)$/i,
    reason: 'it is a handle that dies with its owner, or a pointer into the owner’s process',
    source: 'Win32, "Standard Clipboard Formats"; Wine, dlls/ole32/clipboard.c',
  },
  {
    systems: ['macos'],
    action: 'strip',
    formats: /^com\.apple\.(pasteboard\.promised-|NSFilePromise)/,
    reason: 'it is a promise that only its maker can keep',
    source: 'AppKit, NSFilePromiseProvider',
  },
  {
    action: 'strip',
    formats: /^application\/vnd\.portal\.(filetransfer|files)$/,
    reason: 'it is a key that works once, and a paste that is given a spent key fails',
    source: 'xdg-desktop-portal, org.freedesktop.portal.FileTransfer ("autostop")',
  },
  {
    action: 'strip',
    formats: /^(Preferred DropEffect|application\/x-kde-cutselection)$/,
    reason: CUT,
    source: 'Win32, "Shell Clipboard Formats", CFSTR_PREFERREDDROPEFFECT; KIO, paste.cpp',
  },
  {
    action: 'reword',
    formats: [/^x-special\/((gnome|mate)-copied-files|nautilus-clipboard)$/],
    from: /^cut(?=\r?\n)/,
    to: 'copy',
    reason: CUT,
    source: 'GNOME’s Files, Nemo, Thunar and Caja begin their list of files with "cut" or "copy"',
  },
  {
    action: 'reword',
    formats: ['text', /^x-special\/nautilus-clipboard$/],
    from: /(?<=^x-special\/nautilus-clipboard\r?\n)cut(?=\r?\n)/,
    to: 'copy',
    reason: CUT,
    source: 'GNOME’s Files 3.30 to 3.38 and its desktop icons put that list in the text, under a heading',
  },
  {
    action: 'repeat',
    formats: /^application\/x-kde-onlyReplaceEmpty$/,
    reason: 'Klipper refills an empty clipboard under this marker, and KWin cancels such a copy if there is another',
    source: 'plasma-workspace, klipper/systemclipboard.cpp; KWin, src/wayland/seat.cpp',
  },

  {
    beside: ['text', OFFICE],
    action: 'skip',
    formats: [
      'picture',
      /^(CF_BITMAP|GDIMetaFile|Windows Bitmap|application\/x-openoffice-(bitmap|gdimetafile|[ew]mf)\b.*)$/,
    ],
    reason: 'drawing the copied cells or paragraphs stalls an office suite, or raises a warning',
    source: 'sabrogden/Ditto#1062; hluk/CopyQ#666',
  },
  {
    beside: [/^image\/png$/],
    action: 'skip',
    formats: [/^image\/(?!svg|x-inkscape|x-xcf|(x-)?[ew]mf)/i, /^(application\/x-qt-image|(application|text)\/ico)$/],
    except: [/^image\/png$/],
    // Few applications make this many encodings beside a PNG by themselves.
    atLeast: 3,
    reason: 'Qt and GTK make a dozen encodings of a picture on request, and the lossless PNG stands for all',
    source: 'Qt, QInternalMimeData::formatsHelper; GTK, gtk_target_list_add_image_targets',
  },

  {
    systems: ['windows'],
    action: 'wait',
    format: 'DataObject',
    milliseconds: 15,
    reason: 'an OLE program opens the clipboard again to flush its copy, and fails if a reader got in between',
    source: 'dotnet/wpf#9901',
  },
  {
    systems: ['windows'],
    action: 'wait',
    format: 'Embed Source',
    milliseconds: 100,
    reason: 'a program that offers OLE documents, as Office does, may still be at work on the clipboard',
    source: 'Ditto, ProcessDrawClipboardDelay; sabrogden/Ditto#313',
  },
  {
    systems: ['windows'],
    // Outlook edits mail with Word.
    program: /^(winword|outlook)$/i,
    action: 'omit',
    formats: [/^(Link|ObjectLink|Link Source|Link Source Descriptor|Hyperlink)$/],
    reason: BOOKMARK,
    source: 'AutoHotkey, source/clipboard.cpp',
  },
  {
    systems: ['windows'],
    program: /^outlook$/i,
    action: 'omit',
    formats: [/^(Native|Embed Source)$/],
    reason: 'asking for it can make Outlook show an error',
    source: 'AutoHotkey, source/clipboard.cpp',
  },
  {
    systems: ['windows'],
    beside: [/^CF_UNICODETEXT$/, EXCEL],
    action: 'omit',
    formats: [/^/],
    // Biff12 carries the formulas back into Excel, and HTML the table into other programs.
    except: [/^(CF_UNICODETEXT|Biff12|HTML Format)$/],
    reason: 'Excel stands still while it makes each format, so it is asked for only a few',
    source: 'sabrogden/Ditto#15, #130 and #181',
  },
  {
    systems: ['windows'],
    beside: ['text', OFFICE, /^DataObject$/],
    action: 'pace',
    gapMs: 20,
    slowMs: 500,
    reason: 'the application was slow, so it was not asked for more',
    source: 'sabrogden/Ditto#181; Win32, "Delayed Rendering": the clipboard stays open while a format is made',
  },

  {
    systems: ['macos'],
    beside: MAC_OFFICE_LINKS,
    action: 'skip',
    formats: [/^com\.adobe\.pdf$/],
    reason: 'it is a picture of the text, and asking for it can add a bookmark to the document',
    source: 'Maccy, Clipboard.swift; p0deje/Maccy#613 and #770',
  },
  {
    systems: ['macos'],
    action: 'omit',
    formats: [...MAC_OFFICE_LINKS, /^com\.microsoft\.ole\.source\./],
    reason: BOOKMARK,
    source: 'Maccy, Clipboard.swift',
  },
  {
    systems: ['macos'],
    // Other programs keep their dynamic types, which may be all that holds their own data.
    beside: [/^com\.microsoft\.(Link-Source$|ObjectLink$|ole\.source\.)/],
    action: 'omit',
    formats: [/^dyn\./],
    reason: BOOKMARK,
    source: 'Maccy, Clipboard.swift',
  },
  {
    systems: ['macos'],
    beside: [/^com\.apple\.is-remote-clipboard$/, /^public\.(utf8-plain-text|html|rtf|png|tiff|jpeg|heic)$/],
    action: 'omit',
    formats: [/^public\.file-url$/],
    reason: 'it names a temporary file of Universal Clipboard',
    source: 'Maccy, HistoryItem.swift',
  },

  {
    action: 'volatile',
    formats:
      /^(chromium\/x-(source-url|internal-source-rfh-token)|Chromium internal source .*|org\.chromium\.(source-url|internal\..*)|text\/x-moz-url-priv)$/,
    reason: 'it names the page or the frame that the copy came from',
    source: 'Chromium, ui/base/clipboard/clipboard_constants.h; Firefox, widget/nsITransferable.idl',
  },
  {
    action: 'volatile',
    formats:
      /^(application\/x-copyq-owner|application\/x-kde-source-id|application\/vnd\.portal\..*|org\.nspasteboard\.source)$/,
    reason: 'it says who offers the copy, or how',
    source: 'CopyQ, src/common/mimetypes.h; KIO, paste.cpp; nspasteboard.org',
  },
  {
    action: 'volatile',
    formats: /^(DataObject|Ole Private Data|CF_LOCALE)$/,
    reason: 'it belongs to the owner’s process or keyboard layout',
    source: 'Win32, "Standard Clipboard Formats"',
  },
  {
    action: 'volatile',
    formats:
      /^(GTK_TEXT_BUFFER_CONTENTS|JAVA_DATAFLAVOR:application\/x-java-serialized-object; ?class=java\.lang\.String)$/,
    reason: 'it is the toolkit’s own handle on the same text',
    source: 'GTK 3, gtktextbuffer.c; Java, DataFlavor.stringFlavor',
  },
];

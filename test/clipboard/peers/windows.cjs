// A Windows application that copies and pastes on command. It shares no code with ClipDeck.
// Usage: node.exe windows.cjs KOFFI PORT. Commands and answers are lines of JSON on that loopback port.
/* eslint-disable @typescript-eslint/no-require-imports */
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { connect } = require('node:net');
const { createInterface } = require('node:readline');
const dataObject = require('./data-object.cjs');
const koffi = require(process.argv[2]);

const DLLS = ['user32.dll', 'kernel32.dll', 'gdi32.dll', 'ole32.dll', 'shell32.dll'].map((name) => koffi.load(name));
const bound = {};
/** Calls any function whose arguments are all integers, strings or buffers. */
function win(name, ...args) {
  const types = args.map((value) =>
    typeof value === 'string' ? 'str16' : typeof value === 'object' ? 'void *' : 'intptr_t',
  );
  for (const dll of DLLS) {
    try {
      bound[name + types] ??= dll.func(name, 'intptr_t', types);
    } catch {
      // It is in another library.
    }
  }
  return bound[name + types](...args);
}
const int = (value) => Number(BigInt.asIntN(32, BigInt(value)));

const STANDARD = [
  '',
  ...'TEXT BITMAP METAFILEPICT SYLK DIF TIFF OEMTEXT DIB PALETTE PENDATA RIFF WAVE UNICODETEXT ENHMETAFILE HDROP LOCALE DIBV5'
    .split(' ')
    .map((name) => `CF_${name}`),
];
STANDARD[0x81] = 'CF_DSPTEXT';
const idOf = (name) => (STANDARD.includes(name) ? STANDARD.indexOf(name) : int(win('RegisterClipboardFormatW', name)));
const WM_RENDERFORMAT = 0x305;
let promised = new Map();
let requests = [];
/** When each request came and was answered, in milliseconds after the copy. */
let renders = [];
let copiedAt;
let oleObject;

/** Makes a promised format, which keeps this program's only thread busy. A silent one gives no handle. */
function render(format) {
  requests.push(format.name);
  const from = performance.now() - copiedAt;
  if (format.renderMs) {
    win('SetPropW', owner, 'rendering', 1);
    win('Sleep', format.renderMs);
    win('RemovePropW', owner, 'rendering');
  }
  while (format.silentUntil && !existsSync(format.silentUntil)) win('Sleep', 20);
  const handle = format.silentUntil ? 0 : handleFor(format);
  renders.push({ from, to: performance.now() - copiedAt });
  return handle;
}

function promise(formats) {
  requests = [];
  renders = [];
  promised = new Map(formats.map((format) => [idOf(format.name), format]));
  copiedAt = performance.now();
}

const procedure = koffi.register(
  (window, message, first, second) => {
    if (message !== WM_RENDERFORMAT) return win('DefWindowProcW', window, message, first, second);
    const handle = render(promised.get(first));
    if (handle) win('SetClipboardData', first, handle);
    return 0;
  },
  koffi.pointer(koffi.proto('intptr_t Procedure(intptr_t, uint32_t, intptr_t, intptr_t)')),
);
const owner = win('CreateWindowExW', 0, 'STATIC', 'peer', 0, 0, 0, 0, 0, -3, 0, 0, 0);
win('SetWindowLongPtrW', owner, -4, procedure);

function pump() {
  const message = Buffer.alloc(48);
  while (int(win('PeekMessageW', message, 0, 0, 0, 1))) win('DispatchMessageW', message);
}

function idle() {
  pump();
  win('Sleep', 1);
}

function open() {
  while (!int(win('OpenClipboard', owner))) idle();
}

function whileOpen(work) {
  open();
  try {
    return work();
  } finally {
    win('CloseClipboard');
  }
}

function block(bytes) {
  const handle = win('GlobalAlloc', 2, bytes.length);
  win('RtlMoveMemory', win('GlobalLock', handle), bytes, bytes.length);
  win('GlobalUnlock', handle);
  return handle;
}

function contentOf(handle) {
  const bytes = Buffer.alloc(win('GlobalSize', handle));
  win('RtlMoveMemory', bytes, win('GlobalLock', handle), bytes.length);
  win('GlobalUnlock', handle);
  return bytes;
}

function handleFor({ name, file, text, width, height }) {
  const bytes = file ? readFileSync(file) : Buffer.from(`${text}\0`, 'utf16le');
  if (name === 'CF_BITMAP') return win('CreateBitmap', width, height, 1, 32, bytes);
  if (name !== 'CF_ENHMETAFILE' && name !== 'CF_METAFILEPICT') return block(bytes);
  const isEnhanced = name === 'CF_ENHMETAFILE';
  const canvas = isEnhanced ? win('CreateEnhMetaFileW', 0, 0, 0, 0) : win('CreateMetaFileW', 0);
  if (!isEnhanced) win('SetWindowExtEx', canvas, width, height, 0);
  win('SelectObject', canvas, win('CreateSolidBrush', 0x0000ff));
  win('Rectangle', canvas, 0, 0, width, height);
  if (isEnhanced) return win('CloseEnhMetaFile', canvas);
  const pict = Buffer.from(Int32Array.of(8, width * 1000, height * 1000, 0, 0, 0).buffer);
  pict.writeBigInt64LE(BigInt(win('CloseMetaFile', canvas)), 16);
  return block(pict);
}

function metafileBits(call, handle) {
  const bytes = Buffer.alloc(int(win(call, handle, 0, 0)));
  win(call, handle, bytes.length, bytes);
  return bytes;
}

const commands = {
  /** Unless `atOnce`, formats are rendered only on request, so that `requests` can tell what was read. */
  copy(formats, atOnce) {
    whileOpen(() => {
      win('EmptyClipboard');
      promise(formats);
      for (const [id, format] of promised) win('SetClipboardData', id, atOnce ? handleFor(format) : 0);
    });
  },
  /** Copies as Office does. With `flush`, all is then rendered at once, as .NET has it. Gives each call's HRESULT. */
  copyWithOle(formats, flush) {
    if (!oleObject) win('OleInitialize', 0);
    oleObject ??= dataObject({ koffi, win }, () => promised, render);
    promise(formats);
    return [int(win('OleSetClipboard', oleObject)), ...(flush ? [int(win('OleFlushClipboard'))] : [])];
  },
  burst(texts, gapMs) {
    for (const text of texts) {
      const due = performance.now() + gapMs;
      commands.copy([{ name: 'CF_UNICODETEXT', text }], true);
      while (performance.now() < due) idle();
    }
  },
  requests: () => requests,
  renders: () => renders,
  window: () => owner,
  names: () =>
    whileOpen(() => {
      const names = [];
      const name = Buffer.alloc(512);
      for (let id = 0; (id = int(win('EnumClipboardFormats', id)));)
        names.push(STANDARD[id] ?? name.toString('utf16le', 0, 2 * int(win('GetClipboardFormatNameW', id, name, 256))));
      return names;
    }),
  paste: (name, file) =>
    whileOpen(() => {
      const handle = win('GetClipboardData', idOf(name));
      if (name === 'CF_ENHMETAFILE') return writeFileSync(file, metafileBits('GetEnhMetaFileBits', handle));
      const bytes = contentOf(handle);
      if (name !== 'CF_METAFILEPICT') return writeFileSync(file, bytes);
      writeFileSync(
        file,
        Buffer.concat([bytes.subarray(0, 12), metafileBits('GetMetaFileBitsEx', bytes.readBigInt64LE(16))]),
      );
    }),
  /** The paths that Explorer's own parser finds. */
  files: () =>
    whileOpen(() => {
      const query = koffi.load('shell32.dll').func('uint32_t DragQueryFileW(intptr_t, uint32_t, void *, uint32_t)');
      const [drop, path] = [win('GetClipboardData', idOf('CF_HDROP')), Buffer.alloc(2048)];
      return Array.from({ length: query(drop, 0xffffffff, null, 0) }, (_, index) =>
        path.toString('utf16le', 0, 2 * query(drop, index, path, 1024)),
      );
    }),
  hold: () => open(),
  /** Tries for the clipboard from the moment at which another peer's window is making a slow format. */
  holdAfterRender(window) {
    while (!win('GetPropW', window, 'rendering')) idle();
    open();
  },
  /** Asks for every format with the clipboard held open, as a careless recorder would. */
  pasteAll() {
    const names = commands.names();
    whileOpen(() => names.forEach((name) => win('GetClipboardData', idOf(name))));
  },
  call: (name, ...args) => int(win(name, ...args)),
  /** Shows a white window without a frame, and gives it the focus. */
  showWindow(x, y, width, height) {
    const window = win('CreateWindowExW', 0, 'STATIC', '', 0x90000006, x, y, width, height, 0, 0, 0, 0);
    win('SetForegroundWindow', window);
    win('UpdateWindow', window);
  },
};

const socket = connect(Number(process.argv[3]), '127.0.0.1').setNoDelay();
socket.on('close', () => process.exit());
createInterface(socket).on('line', (line) => {
  const [name, ...args] = JSON.parse(line);
  socket.write(`${JSON.stringify(commands[name](...args) ?? null)}\n`);
});
setInterval(pump, 2);

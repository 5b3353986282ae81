// All of ClipDeck that touches AppKit. `osascript -l JavaScript` runs it; each line of input is a request in ASCII
// JSON, and gets one line in reply. The bridge calls a method without arguments as soon as it is named.
/* global ObjC, $ */
ObjC.import('AppKit');

const board = $.NSPasteboard.generalPasteboard;
const items = () => board.pasteboardItems.js || [];
// An item of a copy that has just been replaced may have no list of types.
const typesOf = (item) => ObjC.deepUnwrap(item.types) || [];
const glance = () => ({ count: Number(board.changeCount), types: typesOf(board) });

const calls = {
  glance,

  state: () => ({ glance: glance(), items: items().map(typesOf) }),

  frontmost() {
    // NSWorkspace learns of a new front application only while the run loop turns.
    $.NSRunLoop.currentRunLoop.runUntilDate($.NSDate.dateWithTimeIntervalSinceNow(0.001));
    const application = $.NSWorkspace.sharedWorkspace.frontmostApplication;
    return { name: application.isNil() ? undefined : application.localizedName.js };
  },

  read({ expected, item, type, maxBytes }) {
    const all = board.pasteboardItems;
    if (JSON.stringify(glance()) !== expected || all.isNil() || item >= Number(all.count)) return { fault: 'replaced' };
    const data = all.objectAtIndex(item).dataForType(type);
    if (JSON.stringify(glance()) !== expected) return { fault: 'replaced' };
    if (data.isNil()) return { fault: 'refused' };
    if (Number(data.length) > maxBytes) return { fault: 'oversize' };
    return { base64: data.base64EncodedStringWithOptions(0).js };
  },

  pathUrl({ url }) {
    const reference = $.NSURL.URLWithString(url);
    return {
      url: reference.isNil() || reference.filePathURL.isNil() ? undefined : reference.filePathURL.absoluteString.js,
    };
  },

  write({ contents }) {
    const objects = contents.map((types) => {
      const item = $.NSPasteboardItem.alloc.init;
      for (const { type, base64 } of types)
        item.setDataForType($.NSData.alloc.initWithBase64EncodedStringOptions(base64, 0), type);
      return item;
    });
    void board.clearContents;
    const written = objects.length === 0 || Boolean(board.writeObjects($(objects)));
    // Of several files, some are lost if their writer ends soon, unless it has read them back.
    try {
      if (objects.length > 1) board.readObjectsForClassesOptions($([$.NSURL]), $({}));
    } catch {
      // The copy is made all the same.
    }
    return { written };
  },

  screens({ asks }) {
    ObjC.import('CoreGraphics');
    // The bridge does not know these two functions by itself.
    for (const name of ['CGPreflightScreenCaptureAccess', 'CGRequestScreenCaptureAccess'])
      ObjC.bindFunction(name, ['bool', []]);
    // Asking also puts the application on the list in System Settings.
    const mayCapture = Boolean($.CGPreflightScreenCaptureAccess() || (asks && $.CGRequestScreenCaptureAccess()));
    return { mayCapture, count: Number($.NSScreen.screens.count) };
  },
};

function answer(line) {
  try {
    const request = JSON.parse(line);
    return calls[request.call](request);
  } catch (error) {
    return { error: String(error) };
  }
}

for (let line = ''; ;) {
  const data = $.NSFileHandle.fileHandleWithStandardInput.availableData;
  if (Number(data.length) === 0) break;
  const part = $.NSString.alloc.initWithDataEncoding(data, $.NSUTF8StringEncoding).js;
  line += part;
  if (!part.endsWith('\n')) continue;
  const reply = $(`${JSON.stringify(answer(line))}\n`);
  $.NSFileHandle.fileHandleWithStandardOutput.writeData(reply.dataUsingEncoding($.NSUTF8StringEncoding));
  line = '';
}

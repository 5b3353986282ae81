// Stands in for `osascript -l JavaScript FILE` where there is no Mac. It runs the real script against a model of the
// few AppKit calls that it makes, so it proves the logic around them and nothing about macOS itself.
// The pasteboard is the folder $PASTEBOARD: board.json, a file for each type's data, a log of what was read,
// a dot in "listings" for each time that an item's types were listed, and one in "starts" for each process.
// $PASTEBOARD_MOST_BYTES cuts off what is written, $SCREENS counts the screens, and $SCREEN_DENIED withholds them.
/* eslint-disable @typescript-eslint/no-require-imports */
const fs = require('node:fs');
const { randomUUID } = require('node:crypto');
const { join } = require('node:path');
const { runInNewContext } = require('node:vm');

const path = (name) => join(process.env.PASTEBOARD, name);
const load = () => JSON.parse(fs.readFileSync(path('board.json'), 'utf8'));
function save(board) {
  fs.writeFileSync(path(`${process.pid}.json`), JSON.stringify(board));
  fs.renameSync(path(`${process.pid}.json`), path('board.json'));
}

const NIL = { isNil: () => true };
const object = (properties) => ({ isNil: () => false, ...properties });
const data = (bytes) =>
  object({ bytes, length: String(bytes.length), base64EncodedStringWithOptions: () => $(bytes.toString('base64')) });
const $ = (value) => object({ js: value, dataUsingEncoding: () => data(Buffer.from(value)) });

const item = (entries) => ({
  entries,
  get types() {
    fs.appendFileSync(path('listings'), '.');
    return $(entries.map(({ type }) => type));
  },
  dataForType(wanted) {
    fs.appendFileSync(path('requests'), `${wanted}\n`);
    const entry = entries.find(({ type }) => type === wanted);
    if (entry?.silent) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30_000);
    return entry ? data(fs.readFileSync(entry.file)) : NIL;
  },
  setDataForType({ bytes }, type) {
    const file = path(randomUUID());
    fs.writeFileSync(file, bytes.subarray(0, Number(process.env.PASTEBOARD_MOST_BYTES ?? Infinity)));
    entries.push({ type, file });
  },
});

let written = [];
const input = Buffer.alloc(65_536);
Object.assign($, {
  NSPasteboard: {
    generalPasteboard: {
      get changeCount() {
        return String(load().count);
      },
      get pasteboardItems() {
        const { items } = load();
        return object({
          count: String(items.length),
          objectAtIndex: (index) => item(items[index]),
          get js() {
            return items.map(item);
          },
        });
      },
      get types() {
        const { items, ownTypes = [] } = load();
        return $([...new Set(items.flat().map(({ type }) => type)), ...ownTypes]);
      },
      get clearContents() {
        return save({ count: load().count + 1, items: [] });
      },
      // Of several items, macOS may keep only one until the writer reads them back.
      writeObjects(objects) {
        written = objects.js.map(({ entries }) => entries);
        return (save({ ...load(), items: written.slice(0, 1) }), true);
      },
      readObjectsForClassesOptions: () => save({ ...load(), items: written }),
    },
  },
  NSPasteboardItem: {
    alloc: {
      get init() {
        return item([]);
      },
    },
  },
  NSData: { alloc: { initWithBase64EncodedStringOptions: (text) => data(Buffer.from(text, 'base64')) } },
  NSString: { alloc: { initWithDataEncoding: ({ bytes }) => $(bytes.toString()) } },
  NSURL: {
    URLWithString: (url) =>
      object({ filePathURL: load().paths?.[url] ? object({ absoluteString: $(load().paths[url]) }) : NIL }),
  },
  NSWorkspace: { sharedWorkspace: { frontmostApplication: object({ localizedName: $('Notes') }) } },
  NSScreen: { screens: { count: process.env.SCREENS ?? '1' } },
  NSRunLoop: { currentRunLoop: { runUntilDate() {} } },
  NSDate: { dateWithTimeIntervalSinceNow() {} },
  NSFileHandle: {
    fileHandleWithStandardInput: {
      get availableData() {
        return data(input.subarray(0, fs.readSync(0, input)));
      },
    },
    fileHandleWithStandardOutput: { writeData: ({ bytes }) => fs.writeFileSync(1, bytes) },
  },
});
const bindFunction = (name) => ($[name] = () => !process.env.SCREEN_DENIED);
fs.appendFileSync(path('starts'), '.');
runInNewContext(fs.readFileSync(process.argv.at(-1), 'utf8'), {
  $,
  ObjC: { import() {}, bindFunction, deepUnwrap: ({ js }) => js },
});

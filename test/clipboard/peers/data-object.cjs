// A COM object with the interface IDataObject, for OleSetClipboard. OLE calls it when a program asks for a format.
const [S_OK, E_NOTIMPL, E_NOINTERFACE, DV_E_FORMATETC] = [0, 0x80004001, 0x80004002, 0x80040064];
/** IUnknown and IDataObject, as their identifiers lie in memory. */
const INTERFACES = ['0000000000000000c000000000000046', '0e01000000000000c000000000000046'];
const TYMED = { memory: 1, stream: 4, storage: 8, CF_BITMAP: 16, CF_METAFILEPICT: 32, CF_ENHMETAFILE: 64 };
const FORMATETC_BYTES = 32;

const mediumOf = ({ name, medium = 'memory' }) => TYMED[name] ?? TYMED[medium];

/** Returns the object's address. `offered()` is a map from ids to formats, and `render(format)` makes one's handle. */
module.exports = function dataObject({ koffi, win }, offered, render) {
  const read = (address, size) => {
    const bytes = Buffer.alloc(size);
    win('RtlMoveMemory', bytes, address, size);
    return bytes;
  };
  const write = (address, ...words) =>
    win('RtlMoveMemory', address, BigInt64Array.from(words, BigInt), words.length * 8);
  const made = (call, ...args) => {
    const pointer = new BigInt64Array(1);
    win(call, ...args, pointer);
    return pointer[0];
  };
  const wanted = (request) => {
    const bytes = read(request, FORMATETC_BYTES);
    const format = offered().get(bytes.readUInt16LE(0));
    return format && bytes.readUInt32LE(24) & mediumOf(format) ? format : undefined;
  };
  const notImplemented = () => E_NOTIMPL;

  // In the order of the interface's table. The object lives as long as the program, so references are not counted.
  const methods = {
    QueryInterface(self, id, result) {
      const known = INTERFACES.includes(read(id, 16).toString('hex'));
      write(result, known ? self : 0);
      return known ? S_OK : E_NOINTERFACE;
    },
    AddRef: () => 1,
    Release: () => 1,
    GetData(_, request, result) {
      const format = wanted(request);
      const medium = format && mediumOf(format);
      if (!format || medium === TYMED.storage) return DV_E_FORMATETC;
      const handle = render(format);
      write(result, medium, medium === TYMED.stream ? made('CreateStreamOnHGlobal', handle, 1) : handle, 0);
      return S_OK;
    },
    /** For an embedded document OLE brings a storage to fill. It is left empty, since only the time matters. */
    GetDataHere(_, request) {
      const format = wanted(request);
      if (!format || mediumOf(format) !== TYMED.storage) return DV_E_FORMATETC;
      render(format);
      return S_OK;
    },
    QueryGetData: (_, request) => (wanted(request) ? S_OK : DV_E_FORMATETC),
    GetCanonicalFormatEtc: notImplemented,
    SetData: notImplemented,
    EnumFormatEtc(_, _direction, result) {
      const list = Buffer.alloc(offered().size * FORMATETC_BYTES);
      [...offered()].forEach(([id, format], index) => {
        const entry = list.subarray(index * FORMATETC_BYTES);
        entry.writeUInt16LE(id, 0);
        // The content itself, and all of its pages.
        entry.writeUInt32LE(1, 16);
        entry.writeInt32LE(-1, 20);
        entry.writeUInt32LE(mediumOf(format), 24);
      });
      write(result, made('SHCreateStdEnumFmtEtc', offered().size, list));
      return S_OK;
    },
    DAdvise: notImplemented,
    DUnadvise: notImplemented,
    EnumDAdvise: notImplemented,
  };

  const method = koffi.pointer(koffi.proto('uint32_t Method(intptr_t, intptr_t, intptr_t)'));
  const table = Object.values(methods).map((work) => koffi.address(koffi.register(work, method)));
  // The object is one pointer, to the table that follows it.
  const address = win('GlobalAlloc', 0, 8 * (1 + table.length));
  write(address, address + 8, ...table);
  return address;
};

const LONGEST_CODE = 16;
const LONGEST_RUN = 0x7fff;
const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;
/** Takes the code of all ones, which JPEG forbids. */
const RESERVED = 256;

/** Collects a scan's symbols, so that the codes can be fitted to them. Tables 0 to 3 are DC and AC for luma, then for chroma. */
export class Scan {
  /** From the top: a table, a symbol, and in 16 bits the value that follows it. */
  private tokens = new Int32Array(2 ** 16);
  private size = 0;
  private readonly counts = new Uint32Array(4 * 256);
  private readonly lastDc = new Int32Array(3);
  /** In a progressive scan, one symbol ends a run of blocks that have nothing more. */
  private emptyBlocks = 0;

  /** It holds the coefficients from `first` to `last` in zigzag order. */
  constructor(
    readonly components: number[],
    readonly first: number,
    readonly last: number,
  ) {}

  addBlock(component: number, terms: Int32Array, count: number): void {
    if (this.size + 70 > this.tokens.length)
      this.tokens = new Int32Array(this.tokens.buffer.transfer(this.tokens.byteLength * 4));
    const { first, last } = this;
    const dc = component === 0 ? 0 : 2 << 8;
    const ac = dc + 256;
    if (first === 0) {
      this.add(dc, (terms[0]! >> 6) - this.lastDc[component]!);
      this.lastDc[component] = terms[0]! >> 6;
    }
    let done = Math.max(0, first - 1);
    for (let at = 1; at < count; at++) {
      const index = terms[at]! & 63;
      if (index < first || index > last) continue;
      if (this.emptyBlocks > 0) this.endRun();
      for (; index - done > 16; done += 16) this.add(ac | SIXTEEN_ZEROS, 0);
      this.add(ac | ((index - done - 1) << 4), terms[at]! >> 6);
      done = index;
    }
    if (done === last) return;
    if (first === 0) this.add(ac | END_OF_BLOCK, 0);
    else if (++this.emptyBlocks === LONGEST_RUN) this.endRun();
  }

  /** The body of the segment that defines the codes, and the coded scan. */
  finish(): { tables: number[]; data: Uint8Array } {
    if (this.emptyBlocks > 0) this.endRun();
    const [codes, lengths] = [new Int32Array(this.counts.length), new Uint8Array(this.counts.length)];
    const tables = [0, 1, 2, 3].flatMap((table) => {
      const byLength = fitCodes(this.counts.subarray(table * 256, (table + 1) * 256));
      if (byLength.flat().length === 0) return [];
      let code = 0;
      byLength.forEach((symbols, index) => {
        for (const symbol of symbols)
          [codes[table * 256 + symbol], lengths[table * 256 + symbol]] = [code++, index + 1];
        code *= 2;
      });
      return [((table & 1) << 4) | (table >> 1), ...byLength.map((symbols) => symbols.length), ...byLength.flat()];
    });
    const bits = this.counts.reduce((sum, count, key) => sum + count * (lengths[key]! + widthOf(key)), 0);
    return { tables, data: writeTokens(this.tokens.subarray(0, this.size), codes, lengths, bits) };
  }

  private endRun(): void {
    const bits = 31 - Math.clz32(this.emptyBlocks);
    const key = ((this.components[0] === 0 ? 1 : 3) << 8) | (bits << 4);
    this.counts[key]!++;
    this.tokens[this.size++] = (key << 16) | (this.emptyBlocks - (1 << bits));
    this.emptyBlocks = 0;
  }

  private add(prefix: number, value: number): void {
    const bits = 32 - Math.clz32(Math.abs(value));
    this.counts[prefix | bits]!++;
    this.tokens[this.size++] = ((prefix | bits) << 16) | ((value + (value >> 31)) & ((1 << bits) - 1));
  }
}

/** The number of bits that follow a symbol: its low half, or for a run of blocks its high half. */
function widthOf(key: number): number {
  return key & 15 || ((key >> 4) & 15) % 15;
}

function writeTokens(tokens: Int32Array, codes: Int32Array, lengths: Uint8Array, bits: number): Uint8Array {
  const data = new Uint8Array(Math.ceil(bits / 4) + 2);
  let out = 0,
    pending = 0,
    pendingBits = 0;
  const put = (value: number, width: number): void => {
    pending = (pending << width) | value;
    for (pendingBits += width; pendingBits >= 8;) {
      const byte = (pending >> (pendingBits -= 8)) & 255;
      data[out] = byte;
      // A zero after 0xFF tells it from a marker.
      out += byte === 255 ? 2 : 1;
    }
  };
  for (let at = 0; at < tokens.length; at++) {
    const key = tokens[at]! >> 16;
    const code = codes[key]!;
    const length = lengths[key]!;
    const value = tokens[at]! & 0xffff;
    const width = widthOf(key);
    // With the 7 bits that may be pending, 25 fill a number.
    if (length + width <= 25) put((code << width) | value, length + width);
    else {
      put(code, length);
      put(value, width);
    }
  }
  // Ones fill the last byte.
  put(0x7f, 7);
  return data.subarray(0, out);
}

/** The symbols that get codes of 1 to 16 bits. While the tree is too deep, rare symbols count as less rare. */
function fitCodes(counts: Uint32Array): number[][] {
  const used = [...counts.keys()].filter((symbol) => counts[symbol]! > 0);
  for (let least = 1; ; least *= 2) {
    const depths = new Uint8Array(RESERVED + 1);
    const trees = [
      { weight: 0, symbols: [RESERVED] },
      ...used.map((symbol) => ({ weight: Math.max(least, counts[symbol]!), symbols: [symbol] })),
    ];
    while (trees.length > 1) {
      const [a, b] = trees.sort((x, y) => x.weight - y.weight).splice(0, 2);
      const symbols = [...a!.symbols, ...b!.symbols];
      for (const symbol of symbols) depths[symbol]!++;
      trees.push({ weight: a!.weight + b!.weight, symbols });
    }
    if (Math.max(...depths) <= LONGEST_CODE)
      return Array.from({ length: LONGEST_CODE }, (_, index) => used.filter((symbol) => depths[symbol] === index + 1));
  }
}

const LONGEST_CODE = 16;
const [END_OF_BLOCK, SIXTEEN_ZEROS] = [0x00, 0xf0];
/** Takes the code of all ones, which JPEG forbids. */
const RESERVED = 256;

/** Collects a scan's symbols, so that the codes can be fitted to them. Tables 0 to 3 are DC and AC for luma, then for chroma. */
export class Scan {
  /** From the top: a table, a symbol, and in 16 bits the value that follows it. */
  private tokens = new Int32Array(2 ** 16);
  private size = 0;
  private readonly counts = new Uint32Array(4 * 256);
  private readonly lastDc = new Int32Array(3);

  addBlock(component: number, coefficients: Int32Array, length: number): void {
    if (this.size + 65 > this.tokens.length)
      this.tokens = new Int32Array(this.tokens.buffer.transfer(this.tokens.byteLength * 2));
    const dc = component === 0 ? 0 : 2 << 8;
    const ac = dc + 256;
    this.add(dc, coefficients[0]! - this.lastDc[component]!);
    this.lastDc[component] = coefficients[0]!;
    let last = 0;
    for (let index = 1; index < length; index++) {
      if (coefficients[index] === 0) continue;
      for (; index - last > 16; last += 16) this.add(ac | SIXTEEN_ZEROS, 0);
      this.add(ac | ((index - last - 1) << 4), coefficients[index]!);
      last = index;
    }
    if (last < 63) this.add(ac | END_OF_BLOCK, 0);
  }

  /** The body of the segment that defines the codes, and the coded scan. */
  finish(): { tables: number[]; data: Uint8Array } {
    const [codes, lengths] = [new Int32Array(this.counts.length), new Uint8Array(this.counts.length)];
    const tables = [0, 1, 2, 3].flatMap((table) => {
      const byLength = fitCodes(this.counts.subarray(table * 256, (table + 1) * 256));
      let code = 0;
      byLength.forEach((symbols, index) => {
        for (const symbol of symbols)
          [codes[table * 256 + symbol], lengths[table * 256 + symbol]] = [code++, index + 1];
        code *= 2;
      });
      return [((table & 1) << 4) | (table >> 1), ...byLength.map((symbols) => symbols.length), ...byLength.flat()];
    });
    const bits = this.counts.reduce((sum, count, key) => sum + count * (lengths[key]! + (key & 15)), 0);
    return { tables, data: writeTokens(this.tokens.subarray(0, this.size), codes, lengths, bits) };
  }

  /** The low half of a symbol is the number of bits in its value. */
  private add(prefix: number, value: number): void {
    const bits = 32 - Math.clz32(Math.abs(value));
    this.counts[prefix | bits]!++;
    this.tokens[this.size++] = ((prefix | bits) << 16) | ((value < 0 ? value - 1 : value) & ((1 << bits) - 1));
  }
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
    const width = key & 15;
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

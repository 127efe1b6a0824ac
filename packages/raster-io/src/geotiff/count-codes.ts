// One ready-made Huffman code for Deflate (RFC 1951), suited to small counts stored as int32.

/** Bits to append, lowest first, in the high 27 bits; how many of them in the low 5. */
export type Token = number;

export const WIDTH_BITS = 5;
export const WIDTH_MASK = 31;
/** The most cells that one Deflate match of at most 258 bytes repeats. */
export const MAX_RUN = 64;

const END_OF_BLOCK = 256;
const SYMBOLS = 285;
/** Only distance 4, the cell before, is used; a second code makes the set complete. */
const DISTANCE_WIDTHS = [0, 0, 1, 1];

const token = (bits: number, width: number): Token => (bits << WIDTH_BITS) | width;

function join(...tokens: Token[]): Token {
  return tokens.reduce(
    (first, next) => first + ((next & ~WIDTH_MASK) << (first & WIDTH_MASK)) + (next & WIDTH_MASK),
  );
}

/** Huffman codes, unlike all else in Deflate, go highest bit first. */
function huffman(code: number, width: number): Token {
  let bits = 0;
  for (let bit = 0; bit < width; bit++) bits = (bits << 1) | ((code >> bit) & 1);
  return token(bits, width);
}

/** Most bytes of a count are 0. The shares 2^-width add up to exactly 1, as decoders demand. */
function symbolWidth(symbol: number): number {
  if (symbol === 0) return 1;
  if (symbol < 16) return 8;
  if (symbol < 128) return 9;
  if (symbol < 258) return 10;
  // These two stand for the longest runs.
  return symbol === 284 ? 5 : symbol === 283 ? 6 : 9;
}

function canonicalCodes(widths: readonly number[]): Int32Array {
  const codes = new Int32Array(widths.length);
  for (let width = 1, code = 0; width <= 10; width++, code <<= 1) {
    for (let at = widths.indexOf(width); at >= 0; at = widths.indexOf(width, at + 1)) {
      codes[at] = huffman(code++, width);
    }
  }
  return codes;
}

function matchToken(symbols: Int32Array, bytes: number): Token {
  const beyond = bytes - 3;
  const extraBits = Math.max(0, 29 - Math.clz32(beyond));
  const symbol = symbols[257 + 4 * extraBits + (beyond >> extraBits)];
  return join(symbol, token(beyond & ((1 << extraBits) - 1), extraBits), token(1, 1));
}

/** The zlib header, and the start of one final block that spells out every code's width. */
function headerTokens(widths: readonly number[]): Token[] {
  const sizes = [token(SYMBOLS - 257, 5), token(DISTANCE_WIDTHS.length - 1, 5), token(15, 4)];
  // The three symbols that repeat a width go unused; widths 0 to 15 take four bits each.
  const widthCode = Array.from({ length: 19 }, (_, at) => token(at < 3 ? 0 : 4, 3));
  const spelled = [...widths, ...DISTANCE_WIDTHS].map((width) => huffman(width, 4));
  return [token(0x0178, 16), token(0b101, 3), ...sizes, ...widthCode, ...spelled];
}

function packTokens(tokens: readonly Token[]) {
  const bytes: number[] = [];
  let rest = token(0, 0);
  for (const next of tokens) {
    rest = join(rest, next);
    while ((rest & WIDTH_MASK) >= 8) {
      bytes.push((rest >> WIDTH_BITS) & 255);
      rest = token(rest >> (WIDTH_BITS + 8), (rest & WIDTH_MASK) - 8);
    }
  }
  return { bytes: Uint8Array.from(bytes), rest };
}

export function buildCountCodes() {
  const widths = Array.from({ length: SYMBOLS }, (_, symbol) => symbolWidth(symbol));
  const symbols = canonicalCodes(widths);
  const zero = symbols[0];
  return {
    header: packTokens(headerTokens(widths)),
    /** By the value of one byte. */
    bytes: symbols,
    /** By the value of a whole cell below 256. The code of each upper byte is a single 0 bit. */
    small: symbols.slice(0, 256).map((low) => low + 3),
    /** By the number of cells that repeat the one before. */
    runs: new Int32Array(MAX_RUN + 1).map((_, cells) => cells && matchToken(symbols, 4 * cells)),
    /** The lowest int32. */
    noData: join(zero, zero, zero, symbols[128]),
    end: symbols[END_OF_BLOCK],
  };
}

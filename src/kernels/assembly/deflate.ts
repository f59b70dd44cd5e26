/**
 * DEFLATE (RFC 1951) for filtered pictures: long runs and repeats, found by one probe, in blocks with their own codes.
 * A block is first a list of sequences of three words: a count of literals, then a match's length and its distance.
 */
import { buildCodes } from './huffman';

const WINDOW: usize = 32768;
const MAX_LENGTH = 258;
const LONG: u32 = 1024;
const HASH_BITS = 13;
/** 2^64 over the golden ratio. */
const HASH_FACTOR: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
/** Where the distance symbols start in the tables of counts and of codes, after the literals and lengths. */
const DISTANCES = 288;
/** An unused place in those tables. Its code has no bits. */
const NO_SYMBOL = 287;
const END_OF_BLOCK = 256;
const LITERALS_AND_LENGTHS = 286;
const DISTANCE_SYMBOLS = 30;
const CODE_LENGTH_SYMBOLS = 19;
const CODE_LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
/** Four codes of this length fit one write. */
const MAX_CODE_LENGTH = 14;
const MAX_COUNTED: usize = 1024;
const BLOCK_SIZE: usize = 1 << 19;

/** Places in the scratch memory. A sequence takes 12 bytes and stands for at least 8. */
const SYMBOLS: usize = 4 << HASH_BITS;
const HEADER: usize = SYMBOLS + 2048;
const TREE: usize = HEADER + 2048;
const SEQUENCES: usize = TREE + 8192;

let output: usize = 0;
let pending: u64 = 0;
let pendingCount: u64 = 0;

function lengthSymbol(length: u32): u32 {
  const value = length - 3;
  const extra = 29 - clz(value | 4);
  return 257 + (extra << 2) + (value >> extra) + <u32>(length === MAX_LENGTH);
}

function distanceExtra(distance: u32): u32 {
  return 30 - clz((distance - 1) | 2);
}

function distanceSymbol(distance: u32): u32 {
  const extra = distanceExtra(distance);
  return DISTANCES + (extra << 1) + ((distance - 1) >> extra);
}

/** How much of a match of any length goes into the next symbol, so that no rest of under three bytes is left. */
function nextPiece(length: u32): u32 {
  return length <= <u32>MAX_LENGTH ? length : min<u32>(length - 3, MAX_LENGTH);
}

function tally(counts: usize, symbol: u32): void {
  store<u32>(counts + (symbol << 2), load<u32>(counts + (symbol << 2)) + 1);
}

function matchLength(at: usize, earlier: usize, end: usize): u32 {
  let length: usize = 0;
  let differing = 0;
  do {
    const low = i8x16.bitmask(i8x16.eq(v128.load(at + length), v128.load(earlier + length)));
    const high = i8x16.bitmask(i8x16.eq(v128.load(at + length, 16), v128.load(earlier + length, 16)));
    differing = ~(low | (high << 16));
    length += 32;
  } while (differing === 0 && at + length < end);
  return <u32>min(length - 32 + ctz(differing), end - at);
}

function slotOf(table: usize, word: u64): usize {
  return table + ((<usize>((word * HASH_FACTOR) >> (64 - HASH_BITS))) << 2);
}

/**
 * Splits the bytes from `start` to `end` into sequences, and returns the end of those. Matches may reach back as far
 * as `first`. `table` has 2^HASH_BITS words, zeroed for each `first`. Flat areas repeat at `pixelSize`.
 * After every 2^`patience` bytes without a match, the search takes longer strides.
 */
function findMatches(
  sequences: usize,
  table: usize,
  first: usize,
  start: usize,
  end: usize,
  pixelSize: usize,
  patience: usize,
): usize {
  let out = sequences;
  let anchor = start;
  let at = max(start, first + pixelSize);
  while (at + 8 <= end) {
    const word = load<u64>(at);
    const slot = slotOf(table, word);
    const candidate = load<u32>(slot);
    store<u32>(slot, at);
    // The data gives a processor no way to guess, so most choices here are made without a branch.
    const isRun = <i32>(word === load<u64>(at - pixelSize));
    const isRepeat = <i32>(word === load<u64>(candidate)) & <i32>(candidate >= first) & <i32>(at - candidate <= WINDOW);
    if ((isRun | isRepeat) === 0) {
      // Matches mostly span whole pixels, and one that starts earlier is extended backwards.
      at += pixelSize * (1 + min<usize>((at - anchor) >> patience, 10));
      continue;
    }
    const period = select<usize>(1, pixelSize, word === load<u64>(at - 1));
    const distance = select<usize>(period, at - candidate, isRun);
    // A long repeat may yet be given up, so it is not followed to its end before that is decided.
    const horizon = min(end, at + LONG);
    let length = matchLength(at, at - distance, horizon);
    if (length === LONG) {
      // A long run costs less by itself than within a repeat, whose distance each piece has to spell out.
      const holdsRun = distance > pixelSize && matchLength(at + 8, at + 7, horizon) === LONG - 8;
      length = holdsRun ? 8 : length + matchLength(horizon, horizon - distance, end);
    }
    const before = <usize>clz(load<u64>(at - 8) ^ load<u64>(at - distance - 8)) >> 3;
    const back = min(before, min(at - anchor, at - distance - first));
    at -= back;
    length += back;
    store<u32>(out, at - anchor);
    store<u32>(out, length, 4);
    store<u32>(out, distance, 8);
    out += 12;
    at += length;
    anchor = at;
  }
  store<u32>(out, end - anchor);
  store<u32>(out, 0, 4);
  return out + 12;
}

/** Sets a word for each symbol to how often the sequences use it. Of many sequences, a quarter tells as much. */
function countSymbols(counts: usize, sequences: usize, sequencesEnd: usize, start: usize): void {
  const isSample = sequencesEnd - sequences > MAX_COUNTED * 12;
  // What a sample misses needs a code all the same.
  for (let symbol = 0; symbol < DISTANCES + DISTANCE_SYMBOLS; symbol++) store<u32>(counts + (symbol << 2), isSample);
  store<u32>(counts + (END_OF_BLOCK << 2), 1);
  store<u32>(counts + (NO_SYMBOL << 2), 0);
  let at = start;
  for (let sequence = sequences, i = 0; sequence < sequencesEnd; sequence += 12, i++) {
    const literals = at;
    const end = at + load<u32>(sequence);
    let length = load<u32>(sequence, 4);
    at = end + length;
    if (isSample && (i & 255) >= 64) continue;
    for (let literal = literals; literal < end; literal++) tally(counts, load<u8>(literal));
    while (length > 0) {
      const piece = nextPiece(length);
      tally(counts, lengthSymbol(piece));
      tally(counts, distanceSymbol(load<u32>(sequence, 8)));
      length -= piece;
    }
  }
}

function writeBits(value: u32, count: u32): void {
  pending |= (<u64>value) << pendingCount;
  pendingCount += count;
  store<u64>(output, pending);
  output += <usize>(pendingCount >> 3);
  pending >>= pendingCount & 56;
  pendingCount &= 7;
}

/** Pads to a whole byte, and returns the address after it. */
function alignBits(): usize {
  writeBits(0, <u32>(8 - pendingCount) & 7);
  return output;
}

function codeOf(codes: usize, symbol: u32): u64 {
  return load<u16>(codes + (symbol << 2));
}

function sizeOf(codes: usize, symbol: u32): u64 {
  return load<u16>(codes + (symbol << 2), 2);
}

/** `codes` has two 16-bit numbers for each symbol: its code, reversed, and that code's length, at most 14. */
function writeSequences(codes: usize, sequences: usize, sequencesEnd: usize, start: usize): void {
  // These stay in registers, so each step repeats the end of `writeBits`.
  let out = output;
  let bits = pending;
  let count = pendingCount;
  let at = start;
  for (let sequence = sequences; sequence < sequencesEnd; sequence += 12) {
    const end = at + load<u32>(sequence);
    for (; at + 4 <= end; at += 4) {
      const a = load<u8>(at);
      const b = load<u8>(at, 1);
      const c = load<u8>(at, 2);
      const d = load<u8>(at, 3);
      const firstSize = sizeOf(codes, a) + sizeOf(codes, b);
      const firstPair = codeOf(codes, a) | (codeOf(codes, b) << sizeOf(codes, a));
      const secondPair = codeOf(codes, c) | (codeOf(codes, d) << sizeOf(codes, c));
      bits |= (firstPair | (secondPair << firstSize)) << count;
      count += firstSize + sizeOf(codes, c) + sizeOf(codes, d);
      store<u64>(out, bits);
      out += <usize>(count >> 3);
      bits >>= count & 56;
      count &= 7;
    }
    for (let i: usize = 0; i < 3; i++) {
      const symbol = select<u32>(load<u8>(at + i), NO_SYMBOL, at + i < end);
      bits |= codeOf(codes, symbol) << count;
      count += sizeOf(codes, symbol);
    }
    at = end;
    let length = load<u32>(sequence, 4);
    at += length;
    while (true) {
      store<u64>(out, bits);
      out += <usize>(count >> 3);
      bits >>= count & 56;
      count &= 7;
      if (length === 0) break;
      const piece = nextPiece(length);
      const symbol = lengthSymbol(piece);
      const extra = piece === MAX_LENGTH ? 0 : 29 - clz((piece - 3) | 4);
      bits |= (codeOf(codes, symbol) | ((<u64>((piece - 3) & ((1 << extra) - 1))) << sizeOf(codes, symbol))) << count;
      count += sizeOf(codes, symbol) + extra;
      const distance = load<u32>(sequence, 8);
      const far = distanceSymbol(distance);
      const farExtra = distanceExtra(distance);
      bits |= (codeOf(codes, far) | ((<u64>((distance - 1) & ((1 << farExtra) - 1))) << sizeOf(codes, far))) << count;
      count += sizeOf(codes, far) + farExtra;
      length -= piece;
    }
  }
  output = out;
  pending = bits;
  pendingCount = count;
}

/** §3.2.7: the code lengths, themselves in a Huffman code. */
function writeHeader(symbols: usize, scratch: usize): void {
  const codes = scratch + HEADER;
  const lengths = codes + 128;
  const runs = lengths + 384;
  const count = LITERALS_AND_LENGTHS + DISTANCE_SYMBOLS;
  for (let i = 0; i < count; i++) {
    store<u8>(lengths + i, <u8>sizeOf(symbols, i < LITERALS_AND_LENGTHS ? i : i - LITERALS_AND_LENGTHS + DISTANCES));
  }
  memory.fill(codes, 0, CODE_LENGTH_SYMBOLS << 2);
  const runsEnd = shortenRuns(runs, lengths, lengths + count);
  for (let run = runs; run < runsEnd; run += 2) tally(codes, load<u8>(run));
  buildCodes(codes, CODE_LENGTH_SYMBOLS, 7, scratch + TREE);
  writeBits(0b100, 3);
  writeBits(LITERALS_AND_LENGTHS - 257, 5);
  writeBits(DISTANCE_SYMBOLS - 1, 5);
  writeBits(CODE_LENGTH_SYMBOLS - 4, 4);
  for (let i = 0; i < CODE_LENGTH_SYMBOLS; i++) writeBits(<u32>sizeOf(codes, load<u8>(CODE_LENGTH_ORDER + i)), 3);
  for (let run = runs; run < runsEnd; run += 2) {
    const symbol = load<u8>(run);
    writeSymbol(codes, symbol);
    if (symbol >= 16) writeBits(load<u8>(run, 1), symbol === 18 ? 7 : symbol - 14);
  }
}

/** Writes pairs of bytes, a code length symbol and its extra bits, and returns their end. */
function shortenRuns(runs: usize, lengths: usize, end: usize): usize {
  let out = runs;
  for (let at = lengths; at < end; out += 2) {
    const length = <u32>load<u8>(at);
    const most: u32 = length === 0 ? 138 : at > lengths && load<u8>(at - 1) === length ? 6 : 1;
    let count: u32 = 1;
    while (count < most && at + count < end && load<u8>(at + count) === length) count++;
    if (count >= 11) store<u16>(out, 18 | ((count - 11) << 8));
    else store<u16>(out, count < 3 ? length : (length === 0 ? 17 : 16) | ((count - 3) << 8));
    at += count < 3 ? 1 : count;
  }
  return out;
}

function writeSymbol(codes: usize, symbol: u32): void {
  writeBits(<u32>codeOf(codes, symbol), <u32>sizeOf(codes, symbol));
}

export function deflateScratchSize(): usize {
  return SEQUENCES + (BLOCK_SIZE / 8 + 1) * 12;
}

/**
 * Compresses bytes to blocks that end on a whole byte, none of them marked as the last, and returns their end. They
 * take less than twice `size` and 512 bytes.
 */
export function deflate(
  out: usize,
  first: usize,
  size: usize,
  pixelSize: usize,
  patience: usize,
  scratch: usize,
): usize {
  // First the symbols' counts, then their codes.
  const symbols = scratch + SYMBOLS;
  const sequences = scratch + SEQUENCES;
  output = out;
  pending = 0;
  pendingCount = 0;
  memory.fill(scratch, 0, SYMBOLS);
  for (let start = first; start < first + size; start += BLOCK_SIZE) {
    const end = findMatches(
      sequences,
      scratch,
      first,
      start,
      min(start + BLOCK_SIZE, first + size),
      pixelSize,
      patience,
    );
    countSymbols(symbols, sequences, end, start);
    buildCodes(symbols, LITERALS_AND_LENGTHS, MAX_CODE_LENGTH, scratch + TREE);
    buildCodes(symbols + (DISTANCES << 2), DISTANCE_SYMBOLS, MAX_CODE_LENGTH, scratch + TREE);
    writeHeader(symbols, scratch);
    writeSequences(symbols, sequences, end, start);
    writeSymbol(symbols, END_OF_BLOCK);
  }
  // An empty stored block.
  writeBits(0, 3);
  alignBits();
  writeBits(0xffff0000, 32);
  return output;
}

/**
 * The two loops of DEFLATE (RFC 1951): finding matches, and writing a block with given codes. Between them, a block is
 * a list of sequences of three words: a count of literals, then a match's length and its distance.
 */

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
export function findMatches(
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
      at += 1 + min<usize>((at - anchor) >> patience, 31);
      continue;
    }
    const period = select<usize>(1, pixelSize, word === load<u64>(at - 1));
    const near = select<usize>(period, at - candidate, isRun);
    const far = select<usize>(at - candidate, period, isRepeat);
    // A long repeat may yet be given up, so it is not followed to its end before that is decided.
    const horizon = min(end, at + LONG);
    let length = matchLength(at, at - near, horizon);
    let distance = near;
    if (length < <u32>MAX_LENGTH) {
      const repeated = matchLength(at, at - far, horizon);
      distance = select<usize>(far, near, repeated > length + 2);
      length = select<u32>(repeated, length, repeated > length + 2);
    }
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

/** Adds to a word for each symbol how often the sequences use it. */
export function countSymbols(counts: usize, sequences: usize, sequencesEnd: usize, start: usize): void {
  let at = start;
  for (let sequence = sequences; sequence < sequencesEnd; sequence += 12) {
    for (const end = at + load<u32>(sequence); at < end; at++) tally(counts, load<u8>(at));
    let length = load<u32>(sequence, 4);
    at += length;
    while (length > 0) {
      const piece = nextPiece(length);
      tally(counts, lengthSymbol(piece));
      tally(counts, distanceSymbol(load<u32>(sequence, 8)));
      length -= piece;
    }
  }
}

export function beginBits(address: usize): void {
  output = address;
  pending = 0;
  pendingCount = 0;
}

export function writeBits(value: u32, count: u32): void {
  pending |= (<u64>value) << pendingCount;
  pendingCount += count;
  store<u64>(output, pending);
  output += <usize>(pendingCount >> 3);
  pending >>= pendingCount & 56;
  pendingCount &= 7;
}

/** Pads to a whole byte, and returns the address after it. */
export function alignBits(): usize {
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
export function writeSequences(codes: usize, sequences: usize, sequencesEnd: usize, start: usize): void {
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

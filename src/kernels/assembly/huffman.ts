/** Huffman codes as DEFLATE has them (RFC 1951 §3.2.2). */

const SYMBOL_BITS = 9;
const SYMBOL_MASK = (1 << SYMBOL_BITS) - 1;
/** The bytes of a table with a word for each node of the largest tree. */
const TABLE_SIZE = 2 * 288 * 4;

function get(table: usize, index: u32): u32 {
  return load<u32>(table + (index << 2));
}

function set(table: usize, index: u32, value: u32): void {
  store<u32>(table + (index << 2), value);
}

/**
 * Replaces each symbol's count, which is below 2^22, by its code with the first bit lowest, and from bit 16 that code's
 * length, at most `limit`. An unused symbol gets no code. `scratch` has 8 KiB.
 */
export function buildCodes(symbols: usize, count: u32, limit: u32, scratch: usize): void {
  const leaves = scratch;
  const depths = leaves + TABLE_SIZE;
  const spare = depths + TABLE_SIZE;
  let used: u32 = 0;
  let total: u32 = 0;
  for (let symbol: u32 = 0; symbol < count; symbol++) {
    set(spare, used, (get(symbols, symbol) << SYMBOL_BITS) | symbol);
    used += <u32>(get(symbols, symbol) > 0);
    total += get(symbols, symbol);
  }
  // Decoders want a complete code, which takes two symbols.
  for (let symbol: u32 = 0; used < 2; symbol++) if (get(symbols, symbol) === 0) set(spare, used++, symbol);
  sortDistinct(leaves, spare, used);
  // Raising the rarest counts flattens the tree.
  let floor = (total >> limit) + 1;
  do {
    findDepths(depths, leaves, used, floor, spare);
    floor <<= 1;
  } while (get(depths, 0) > limit);
  for (let i: u32 = 0; i < used; i++) set(symbols, get(leaves, i) & SYMBOL_MASK, get(depths, i));
  assignCodes(symbols, count, spare);
}

/** Each word goes after as many as are smaller. For so few, that beats any sort that branches. */
function sortDistinct(out: usize, words: usize, count: u32): void {
  const end = words + (count << 2);
  v128.store(end, i32x4.splat(i32.MAX_VALUE));
  for (let i: u32 = 0; i < count; i++) {
    const word = i32x4.splat(get(words, i));
    let smaller = i32x4.splat(0);
    for (let at = words; at < end; at += 16) smaller = i32x4.sub(smaller, i32x4.lt_s(v128.load(at), word));
    const low = i32x4.extract_lane(smaller, 0) + i32x4.extract_lane(smaller, 1);
    set(out, low + i32x4.extract_lane(smaller, 2) + i32x4.extract_lane(smaller, 3), get(words, i));
  }
}

/** Inner nodes are made in order of weight, so the lightest node is always first among them or among the leaves. */
function findDepths(depths: usize, leaves: usize, count: u32, floor: u32, parents: usize): void {
  const weights = depths;
  const root: u32 = 2 * count - 2;
  for (let i: u32 = 0; i < count; i++) set(weights, i, max(get(leaves, i) >> SYMBOL_BITS, floor));
  for (let node = count, leaf: u32 = 0, inner = count; node <= root; node++) {
    let weight: u32 = 0;
    for (let side = 0; side < 2; side++) {
      const child = leaf < count && (inner === node || get(weights, leaf) <= get(weights, inner)) ? leaf++ : inner++;
      weight += get(weights, child);
      set(parents, child, node);
    }
    set(weights, node, weight);
  }
  set(depths, root, 0);
  for (let node = <i32>root - 1; node >= 0; node--) set(depths, node, get(depths, get(parents, node)) + 1);
}

/** From the codes' lengths to the codes. */
function assignCodes(symbols: usize, count: u32, next: usize): void {
  memory.fill(next, 0, 17 << 2);
  for (let symbol: u32 = 0; symbol < count; symbol++) {
    const length = get(symbols, symbol);
    if (length > 0) set(next, length + 1, get(next, length + 1) + 2);
  }
  for (let length = 2; length < 17; length++) set(next, length, get(next, length) + 2 * get(next, length - 1));
  for (let symbol: u32 = 0; symbol < count; symbol++) {
    const length = get(symbols, symbol);
    if (length === 0) continue;
    set(symbols, symbol, (reverse16(get(next, length)) >> (16 - length)) | (length << 16));
    set(next, length, get(next, length) + 1);
  }
}

function reverse16(value: u32): u32 {
  const pairs = ((value & 0x5555) << 1) | ((value >> 1) & 0x5555);
  const nibbles = ((pairs & 0x3333) << 2) | ((pairs >> 2) & 0x3333);
  const bytes = ((nibbles & 0x0f0f) << 4) | ((nibbles >> 4) & 0x0f0f);
  return ((bytes & 0xff) << 8) | (bytes >> 8);
}

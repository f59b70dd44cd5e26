/** Huffman codes as DEFLATE has them (RFC 1951 §3.2.2). */

const SYMBOL_BITS = 9;
const SYMBOL_MASK = 2 ** SYMBOL_BITS - 1;

/** The length of each symbol's code, at most `limit`. Counts are below 2^23, and an unused symbol gets no code. */
export function codeLengths(counts: Uint32Array, limit: number): Uint8Array {
  const used: number[] = [];
  let total = 0;
  for (let symbol = 0; symbol < counts.length; symbol++) {
    total += counts[symbol];
    if (counts[symbol]) used.push(counts[symbol] * 2 ** SYMBOL_BITS + symbol);
  }
  // Decoders want a complete code, which takes two symbols.
  for (let symbol = 0; used.length < 2; symbol++) if (!counts[symbol]) used.push(symbol);
  const leaves = new Uint32Array(used).sort();
  // Raising the rarest counts flattens the tree.
  let floor = (total >> limit) + 1;
  let depths = leafDepths(leaves, floor);
  while (depths[0] > limit) {
    floor *= 2;
    depths = leafDepths(leaves, floor);
  }
  const lengths = new Uint8Array(counts.length);
  for (let i = 0; i < leaves.length; i++) lengths[leaves[i] & SYMBOL_MASK] = depths[i];
  return lengths;
}

/** Inner nodes are made in order of weight, so the lightest node is always first among them or among the leaves. */
function leafDepths(leaves: Uint32Array, floor: number): number[] {
  const count = leaves.length;
  const root = 2 * count - 2;
  const weights = new Array<number>(root + 1).fill(0);
  const parents = new Array<number>(root + 1).fill(0);
  for (let i = 0; i < count; i++) weights[i] = Math.max(leaves[i] >>> SYMBOL_BITS, floor);
  for (let node = count, leaf = 0, inner = count; node <= root; node++) {
    for (let side = 0; side < 2; side++) {
      const child = leaf < count && (inner === node || weights[leaf] <= weights[inner]) ? leaf++ : inner++;
      weights[node] += weights[child];
      parents[child] = node;
    }
  }
  const depths = weights.fill(0);
  for (let node = root - 1; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  return depths;
}

/** For each symbol, its code with the first bit lowest, and above that, from bit 16, the code's length. */
export function assignCodes(lengths: Uint8Array): Uint32Array {
  const next = new Array<number>(17).fill(0);
  for (let symbol = 0; symbol < lengths.length; symbol++) if (lengths[symbol]) next[lengths[symbol] + 1] += 2;
  for (let length = 2; length < next.length; length++) next[length] += 2 * next[length - 1];
  const codes = new Uint32Array(lengths.length);
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const length = lengths[symbol];
    if (length) codes[symbol] = (reverse16(next[length]++) >> (16 - length)) | (length << 16);
  }
  return codes;
}

function reverse16(value: number): number {
  const pairs = ((value & 0x5555) << 1) | ((value >> 1) & 0x5555);
  const nibbles = ((pairs & 0x3333) << 2) | ((pairs >> 2) & 0x3333);
  const bytes = ((nibbles & 0x0f0f) << 4) | ((nibbles >> 4) & 0x0f0f);
  return ((bytes & 0xff) << 8) | (bytes >> 8);
}

/** DEFLATE (RFC 1951) for filtered pictures: long runs and repeats, found by one probe, in blocks with their own codes. */
import type { Heap } from '../kernels/heap.ts';
import type { Kernels } from '../kernels/kernels.ts';
import { assignCodes, codeLengths } from './huffman.ts';

/** Large, as building a block's codes takes as long as compressing a few hundred kilobytes of flat colour. */
const BLOCK_SIZE = 5 * 2 ** 18;
const HASH_TABLE_SIZE = 4 * 2 ** 13;
/** A sequence takes 12 bytes and stands for at least 8. */
const SEQUENCES_SIZE = (12 * BLOCK_SIZE) / 8 + 12;
const END_OF_BLOCK = 256;
const LITERALS_AND_LENGTHS = 286;
const DISTANCES_START = 288;
const DISTANCES = 30;
const SYMBOLS = DISTANCES_START + DISTANCES;
/** Four codes of this length fit one write. */
const MAX_CODE_LENGTH = 14;
const MAX_HEADER_SIZE = 320;
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** Compresses bytes in the heap to blocks that end on a whole byte, none of them marked as the last. */
export function deflate(heap: Heap, first: number, size: number, pixelSize: number, isHasty: boolean): Uint8Array {
  const { kernels } = heap;
  const table = heap.allocateZeros(HASH_TABLE_SIZE);
  const sequences = heap.allocate(SEQUENCES_SIZE);
  const output = heap.allocate(
    Math.ceil((size * MAX_CODE_LENGTH) / 8) + Math.ceil(size / BLOCK_SIZE) * MAX_HEADER_SIZE,
  );
  kernels.beginBits(output);
  for (let start = first; start < first + size; start += BLOCK_SIZE) {
    const sequencesEnd = kernels.findMatches(
      sequences,
      table,
      first,
      start,
      Math.min(start + BLOCK_SIZE, first + size),
      pixelSize,
      isHasty ? 0 : 3,
    );
    writeBlock(heap, sequences, sequencesEnd, start);
  }
  // An empty stored block.
  kernels.writeBits(0, 3);
  kernels.alignBits();
  kernels.writeBits(0xffff0000, 32);
  return heap.bytes.slice(output, kernels.alignBits());
}

function writeBlock(heap: Heap, sequences: number, sequencesEnd: number, start: number): void {
  const { kernels } = heap;
  const address = heap.allocateZeros(SYMBOLS * 4);
  // First the symbols' counts, then their codes.
  const symbols = new Uint32Array(heap.bytes.buffer, address, SYMBOLS);
  kernels.countSymbols(address, sequences, sequencesEnd, start);
  symbols[END_OF_BLOCK] = 1;
  const literals = codeLengths(symbols.subarray(0, LITERALS_AND_LENGTHS), MAX_CODE_LENGTH);
  const distances = codeLengths(symbols.subarray(DISTANCES_START), MAX_CODE_LENGTH);
  symbols.set(assignCodes(literals));
  symbols.set(assignCodes(distances), DISTANCES_START);
  writeHeader(kernels, literals, distances);
  kernels.writeSequences(address, sequences, sequencesEnd, start);
  writeCode(kernels, symbols[END_OF_BLOCK]);
}

function writeCode(kernels: Kernels, code: number): void {
  kernels.writeBits(code & 0xffff, code >> 16);
}

/** §3.2.7: the code lengths, themselves in a Huffman code. */
function writeHeader(kernels: Kernels, literals: Uint8Array, distances: Uint8Array): void {
  const all = new Uint8Array(LITERALS_AND_LENGTHS + DISTANCES);
  all.set(literals);
  all.set(distances, LITERALS_AND_LENGTHS);
  const runs = shortenZeros(all);
  const counts = new Uint32Array(CODE_LENGTH_ORDER.length);
  for (const run of runs) counts[run & 0xff]++;
  const lengths = codeLengths(counts, 7);
  const codes = assignCodes(lengths);
  kernels.writeBits(0b100, 3);
  kernels.writeBits(LITERALS_AND_LENGTHS - 257, 5);
  kernels.writeBits(DISTANCES - 1, 5);
  kernels.writeBits(CODE_LENGTH_ORDER.length - 4, 4);
  for (const symbol of CODE_LENGTH_ORDER) kernels.writeBits(lengths[symbol], 3);
  for (const run of runs) {
    const symbol = run & 0xff;
    writeCode(kernels, codes[symbol]);
    if (symbol > 16) kernels.writeBits(run >> 8, symbol === 17 ? 3 : 7);
  }
}

/** Code length symbols, each with its extra bits from bit 8. */
function shortenZeros(lengths: Uint8Array): number[] {
  const runs: number[] = [];
  for (let i = 0; i < lengths.length; ) {
    let zeros = 0;
    while (zeros < 138 && i + zeros < lengths.length && lengths[i + zeros] === 0) zeros++;
    if (zeros >= 11) runs.push(18 | ((zeros - 11) << 8));
    else runs.push(zeros >= 3 ? 17 | ((zeros - 3) << 8) : lengths[i]);
    i += zeros >= 3 ? zeros : 1;
  }
  return runs;
}

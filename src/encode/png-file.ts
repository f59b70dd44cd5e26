/** The PNG file format, put together from parts that are compressed independently. */
import type { Size } from '../base/geometry.ts';
import type { Heap } from '../kernels/heap.ts';
import type { Layer } from '../raster/surface.ts';

/** RGB or RGBA. */
export type Channels = 3 | 4;

/** Rows of a picture, which fit between any others of the same width and channels. */
export interface Part {
  /** A whole IDAT chunk. */
  readonly chunk: Uint8Array;
  /** The length and the Adler-32 checksum of its scanlines. */
  readonly length: number;
  readonly checksum: number;
}

const COLOR_TYPES = { 3: 2, 4: 6 };
const ADLER_MODULUS = 65521;
const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const ZLIB_HEADER = [0x78, 0x01];
/** An empty block with fixed codes, marked as the last. */
const LAST_BLOCK = [0x03, 0x00];

/** May overwrite the layer's pixels. */
export function encodePart(heap: Heap, { area, address }: Layer, channels: Channels, isHasty: boolean): Part {
  const { kernels } = heap;
  const count = area.width * area.height;
  if (channels === 4) kernels.unpremultiply(address, count);
  const length = count * channels + area.height;
  const lines = heap.allocate(length);
  const checksum = kernels.filterRows(lines, address, area.width, area.height, channels) >>> 0;
  const scratch = heap.allocate(kernels.deflateScratchSize());
  const start = heap.allocate(2 * length + 512 + 12) + 8;
  const end = kernels.deflate(start, lines, length, channels, isHasty ? 1 : 5, scratch);
  return { chunk: wrapInChunk(heap, 'IDAT', start, end), length, checksum };
}

export function joinParts(heap: Heap, { width, height }: Size, channels: Channels, parts: readonly Part[]): Uint8Array {
  return Buffer.concat([
    SIGNATURE,
    chunkOf(heap, 'IHDR', [...bytesOf(width), ...bytesOf(height), 8, COLOR_TYPES[channels], 0, 0, 0]),
    chunkOf(heap, 'IDAT', ZLIB_HEADER),
    ...parts.map((part) => part.chunk),
    chunkOf(heap, 'IDAT', [...LAST_BLOCK, ...bytesOf(joinChecksums(parts))]),
    chunkOf(heap, 'IEND', []),
  ]);
}

/** Each part's sums began at 1, where they should have begun at the sum so far (RFC 1950 §8.2). */
function joinChecksums(parts: readonly Part[]): number {
  let sum = 1;
  let sumOfSums = 0;
  for (const { length, checksum } of parts) {
    const lead = sum - 1 + ADLER_MODULUS;
    sumOfSums = (sumOfSums + (checksum >>> 16) + lead * length) % ADLER_MODULUS;
    sum = (lead + (checksum & 0xffff)) % ADLER_MODULUS;
  }
  return (sumOfSums << 16) | sum;
}

function chunkOf(heap: Heap, type: string, data: readonly number[]): Uint8Array {
  const start = heap.allocate(data.length + 12) + 8;
  heap.bytes.set(data, start);
  return wrapInChunk(heap, type, start, start + data.length);
}

/** The data has room for 8 bytes before it and 4 after. */
function wrapInChunk({ bytes, kernels }: Heap, type: string, start: number, end: number): Uint8Array {
  bytes.set(bytesOf(end - start), start - 8);
  for (let i = 0; i < 4; i++) bytes[start - 4 + i] = type.charCodeAt(i);
  bytes.set(bytesOf(kernels.crc32(start - 4, end - start + 4)), end);
  return bytes.slice(start - 8, end + 4);
}

const bytesOf = (word: number): number[] => [word >>> 24, (word >>> 16) & 0xff, (word >>> 8) & 0xff, word & 0xff];

/** The PNG file format, put together from parts that are compressed independently. */
import { crc32 } from 'node:zlib';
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
const ZLIB_HEADER = chunkOf('IDAT', [0x78, 0x01]);
/** An empty block with fixed codes, marked as the last. */
const LAST_BLOCK = [0x03, 0x00];
const END = chunkOf('IEND', []);

/** May overwrite the layer's pixels. */
export function encodePart(heap: Heap, { area, address }: Layer, channels: Channels, isHasty: boolean): Part {
  const { kernels } = heap;
  const count = area.width * area.height;
  if (channels === 4) kernels.unpremultiply(address, count);
  const length = count * channels + area.height;
  const lines = heap.allocate(length);
  kernels.filterRows(lines, address, area.width, area.height, channels);
  const checksum = kernels.adler32(lines, length) >>> 0;
  const scratch = heap.allocate(kernels.deflateScratchSize());
  const start = heap.allocate(2 * length + 512);
  const end = kernels.deflate(start, lines, length, channels, isHasty ? 1 : 5, scratch);
  return { chunk: chunkOf('IDAT', heap.bytes.subarray(start, end)), length, checksum };
}

export function joinParts({ width, height }: Size, channels: Channels, parts: readonly Part[]): Uint8Array {
  return Buffer.concat([
    SIGNATURE,
    chunkOf('IHDR', [...bytesOf(width), ...bytesOf(height), 8, COLOR_TYPES[channels], 0, 0, 0]),
    ZLIB_HEADER,
    ...parts.map((part) => part.chunk),
    chunkOf('IDAT', [...LAST_BLOCK, ...bytesOf(joinChecksums(parts))]),
    END,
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

function chunkOf(type: string, data: ArrayLike<number>): Uint8Array {
  // Not from the shared pool, all of which a cached chunk would keep alive.
  const chunk = Buffer.allocUnsafeSlow(data.length + 12);
  chunk.writeUInt32BE(data.length);
  chunk.write(type, 4, 'latin1');
  chunk.set(data, 8);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), data.length + 8);
  return chunk;
}

const bytesOf = (word: number): number[] => [word >>> 24, (word >>> 16) & 0xff, (word >>> 8) & 0xff, word & 0xff];

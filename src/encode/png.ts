/** The PNG file format: RGB for an opaque picture, and RGBA for any other. */
import { crc32 } from 'node:zlib';
import type { Size } from '../base/geometry.ts';
import type { Heap } from '../kernels/heap.ts';
import type { Layer } from '../raster/surface.ts';
import { deflate } from './deflate.ts';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const COLOR_TYPES = { 3: 2, 4: 6 };
const ZLIB_HEADER = Uint8Array.of(0x78, 0x01);
/** An empty block with fixed codes, marked as the last. */
const LAST_BLOCK = Uint8Array.of(0x03, 0x00);

/** `draw` gives the picture's bands, whose pixels may be overwritten. It is called again if a late one needs alpha. */
export function encodePng(
  heap: Heap,
  size: Size,
  draw: () => Iterable<Layer>,
  isHasty: boolean,
  needsAlpha = false,
): Uint8Array {
  const data: Uint8Array[] = [ZLIB_HEADER];
  let channels: 3 | 4 = needsAlpha ? 4 : 3;
  let checksum = 1;
  for (const band of draw()) {
    const count = band.area.width * band.area.height;
    if (channels === 3 && !heap.kernels.isOpaque(band.address, count)) {
      if (band.area.y > 0) return encodePng(heap, size, draw, isHasty, true);
      channels = 4;
    }
    if (channels === 4) heap.kernels.unpremultiply(band.address, count);
    const length = count * channels + band.area.height;
    const lines = heap.allocate(length);
    heap.kernels.filterRows(lines, band.address, size.width, band.area.height, channels);
    checksum = heap.kernels.adler32(checksum, lines, length);
    data.push(deflate(heap, lines, length, channels, isHasty));
  }
  data.push(LAST_BLOCK, uint32(checksum));
  const header = [uint32(size.width), uint32(size.height), Uint8Array.of(8, COLOR_TYPES[channels], 0, 0, 0)];
  return Buffer.concat([SIGNATURE, ...chunk('IHDR', header), ...chunk('IDAT', data), ...chunk('IEND', [])]);
}

function chunk(type: string, parts: readonly Uint8Array[]): Uint8Array[] {
  const checked = [Buffer.from(type, 'latin1'), ...parts];
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return [uint32(length), ...checked, uint32(checked.reduce((crc, part) => crc32(part, crc), 0))];
}

function uint32(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

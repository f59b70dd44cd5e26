/** Reads a bitmap's format and size from its first bytes, without decoding it. */

import { activeLimits } from '../base/budget.ts';
import type { Size } from '../base/geometry.ts';
import { describeLimit } from '../base/limits.ts';
import type { ImageFormat } from './image.ts';

export type BitmapFormat = Exclude<ImageFormat, 'svg'>;

/** The size as the picture is shown, once it is turned. */
interface Dimensions extends Size {
  /** As EXIF numbers it, where that is where it comes from. */
  readonly orientation?: number;
}

export interface BitmapHeader extends Dimensions {
  readonly format: BitmapFormat;
}

/** An image that cannot be used. The message completes "The image ...". */
export class BadImageError extends Error {
  override name = 'BadImageError';
}

const ascii = (view: DataView, start: number, length: number): string =>
  String.fromCharCode(...new Uint8Array(view.buffer, view.byteOffset, view.byteLength).subarray(start, start + length));

const uint24 = (view: DataView, at: number): number => view.getUint16(at, true) + (view.getUint8(at + 2) << 16);

/** The signatures are those of MIME Sniffing §6.1, and AVIF's brands. */
function sniff(view: DataView): BitmapFormat | undefined {
  const start = ascii(view, 0, 12);
  if (start.startsWith('\x89PNG\r\n\x1a\n')) return 'png';
  if (start.startsWith('\xff\xd8\xff')) return 'jpeg';
  if (/^GIF8[79]a/.test(start)) return 'gif';
  if (start.startsWith('RIFF') && start.endsWith('WEBP')) return 'webp';
  if (start.startsWith('BM')) return 'bmp';
  if (start.startsWith('\0\0\x01\0') || start.startsWith('\0\0\x02\0')) return 'ico';
  if (start.startsWith('ftyp', 4) && /avi[fs]/.test(ascii(view, 8, Math.min(view.getUint32(0), 256) - 8)))
    return 'avif';
  return undefined;
}

/** The orientation tag of the TIFF structure at `start`. */
function exifOrientation(view: DataView, start: number, end: number): number | undefined {
  if (start + 8 > end) return undefined;
  const little = ascii(view, start, 2) === 'II';
  const directory = start + view.getUint32(start + 4, little);
  if (directory + 2 > end) return undefined;
  const last = Math.min(end, directory + 2 + 12 * view.getUint16(directory, little));
  for (let entry = directory + 2; entry + 12 <= last; entry += 12) {
    if (view.getUint16(entry, little) === 0x0112) return view.getUint16(entry + 8, little);
  }
  return undefined;
}

export const isSideways = (orientation: number): boolean => orientation >= 5;

function oriented(width: number, height: number, orientation = 1): Dimensions {
  if (orientation < 2 || orientation > 8) return { width, height };
  return isSideways(orientation) ? { width: height, height: width, orientation } : { width, height, orientation };
}

/** EXIF data counts only before the pixels. */
function pngSize(view: DataView): Dimensions {
  let orientation: number | undefined;
  for (let at = 8; at + 8 <= view.byteLength; at += 12 + view.getUint32(at)) {
    const type = ascii(view, at + 4, 4);
    if (type === 'IDAT') break;
    if (type === 'eXIf')
      orientation ??= exifOrientation(view, at + 8, Math.min(view.byteLength, at + 8 + view.getUint32(at)));
  }
  return oriented(view.getUint32(16), view.getUint32(20), orientation);
}

/** 0xC4, 0xC8 and 0xCC lie in the same range, but are tables. */
const startsFrame = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);

function jpegSize(view: DataView): Dimensions {
  let orientation: number | undefined;
  for (let at = 2; ; ) {
    const marker = view.getUint8(at + 1);
    // Decoders step over fill bytes and rubbish between segments.
    if (view.getUint8(at) !== 0xff || marker === 0xff || marker === 0) {
      at++;
      continue;
    }
    if (startsFrame(marker)) return oriented(view.getUint16(at + 7), view.getUint16(at + 5), orientation);
    const end = at + 2 + view.getUint16(at + 2);
    if (marker === 0xe1 && ascii(view, at + 4, 5) === 'Exif\0') orientation ??= exifOrientation(view, at + 10, end);
    at = end;
  }
}

function webpSize(view: DataView): Size {
  const chunk = ascii(view, 12, 4);
  if (chunk === 'VP8X') return { width: uint24(view, 24) + 1, height: uint24(view, 27) + 1 };
  if (chunk !== 'VP8L') return { width: view.getUint16(26, true) & 0x3fff, height: view.getUint16(28, true) & 0x3fff };
  const bits = view.getUint32(21, true);
  return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
}

function bmpSize(view: DataView): Size {
  const isCoreHeader = view.getUint32(14, true) === 12;
  if (isCoreHeader) return { width: view.getUint16(18, true), height: view.getUint16(20, true) };
  // A negative height means that the rows run from the top.
  return { width: view.getInt32(18, true), height: Math.abs(view.getInt32(22, true)) };
}

const largest = (sizes: readonly Size[]): Size =>
  sizes.reduce((a, b) => (b.width * b.height > a.width * a.height ? b : a), { width: 0, height: 0 });

const icoSize = (view: DataView): Size =>
  largest(
    Array.from({ length: view.getUint16(4, true) }, (_, i) => ({
      width: view.getUint8(6 + 16 * i) || 256,
      height: view.getUint8(7 + 16 * i) || 256,
    })),
  );

/** The contents of the ISO media boxes of one type in `view`. */
function boxes(view: DataView, type: string, start = 0): DataView[] {
  const found: DataView[] = [];
  for (let at = start; at + 8 <= view.byteLength; ) {
    const size = view.getUint32(at);
    if (size < 8 || at + size > view.byteLength) break;
    if (ascii(view, at + 4, 4) === type) found.push(new DataView(view.buffer, view.byteOffset + at + 8, size - 8));
    at += size;
  }
  return found;
}

/** Tiles and thumbnails state their extents too, but are smaller than the picture. */
function avifSize(view: DataView): Size {
  const containers = boxes(view, 'meta')
    .flatMap((meta) => boxes(meta, 'iprp', 4))
    .flatMap((properties) => boxes(properties, 'ipco'));
  const property = (type: string): DataView[] => containers.flatMap((container) => boxes(container, type));
  const { width, height } = largest(
    property('ispe').map((extents) => ({ width: extents.getUint32(4), height: extents.getUint32(8) })),
  );
  const quarterTurns = property('irot')[0]?.getUint8(0) ?? 0;
  return quarterTurns % 2 === 1 ? { width: height, height: width } : { width, height };
}

const SIZE_READERS: Record<BitmapFormat, (view: DataView) => Dimensions> = {
  png: pngSize,
  gif: (view) => ({ width: view.getUint16(6, true), height: view.getUint16(8, true) }),
  jpeg: jpegSize,
  webp: webpSize,
  bmp: bmpSize,
  ico: icoSize,
  avif: avifSize,
};

/**
 * Absent if the bytes are in no bitmap format.
 * @throws {BadImageError} if the header is cut short, or states a size that is empty or too large to decode.
 */
export function readBitmapHeader(bytes: Uint8Array): BitmapHeader | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const format = sniff(view);
  if (!format) return undefined;
  let size: Dimensions;
  try {
    size = SIZE_READERS[format](view);
  } catch (cause) {
    throw new BadImageError(`ends inside its ${format.toUpperCase()} header`, { cause });
  }
  const { width, height } = size;
  if (width <= 0 || height <= 0) throw new BadImageError(`has no size in its ${format.toUpperCase()} header`);
  const { imagePixels } = activeLimits();
  if (width * height > imagePixels) {
    const limit = describeLimit('imagePixels', imagePixels);
    throw new BadImageError(`claims ${width}×${height} pixels, too many to decode (${limit})`);
  }
  return { format, ...size };
}

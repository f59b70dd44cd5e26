/** Reads the PNGs that are compared, and says what is wrong with one that cannot be read. */
import { types } from 'node:util';
import { inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { InvalidOptionError, StillpageError } from '../../base/errors.ts';
import type { Size } from '../../base/geometry.ts';

/** A picture to compare is not a whole PNG. The message says which one, and what it is. */
export class InvalidImageError extends StillpageError {
  override name = 'InvalidImageError';
}

export type Role = 'actual' | 'expected';

/** A PNG whose chunks are all there. */
export interface PngFile extends Size {
  readonly role: Role;
  readonly bytes: Buffer;
  readonly compressed: readonly Buffer[];
}

/** RGBA with 8 bits a channel, not premultiplied. */
export interface Pixels extends Size {
  readonly data: Uint8Array;
}

export const MAX_PIXELS = 2 ** 28;
const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** A chunk's length, type and checksum. */
const CHUNK_FRAME = 12;
/** By colour type. */
const CHANNELS: Readonly<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

const OTHER_FILES: readonly [RegExp, string][] = [
  [/^$/, 'is empty'],
  [/^version https:\/\/git-lfs/, "is a Git LFS pointer, not a PNG. Fetch the picture with 'git lfs pull'"],
  [/^\xff\xd8\xff/, 'is a JPEG, and only PNGs can be compared'],
  [/^RIFF.{4}WEBP/s, 'is a WebP, and only PNGs can be compared'],
  [/^GIF8/, 'is a GIF, and only PNGs can be compared'],
  [/^%PDF/, 'is a PDF, and only PNGs can be compared'],
  [/^\s*</, 'is SVG or HTML, and only PNGs can be compared'],
  [/^(iVBORw0K|data:)/, 'is base64 text. Decode it first'],
  [/^(\x89|\xef\xbf\xbd)PNG/, "is a damaged PNG: it was handled as text. Put '*.png binary' in .gitattributes"],
];

const invalid = (role: Role, problem: string): InvalidImageError =>
  new InvalidImageError(`The ${role} picture ${problem}.`);

function toBuffer(input: unknown, role: Role): Buffer {
  // `instanceof` fails for an array from another realm, and Jest runs each test file in one.
  if (types.isUint8Array(input)) return Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  let found = input === null || input === undefined ? String(input) : `a value of type ${typeof input}`;
  if (types.isPromise(input)) found = 'a promise. Await it first';
  if (typeof input === 'string') found = 'a string. Read the file, or decode the base64, first';
  throw new InvalidOptionError(`The ${role} picture must be a PNG in a Buffer or Uint8Array, not ${found}.`);
}

/** The pixel data, and where the last chunk ends. Viewers ignore what follows it, but pngjs does not. */
function readChunks(bytes: Buffer): { compressed: Buffer[]; end?: number } {
  const compressed: Buffer[] = [];
  for (let at = SIGNATURE.length; at + CHUNK_FRAME <= bytes.length; at += CHUNK_FRAME + bytes.readUInt32BE(at)) {
    const type = bytes.toString('latin1', at + 4, at + 8);
    if (type === 'IEND') return { compressed, end: at + CHUNK_FRAME };
    if (type === 'IDAT') compressed.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
  }
  return { compressed };
}

/** Checks a PNG's outline and reads its size, without decoding it. */
export function openPng(input: unknown, role: Role): PngFile {
  const bytes = toBuffer(input, role);
  const head = bytes.toString('latin1', 0, 32);
  if (!head.startsWith(SIGNATURE)) {
    throw invalid(role, OTHER_FILES.find(([pattern]) => pattern.test(head))?.[1] ?? 'is not a PNG');
  }
  const { compressed, end } = readChunks(bytes);
  if (!end) throw invalid(role, `is a truncated PNG: it stops after ${bytes.length} bytes`);
  if (!head.startsWith('\0\0\0\rIHDR', SIGNATURE.length)) throw invalid(role, 'is a damaged PNG: it has no header');
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  if (width * height === 0 || width * height > MAX_PIXELS) {
    throw invalid(role, `claims to be ${width}×${height}, and must have from 1 to ${MAX_PIXELS} pixels`);
  }
  return { role, bytes: bytes.subarray(0, end), compressed, width, height };
}

/** pngjs would fill missing rows with whatever was in memory. */
function checkRows({ bytes, compressed, width, height }: PngFile): void {
  const [depth, colorType] = bytes.subarray(24);
  const needed = height * (1 + Math.ceil((width * CHANNELS[colorType] * depth) / 8));
  // Interlacing adds a few bytes to each row.
  const { length } = inflateSync(Buffer.concat(compressed), { maxOutputLength: 2 * needed + 8 * height + 1024 });
  if (length < needed) throw new RangeError(`There are ${length} bytes of rows, not ${needed}.`);
}

export function decodePng(file: PngFile): Pixels {
  const { role, bytes, width, height } = file;
  try {
    checkRows(file);
    return { width, height, data: PNG.sync.read(bytes).data };
  } catch (cause) {
    throw Object.assign(invalid(role, 'is a damaged PNG: its data cannot be decoded'), { cause });
  }
}

/** Extends a picture with transparent pixels, to the right and below. */
export function extend(pixels: Pixels, { width, height }: Size): Pixels {
  if (pixels.width === width && pixels.height === height) return pixels;
  const data = new Uint8Array(4 * width * height);
  const stride = 4 * pixels.width;
  for (let y = 0; y < pixels.height; y++) data.set(pixels.data.subarray(y * stride, (y + 1) * stride), 4 * y * width);
  return { width, height, data };
}

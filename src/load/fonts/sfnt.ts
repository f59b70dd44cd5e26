/** The containers of OpenType tables: plain files, collections, WOFF and WOFF2. */
import { inflate } from '../native.ts';
import { viewOf } from './reader.ts';
import { FontTooLargeError, MAX_FONT_BYTES, readWoff2Tables } from './woff2.ts';

/** Random access to a file, so that a face can be described without reading all of it. */
export interface ByteSource {
  readonly length: number;
  subarray(start: number, end: number): Uint8Array;
}

export type TableDirectory = ReadonlyMap<string, { readonly start: number; readonly end: number }>;

const SIGNATURES = new Set(['\0\x01\0\0', 'OTTO', 'true']);
const REQUIRED_TABLES = ['cmap', 'head', 'hhea', 'hmtx', 'maxp'];
const GLYPH_TABLES = ['glyf', 'CFF ', 'CFF2', 'CBDT', 'sbix'];

const tagAt = (source: ByteSource, at: number): string => String.fromCharCode(...source.subarray(at, at + 4));

function viewAt(source: ByteSource, start: number, length: number): DataView {
  if (start + length > source.length) throw new Error('the file is cut short');
  return viewOf(source.subarray(start, start + length));
}

/** The tables of each face in a plain OpenType file or collection. */
export function readDirectories(source: ByteSource): TableDirectory[] {
  if (tagAt(source, 0) !== 'ttcf') return [readDirectory(source, 0)];
  const count = viewAt(source, 8, 4).getUint32(0);
  if (count === 0) throw new Error('the collection is empty');
  const offsets = viewAt(source, 12, 4 * count);
  return Array.from({ length: count }, (_, index) => readDirectory(source, offsets.getUint32(4 * index)));
}

function readDirectory(source: ByteSource, at: number): TableDirectory {
  if (!SIGNATURES.has(tagAt(source, at))) throw new Error('it is not a TTF, OTF, TTC, WOFF or WOFF2 file');
  const count = viewAt(source, at + 4, 2).getUint16(0);
  const records = viewAt(source, at + 12, 16 * count);
  const bytes = new Uint8Array(records.buffer, records.byteOffset, records.byteLength);
  const tables = new Map<string, { start: number; end: number }>();
  for (let record = 0; record < bytes.length; record += 16) {
    const start = records.getUint32(record + 8);
    const end = start + records.getUint32(record + 12);
    if (end > source.length) throw new Error('the file is cut short');
    if (end > start) tables.set(tagAt(bytes, record), { start, end });
  }
  const missing = REQUIRED_TABLES.find((tag) => !tables.has(tag));
  if (missing) throw new Error(`it has no '${missing}' table`);
  if (!GLYPH_TABLES.some((tag) => tables.has(tag))) throw new Error('it has no glyphs');
  return tables;
}

export const isCompressed = (source: ByteSource): boolean => /^wOF[F2]$/.test(tagAt(source, 0));

/** Any font file as plain OpenType, with its table directories checked. */
export function toOpenType(file: Uint8Array, room = MAX_FONT_BYTES): Uint8Array {
  const plain = isCompressed(file) ? writeOpenType(decompress(file, room)) : file;
  readDirectories(plain);
  return plain;
}

function decompress(file: Uint8Array, room: number): Map<string, Uint8Array> {
  if (viewAt(file, 8, 4).getUint32(0) > file.length) throw new Error('the file is cut short');
  try {
    return tagAt(file, 0) === 'wOF2' ? readWoff2Tables(file, room) : readWoffTables(file, room);
  } catch (cause) {
    if (cause instanceof FontTooLargeError) throw cause;
    throw new Error('its compressed data is corrupt', { cause });
  }
}

export function readWoffTables(file: Uint8Array, room = MAX_FONT_BYTES): Map<string, Uint8Array> {
  const view = viewOf(file);
  const tables = new Map<string, Uint8Array>();
  let size = 0;
  for (let index = 0; index < view.getUint16(12); index++) {
    const record = 44 + 20 * index;
    const start = view.getUint32(record + 4);
    const stored = file.subarray(start, start + view.getUint32(record + 8));
    const length = view.getUint32(record + 12);
    size += length;
    if (size > room) throw new FontTooLargeError(room);
    const table = stored.length < length ? inflate(stored, length) : stored;
    if (table.length !== length) throw new RangeError('A table has the wrong length');
    tables.set(tagAt(file, record), table);
  }
  return tables;
}

const bytesOfTag = (tag: string): number[] => [...tag].map((letter) => letter.charCodeAt(0));
const padded = (length: number): number => (length + 3) & ~3;

/** Checksums stay zero: no reader of these files looks at them. */
export function writeOpenType(tables: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const sorted = [...tables].sort(([a], [b]) => (a < b ? -1 : 1));
  let offset = 12 + 16 * sorted.length;
  const file = new Uint8Array(sorted.reduce((sum, [, table]) => sum + padded(table.length), offset));
  const view = viewOf(file);
  file.set(bytesOfTag(tables.has('CFF ') || tables.has('CFF2') ? 'OTTO' : '\0\x01\0\0'));
  view.setUint16(4, sorted.length);
  sorted.forEach(([tag, table], index) => {
    const record = 12 + 16 * index;
    file.set(bytesOfTag(tag), record);
    view.setUint32(record + 8, offset);
    view.setUint32(record + 12, table.length);
    file.set(table, offset);
    offset += padded(table.length);
  });
  return file;
}

/** WOFF File Format 2.0. */
import { describeLimit } from '../../base/limits.ts';
import { unbrotli } from '../native.ts';
import { Reader, viewOf } from './reader.ts';

/** Chrome's limit on an unpacked web font. */
export const MAX_FONT_BYTES = 128 * 2 ** 20;

export class FontTooLargeError extends Error {
  constructor(room: number) {
    const limit = room < MAX_FONT_BYTES ? describeLimit('resourceBytes', room) : `Chrome's limit is ${room}`;
    super(`it unpacks to too many bytes (${limit})`);
  }
}

const KNOWN_TAGS =
  'cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOS' +
  'GSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdprop' +
  'trakZapfSilfGlatGlocFeatSill';

interface TableEntry {
  readonly tag: string;
  readonly transformed: boolean;
  readonly length: number;
}

/** The tables of the file's first face. */
export function readWoff2Tables(file: Uint8Array, room = MAX_FONT_BYTES): Map<string, Uint8Array> {
  const reader = new Reader(file);
  const header = viewOf(reader.bytes(48));
  const entries = Array.from({ length: header.getUint16(12) }, () => readEntry(reader));
  const members =
    String.fromCharCode(...file.subarray(4, 8)) === 'ttcf' ? readCollection(reader)[0] : [...entries.keys()];
  const compressed = reader.bytes(header.getUint32(20));
  if (entries.reduce((size, { length }) => size + length, 0) > room) throw new FontTooLargeError(room);
  const stream = new Reader(unbrotli(compressed, room));
  const stored = entries.map((entry) => stream.bytes(entry.length));

  const tables = new Map(members.map((index) => [entries[index].tag, stored[index]]));
  const isTransformed = (tag: string): boolean => members.some((i) => entries[i].tag === tag && entries[i].transformed);
  if (isTransformed('glyf')) {
    const xMins = rebuildGlyphTables(tables);
    if (isTransformed('hmtx')) rebuildMetricsTable(tables, xMins);
  }
  return tables;
}

function readEntry(reader: Reader): TableEntry {
  const flags = reader.u8();
  const known = flags & 63;
  const tag = known === 63 ? String.fromCharCode(...reader.bytes(4)) : KNOWN_TAGS.slice(4 * known, 4 * known + 4);
  const transformed = flags >> 6 !== (tag === 'glyf' || tag === 'loca' ? 3 : 0);
  const originalLength = reader.base128();
  return { tag, transformed, length: transformed ? reader.base128() : originalLength };
}

/** For each face, the indices of its tables. */
function readCollection(reader: Reader): number[][] {
  reader.u32(); // version
  return Array.from({ length: reader.short() }, () => {
    const length = reader.short();
    reader.u32(); // flavor
    return Array.from({ length }, () => reader.short());
  });
}

function required(tables: Map<string, Uint8Array>, tag: string): Uint8Array {
  const table = tables.get(tag);
  if (!table) throw new RangeError(`No '${tag}' table`);
  return table;
}

interface GlyphStreams {
  readonly contours: Reader;
  readonly points: Reader;
  readonly flags: Reader;
  readonly glyphs: Reader;
  readonly composites: Reader;
  readonly boxes: Reader;
  readonly instructions: Reader;
}

/** §5.1. Hinting instructions are left out, as nothing here hints. Returns each glyph's left edge. */
function rebuildGlyphTables(tables: Map<string, Uint8Array>): Int16Array {
  const source = required(tables, 'glyf');
  const reader = new Reader(source);
  const count = viewOf(reader.bytes(8)).getUint16(4);
  const [contours, points, flags, glyphs, composites, boxes, instructions] = Array.from({ length: 7 }, () =>
    reader.u32(),
  ).map((length) => new Reader(reader.bytes(length)));
  const streams = { contours, points, flags, glyphs, composites, boxes, instructions };
  const hasBox = boxes.bytes(4 * Math.ceil(count / 32));

  // A point grows from at least two bytes to five, and a glyph gains a header.
  const glyf = new Uint8Array(3 * source.length + 16 * count);
  const out = viewOf(glyf);
  const loca = viewOf(new Uint8Array(4 * (count + 1)));
  const xMins = new Int16Array(count);
  for (let glyph = 0, at = 0; glyph < count; glyph++) {
    const contourCount = contours.i16();
    if (contourCount !== 0) {
      const start = at;
      out.setInt16(start, contourCount);
      at =
        contourCount > 0 ? writeSimpleGlyph(streams, contourCount, out, start) : writeComposite(streams, glyf, start);
      if (hasBox[glyph >> 3] & (0x80 >> (glyph & 7))) glyf.set(boxes.bytes(8), start + 2);
      xMins[glyph] = out.getInt16(start + 2);
    }
    loca.setUint32(4 * glyph + 4, at);
  }
  viewOf(required(tables, 'head')).setInt16(50, 1); // indexToLocFormat: long offsets
  tables.set('glyf', glyf.subarray(0, loca.getUint32(4 * count))).set('loca', new Uint8Array(loca.buffer));
  return xMins;
}

/** Writes every coordinate as a 16-bit delta, and returns where the glyph ends. */
function writeSimpleGlyph(streams: GlyphStreams, contourCount: number, out: DataView, start: number): number {
  let pointCount = 0;
  for (let contour = 0; contour < contourCount; contour++) {
    pointCount += streams.points.short();
    out.setUint16(start + 10 + 2 * contour, pointCount - 1);
  }
  const flagsAt = start + 12 + 2 * contourCount;
  let x = 0;
  let y = 0;
  let xMin = 0x7fff;
  let yMin = 0x7fff;
  let xMax = -0x7fff;
  let yMax = -0x7fff;
  for (let point = 0; point < pointCount; point++) {
    const flag = streams.flags.u8();
    const { dx, dy } = readTriplet(flag & 0x7f, streams.glyphs);
    out.setUint8(flagsAt + point, flag & 0x80 ? 0 : 1);
    out.setInt16(flagsAt + pointCount + 2 * point, dx);
    out.setInt16(flagsAt + 3 * pointCount + 2 * point, dy);
    x += dx;
    y += dy;
    xMin = Math.min(xMin, x);
    yMin = Math.min(yMin, y);
    xMax = Math.max(xMax, x);
    yMax = Math.max(yMax, y);
  }
  out.setInt16(start + 2, xMin);
  out.setInt16(start + 4, yMin);
  out.setInt16(start + 6, xMax);
  out.setInt16(start + 8, yMax);
  streams.instructions.bytes(streams.glyphs.short());
  return flagsAt + 5 * pointCount;
}

/** §5.2: the code gives the sizes, bases and signs of a point's two deltas. */
function readTriplet(code: number, data: Reader): { dx: number; dy: number } {
  let dx = 0;
  let dy = 0;
  if (code < 10) return { dx, dy: (((code >> 1) << 8) + data.u8()) * (code & 1 ? 1 : -1) };
  if (code < 20) {
    dx = (((code - 10) >> 1) << 8) + data.u8();
  } else if (code < 84) {
    const nibbles = data.u8();
    dx = 1 + 16 * ((code - 20) >> 4) + (nibbles >> 4);
    dy = 1 + 16 * (((code - 20) >> 2) & 3) + (nibbles & 15);
  } else if (code < 120) {
    dx = 1 + 256 * Math.floor((code - 84) / 12) + data.u8();
    dy = 1 + 256 * (((code - 84) % 12) >> 2) + data.u8();
  } else if (code < 124) {
    const bits = (data.u8() << 16) | data.u16();
    dx = bits >> 12;
    dy = bits & 0xfff;
  } else {
    dx = data.u16();
    dy = data.u16();
  }
  return { dx: code & 1 ? dx : -dx, dy: code & 2 ? dy : -dy };
}

const ARGS_ARE_WORDS = 0x1;
const HAS_SCALE = 0x8;
const MORE_COMPONENTS = 0x20;
const HAS_XY_SCALE = 0x40;
const HAS_MATRIX = 0x80;
const HAS_INSTRUCTIONS = 0x100;

function writeComposite(streams: GlyphStreams, out: Uint8Array, start: number): number {
  let at = start + 10;
  let allFlags = 0;
  for (let flags = MORE_COMPONENTS; flags & MORE_COMPONENTS; allFlags |= flags) {
    flags = streams.composites.u16();
    const transformLength = flags & HAS_SCALE ? 2 : flags & HAS_XY_SCALE ? 4 : flags & HAS_MATRIX ? 8 : 0;
    const component = streams.composites.bytes((flags & ARGS_ARE_WORDS ? 6 : 4) + transformLength);
    viewOf(out).setUint16(at, flags & ~HAS_INSTRUCTIONS);
    out.set(component, at + 2);
    at += 2 + component.length;
  }
  if (allFlags & HAS_INSTRUCTIONS) streams.instructions.bytes(streams.glyphs.short());
  return at;
}

/** §5.4: side bearings that equal the glyphs' left edges were left out. */
function rebuildMetricsTable(tables: Map<string, Uint8Array>, xMins: Int16Array): void {
  const reader = new Reader(required(tables, 'hmtx'));
  const omitted = reader.u8();
  const advances = Array.from({ length: viewOf(required(tables, 'hhea')).getUint16(34) }, () => reader.u16());
  const hmtx = new Uint8Array(2 * (advances.length + xMins.length));
  const out = viewOf(hmtx);
  let at = 0;
  xMins.forEach((xMin, glyph) => {
    const hasAdvance = glyph < advances.length;
    if (hasAdvance) out.setUint16(at, advances[glyph]);
    at += hasAdvance ? 4 : 2;
    out.setInt16(at - 2, omitted & (hasAdvance ? 1 : 2) ? xMin : reader.i16());
  });
  tables.set('hmtx', hmtx);
}

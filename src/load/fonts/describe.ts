/** What matching needs to know of a face, from its small tables. */
import type { FaceCapabilities, LocalFace } from '../../fonts/library.ts';
import { viewOf } from './reader.ts';
import type { ByteSource, TableDirectory } from './sfnt.ts';

export type FaceDescription = Pick<LocalFace, keyof FaceCapabilities | 'families' | 'uniqueNames' | 'color'>;

export const ITALIC_SLANT = 14;
const WIDTH_CLASSES = [100, 50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];
const NAME = { family: 1, full: 4, postScript: 6, typographicFamily: 16 };

export function readTable(source: ByteSource, directory: TableDirectory, tag: string): DataView | undefined {
  const table = directory.get(tag);
  return table && viewOf(source.subarray(table.start, table.end));
}

export function describeFace(source: ByteSource, directory: TableDirectory): FaceDescription {
  const [name, os2, head, fvar] = ['name', 'OS/2', 'head', 'fvar'].map((tag) => readTable(source, directory, tag));
  const macStyle = head?.getUint16(44) ?? 0;
  const weight = os2?.getUint16(4) || (macStyle & 1 ? 700 : 400);
  const stretch = WIDTH_CLASSES[os2?.getUint16(6) ?? 0] ?? 100;
  const slant = (os2 ? os2.getUint16(62) & 0x201 : macStyle & 2) ? ITALIC_SLANT : 0;
  const slantAxis = axisRange(fvar, 'slnt');
  return {
    families: readNames(name, [NAME.typographicFamily, NAME.family]),
    uniqueNames: readNames(name, [NAME.full, NAME.postScript]),
    weight: axisRange(fvar, 'wght') ?? [weight, weight],
    stretch: axisRange(fvar, 'wdth') ?? [stretch, stretch],
    style:
      slantAxis && !slant ? [-slantAxis[1], -slantAxis[0]] : [slant, axisRange(fvar, 'ital') ? ITALIC_SLANT : slant],
    color: ['COLR', 'CBDT', 'sbix'].some((tag) => directory.has(tag)),
  };
}

function axisRange(fvar: DataView | undefined, tag: string): [number, number] | undefined {
  if (!fvar) return undefined;
  for (let axis = 0; axis < fvar.getUint16(8); axis++) {
    const at = fvar.getUint16(4) + axis * fvar.getUint16(10);
    if ([...tag].every((letter, i) => fvar.getUint8(at + i) === letter.charCodeAt(0))) {
      return [fvar.getInt32(at + 4) / 0x10000, fvar.getInt32(at + 12) / 0x10000];
    }
  }
  return undefined;
}

/** The names with the given ids, in every language. */
function readNames(table: DataView | undefined, ids: readonly number[]): string[] {
  if (!table) return [];
  const names = new Set<string>();
  for (let record = 6; record < 6 + 12 * table.getUint16(2); record += 12) {
    if (!ids.includes(table.getUint16(record + 6))) continue;
    const start = table.getUint16(4) + table.getUint16(record + 10);
    const end = start + table.getUint16(record + 8);
    const isMacintosh = table.getUint16(record) === 1;
    let name = '';
    for (let at = start; at < end; at += isMacintosh ? 1 : 2) {
      name += String.fromCharCode(isMacintosh ? table.getUint8(at) : table.getUint16(at));
    }
    names.add(name.toLowerCase());
  }
  return [...names];
}

/** The mapped characters as sorted pairs of first and last, from the widest Unicode subtable of `cmap`. */
export function readCoverage(cmap: DataView): Uint32Array {
  let narrow: number | undefined;
  for (let record = 4; record < 4 + 8 * cmap.getUint16(2); record += 8) {
    const at = cmap.getUint32(record + 4);
    if (cmap.getUint16(record) === 1) continue;
    if (cmap.getUint16(at) === 12) {
      const groups = Math.min(cmap.getUint32(at + 12), cmap.byteLength / 12);
      return new Uint32Array(2 * groups).map((_, i) => cmap.getUint32(at + 16 + 12 * (i >> 1) + 4 * (i & 1)));
    }
    if (cmap.getUint16(at) === 4) narrow = at;
  }
  return Uint32Array.from(narrow === undefined ? [] : readSegments(cmap, narrow));
}

/** Format 4. A segment with a glyph array may have holes. */
function readSegments(cmap: DataView, at: number): number[] {
  const ranges: number[] = [];
  const stride = cmap.getUint16(at + 6);
  for (let segment = at + 14; segment < at + 14 + stride; segment += 2) {
    const first = cmap.getUint16(segment + 2 + stride);
    const last = Math.min(cmap.getUint16(segment), 0xfffe);
    if (first > last || first <= (ranges.at(-1) ?? -1)) continue;
    const offsetAt = segment + 2 + 3 * stride;
    const offset = cmap.getUint16(offsetAt);
    if (offset === 0) ranges.push(first, last);
    for (let code = first; offset !== 0 && code <= last; code++) {
      if (cmap.getUint16(offsetAt + offset + 2 * (code - first)) === 0) continue;
      if (ranges.at(-1) === code - 1) ranges[ranges.length - 1] = code;
      else ranges.push(code, code);
    }
  }
  return ranges;
}

export function isCovered(coverage: Uint32Array, codePoint: number): boolean {
  let low = 0;
  let high = coverage.length / 2;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (codePoint < coverage[2 * middle]) high = middle;
    else if (codePoint > coverage[2 * middle + 1]) low = middle + 1;
    else return true;
  }
  return false;
}

import { readFileSync } from 'node:fs';
import { readDirectories, toOpenType, writeOpenType } from '../../src/load/fonts/sfnt.ts';

const packaged = (path: string) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url));

export const POPPINS = packaged('@fontsource/poppins/files/poppins-latin-400-normal.woff2');
export const POPPINS_EXT = packaged('@fontsource/poppins/files/poppins-latin-ext-400-normal.woff2');
export const POPPINS_BOLD = packaged('@fontsource/poppins/files/poppins-latin-700-normal.woff');
export const ROBOTO_FLEX = packaged('@fontsource-variable/roboto-flex/files/roboto-flex-latin-full-normal.woff2');

export const u16 = (...values: number[]) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
export const u32 = (...values: number[]) => values.flatMap((value) => u16(value >>> 16, value));
export const ascii = (text: string) => [...Buffer.from(text)];

/** A copy of a font with tables added, replaced, or removed by `undefined`. */
export function withTables(font: Uint8Array, changes: Record<string, number[] | undefined>) {
  const plain = toOpenType(font);
  const tables = new Map(
    [...readDirectories(plain)[0]].map(([tag, { start, end }]) => [tag, plain.subarray(start, end)]),
  );
  for (const [tag, bytes] of Object.entries(changes)) {
    if (bytes) tables.set(tag, Uint8Array.from(bytes));
    else tables.delete(tag);
  }
  return writeOpenType(tables);
}

export function collectionOf(...fonts: Uint8Array[]) {
  const faces = fonts.map((font) => Buffer.from(toOpenType(font)));
  let offset = 12 + 4 * faces.length;
  const offsets = faces.map((face) => {
    for (let record = 12; record < 12 + 16 * face.readUInt16BE(4); record += 16) {
      face.writeUInt32BE(face.readUInt32BE(record + 8) + offset, record + 8);
    }
    offset += face.length;
    return offset - face.length;
  });
  return Buffer.concat([Buffer.from([...ascii('ttcf'), ...u32(0x10000, faces.length, ...offsets)]), ...faces]);
}

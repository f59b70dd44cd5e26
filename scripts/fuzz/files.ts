/** Sound fonts and images in each format that is read, and ways to damage them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { createCanvas } from '@napi-rs/canvas';
import fc, { type Arbitrary } from 'fast-check';
import { readDirectories, toOpenType, writeOpenType } from '../../src/load/fonts/sfnt.ts';
import { ROOT } from '../support/browsers.ts';

const read = (path: string): Buffer => readFileSync(join(ROOT, path));
const hex = (digits: string): Buffer => Buffer.from(digits.replace(/\s/g, ''), 'hex');

export function dataUrl(bytes: Uint8Array, type = bytes[0] === 0x3c ? 'image/svg+xml' : ''): string {
  return `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;
}

function encodedImages(): Buffer[] {
  const canvas = createCanvas(24, 16);
  const context = canvas.getContext('2d');
  context.fillStyle = '#c30a';
  context.arc(12, 8, 9, 0, 5);
  context.fill();
  const [png, jpeg] = [canvas.encodeSync('png'), canvas.encodeSync('jpeg', 80)];
  const exif = hex('ffe10022 457869660000 4d4d002a00000008 0001 011200030000000100060000 00000000');
  const icon = Buffer.concat([hex('000001000100 1810000001002000 00000000 16000000'), png]);
  icon.writeUInt32LE(png.length, 14);
  const turned = Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]);
  return [
    png,
    jpeg,
    turned,
    icon,
    canvas.encodeSync('webp', 80),
    canvas.encodeSync('webp', 100),
    canvas.encodeSync('avif'),
  ];
}

export const IMAGES: readonly Buffer[] = [
  ...encodedImages(),
  hex('474946383961 02000200800000 ff0000 0000ff 2c000000000200020000 0203440205 00 3b'),
  hex(`424d46000000 00000000 36000000 28000000 02000000 02000000 0100 1800 00000000 10000000 00000000 00000000
    00000000 00000000 0000ffff00000000 00ff00ffffff0000`),
  ...['tile.png', 'logo.svg', 'badge.svg'].map((name) => read(`golden/assets/${name}`)),
];

const PHOTOS: readonly Buffer[] = ['lake-progressive.jpg', 'lake.webp', 'avatar.png'].map((name) =>
  read(`golden/assets/${name}`),
);

function asCollection(font: Buffer): Buffer {
  const header = hex('74746366 00010000 00000001 00000010');
  const face = Buffer.from(font);
  for (let record = 12; record < 12 + 16 * face.readUInt16BE(4); record += 16) {
    face.writeUInt32BE(face.readUInt32BE(record + 8) + header.length, record + 8);
  }
  return Buffer.concat([header, face]);
}

const TRUE_TYPE = read('node_modules/katex/dist/fonts/KaTeX_SansSerif-Regular.ttf');
const COMPRESSED = [
  '@fontsource/poppins/files/poppins-latin-400-normal.woff',
  '@fontsource/poppins/files/poppins-latin-400-normal.woff2',
  '@fontsource/noto-sans-thai/files/noto-sans-thai-thai-400-normal.woff2',
  '@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2',
  '@fontsource/noto-color-emoji/files/noto-color-emoji-10-400-normal.woff2',
].map((path) => read(`node_modules/${path}`));

const u32 = (...values: number[]): Buffer => hex(values.map((value) => value.toString(16).padStart(8, '0')).join(''));

function withTables(added: Record<string, Buffer[]>): Buffer {
  const tables = new Map<string, Uint8Array>();
  for (const [tag, { start, end }] of readDirectories(TRUE_TYPE)[0]) tables.set(tag, TRUE_TYPE.subarray(start, end));
  for (const [tag, parts] of Object.entries(added)) tables.set(tag, Buffer.concat(parts));
  return Buffer.from(writeOpenType(tables));
}

/** Fonts with one strike of 16 px, in which each of the first glyphs is the same PNG. */
function bitmapFonts(png: Buffer, count = 40): Buffer[] {
  const offsets = (start: number, glyph: Buffer): Buffer =>
    u32(...Array.from({ length: 201 }, (_, index) => start + Math.min(index, count) * glyph.length));
  const apple = Buffer.concat([u32(0), Buffer.from('png '), png]);
  const google = Buffer.concat([hex('1018001018'), u32(png.length), png]);
  const strike = [u32(56, 820, 1, 0), Buffer.alloc(24), hex('000000c7 10102001')];
  return [
    withTables({ sbix: [u32(0x10001, 1, 12, 0x100048), offsets(808, apple), ...Array(count).fill(apple)] }),
    withTables({
      CBLC: [u32(0x30000, 1), ...strike, u32(199, 8, 0x10011, 4), offsets(0, google)],
      CBDT: [u32(0x30000), ...Array(count).fill(google)],
    }),
  ];
}

/** Damage to a compressed font seldom gets past the decompressor, so each comes unpacked too. */
const PLAIN = [
  TRUE_TYPE,
  ...bitmapFonts(IMAGES[0]),
  read('node_modules/katex/src/fonts/lib/Extra.otf'),
  ...COMPRESSED.slice(1).map((font) => Buffer.from(toOpenType(font))),
];

const FIELDS = [
  '00',
  'ff',
  '80',
  '0000',
  '0001',
  'ffff',
  '7fff',
  '8000',
  'ff7f',
  '00000000',
  'ffffffff',
  '7fffffff',
  'ffffff7f',
  '00002000',
];

/** `file` with bits flipped, fields overwritten or its end cut off, mostly just after one of `headers`. */
function damaged(file: Buffer, headers: readonly number[] = [4], maxLength = 6): Arbitrary<Buffer> {
  const inHeader = fc.tuple(fc.constantFrom(...headers), fc.nat(63)).map(([start, offset]) => start + offset);
  const place = fc.oneof(inHeader, inHeader, fc.nat(Math.min(file.length, 700)), fc.nat(file.length));
  const change = fc.oneof(fc.nat(7), fc.constantFrom(...FIELDS).map(hex));
  const end = fc.oneof({ arbitrary: fc.constant(file.length), weight: 6 }, place);
  return fc.tuple(fc.array(fc.tuple(place, change), { minLength: 1, maxLength }), end).map(([changes, length]) => {
    const bytes = Buffer.from(file);
    for (const [at, edit] of changes) {
      if (typeof edit === 'number') bytes[at] ^= 1 << edit;
      else if (at < bytes.length) edit.copy(bytes, at);
    }
    return bytes.subarray(0, length);
  });
}

const tableStarts = (font: Buffer): number[] => [...readDirectories(font)[0].values()].map(({ start }) => start);

export const damagedFont: Arbitrary<Buffer> = fc.oneof(
  ...[...COMPRESSED, asCollection(TRUE_TYPE)].map((font) => damaged(font)),
  ...PLAIN.map((font) => ({ arbitrary: damaged(font, [0, ...tableStarts(font)]), weight: 3 })),
);

/** A PNG's decoder looks no further than the first wrong checksum. */
function withChecksums(file: Buffer): Buffer {
  for (let at = 8; file[1] === 0x50 && at + 12 <= file.length; ) {
    const end = at + 8 + file.readUInt32BE(at);
    if (end + 4 <= file.length) file.writeUInt32BE(crc32(file.subarray(at + 4, end)), end);
    at = end + 4;
  }
  return file;
}

export const damagedImage: Arbitrary<Buffer> = fc.oneof(
  ...[...IMAGES, ...PHOTOS].map((image) => damaged(image, [6, 16, 150], 2).map(withChecksums)),
);

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { crc32, deflateSync } from 'node:zlib';
import { createCanvas } from '@napi-rs/canvas';
import { PNG } from 'pngjs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { InvalidOptionError } from '../../src/base/errors.ts';
import { type CompareOptions, compareImages, InvalidImageError } from '../../src/testing/compare.ts';
import { isCi, writeAtomically } from '../../src/testing/files.ts';
import { type Rgba, readPng } from '../support/page.ts';

const WHITE: Rgba = [255, 255, 255, 255];
const BLACK: Rgba = [0, 0, 0, 255];

function picture(colorAt: (x: number, y: number) => Rgba, width = 40, height = 25): Buffer {
  const png = new PNG({ width, height });
  for (let i = 0; i < width * height; i++) png.data.set(colorAt(i % width, Math.floor(i / width)), 4 * i);
  return PNG.sync.write(png);
}

const solid = (color: Rgba, width?: number, height?: number) => picture(() => color, width, height);
const dotted = (color: Rgba) => picture((x, y) => (x === 20 && y === 3 ? color : WHITE));
const white = solid(WHITE);

/** A PNG from its header's fields and its rows, each with its filter byte. */
function assemble(size: [number, number], format: number[], rows: number[], extra: Record<string, number[]> = {}) {
  const [depth, colorType, interlace = 0] = format;
  const word = (value: number) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
  const chunks = Object.entries({
    IHDR: [...size.flatMap(word), depth, colorType, 0, 0, interlace],
    ...extra,
    IDAT: extra.IDAT ?? [...deflateSync(Buffer.from(rows))],
    IEND: [],
  }).flatMap(([type, data]) => {
    const body = Buffer.from([...Buffer.from(type), ...data]);
    return [...word(data.length), ...body, ...word(crc32(body))];
  });
  return Buffer.from([...white.subarray(0, 8), ...chunks]);
}

describe('by default', () => {
  test.each<[string, Buffer, Buffer, number]>([
    ['#e5e5e5 against white', solid([229, 229, 229, 255]), white, 1000],
    ['one level in one pixel', dotted([255, 254, 255, 255]), white, 1],
    ['black against transparent', solid(BLACK), solid([0, 0, 0, 0]), 1000],
    ['white against transparent', white, solid([255, 255, 255, 0]), 1000],
    ['one level in a translucent pixel', dotted([100, 0, 0, 50]), dotted([101, 0, 0, 50]), 1],
  ])('%s fails', (_, actual, expected, diffPixels) => {
    expect(compareImages(actual, expected)).toMatchObject({ pass: false, diffPixels });
  });

  test.each(['strict', 'chrome'] as const)('colour under an alpha of 0 does not count (%s)', (preset) => {
    const result = compareImages(solid([255, 0, 0, 0]), solid([0, 0, 255, 0]), { preset });
    expect(result).toMatchObject({ pass: true, diffPixels: 0, meanError: 0 });
  });

  test('the result says what differs and where', () => {
    expect(compareImages(dotted(BLACK), white)).toMatchObject({
      message: '1 pixel differs (0.1%) within 1×1 at (20, 3), with a mean error of 0.255. None may differ.',
      diffPixelRatio: 0.001,
      meanError: 0.255,
    });
  });

  test('equal bytes are not decoded until the diff is read', () => {
    const read = vi.spyOn(PNG.sync, 'read');
    onTestFinished(() => read.mockRestore());
    const result = compareImages(white, Buffer.from(white));
    expect(result).toMatchObject({ pass: true, actualSize: { width: 40, height: 25 } });
    expect(read).not.toHaveBeenCalled();
    expect(readPng(result.diff).pixel(0, 0)).toEqual(WHITE);
  });
});

describe('options', () => {
  const twoDots = picture((x, y) => (x < 2 && y === 0 ? [245, 255, 255, 255] : WHITE));

  test.each<[CompareOptions, boolean]>([
    [{ colorTolerance: 10 }, true],
    [{ colorTolerance: 9 }, false],
    [{ maxDiffPixels: 2 }, true],
    [{ maxDiffPixels: 1 }, false],
    [{ maxDiffPixelRatio: 0.002 }, true],
    [{ maxDiffPixelRatio: 0.0019 }, false],
    [{ maxDiffPixels: 2, maxDiffPixelRatio: 0.001 }, false],
    [{ maxDiffPixels: undefined }, false],
    [{ colorTolerance: 10, maxMeanError: 0.001 }, false],
    [{ ignoreRegions: [{ x: -5, y: -5, width: 6.2, height: 5.1 }], maxMeanError: 0 }, true],
    [{ ignoreRegions: [{ x: 1, y: 0, width: 999, height: 999 }] }, false],
    [{ ignoreRegions: [{ x: -9, y: 0, width: 5, height: 5 }] }, false],
  ])('%j passes: %s', (options, pass) => {
    expect(compareImages(twoDots, white, options).pass).toBe(pass);
  });

  test.each<[unknown, string]>([
    [{ threshold: 0.1 }, "There is no option 'threshold'. Did you mean colorTolerance"],
    [{ failureThreshold: 1 }, 'Did you mean maxDiffPixels (a count) or maxDiffPixelRatio'],
    [{ colourTolerance: 1 }, 'Did you mean colorTolerance?'],
    [{ maxdiffpixel: 1 }, 'Did you mean maxDiffPixels?'],
    [{ constructor: 1 }, 'The options are preset, '],
    [{ colorTolerance: 0.1 }, 'colorTolerance must be a whole number of levels from 0 to 255, not 0.1.'],
    [{ maxDiffPixels: 0.01 }, 'maxDiffPixelRatio takes a share'],
    [{ maxDiffPixelRatio: 5 }, 'a share from 0 to 1'],
    [{ maxMeanError: Number.NaN }, 'not NaN'],
    [{ preset: 'loose' }, "'strict' or 'chrome', not 'loose'"],
    [{ ignoreRegions: [{ x: 0, y: 0, w: 1, h: 1 }] }, '{ x, y, width, height }'],
    [0.1, 'must be an object'],
  ])('%j is refused, even for equal pictures', (options, message) => {
    const compare = () => compareImages(white, white, options as CompareOptions);
    expect(compare).toThrow(InvalidOptionError);
    expect(compare).toThrow(message);
  });
});

describe('the diff', () => {
  test('shows a change in red on yellow, an ignored region in blue, and the rest faded', () => {
    const stripe = (x: number) => (x === 39 ? BLACK : WHITE);
    const actual = picture((x, y) => (x === 20 && y === 3 ? BLACK : stripe(x)));
    const ignoreRegions = [{ x: 0, y: 0, width: 2, height: 2 }];
    const { pixel } = readPng(compareImages(actual, picture(stripe), { ignoreRegions }).diff);
    expect([pixel(20, 3), pixel(25, 9), pixel(1, 1), pixel(39, 0), pixel(5, 20)]).toEqual([
      [255, 0, 0, 255],
      [255, 240, 170, 255],
      [190, 220, 255, 255],
      [191, 191, 191, 255],
      WHITE,
    ]);
  });

  test('covers both pictures when their sizes differ, which no allowance forgives', () => {
    const result = compareImages(solid(WHITE, 42, 20), white, { maxDiffPixelRatio: 1 });
    const message = 'The picture is 42×20, but 40×25 was expected.';
    expect(result).toMatchObject({ pass: false, message, diffPixels: 2 * 20 + 40 * 5 });
    const { width, height, pixel } = readPng(result.diff);
    const magenta = [255, 110, 255, 255];
    expect([width, height, pixel(0, 0), pixel(41, 0), pixel(0, 24)]).toEqual([42, 25, WHITE, magenta, magenta]);
  });
});

describe('input', () => {
  const checkers = picture((x, y) => (x === y ? BLACK : WHITE), 2, 2);

  test.each([
    ['a plain Uint8Array', new Uint8Array(checkers)],
    ['a view into a larger buffer', new Uint8Array([9, ...checkers, 9]).subarray(1, -1)],
    ['an array from another realm', runInNewContext('new Uint8Array(bytes)', { bytes: checkers })],
    ['a PNG with bytes after its end', Buffer.concat([checkers, Buffer.from('\n')])],
    ['1-bit grey', assemble([2, 2], [1, 0], [0, 0x40, 0, 0x80])],
    ['16-bit grey', assemble([2, 2], [16, 0], [0, 0, 0, 255, 255, 0, 255, 255, 0, 0])],
    ['grey with alpha', assemble([2, 2], [8, 4], [0, 0, 255, 255, 255, 0, 255, 255, 0, 255])],
    ['a palette', assemble([2, 2], [8, 3], [0, 1, 0, 0, 0, 1], { PLTE: [255, 255, 255, 0, 0, 0] })],
    ['interlacing', assemble([2, 2], [8, 0, 1], [0, 0, 0, 255, 0, 255, 0])],
  ])('%s is read', (_, bytes) => {
    expect(compareImages(bytes, checkers).pass).toBe(true);
    expect(compareImages(solid(WHITE, 2, 2), bytes, { preset: 'chrome' }).diffPixels).toBe(2);
  });

  test.each([
    ['is empty', Buffer.alloc(0)],
    ['is a JPEG', createCanvas(4, 4).encodeSync('jpeg')],
    ['is a WebP', createCanvas(4, 4).encodeSync('webp')],
    ['is a Git LFS pointer', Buffer.from('version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n')],
    ['is base64 text', Buffer.from(white.toString('base64'))],
    ['is a truncated PNG', white.subarray(0, -20)],
    ['is a damaged PNG: it was handled as text', Buffer.from(white.toString('latin1').replace('\r', ''), 'latin1')],
    ['claims to be 60000×60000', assemble([60_000, 60_000], [8, 0], [0])],
    ['is not a PNG', Buffer.from('hello')],
  ])('a file that %s is refused, even against itself', (problem, bytes) => {
    expect(() => compareImages(white, bytes)).toThrow(`The expected picture ${problem}`);
    expect(() => compareImages(bytes, bytes)).toThrow(InvalidImageError);
  });

  test.each([
    ['a flipped byte', white.map((byte, i) => (i === 45 ? ~byte : byte))],
    ['too few rows', assemble([2, 2], [8, 0], [0, 0, 255])],
    ['data that is not compressed', assemble([2, 2], [8, 0], [], { IDAT: [1, 2, 3, 4] })],
  ])('a PNG with %s is refused', (_, bytes) => {
    expect(() => compareImages(bytes, checkers)).toThrow('The actual picture is a damaged PNG');
  });

  test.each([
    ['golden.png', 'a string'],
    [Promise.resolve(white), 'a promise'],
    [undefined, 'undefined'],
  ])('%s is not bytes', (input, found) => {
    expect(() => compareImages(input as never, white)).toThrow(`Uint8Array, not ${found}`);
  });
});

test('writeAtomically replaces a file, and leaves nothing behind when it cannot', () => {
  const folder = mkdtempSync(join(tmpdir(), 'stillpage-files-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const text of ['old', 'new']) writeAtomically(join(folder, 'deep', 'a.png'), text);
  mkdirSync(join(folder, 'deep', 'b.png'));
  expect(() => writeAtomically(join(folder, 'deep', 'b.png'), 'text')).toThrow();
  expect(readdirSync(join(folder, 'deep'))).toEqual(['a.png', 'b.png']);
  expect(readFileSync(join(folder, 'deep', 'a.png'), 'utf8')).toBe('new');
});

test.each([
  ['true', '', true],
  ['false', 'True', false],
  ['', 'True', true],
])('with CI=%s and TF_BUILD=%s, isCi is %s', (ci, build, expected) => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('CI', ci).stubEnv('TF_BUILD', build);
  expect(isCi()).toBe(expected);
});

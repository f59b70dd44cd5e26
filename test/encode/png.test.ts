import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { encodePart, joinParts } from '../../src/encode/png-file.ts';
import { withHeap } from '../../src/kernels/heap.ts';

function encode(pixels: Uint8Array, width: number, bandHeight: number, isHasty = false) {
  const stride = width * 4;
  const height = pixels.length / stride;
  return withHeap((heap) => {
    const channels = heap.kernels.isOpaque(heap.store(pixels), width * height) ? 3 : 4;
    const parts = [];
    for (let y = 0; y < height; y += bandHeight) {
      const rows = pixels.subarray(y * stride, (y + bandHeight) * stride);
      const layer = { area: { x: 0, y, width, height: rows.length / stride }, address: heap.store(rows), stride };
      parts.push(encodePart(heap, layer, channels, isHasty));
    }
    return Buffer.from(joinParts(heap, { width, height }, channels, parts));
  });
}

function decode(file: Buffer) {
  // pngjs checks each chunk's CRC, but not zlib's checksum.
  const data = [];
  for (let at = 33; at < file.length; at += 12 + file.readUInt32BE(at)) {
    data.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  }
  inflateSync(Buffer.concat(data));
  return PNG.sync.read(file);
}

/** Runs, noise, slopes and copies of earlier pixels, as pictures have them. */
const stretch = fc.record({
  kind: fc.constantFrom('run', 'noise', 'slope', 'copy', 'clear'),
  length: fc.integer({ min: 1, max: 400 }),
  seed: fc.integer({ min: 1, max: 2 ** 24 }),
});

function paint(stretches: { kind: string; length: number; seed: number }[], count: number) {
  const pixels = new Uint32Array(count);
  for (let i = 0, n = 0; i < count; n++) {
    const { kind, length, seed } = stretches[n % stretches.length];
    for (const end = Math.min(i + length, count); i < end; i++) {
      const noise = Math.imul(i * i + seed, 0x9e3779b1) >>> 8;
      const color = { run: seed, noise, slope: seed + (i >> 2), copy: pixels[i - (seed % 12000)] ?? 0 }[kind];
      pixels[i] = color === undefined ? 0 : color | 0xff000000;
    }
  }
  return pixels;
}

test('any picture comes back as it was, as RGB if it is opaque', () => {
  const side = fc.integer({ min: 1, max: 150 });
  const stretches = fc.array(stretch, { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(stretches, side, side, side, fc.boolean(), (parts, width, height, bandHeight, isHasty) => {
      const pixels = paint(parts, width * height);
      const bytes = new Uint8Array(pixels.buffer);
      const png = decode(encode(bytes, width, bandHeight, isHasty));
      expect([png.width, png.height, png.alpha]).toEqual([width, height, pixels.includes(0)]);
      expect(png.data.equals(bytes)).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each(['run', 'noise', 'slope'])('a %s over several blocks comes back as it was', (kind) => {
  const bytes = new Uint8Array(paint([{ kind, length: 1e6, seed: 0xffffff }], 700 * 900).buffer);
  expect(decode(encode(bytes, 700, 900)).data.equals(bytes)).toBe(true);
});

test('alpha is divided out', () => {
  expect([...decode(encode(Uint8Array.of(51, 17, 0, 51), 1, 1)).data]).toEqual([255, 85, 0, 51]);
});

test('a flat picture shrinks more than two hundredfold', () => {
  expect(encode(new Uint8Array(4e6).fill(255), 1000, 1000).length).toBeLessThan(3e6 / 200);
});

test('codes are complete and within their limit, however uneven the counts', () => {
  const counts = fc.array(fc.integer({ min: -1, max: 18 }), { minLength: 2, maxLength: 19 });
  fc.assert(
    fc.property(counts, (powers) => {
      const lengths = withHeap((heap) => {
        const symbols = heap.store(Uint32Array.from(powers, (power) => 2 ** power));
        heap.kernels.buildCodes(symbols, powers.length, 7, heap.allocate(8192));
        return [...new Uint32Array(heap.bytes.buffer, symbols, powers.length)].map((code) => code >> 16);
      });
      expect(Math.max(...lengths)).toBeLessThanOrEqual(7);
      expect(lengths.reduce((sum, length) => sum + (length && 2 ** -length), 0)).toBe(1);
      expect(powers.every((power, i) => power < 0 || lengths[i] > 0)).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});

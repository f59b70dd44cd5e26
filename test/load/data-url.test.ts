import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDataUrl } from '../../src/load/data-url.ts';

const textOf = (url: string) => Buffer.from(readDataUrl(url).bytes).toString();

test.each([
  ['data:,a%20b%zz%', 'a b%zz%'],
  ['data:,é%C3%A9', 'éé'],
  ['data:,a#fragment', 'a'],
  ['DATA:text/plain; BASE64,YW\n Jj', 'abc'],
  ['data:;base64,YQ', 'a'],
  ['data:;base64,YQ%3D%3D', 'a'],
])('%j holds %j', (url, text) => {
  expect(textOf(url)).toBe(text);
});

test.each(['data:text/plain', 'data:;base64,Y', 'data:;base64,YQ=', 'data:;base64,Y-_A'])('%j is refused', (url) => {
  expect(() => readDataUrl(url)).toThrow(/comma|base64/);
});

test('gives the content type, or the default one', () => {
  expect(readDataUrl('data:image/svg+xml;utf8,a').contentType).toBe('image/svg+xml;utf8');
  expect(readDataUrl('data:;charset=gbk;base64,').contentType).toBe('text/plain;charset=gbk');
});

test('ids follow the bytes, however they are written', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const buffer = Buffer.from(bytes);
      const escaped = readDataUrl(`data:,${buffer.toString('hex').replace(/../g, '%$&')}`);
      expect([...escaped.bytes]).toEqual([...bytes]);
      expect(readDataUrl(`data:;base64,${buffer.toString('base64')}`).id).toBe(escaped.id);
      expect(readDataUrl(`${escaped.url}x`).id).not.toBe(escaped.id);
    }),
    { seed: 1 },
  );
});

import { expect, test } from 'vitest';
import { decodeSnapshot, encodeSnapshot } from '../../src/script/snapshot.ts';

const wasm = Uint8Array.of(0, 97, 115, 109);
const snapshot = {
  pages: 3,
  roots: { runtime: 1, context: 2, receiver: 3, tracker: 4, cell: 5 },
  chunks: [
    { offset: 0, bytes: Buffer.of(10, 0, 255) },
    { offset: 65536, bytes: Buffer.of(7, 10) },
  ],
};
const file = encodeSnapshot(snapshot, wasm);

test('a saved snapshot reads back whole', () => {
  expect(decodeSnapshot(file, wasm)).toEqual(snapshot);
});

test('one of another QuickJS is passed over', () => {
  expect(decodeSnapshot(file, Uint8Array.of(0, 97, 115, 110))).toBeUndefined();
});

test('one that is cut short is passed over', () => {
  for (let end = 0; end < file.length; end++) expect(decodeSnapshot(file.subarray(0, end), wasm)).toBeUndefined();
});

/** A machine's memory once the web APIs are defined. The build saves one, which spares a process parsing them. */
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { GUEST_SOURCE } from './generated/guest.js';
import type { Pointer } from './quickjs.ts';

export interface Snapshot {
  readonly pages: number;
  readonly chunks: readonly { readonly offset: number; readonly bytes: Uint8Array }[];
  readonly roots: Roots;
}

export interface Roots {
  runtime: Pointer;
  context: Pointer;
  receiver: Pointer;
  tracker: Pointer;
  /** Room for three pointers and, after them, two values. */
  cell: Pointer;
}

/** The first line of a saved snapshot. The chunks' bytes follow it. */
interface Header extends Omit<Snapshot, 'chunks'> {
  readonly origin: string;
  readonly chunks: readonly { readonly offset: number; readonly length: number }[];
}

/** It lies beside the built code. */
export const SNAPSHOT_FILE = 'realm.bin';

const originOf = (wasm: Uint8Array): string => createHash('sha256').update(wasm).update(GUEST_SOURCE).digest('hex');

export function encodeSnapshot({ pages, chunks, roots }: Snapshot, wasm: Uint8Array): Buffer {
  const places = chunks.map(({ offset, bytes }) => ({ offset, length: bytes.length }));
  const header: Header = { origin: originOf(wasm), pages, roots, chunks: places };
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...chunks.map(({ bytes }) => bytes)]);
}

/** Gives nothing if the file is cut short, or was made with another QuickJS or other web APIs. */
export function decodeSnapshot(file: Buffer, wasm: Uint8Array): Snapshot | undefined {
  let end = file.indexOf('\n') + 1;
  if (end === 0) return undefined;
  const { origin, pages, roots, chunks: places }: Header = JSON.parse(file.toString('utf8', 0, end));
  const chunks = places.map(({ offset, length }) => {
    end += length;
    return { offset, bytes: file.subarray(end - length, end) };
  });
  return end === file.length && origin === originOf(wasm) ? { pages, roots, chunks } : undefined;
}

export const readSavedSnapshot = (wasm: Uint8Array): Promise<Snapshot | undefined> =>
  readFile(new URL(SNAPSHOT_FILE, import.meta.url))
    .then((file) => decodeSnapshot(file, wasm))
    .catch(() => undefined);

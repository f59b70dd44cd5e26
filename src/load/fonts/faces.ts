/** Local faces. Only the tables that a question needs are read. */

import { activeLimits } from '../../base/budget.ts';
import type { Content } from '../../base/resources.ts';
import type { FontData, LocalFace } from '../../fonts/library.ts';
import { digest } from '../native.ts';
import { describeFace, type FaceDescription, isCovered, readCoverage, readTable } from './describe.ts';
import { type ByteSource, readDirectories, toOpenType } from './sfnt.ts';
import { MAX_FONT_BYTES } from './woff2.ts';

/** A font file as plain OpenType. */
export interface FontFile {
  readonly id: string;
  open<T>(use: (source: ByteSource) => T): T;
}

const wholeOf = (source: ByteSource): Uint8Array => source.subarray(0, source.length);

export function localFace(file: FontFile, index: number, description: FaceDescription): LocalFace {
  let coverage: Uint32Array | undefined;
  return {
    ...description,
    id: `${file.id}#${index}`,
    index,
    read: () => file.open(wholeOf),
    covers(codePoint: number): boolean {
      coverage ??= coverageOf(file, index);
      return isCovered(coverage, codePoint);
    },
  };
}

function coverageOf(file: FontFile, index: number): Uint32Array {
  try {
    const cmap = file.open((source) => readTable(source, readDirectories(source)[index], 'cmap'));
    return cmap ? readCoverage(cmap) : new Uint32Array();
  } catch {
    // A face whose character map cannot be read is no candidate for fallback.
    return new Uint32Array();
  }
}

export function facesOf(file: FontFile): LocalFace[] {
  return file.open((source) =>
    readDirectories(source).map((directory, index) => localFace(file, index, describeFace(source, directory))),
  );
}

export function facesOfBytes(bytes: Uint8Array): LocalFace[] {
  // The copy keeps the id true if the caller reuses its array.
  const plain = toOpenType(new Uint8Array(bytes));
  return facesOf({ id: digest(bytes), open: (use) => use(plain) });
}

/** The first face of a downloaded file. */
export function webFont({ id, bytes }: Content): FontData {
  const room = Math.min(activeLimits().resourceBytes, MAX_FONT_BYTES);
  // A face that was unpacked under a higher limit must not be found by its id.
  return { id: room < MAX_FONT_BYTES ? `${id} within ${room}` : id, index: 0, read: () => toOpenType(bytes, room) };
}

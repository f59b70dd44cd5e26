/** Local faces from files and bytes. Only the tables that a question needs are read. */
import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { LocalFace } from '../../fonts/library.ts';
import { describeFace, type FaceDescription, isCovered, readCoverage, readTable } from './describe.ts';
import { type ByteSource, isCompressed, readDirectories, toOpenType } from './sfnt.ts';

/** A font file as plain OpenType. */
interface FontFile {
  readonly id: string;
  open<T>(use: (source: ByteSource) => T): T;
}

const wholeOf = (source: ByteSource): Uint8Array => source.subarray(0, source.length);

export function fileOnDisk(path: string, id: string): FontFile {
  return {
    id,
    open<T>(use: (source: ByteSource) => T): T {
      const descriptor = openSync(path, 'r');
      try {
        const length = fstatSync(descriptor).size;
        const subarray = (start: number, end: number): Uint8Array => {
          const bytes = Buffer.allocUnsafe(end - start);
          return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start));
        };
        const source = { length, subarray };
        return use(isCompressed(source) ? toOpenType(readFileSync(path)) : source);
      } finally {
        closeSync(descriptor);
      }
    },
  };
}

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

function facesOf(file: FontFile): LocalFace[] {
  return file.open((source) =>
    readDirectories(source).map((directory, index) => localFace(file, index, describeFace(source, directory))),
  );
}

export function facesOfBytes(bytes: Uint8Array): LocalFace[] {
  // The copy keeps the id true if the caller reuses its array.
  const plain = toOpenType(new Uint8Array(bytes));
  return facesOf({ id: createHash('sha256').update(bytes).digest('base64'), open: (use) => use(plain) });
}

export function facesOfFile(path: string): LocalFace[] {
  // Hashing would mean reading every file whole; the file's identity and last change stand for its content.
  const { size, ino, ctimeMs } = statSync(path);
  return facesOf(fileOnDisk(path, `${path}:${ino}:${size}:${ctimeMs}`));
}

/** The font files in and below a folder, in an order that is the same on every machine. */
export function listFontFiles(folder: string, visited = new Set<string>()): string[] {
  const real = realpathSync(folder);
  if (visited.has(real)) return [];
  visited.add(real);
  return readdirSync(folder)
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      const stats = name.startsWith('.') ? undefined : statSync(path, { throwIfNoEntry: false });
      if (stats?.isDirectory()) return listFontFiles(path, visited);
      return stats?.isFile() && /\.(ttf|otf|ttc|otc|woff2?)$/i.test(name) ? [path] : [];
    });
}

/** Local faces from files. */
import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { LocalFace } from '../../fonts/library.ts';
import { type FontFile, facesOf } from './faces.ts';
import { type ByteSource, isCompressed, toOpenType } from './sfnt.ts';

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

export function facesOfFile(path: string): LocalFace[] {
  // Hashing would mean reading every file whole; the file's identity and last change stand for its content.
  const { size, ino, ctimeMs } = statSync(path);
  return facesOf(fileOnDisk(path, `${path}:${ino}:${size}:${ctimeMs}`));
}

/** The font files in and below a folder, in an order that is the same on every machine. */
export function listFontFiles(folder: string, visited = new Set<string>()): string[] {
  const real = realpathSync.native(folder);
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

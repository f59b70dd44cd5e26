import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InvalidOptionError } from '../base/errors.ts';
import type { FontLibrary, LocalFace } from '../fonts/library.ts';
import { bundledFaces, findPackageFolder, packageRequire } from './fonts/bundled.ts';
import { facesOfFile, listFontFiles } from './fonts/disk.ts';
import { facesOfBytes, webFont } from './fonts/faces.ts';
import { scanSystemFonts } from './fonts/system.ts';

export interface FontOptions {
  /** Font files, folders of them, or their bytes. */
  readonly fonts?: readonly (string | Uint8Array)[];
  readonly systemFonts?: boolean;
}

let packaged: Pick<FontLibrary, 'bundled' | 'harfbuzzWasm'> | undefined;

const HARFBUZZ = 'harfbuzzjs/dist/harfbuzz.wasm';

/** Node's resolver takes milliseconds to start, so the first two places where it would look are tried without it. */
function findHarfBuzz(folder: string): string {
  const places = [join(folder, 'node_modules', HARFBUZZ)];
  if (basename(dirname(folder)) === 'node_modules') places.push(join(dirname(folder), HARFBUZZ));
  return places.find(existsSync) ?? packageRequire().resolve(HARFBUZZ);
}

function readPackage(): NonNullable<typeof packaged> {
  const folder = findPackageFolder();
  return { bundled: bundledFaces(folder), harfbuzzWasm: readFileSync(findHarfBuzz(folder)) };
}

export async function openFontLibrary({ fonts = [], systemFonts = true }: FontOptions = {}): Promise<FontLibrary> {
  packaged ??= readPackage();
  let system: LocalFace[] | undefined;
  return {
    ...packaged,
    provided: fonts.flatMap(providedFaces),
    system: () => (system ??= systemFonts ? scanSystemFonts() : []),
    webFont,
  };
}

function providedFaces(font: string | Uint8Array, index: number): LocalFace[] {
  let culprit = typeof font === 'string' ? resolve(font) : 'the bytes';
  try {
    if (typeof font !== 'string') return facesOfBytes(font);
    const paths = statSync(culprit).isDirectory() ? listFontFiles(culprit) : [culprit];
    return paths.flatMap((path) => {
      culprit = path;
      return facesOfFile(path);
    });
  } catch (error) {
    const message = `fonts[${index}]: cannot use ${culprit} as a font: ${reasonOf(error)}.`;
    throw new InvalidOptionError(message, { cause: error });
  }
}

function reasonOf(error: unknown): string {
  if (error instanceof RangeError) return 'a table is corrupt';
  const { code, message } = error as NodeJS.ErrnoException;
  return code === 'ENOENT' ? 'there is no such file or folder' : message;
}

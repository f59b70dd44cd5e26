import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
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

function readPackage(): NonNullable<typeof packaged> {
  const wasm = packageRequire().resolve('harfbuzzjs/dist/harfbuzz.wasm');
  return { bundled: bundledFaces(findPackageFolder()), harfbuzzWasm: readFileSync(wasm) };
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

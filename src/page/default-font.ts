import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { StillpageError } from '../base/errors.ts';
import { findPackageFolder } from '../load/fonts/bundled.ts';

export { openFontLibrary } from '../load/font-files.ts';

/** It is kept apart from the bundled faces, so that a page finds it no more than it would in Chrome. */
export async function readGeist(): Promise<Uint8Array> {
  const path = join(findPackageFolder(), 'fonts/Geist-Regular.ttf');
  try {
    return await readFile(path);
  } catch (cause) {
    throw new StillpageError(`stillpage cannot read its default font, ${path}. Deploy it, or pass fonts.`, { cause });
  }
}

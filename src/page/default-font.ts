import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { findPackageFolder } from '../load/fonts/bundled.ts';

export { openFontLibrary } from '../load/font-files.ts';

/** It is kept apart from the bundled faces, so that a page finds it no more than it would in Chrome. */
export const readGeist = (): Promise<Uint8Array> => readFile(join(findPackageFolder(), 'fonts/Geist-Regular.ttf'));

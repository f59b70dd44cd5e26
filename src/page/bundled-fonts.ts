import type { FontLibrary } from '../fonts/library.ts';
import { openFontLibrary } from '../load/font-files.ts';

/** The package's own faces and none of the machine's, so that a picture is the same everywhere. Needs Node. */
export const openBundledFonts = (): Promise<FontLibrary> => openFontLibrary({ systemFonts: false });

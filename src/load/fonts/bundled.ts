import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { StillpageError } from '../../base/errors.ts';
import type { LocalFace } from '../../fonts/library.ts';
import { ITALIC_SLANT } from './describe.ts';
import { fileOnDisk } from './disk.ts';
import { localFace } from './faces.ts';

const TEXT_STYLES = ['Regular', 'Bold', 'Italic', 'Bold Italic'];

/** Each face's family, style and file. */
const FACES = [
  ...['Arimo', 'Tinos', 'Cousine'].flatMap((family) =>
    TEXT_STYLES.map((style) => [family, style, `${family}-${style.replace(' ', '')}`]),
  ),
  ['DejaVu Sans', 'Regular', 'DejaVuSans'],
  ['DejaVu Sans', 'Bold', 'DejaVuSans-Bold'],
  ['Noto Color Emoji', 'Regular', 'NotoColorEmoji'],
];

/** Where the package may lie, seen from a folder above its code or above a bundle that swallowed its code. */
const PACKAGE_PLACES = ['.', 'node_modules/stillpage', 'node_modules/puppeteer', 'node_modules/puppeteer-core'];

let packageFolder: string | undefined;

/** The package's own folder, known by the fonts in it. */
export function findPackageFolder(): string {
  packageFolder ??= searchForPackage();
  return packageFolder;
}

function searchForPackage(): string {
  // A bundler that writes CommonJS leaves `import.meta` empty.
  const code = import.meta.url ? fileURLToPath(import.meta.url) : process.argv[1];
  for (const start of [dirname(code ?? '.'), process.cwd()]) {
    for (let folder = start, below = ''; folder !== below; below = folder, folder = dirname(folder)) {
      const found = PACKAGE_PLACES.map((place) => join(folder, place)).find(holdsBundledFonts);
      if (found) return realpathSync.native(found);
    }
  }
  throw new StillpageError(
    "stillpage cannot find its bundled fonts. In a checkout, run 'npm run build'; with a bundler, mark stillpage as external or deploy node_modules/stillpage beside the bundle.",
  );
}

/** Resolves as the installed package does. Webpack would rewrite an imported `createRequire`. */
export const packageRequire = (): NodeJS.Require =>
  process.getBuiltinModule('node:module').createRequire(join(findPackageFolder(), 'package.json'));

const holdsBundledFonts = (folder: string): boolean =>
  FACES.every(([, , file]) => existsSync(join(folder, 'fonts', `${file}.ttf`)));

export function bundledFaces(folder: string): LocalFace[] {
  return FACES.map(([family, style, file]) => {
    const weight = style.includes('Bold') ? 700 : 400;
    const slant = style.includes('Italic') ? ITALIC_SLANT : 0;
    const names = [file.includes('-') ? `${family} ${style}` : family, file];
    return localFace(fileOnDisk(join(folder, 'fonts', `${file}.ttf`), file), 0, {
      families: [family.toLowerCase()],
      uniqueNames: names.map((name) => name.toLowerCase()),
      weight: [weight, weight],
      style: [slant, slant],
      stretch: [100, 100],
      color: family === 'Noto Color Emoji',
    });
  });
}

/** Fills `fonts/` with the bundled fonts and their licences, from the packages that they come in. */
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readWoffTables, writeOpenType } from '../src/load/fonts/sfnt.ts';

interface Output {
  readonly name: string;
  /** Below node_modules. */
  readonly source: string;
  readonly convert?: (bytes: Uint8Array) => Uint8Array;
}

const STYLES = { Regular: '400Regular', Italic: '400Regular_Italic', Bold: '700Bold', BoldItalic: '700Bold_Italic' };

function googleFamily(family: string): Output[] {
  const folder = `@expo-google-fonts/${family.toLowerCase()}`;
  return [
    ...Object.entries(STYLES).map(([style, variant]) => ({
      name: `${family}-${style}.ttf`,
      source: `${folder}/${variant}/${family}_${variant}.ttf`,
    })),
    { name: `LICENSE-${family}.txt`, source: `${folder}/LICENSE_FONT` },
  ];
}

/** The SVG table repeats the COLR glyphs at four times their size, and Chrome does not read it. */
function withoutSvgTable(woff: Uint8Array): Uint8Array {
  const tables = readWoffTables(woff);
  tables.delete('SVG ');
  return writeOpenType(tables);
}

const OUTPUTS: readonly Output[] = [
  ...['Arimo', 'Tinos', 'Cousine'].flatMap(googleFamily),
  { name: 'DejaVuSans.ttf', source: 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf' },
  { name: 'DejaVuSans-Bold.ttf', source: 'dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf' },
  { name: 'LICENSE-DejaVuSans.txt', source: 'dejavu-fonts-ttf/LICENSE' },
  {
    name: 'NotoColorEmoji.ttf',
    source: '@fontsource/noto-color-emoji/files/noto-color-emoji-emoji-400-normal.woff',
    convert: withoutSvgTable,
  },
  { name: 'LICENSE-NotoColorEmoji.txt', source: '@fontsource/noto-color-emoji/LICENSE' },
  { name: 'Geist-Regular.ttf', source: '@expo-google-fonts/geist/400Regular/Geist_400Regular.ttf' },
  { name: 'LICENSE-Geist.txt', source: '@expo-google-fonts/geist/LICENSE_FONT' },
];

const root = fileURLToPath(new URL('..', import.meta.url));
mkdirSync(join(root, 'fonts'), { recursive: true });
for (const { name, source, convert } of OUTPUTS) {
  const from = join(root, 'node_modules', source);
  const to = join(root, 'fonts', name);
  if (existsSync(to) && statSync(to).mtimeMs >= statSync(from).mtimeMs) continue;
  const bytes = readFileSync(from);
  // An interrupted run must not leave half a file that looks up to date.
  writeFileSync(`${to}.part`, convert ? convert(bytes) : bytes);
  renameSync(`${to}.part`, to);
}

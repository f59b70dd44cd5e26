/** Starts stillpage and Chrome with the same fonts, and no others, so that their pictures can be compared. */
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Browser } from 'puppeteer-core';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const { resolve } = createRequire(import.meta.url);

/** Inter stands for a font that the user has installed. */
export const INTER = [
  { weight: 400, file: resolve('@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf') },
  { weight: 700, file: resolve('@expo-google-fonts/inter/700Bold/Inter_700Bold.ttf') },
];

export const STILLPAGE_OPTIONS = { fonts: INTER.map(({ file }) => file), systemFonts: false };

const CHROME_NAMES = ['chromium-headless-shell', 'chrome-headless-shell', 'chromium', 'google-chrome'];

const FAMILY_NAMES = {
  Tinos: ['serif', 'Times', 'Times New Roman', 'Liberation Serif'],
  Arimo: ['sans', 'sans-serif', 'system-ui', 'Arial', 'Helvetica', 'Liberation Sans'],
  Cousine: ['monospace', 'Courier', 'Courier New', 'Liberation Mono'],
};

function findChrome(): string {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const onPath = CHROME_NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env.CHROME_PATH ?? onPath.find(existsSync);
  if (!path) throw new Error(`No Chrome found. Put one of ${CHROME_NAMES.join(', ')} on PATH, or set CHROME_PATH.`);
  return path;
}

function fontconfig(cacheFolder: string): string {
  const text = (name: string, value: string): string =>
    `<${name}>${value.replace(/&/g, '&amp;').replace(/</g, '&lt;')}</${name}>`;
  const edit = (target: string, name: string, mode: string, value: string): string =>
    `<match target="${target}"><edit name="${name}" mode="${mode}">${value}</edit></match>`;
  const rules = [
    ...[join(ROOT, 'fonts'), ...INTER.map(({ file }) => dirname(file))].map((folder) => text('dir', folder)),
    text('cachedir', cacheFolder),
    ...Object.entries(FAMILY_NAMES).flatMap(([family, names]) =>
      names.map(
        (name) => `<alias binding="same">${text('family', name)}<prefer>${text('family', family)}</prefer></alias>`,
      ),
    ),
    edit('pattern', 'family', 'append_last', text('string', 'DejaVu Sans')),
    edit('font', 'antialias', 'assign', text('bool', 'true')),
    edit('font', 'rgba', 'assign', text('const', 'none')),
    edit('font', 'hinting', 'assign', text('bool', 'false')),
    edit('font', 'hintstyle', 'assign', text('const', 'hintnone')),
  ];
  return `<fontconfig>${rules.join('\n')}</fontconfig>`;
}

/** Chrome takes its fonts from fontconfig only on Linux. It is kept off the network, but for `allowedHost`. */
export async function launchChrome(allowedHost?: string): Promise<Browser> {
  const executablePath = findChrome();
  if (!existsSync(join(ROOT, 'fonts'))) throw new Error("The bundled fonts are missing. Run 'npm run build'.");
  const folder = mkdtempSync(join(tmpdir(), 'stillpage-chrome-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, 'fonts.conf'), fontconfig(folder));
  const { launch } = await import('puppeteer-core');
  const args = [
    '--font-render-hinting=none',
    '--disable-background-networking',
    `--host-resolver-rules=MAP * ~NOTFOUND${allowedHost ? `, EXCLUDE ${allowedHost}` : ''}`,
  ];
  // Chrome refuses to start its sandbox as root.
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  return launch({
    executablePath,
    headless: 'shell',
    args,
    env: { ...process.env, FONTCONFIG_FILE: join(folder, 'fonts.conf') },
  });
}

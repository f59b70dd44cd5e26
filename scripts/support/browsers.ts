/** Starts stillpage and Chrome with the same fonts, and no others, so that their pictures can be compared. */
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Browser } from 'puppeteer-core';
import { findChrome } from '../../src/cli/chrome/find.ts';
import { launchChrome as launchLocalChrome } from '../../src/cli/chrome/launch.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const { resolve } = createRequire(import.meta.url);

/** Inter stands for a font that the user has installed. */
export const INTER = [
  { weight: 400, file: resolve('@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf') },
  { weight: 700, file: resolve('@expo-google-fonts/inter/700Bold/Inter_700Bold.ttf') },
];

export const STILLPAGE_OPTIONS = { fonts: INTER.map(({ file }) => file), systemFonts: false };

/** Chrome takes these fonts only on Linux. It is kept off the network, but for `allowedHost`. */
export async function launchChrome(allowedHost?: string): Promise<Browser> {
  const executablePath = findChrome();
  if (!executablePath) throw new Error('No Chrome found. Put chrome-headless-shell on PATH, or set CHROME_PATH.');
  return launchLocalChrome(
    await import('puppeteer-core'),
    executablePath,
    { like: 'stillpage', ...STILLPAGE_OPTIONS },
    [`--host-resolver-rules=MAP * ~NOTFOUND${allowedHost ? `, EXCLUDE ${allowedHost}` : ''}`],
  );
}

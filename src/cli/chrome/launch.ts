/** Starts a local Chrome whose pictures can be compared with stillpage's. */
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import type { Browser } from 'puppeteer-core';
import type { Puppeteer } from './find.ts';
import { machineFontconfig, stillpageFontconfig } from './fontconfig.ts';

/** Chrome takes its fonts from fontconfig only on Linux. Elsewhere it has the machine's, whatever is asked. */
export const CAN_CHOOSE_FONTS = process.platform === 'linux';

export interface ChromeFonts {
  /** Whose default fonts and font rules Chrome follows. */
  readonly like: 'machine' | 'stillpage';
  /** Further font files, or folders of them. */
  readonly fonts: readonly string[];
  /** Whether the machine's fonts stand behind stillpage's. */
  readonly systemFonts: boolean;
}

const bundledFontFolder = (): string =>
  join(dirname(createRequire(import.meta.url).resolve('stillpage/package.json')), 'fonts');

function writeFontconfig({ like, fonts, systemFonts }: ChromeFonts): string {
  const folder = mkdtempSync(join(tmpdir(), 'stillpage-chrome-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  // fontconfig takes only whole folders, and a file's neighbours were not asked for.
  const given = join(folder, 'fonts');
  mkdirSync(given);
  for (const [index, font] of fonts.entries()) symlinkSync(resolve(font), join(given, `${index}-${basename(font)}`));
  const cache = join(folder, 'cache');
  const file = join(folder, 'fonts.conf');
  writeFileSync(
    file,
    like === 'machine'
      ? machineFontconfig([given], cache)
      : stillpageFontconfig([bundledFontFolder(), given], cache, systemFonts),
  );
  return file;
}

export function launchChrome(
  puppeteer: Puppeteer,
  executablePath: string,
  fonts: ChromeFonts,
  moreArgs: readonly string[] = [],
): Promise<Browser> {
  const args = ['--font-render-hinting=none', '--disable-background-networking', ...moreArgs];
  // Chrome refuses to start its sandbox as root.
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  const env = CAN_CHOOSE_FONTS ? { ...process.env, FONTCONFIG_FILE: writeFontconfig(fonts) } : process.env;
  const isShell = /headless[-_]shell/.test(basename(executablePath));
  return puppeteer.launch({ executablePath, headless: isShell ? 'shell' : true, args, env });
}

/** The pages in golden/: every GROUP/NAME.html, with Chrome's picture beside it as NAME.png. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Rect, Size } from '../../src/base/geometry.ts';
import type { CompareOptions } from '../../src/testing/compare.ts';
import { ROOT } from './browsers.ts';

export const GOLDEN = join(ROOT, 'golden');

/** Alike but for details, such as the edges of a few glyphs. It suits an SVG that another rasteriser has drawn. */
export const CLOSE: CompareOptions = { preset: 'chrome', maxDiffPixelRatio: 0.01, maxMeanError: 4 };

/** What a page may say in `<meta name="shot" content='{…}'>`. */
interface Shot {
  readonly viewport?: { readonly width?: number; readonly height?: number; readonly deviceScaleFactor?: number };
  readonly screenshot?: { readonly fullPage?: boolean; readonly omitBackground?: boolean; readonly clip?: Rect };
  /** The codes of the warnings that the page is meant to cause, in alphabetical order. */
  readonly warnings?: readonly string[];
}

/** The names, as GROUP/NAME, of the files with an extension. */
export function goldenNames(extension: '.html' | '.png'): string[] {
  const groups = readdirSync(GOLDEN, { withFileTypes: true }).filter((it) => it.isDirectory() && it.name !== 'assets');
  const files = groups.flatMap(({ name }) => readdirSync(join(GOLDEN, name)).map((file) => `${name}/${file}`));
  return files
    .filter((file) => file.endsWith(extension))
    .map((file) => file.slice(0, -extension.length))
    .sort();
}

export interface GoldenPage extends Required<Omit<Shot, 'viewport'>> {
  readonly url: string;
  readonly picture: string;
  readonly viewport: Size & Shot['viewport'];
}

export function goldenPage(name: string, folder = GOLDEN): GoldenPage {
  const file = join(folder, `${name}.html`);
  const shot: Shot = JSON.parse(/<meta name="shot" content='([^']*)'/.exec(readFileSync(file, 'utf8'))?.[1] ?? '{}');
  return {
    url: pathToFileURL(file).href,
    picture: join(folder, `${name}.png`),
    viewport: { width: 1200, height: 630, ...shot.viewport },
    screenshot: shot.screenshot ?? {},
    warnings: shot.warnings ?? [],
  };
}

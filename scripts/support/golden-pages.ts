/** The pages in golden/: every GROUP/NAME.html, with Chrome's picture beside it as NAME.png. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Size } from '../../src/base/geometry.ts';
import type { PageSettings } from '../../src/cli/page-settings.ts';
import { ROOT } from './browsers.ts';

export const GOLDEN = join(ROOT, 'golden');

/** The names, as GROUP/NAME, of the files with an extension. */
export function goldenNames(extension: '.html' | '.png'): string[] {
  const groups = readdirSync(GOLDEN, { withFileTypes: true }).filter((it) => it.isDirectory() && it.name !== 'assets');
  const files = groups.flatMap(({ name }) => readdirSync(join(GOLDEN, name)).map((file) => `${name}/${file}`));
  return files
    .filter((file) => file.endsWith(extension))
    .map((file) => file.slice(0, -extension.length))
    .sort();
}

export interface GoldenPage extends Required<Pick<PageSettings, 'screenshot' | 'warnings'>> {
  readonly url: string;
  readonly picture: string;
  readonly viewport: Size & PageSettings['viewport'];
}

export function goldenPage(name: string, folder = GOLDEN): GoldenPage {
  const file = join(folder, `${name}.html`);
  // The benchmark times this call, so it does not parse the whole page as the command does.
  const content = /<meta name="shot" content='([^']*)'/.exec(readFileSync(file, 'utf8'))?.[1];
  const shot: PageSettings = JSON.parse(content ?? '{}');
  return {
    url: pathToFileURL(file).href,
    picture: join(folder, `${name}.png`),
    viewport: { width: 1200, height: 630, ...shot.viewport },
    screenshot: shot.screenshot ?? {},
    warnings: shot.warnings ?? [],
  };
}

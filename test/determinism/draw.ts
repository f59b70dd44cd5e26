/** Run as a child process: draws the pages named in its arguments, in order, and prints what came of it as JSON. */
import { createHash } from 'node:crypto';
import { launch } from '../../compat/puppeteer/index.ts';
import { STILLPAGE_OPTIONS } from '../../scripts/support/browsers.ts';
import { goldenPage } from '../../scripts/support/golden-pages.ts';

export interface Run {
  /** What the process itself has, to show that its environment took effect. */
  readonly locale: string;
  readonly timeZone: string;
  /** A hash for each page and format. */
  readonly pictures: Record<string, string>;
  readonly errors: string[];
}

const hash = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

const [folder, fonts, ...names] = process.argv.slice(2);
const { locale, timeZone } = new Intl.DateTimeFormat().resolvedOptions();
const run: Run = { locale, timeZone, pictures: {}, errors: [] };
const browser = await launch({ ...STILLPAGE_OPTIONS, systemFonts: fonts === 'system-fonts' });
for (const name of names) {
  const isGolden = name.includes('/');
  const { url, viewport, screenshot } = isGolden ? goldenPage(name) : goldenPage(name, folder);
  const page = await browser.newPage();
  page.on('pageerror', (error) => run.errors.push(`${name}: ${error}`));
  await page.setViewport(viewport);
  if (name === 'unknown-locale') await page.emulateLocale('tlh');
  await page.goto(url);
  for (const type of isGolden ? (['png'] as const) : (['png', 'jpeg', 'webp', 'svg'] as const)) {
    run.pictures[`${name}.${type}`] = hash(Buffer.from(await page.screenshot({ ...screenshot, type })));
  }
  await page.close();
}
await browser.close();
console.log(JSON.stringify(run));

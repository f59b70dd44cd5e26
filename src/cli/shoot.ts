/** One input to one picture, on stillpage or on Chrome. */
import { readFile } from 'node:fs/promises';
import { decode } from '../base/encoding.ts';
import type { Warning } from '../base/warning.ts';
import { transportEncoding } from '../dom/encoding.ts';
import type { Browser, Launch, Page, ScreenshotOptions, Viewport } from './browser.ts';
import { PageError, reasonOf, UsageError } from './errors.ts';
import { DEFAULT_VIEWPORT, type ShotSettings } from './flags.ts';
import type { Input } from './inputs.ts';
import { type PageSettings, pageSettingsOf } from './page-settings.ts';
import { count } from './terminal.ts';

export interface Shot {
  readonly bytes: Uint8Array;
  readonly warnings: readonly Warning[];
  /** From opening the page to having its picture. */
  readonly ms: number;
}

/** What was captured, once the flags and the page's own settings are combined. */
export interface Framing {
  readonly viewport: Required<Viewport>;
  readonly screenshot: ScreenshotOptions;
  readonly selector?: string;
}

export interface Hooks {
  /** Before the page loads. */
  opened?(page: Page): unknown;
  /** After the picture is made, while the page is still open. */
  drawn?(page: Page, framing: Framing): unknown;
}

/** A font or selector that cannot be used is the command's fault, not a page's. */
export async function openBrowser(launch: Launch, settings: ShotSettings, workers = 0): Promise<Browser> {
  const { fonts, systemFonts, selector, timeout } = settings;
  // No timer can fire while a script runs, so scripts need the limit too.
  const browser = await launch({ fonts, systemFonts, scriptTimeout: timeout, workers }).catch((error: Error) => {
    throw error.name === 'InvalidOptionError' ? new UsageError(reasonOf(error).replace(/^fonts\[\d+\]: /, '')) : error;
  });
  if (selector === undefined) return browser;
  try {
    const page = await browser.newPage();
    await page.$(selector);
    await page.close();
    return browser;
  } catch (error) {
    await browser.close();
    throw new UsageError(`--selector: ${reasonOf(error)}`);
  }
}

export async function shoot(browser: Browser, input: Input, settings: ShotSettings, hooks: Hooks = {}): Promise<Shot> {
  const source = input.bytes ?? (input.path === undefined ? undefined : await readFile(input.path));
  const own = source ? pageSettingsOf(source) : {};
  const framing = framingOf(settings, own);
  const started = performance.now();
  const page = await browser.newPage();
  try {
    await page.setViewport(framing.viewport);
    await hooks.opened?.(page);
    if (source && (input.bytes || isUnlabelledMarkup(input.url, source))) await serve(page, input.url, source);
    await load(page, input.url, settings);
    const bytes = await capture(page, framing);
    const ms = performance.now() - started;
    await hooks.drawn?.(page, framing);
    const warnings = page.warnings?.() ?? [];
    if (settings.strict) refuse(warnings.filter(({ code }) => !own.warnings?.includes(code)));
    return { bytes, warnings, ms };
  } finally {
    await page.close();
  }
}

function framingOf(settings: ShotSettings, own: PageSettings): Framing {
  const viewport = {
    ...own.viewport,
    width: settings.width ?? own.viewport?.width ?? DEFAULT_VIEWPORT.width,
    height: settings.height ?? own.viewport?.height ?? DEFAULT_VIEWPORT.height,
    deviceScaleFactor: settings.scale ?? own.viewport?.deviceScaleFactor ?? 1,
  };
  const { fullPage, format: type, quality, transparent = own.screenshot?.omitBackground } = settings;
  const encoding = { type, quality, omitBackground: transparent };
  if (fullPage) return { viewport, screenshot: { ...encoding, fullPage } };
  const selector = settings.selector ?? own.selector;
  if (selector !== undefined) return { viewport, screenshot: encoding, selector };
  return { viewport, screenshot: { ...encoding, fullPage: own.screenshot?.fullPage, clip: own.screenshot?.clip } };
}

async function load(page: Page, url: string, { timeout }: ShotSettings): Promise<void> {
  const response = await page.goto(url, { timeout }).catch((error: Error) => {
    if (error.name === 'TimeoutError') throw new PageError(`${error.message}; --timeout allows more`);
    const cause = /^net::(\w+) at \S+ \((.*)\)$/s.exec(error.message);
    throw cause ? new PageError(`not loaded: ${cause[2]} (${cause[1]})`) : error;
  });
  if (response && response.status() >= 400) {
    throw new PageError(`the server answered ${response.status()} ${response.statusText()}`.trim());
  }
}

/** A browser would show `card.tmpl` as its source, which nobody wants a picture of. */
function isUnlabelledMarkup(url: string, source: Uint8Array): boolean {
  if (/\.(x?html?|svg|txt)$/i.test(new URL(url).pathname)) return false;
  return /^\s*</.test(decode(source.subarray(0, 1024), transportEncoding(source, undefined) ?? 'utf-8'));
}

/** Unlike `setContent`, this gives the page a file's address and rights, and has its encoding found as a file's is. */
async function serve(page: Page, url: string, body: Uint8Array): Promise<void> {
  await page.setRequestInterception(true);
  page.on('request', (request) => {
    const isPage = request.isNavigationRequest() && request.url() === url;
    void (isPage ? request.respond({ contentType: 'text/html', body }) : request.continue());
  });
}

async function capture(page: Page, { selector, screenshot }: Framing): Promise<Uint8Array> {
  if (selector === undefined) return page.screenshot(screenshot);
  const element = await page.$(selector);
  if (!element) throw new PageError(`no element matches the selector ${selector}`);
  return element.screenshot(screenshot).catch((error: Error) => {
    throw /^Node (is either|has 0)/.test(error.message)
      ? new PageError(`the first element that matches ${selector} is hidden or has no area`)
      : error;
  });
}

function refuse(warnings: readonly Warning[]): void {
  if (warnings.length > 0) throw new PageError(`${count(warnings.length, 'warning')} under --strict`, warnings);
}

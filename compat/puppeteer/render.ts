import { InvalidOptionError } from '../../src/base/errors.ts';
import { launch } from './browser.ts';
import { viewportOfRender } from './options.ts';
import type { RenderOptions } from './types.ts';

/** Draws a page in one call: `launch`, `setContent`, `screenshot` and `close`. */
export function render(html: string, options: Readonly<RenderOptions> & { encoding: 'base64' }): Promise<string>;
export function render(html: string, options?: Readonly<RenderOptions>): Promise<Buffer>;
export async function render(html: string, options: Readonly<RenderOptions> = {}): Promise<Buffer | string> {
  const defaultViewport = viewportOfRender(options);
  const { fonts, systemFonts, acceptInsecureCerts, network, scriptTimeout, strict, selector, timeout, onWarning } =
    options;
  const browser = await launch({
    fonts,
    systemFonts,
    acceptInsecureCerts,
    network,
    scriptTimeout,
    limits: options.limits,
    strict,
    defaultViewport,
  });
  try {
    const [page] = await browser.pages();
    if (onWarning) page.on('warning', onWarning);
    await page.setContent(html, { timeout });
    const target = selector === undefined ? page : await page.$(selector);
    if (!target) throw new InvalidOptionError(`No element matches the 'selector' ${selector}`);
    return await target.screenshot(options);
  } finally {
    await browser.close();
  }
}

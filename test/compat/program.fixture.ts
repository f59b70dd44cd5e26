/** Compiled, never run: once against Puppeteer's types and once against ours. */
import puppeteer, {
  type Browser,
  type ConsoleMessage,
  type ElementHandle,
  type HTTPRequest,
  type JSHandle,
  KnownDevices,
  type LaunchOptions,
  type Page,
  type ScreenshotOptions,
  TimeoutError,
} from 'puppeteer';

export async function shoot(options: LaunchOptions, shot: ScreenshotOptions): Promise<Uint8Array> {
  const browser: Browser = await puppeteer.launch(options);
  const page: Page = await (await browser.createBrowserContext()).newPage();
  page.on('console', (message: ConsoleMessage) => message.type() === 'error' && console.log(message.text()));
  page.on('request', (request: HTTPRequest) => request.continue()).off('request');
  await page.emulate(KnownDevices['iPhone 13']);
  await page.exposeFunction('double', (value: number) => value * 2);
  await page.evaluateOnNewDocument((title) => localStorage.setItem('title', title), 'Card');

  const sum: number = await page.evaluate((a, b) => a + b.length, 1, 'two');
  const source: string = await page.$eval('.card > img[alt="a b"]:not(.x)', (image) => image.src);
  const links: string[] = await page.$$eval('nav a', (all, end) => all.map((link) => link.href + end), source);
  const field: ElementHandle<HTMLInputElement> | null = await page.waitForSelector('input#name', { visible: true });
  const value: string | undefined = await page.evaluate((input) => input?.value, field);
  const body: ElementHandle<HTMLElement> = await page.evaluateHandle(() => document.body);
  const size: JSHandle<{ width: number }> = await body.evaluateHandle((element) => ({ width: element.offsetWidth }));
  const width: number = await (await size.getProperty('width')).jsonValue();
  const card: ElementHandle | null = await page.$('.card');
  const count: number = await page
    .locator('select')
    .map((select) => select.length)
    .wait();
  await page
    .waitForFunction((least) => innerWidth > least, { polling: 50 }, width + sum + count)
    .catch((error) => error instanceof TimeoutError);
  // @ts-expect-error A div has no source.
  await page.$eval('div', (element) => element.src, links, value);
  return card ? card.screenshot(shot) : page.screenshot(shot);
}

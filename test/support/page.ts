/** Draws pages through the public API, with the bundled fonts only. */
import { PNG } from 'pngjs';
import { onTestFinished } from 'vitest';
import {
  type BoundingBox,
  type Browser,
  launch,
  type Page,
  type ScreenshotOptions,
  type Viewport,
  type Warning,
} from '../../compat/puppeteer/index.ts';

export type Rgba = [r: number, g: number, b: number, a: number];

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** RGBA, row by row. */
  readonly data: Buffer;
  pixel(x: number, y: number): Rgba;
}

let browser: Promise<Browser> | undefined;

/** A blank page, 800×600 unless told otherwise, which closes when the test ends. */
export async function newPage(viewport: Partial<Viewport> = {}): Promise<Page> {
  browser ??= launch({ systemFonts: false });
  const page = await (await browser).newPage();
  onTestFinished(() => page.close());
  await page.setViewport({ width: 800, height: 600, ...viewport });
  return page;
}

/** A page that shows `html` as it is: without a doctype, it is in quirks mode. */
export async function open(html: string, viewport?: Partial<Viewport>): Promise<Page> {
  const page = await newPage(viewport);
  await page.setContent(html);
  return page;
}

export function readPng(bytes: Uint8Array): Picture {
  const { width, height, data } = PNG.sync.read(Buffer.from(bytes));
  const pixel = (x: number, y: number): Rgba => {
    if (x < 0 || y < 0 || x >= width || y >= height) throw new RangeError(`(${x}, ${y}) is outside the picture`);
    const start = (y * width + x) * 4;
    return [...data.subarray(start, start + 4)] as Rgba;
  };
  return { width, height, data, pixel };
}

/** The picture of `html`, and the warnings that drawing it gave. */
export async function draw(
  html: string,
  { width = 800, height = 600, deviceScaleFactor, ...options }: Partial<Viewport> & ScreenshotOptions = {},
): Promise<Picture & { warnings: Warning[] }> {
  const page = await open(html, { width, height, deviceScaleFactor });
  return { ...readPng(await page.screenshot(options)), warnings: page.warnings() };
}

/** The bounding box of each element that matches, or null where it has none. */
export async function boxes(
  html: string,
  selector: string,
  viewport?: Partial<Viewport>,
): Promise<(BoundingBox | null)[]> {
  const page = await open(html, viewport);
  return Promise.all((await page.$$(selector)).map((element) => element.boundingBox()));
}

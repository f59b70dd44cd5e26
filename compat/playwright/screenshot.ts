import { mkdir } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { InvalidOptionError, ScreenshotError } from '../../src/base/errors.ts';
import { intersectRect } from '../../src/base/geometry.ts';
import { checkFinite, checkObject, checkOneOf, checkString, reject } from '../puppeteer/checks.ts';
import type { ImageFormat } from '../puppeteer/types.ts';
import type { ElementHandle } from './handle.ts';
import { dress } from './in-page.ts';
import type { BoundingBox, LocatorScreenshotOptions, PageScreenshotOptions, PageValue, ViewportSize } from './types.ts';
import type { World } from './world.ts';

const TYPES: Record<string, ImageFormat> = { '.png': 'png', '.jpg': 'jpeg', '.jpeg': 'jpeg', '.webp': 'webp' };
/** An edge this near to a whole pixel counts as on it. */
const EPSILON = 1e-3;

export async function pageScreenshot(world: World, options: PageScreenshotOptions): Promise<Buffer> {
  checkObject('options', options);
  const { clip, fullPage, scale } = options;
  if (clip) checkClip(clip);
  return capture(world, options, async () => {
    if (!clip && scale !== 'css') return undefined;
    const whole = { x: 0, y: 0, ...(fullPage ? await pageSize(world) : (world.page.viewport() as ViewportSize)) };
    const { x, y, width, height } = intersectRect(clip ?? whole, whole);
    if (width <= 0 || height <= 0) {
      throw new ScreenshotError('Clipped area is either empty or outside the resulting image');
    }
    const round = fullPage ? Math.round : (length: number): number => Math.floor(length + EPSILON);
    return { x: Math.round(x), y: Math.round(y), width: round(width), height: round(height) };
  });
}

export function elementScreenshot(element: ElementHandle, options: LocatorScreenshotOptions): Promise<Buffer> {
  return capture(element.world, options, async () => {
    const box = await element.boundingBox();
    if (!box) throw new ScreenshotError('Node is either not visible or not an HTMLElement');
    const [x, y] = [box.x, box.y].map((edge) => Math.floor(edge + EPSILON));
    const [right, bottom] = [box.x + box.width, box.y + box.height].map((edge) => Math.ceil(edge - EPSILON));
    return { x, y, width: right - x, height: bottom - y };
  });
}

/** `findArea` runs once the `style` option applies, as that may move things. */
async function capture(
  world: World,
  options: PageScreenshotOptions,
  findArea: () => Promise<BoundingBox | undefined>,
): Promise<Buffer> {
  const { path, omitBackground, fullPage } = options;
  const type = checkOneOf('type', ['png', 'jpeg', 'webp', 'svg'], options.type ?? typeOfPath(path));
  const quality = checkQuality(options.quality, type);
  const isCssScale = checkOneOf('scale', ['css', 'device'], options.scale ?? 'device') === 'css';
  const scale = isCssScale ? 1 / (world.page.viewport()?.deviceScaleFactor || 1) : 1;
  const undress = await applyStyleAndMask(world, options);
  try {
    const found = await findArea();
    const area = found && !fullPage ? await inDocument(world, found) : found;
    if (path) await mkdir(dirname(path), { recursive: true });
    const part = area ? { clip: { ...area, scale } } : { fullPage };
    return await world.page.screenshot({ type, quality, path, omitBackground, ...part });
  } finally {
    await undress?.();
  }
}

/** Playwright measures from the viewport, and Puppeteer's `clip` from the document. */
async function inDocument({ page }: World, area: BoundingBox): Promise<BoundingBox> {
  const { x, y } = await page.scrollPosition();
  return { ...area, x: area.x + x, y: area.y + y };
}

async function applyStyleAndMask(
  world: World,
  { style = '', mask = [], maskColor = '#f0f' }: PageScreenshotOptions,
): Promise<(() => Promise<void>) | undefined> {
  if (!Array.isArray(mask)) reject('mask', 'an array of locators', mask);
  if (checkString('style', style) === '' && mask.length === 0) return undefined;
  const masked = (await Promise.all(mask.map((locator) => locator.elementHandles()))).flat();
  const undo = await world.evaluateHandle(dress, style, maskColor, masked);
  return async () => {
    await undo.evaluate((remove) => remove());
    await Promise.all([undo, ...masked].map((handle) => handle.dispose()));
  };
}

const pageSize = (world: World): Promise<ViewportSize> =>
  world.evaluate(() => {
    const { document, innerWidth, innerHeight } = globalThis as PageValue;
    const roots = [document.documentElement, document.body].filter(Boolean);
    return {
      width: Math.max(innerWidth, ...roots.map((root) => root.scrollWidth)),
      height: Math.max(innerHeight, ...roots.map((root) => root.scrollHeight)),
    };
  });

function typeOfPath(path: string | undefined): ImageFormat {
  if (!path) return 'png';
  const type = TYPES[extname(checkString('path', path)).toLowerCase()];
  return type ?? reject('path', "a .png, .jpg, .jpeg or .webp file, as no 'type' is given", path);
}

function checkQuality(quality: number | undefined, type: ImageFormat): number | undefined {
  if (quality === undefined) return type === 'webp' ? 100 : undefined;
  if (type === 'png' || type === 'svg')
    throw new InvalidOptionError(`options.quality is unsupported for the ${type} screenshots`);
  return Number.isInteger(quality) ? quality : reject('quality', 'a whole number', quality);
}

function checkClip(clip: BoundingBox): void {
  for (const key of ['x', 'y', 'width', 'height'] as const) checkFinite(`clip.${key}`, clip[key]);
  for (const side of ['width', 'height'] as const) {
    if (clip[side] <= 0) throw new InvalidOptionError(`Expected options.clip.${side} to be greater than 0.`);
  }
}

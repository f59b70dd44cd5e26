import { activeLimits } from '../base/budget.ts';
import { LimitError, ScreenshotError } from '../base/errors.ts';
import { intersectRect, type Rect, type Size } from '../base/geometry.ts';
import type { Element } from '../dom/node.ts';
import type { DocumentLayout } from '../layout/document.ts';
import { boundingBoxOf } from '../layout/measure.ts';
import type { Capture } from './types.ts';

/** One stray `top: 1e9px` would otherwise keep a full-page screenshot busy for hours. */
const MAX_SIDE = 2 ** 20;

/** The part of the document that a capture shows, in whole CSS pixels. */
export function captureArea(
  capture: Capture,
  element: Element | undefined,
  layout: DocumentLayout,
  viewport: Size,
): Rect {
  const window = { x: 0, y: 0, ...layout.root.scrollPosition, width: viewport.width, height: viewport.height };
  const clip = element ? elementClip(boundingBoxOf(layout, element), capture.clip) : capture.clip;
  if (!clip) return capture.fullPage ? { x: 0, y: 0, ...wholePage(layout) } : window;
  // Puppeteer scrolls an element into the viewport. Here it is captured wherever it is.
  return capture.beyondViewport || element ? roundEdges(clip) : intersectRect(roundEdges(clip), window);
}

export const wholePage = ({ scrollSize }: DocumentLayout): Size => ({
  width: Math.round(scrollSize.width),
  height: Math.round(scrollSize.height),
});

/** The picture's size in device pixels. */
export function pictureSize(area: Size, scale: number): Size {
  const size = { width: Math.round(area.width * scale), height: Math.round(area.height * scale) };
  for (const side of ['width', 'height'] as const) {
    if (size[side] === 0) throw new ScreenshotError(`Cannot take screenshot with 0 ${side}.`);
  }
  const { outputPixels } = activeLimits();
  const isLong = Math.max(size.width, size.height) > MAX_SIDE;
  if (isLong || size.width * size.height > outputPixels) {
    const cause = `A picture of ${size.width} by ${size.height} pixels is too large`;
    throw new LimitError(isLong ? `${cause}, with a side over ${MAX_SIDE}` : cause, 'outputPixels', outputPixels);
  }
  return size;
}

function elementClip(box: Rect | undefined, clip: Rect | undefined): Rect {
  if (!box) throw new ScreenshotError('Node is either not visible or not an HTMLElement');
  if (box.width === 0) throw new ScreenshotError('Node has 0 width.');
  if (box.height === 0) throw new ScreenshotError('Node has 0 height.');
  return clip ? { ...clip, x: box.x + clip.x, y: box.y + clip.y } : box;
}

function roundEdges({ x, y, width, height }: Rect): Rect {
  const left = Math.round(x);
  const top = Math.round(y);
  return { x: left, y: top, width: Math.round(x + width) - left, height: Math.round(y + height) - top };
}

/** The `<image>` element (SVG 2 §12.3). */
import { isEmptyRect, mapRect, translateRect } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import type { Image } from '../../image/image.ts';
import { viewBoxTransform } from '../../image/svg-syntax.ts';
import type { DisplayItem } from '../display-list.ts';
import { clipped, NOTHING, type Painted, type Scope, sizeOf, usedLength } from './scope.ts';

const DEFAULT_SIZE = { width: 300, height: 150 };

export function imageOf(element: Element, scope: Scope): Image | undefined {
  const href = element.getAttribute('href')?.trim();
  if (!href) return undefined;
  const base = scope.document?.baseUrl;
  return scope.images.get(href.startsWith('data:') || !URL.canParse(href, base) ? href : new URL(href, base).href);
}

export function paintImage(element: Element, style: ComputedStyle, scope: Scope): Painted {
  const image = imageOf(element, scope);
  if (!image) return NOTHING;
  const { ratio } = image;
  const [givenWidth, givenHeight] = [sizeOf(element, 'width', style, scope), sizeOf(element, 'height', style, scope)];
  const width =
    givenWidth ?? (givenHeight !== undefined && ratio ? givenHeight * ratio : (image.width ?? DEFAULT_SIZE.width));
  const height = givenHeight ?? (ratio ? width / ratio : (image.height ?? DEFAULT_SIZE.height));
  const box = { x: usedLength(style.x, 'x', scope), y: usedLength(style.y, 'y', scope), width, height };
  if (isEmptyRect(box) || style.visibility !== 'visible') return { items: [], box };

  const natural = { x: 0, y: 0, width: ratio ?? width / height, height: 1 };
  const rule = element.getAttribute('preserveAspectRatio');
  const rect = translateRect(mapRect(viewBoxTransform(natural, box, rule), natural), box.x, box.y);
  const items: DisplayItem[] = [{ type: 'image', image, rect, smooth: style.imageRendering === 'auto' }];
  return { items: rule?.includes('slice') ? clipped(items, box) : items, box };
}

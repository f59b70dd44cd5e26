/** The content of replaced elements (CSS Images 3 §4.5, §4.6). */
import { insetRect, isEmptyRect, mapRect, type Rect, type Size } from '../base/geometry.ts';
import type { ComputedStyle } from '../css/style.ts';
import { resolveLength } from '../css/values/length-percentage.ts';
import { canvasBitmaps } from '../image/canvas.ts';
import type { NaturalSize } from '../image/image.ts';
import type { ImageView } from '../layout/tree/replaced-content.ts';
import { insetsOf, type PlacedBox, shapeOf } from './box-shape.ts';
import { overflowClipOf } from './clips.ts';
import type { PaintContext } from './context.ts';
import type { DisplayItem } from './display-list.ts';
import { gradientPaint } from './gradient.ts';
import { paintInlineSvg } from './inline-svg.ts';
import { paintMarkerShape } from './marker-shape.ts';
import { rectShape, snapRect } from './shapes.ts';
import { concreteSize, fitRatio } from './tiling.ts';

export function paintReplaced(placed: PlacedBox, context: PaintContext): DisplayItem[] {
  const { style } = placed.fragment.box;
  const contentBox = insetRect(placed.rect, insetsOf(placed.fragment, 'content-box'));
  if (isEmptyRect(contentBox)) return [];
  const items = paintContent(placed, contentBox, context);
  const clip = overflowClipOf(
    shapeOf(placed, 'content-box'),
    style.overflowX !== 'visible',
    style.overflowY !== 'visible',
  );
  return [{ type: 'group', items, clip }];
}

function paintContent({ fragment }: PlacedBox, contentBox: Rect, context: PaintContext): DisplayItem[] {
  const { replaced, element, style } = fragment.box;
  // The shapes in a hidden `<svg>` can make themselves visible.
  if (replaced?.type === 'svg' && element) return paintInlineSvg(element, contentBox, context);
  if (!replaced || style.visibility !== 'visible') return [];
  if (replaced.type === 'symbol') return [paintMarkerShape(replaced.shape, contentBox, style)];
  const exact = objectRect(replaced.natural, contentBox, style);
  if (replaced.type === 'image') return [paintImage(replaced, exact, style)];
  const bitmap = element?.localName === 'canvas' && canvasBitmaps.get(element)?.();
  if (bitmap) return [{ type: 'image', image: bitmap, rect: snapRect(exact), smooth: style.imageRendering === 'auto' }];
  if (replaced.type !== 'gradient') return [];
  const rect = snapRect(exact);
  return [{ type: 'fill', shape: rectShape(rect), paint: gradientPaint(replaced.gradient, rect, style) }];
}

function paintImage({ image, whole }: ImageView, exact: Rect, style: ComputedStyle): DisplayItem {
  const rect = snapRect(exact);
  const all = whole ? mapRect([rect.width, 0, 0, rect.height, rect.x, rect.y], whole) : rect;
  return {
    type: 'image',
    image,
    rect: all,
    viewport: whole ? undefined : exact,
    smooth: style.imageRendering === 'auto',
  };
}

function objectRect(natural: NaturalSize, box: Rect, { objectFit, objectPosition }: ComputedStyle): Rect {
  const { width, height } = objectSize(natural, box, objectFit);
  const x = box.x + resolveLength(objectPosition.x, box.width - width);
  const y = box.y + resolveLength(objectPosition.y, box.height - height);
  return { x, y, width, height };
}

function objectSize(natural: NaturalSize, box: Size, fit: ComputedStyle['objectFit']): Size {
  if (fit === 'fill') return box;
  if (fit === 'contain' || fit === 'cover') return fitRatio(natural.ratio, box, fit);
  const unscaled = concreteSize(natural, box);
  const contained = fitRatio(natural.ratio, box, 'contain');
  return fit === 'scale-down' && contained.width < unscaled.width ? contained : unscaled;
}

import { inflateRect, insetRect, isEmptyRect, NO_EDGES, translateRect, unionRect } from '../base/geometry.ts';
import type { ComputedStyle } from '../css/style.ts';
import { type Shadow, usedColor } from '../css/values/types.ts';
import { BLUR_REACH, boundsOfAll } from './bounds.ts';
import { outsetShape, type PlacedBox, shapeOf } from './box-shape.ts';
import type { PaintContext } from './context.ts';
import type { DisplayItem, FillItem, RectShape, Shape } from './display-list.ts';
import { fill, insetShape, mapEdges, rectShape, ring, uniformEdges } from './shapes.ts';

export function paintOuterShadows(placed: PlacedBox, { canvasBox }: PaintContext): DisplayItem[] {
  const { style } = placed.fragment.box;
  if (style.boxShadow.length === 0) return [];
  const box = shapeOf(placed, 'border-box');
  const items = visibleShadows(style, false).map((shadow) =>
    shadowFill(castBy(box, shadow, shadow.spread), shadow, style),
  );
  if (items.length === 0 || (placed.fragment.box !== canvasBox && hidesWhatIsBeneath(placed))) return items;
  const around = inflateRect(unionRect(boundsOfAll(items), box.rect), 1);
  return [{ type: 'group', clip: ring(rectShape(around), box), items }];
}

export function paintInsetShadows(placed: PlacedBox): DisplayItem[] {
  const { style } = placed.fragment.box;
  if (style.boxShadow.length === 0) return [];
  const shadows = visibleShadows(style, true);
  if (shadows.length === 0) return [];
  const box = shapeOf(placed, 'padding-box');
  const items = shadows.map((shadow) => {
    const reach = (BLUR_REACH * shadow.blur) / 2 + 1;
    const hole = castBy(continued(box, placed, shadow, reach), shadow, -shadow.spread);
    if (isEmptyRect(hole.rect)) return fill(rectShape(box.rect), usedColor(shadow.color, style));
    return shadowFill(ring(rectShape(inflateRect(unionRect(box.rect, hole.rect), reach)), hole), shadow, style);
  });
  return [{ type: 'group', clip: box, items }];
}

/** From the bottom up. */
function visibleShadows(style: ComputedStyle, inset: boolean): Shadow[] {
  const showsOutside = ({ x, y, blur, spread }: Shadow): boolean => x !== 0 || y !== 0 || blur !== 0 || spread !== 0;
  return style.boxShadow
    .filter((shadow) => shadow.inset === inset && showsOutside(shadow) && usedColor(shadow.color, style).a > 0)
    .reverse();
}

function shadowFill(shape: Shape, shadow: Shadow, style: ComputedStyle): FillItem {
  const item = fill(shape, usedColor(shadow.color, style));
  return shadow.blur > 0 ? { ...item, blur: shadow.blur / 2 } : item;
}

function hidesWhatIsBeneath({ fragment }: PlacedBox): boolean {
  const { style } = fragment.box;
  const clip = style.backgroundClip[(style.backgroundImage.length - 1) % style.backgroundClip.length];
  return clip === 'border-box' && usedColor(style.backgroundColor, style).a === 1;
}

/** A box's shape, moved by a shadow's offset and grown by `spread`. */
function castBy(box: RectShape, { x, y }: Shadow, spread: number): RectShape {
  const rect = translateRect(box.rect, x, y);
  if (spread <= 0) return insetShape({ ...box, rect }, uniformEdges(-spread));
  return outsetShape({ ...box, rect }, uniformEdges(spread));
}

/** An inline box casts no shadow inwards from the ends at which it was sliced. */
function continued(box: RectShape, { slice }: PlacedBox, shadow: Shadow, reach: number): RectShape {
  if (!slice) return box;
  const length = reach + Math.max(Math.abs(shadow.x), Math.abs(shadow.y)) + Math.abs(shadow.spread);
  return {
    ...box,
    rect: insetRect(
      box.rect,
      mapEdges(NO_EDGES, (_, side) => (slice.has[side] ? 0 : -length)),
    ),
  };
}

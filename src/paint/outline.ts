/** Outlines (CSS Basic User Interface 4 §3). */
import { type Color, WHITE } from '../base/color.ts';
import { inflateRect, intersectRect, isEmptyRect, unionRect } from '../base/geometry.ts';
import { usedColor } from '../css/values/types.ts';
import { type BorderSide, paintFrame } from './border.ts';
import { boundsOfAll } from './bounds.ts';
import { type PlacedBox, shapeOf } from './box-shape.ts';
import type { DisplayItem, RectShape } from './display-list.ts';
import { fill, insetShape, mapRadii, NO_RADII, rectShape, ring, roundedRect, uniformEdges } from './shapes.ts';

const MIN_FOCUS_RING_RADIUS = 2;

/** One outline around all the fragments of a box. */
export function paintOutline(fragments: readonly PlacedBox[]): DisplayItem[] {
  const { style } = fragments[0].fragment.box;
  const { outlineStyle, outlineWidth: width } = style;
  const color = usedColor(style.outlineColor, style);
  if (outlineStyle === 'auto') return fragments.flatMap((placed) => paintFocusRing(placed, color));
  if (outlineStyle === 'none' || width === 0) return [];
  const side: BorderSide = { width, style: outlineStyle, color };
  const frames = fragments.map((placed) => {
    const outer = offsetEdge(placed, Math.trunc(style.outlineOffset), width);
    return { outer, inner: insetShape(outer, uniformEdges(width)), sides: [side, side, side, side] };
  });
  // Where fragments overlap, only the edge of their union is drawn.
  return frames.flatMap((frame) =>
    frames
      .filter((other) => other !== frame && !isEmptyRect(intersectRect(other.inner.rect, frame.outer.rect)))
      .reduce((items, other) => cutOut(items, other.inner), paintFrame(frame)),
  );
}

function cutOut(items: DisplayItem[], hole: RectShape): DisplayItem[] {
  const around = inflateRect(unionRect(boundsOfAll(items), hole.rect), 1);
  return [{ type: 'group', clip: ring(rectShape(around), hole), items }];
}

/** The border edge, moved out by `offset` and `width`. A negative offset stops where opposite sides meet. */
function offsetEdge(placed: PlacedBox, offset: number, width: number): RectShape {
  const box = shapeOf(placed, 'border-box');
  const dx = Math.max(offset, -Math.floor(box.rect.width / 2)) + width;
  const dy = Math.max(offset, -Math.floor(box.rect.height / 2)) + width;
  return insetShape(box, { top: -dy, right: -dx, bottom: -dy, left: -dx });
}

/** Chrome's `auto` style, whatever the width: a 2px line with a white one around it. */
function paintFocusRing(placed: PlacedBox, color: Color): DisplayItem[] {
  const { border, box } = placed.fragment;
  const hasBorder = Math.min(border.top, border.right, border.bottom, border.left) >= 1;
  const { rect, radii = NO_RADII } = offsetEdge(placed, Math.trunc(box.style.outlineOffset) - Number(hasBorder), 0);
  const middle = roundedRect(
    rect,
    mapRadii(radii, ({ x, y }) => ({ x: Math.max(x, MIN_FOCUS_RING_RADIUS), y: Math.max(y, MIN_FOCUS_RING_RADIUS) })),
  );
  const band = (from: number, to: number, paint: Color): DisplayItem =>
    fill(ring(insetShape(middle, uniformEdges(-to)), insetShape(middle, uniformEdges(-from))), paint);
  return [band(0, 2, WHITE), band(-1, 1, color)];
}

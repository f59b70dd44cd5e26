/** Outlines (CSS Basic User Interface 4 §3). */
import { usedColor } from '../css/values/types.ts';
import { type BorderSide, paintFrame } from './border.ts';
import { type PlacedBox, shapeOf } from './box-shape.ts';
import type { DisplayItem } from './display-list.ts';
import { insetShape, uniformEdges } from './shapes.ts';

export function paintOutline(placed: PlacedBox): DisplayItem[] {
  const { style } = placed.fragment.box;
  const { outlineStyle, outlineWidth: width } = style;
  if (outlineStyle === 'none' || width === 0) return [];
  const box = shapeOf(placed, 'border-box');
  // A negative offset stops where the opposite sides meet.
  const offset = Math.trunc(style.outlineOffset);
  const dx = Math.max(offset, -Math.floor(box.rect.width / 2)) + width;
  const dy = Math.max(offset, -Math.floor(box.rect.height / 2)) + width;
  const outer = insetShape(box, { top: -dy, right: -dx, bottom: -dy, left: -dx });
  const side: BorderSide = {
    width,
    style: outlineStyle === 'auto' ? 'solid' : outlineStyle,
    color: usedColor(style.outlineColor, style),
  };
  return paintFrame({ outer, inner: insetShape(outer, uniformEdges(width)), sides: [side, side, side, side] });
}

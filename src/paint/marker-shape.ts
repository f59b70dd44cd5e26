/** Bullets and disclosure triangles, which Chrome draws as shapes and not with a font. */
import type { Point, Rect } from '../base/geometry.ts';
import type { ComputedStyle } from '../css/style.ts';
import { usedColor } from '../css/values/types.ts';
import { blockSizeOf, inlineSizeOf, isHorizontal, physicalOffset, startsAtFarEdge } from '../layout/axes.ts';
import type { MarkerShape } from '../layout/box.ts';
import type { DisplayItem } from './display-list.ts';
import { fill, polygons, rectShape, roundedRect, snapRect } from './shapes.ts';

/** `box` reaches from the baseline up to the font's ascent. */
export function paintMarkerShape(shape: MarkerShape, box: Rect, style: ComputedStyle): DisplayItem {
  const { writingMode } = style;
  const color = usedColor(style.textFillColor, style);
  const [width, ascent] = [inlineSizeOf(box, writingMode), blockSizeOf(box, writingMode)];
  const square = (inline: number, block: number, side: number): Rect => {
    const size = { width: side, height: side };
    // Text stands on its side in vertical lines, with its top to the right.
    const { x, y } = physicalOffset(
      inline,
      block,
      size,
      box,
      writingMode === 'vertical-lr' ? 'vertical-rl' : writingMode,
    );
    return { x: box.x + x, y: box.y + y, ...size };
  };
  if (shape === 'disclosure-open' || shape === 'disclosure-closed') {
    const isSideways = (shape === 'disclosure-closed') === isHorizontal(writingMode);
    const corners = triangle(square(0, ascent - width, width), isSideways, startsAtFarEdge(style, isSideways));
    return fill(polygons([corners]), color);
  }
  const rect = snapRect(square(1, Math.floor(1.5 * Math.ceil(ascent / 3)), width - 2));
  if (shape === 'square') return fill(rectShape(rect), color);
  const radius = { x: rect.width / 2, y: rect.height / 2 };
  const disc = roundedRect(rect, [radius, radius, radius, radius]);
  if (shape === 'disc') return fill(disc, color);
  return { type: 'stroke', shape: disc, paint: { type: 'color', color }, stroke: { width: 1 } };
}

/** It points right or down, or with `isReversed` left or up. */
function triangle({ x, y, width }: Rect, isSideways: boolean, isReversed: boolean): Point[] {
  const [base, tip] = isSideways ? [0, 0.86] : [0.07, 0.93];
  const corner = (along: number, across: number): Point => {
    const [a, b] = [(isReversed ? 1 - along : along) * width, across * width];
    return isSideways ? { x: x + a, y: y + b } : { x: x + b, y: y + a };
  };
  return [corner(base, 0), corner(tip, 0.5), corner(base, 1)];
}

/** Used margins, borders, padding and relative offsets. */
import { type Edges, NO_EDGES, type Point } from '../base/geometry.ts';
import type { ComputedStyle } from '../css/style.ts';
import { type LengthPercentage, resolveLength } from '../css/values/length-percentage.ts';
import { type LogicalEdges, logicalEdges, startsAtFarEdge, type WritingMode } from './axes.ts';
import { toUnits } from './units.ts';

export const usedLength = (value: LengthPercentage, basis: number): number => toUnits(resolveLength(value, basis));

/** Absent for `auto`, and for a percentage of an indefinite size. */
export function definiteLength(value: LengthPercentage | 'auto', basis: number | undefined): number | undefined {
  if (typeof value === 'number') return toUnits(value);
  return value === 'auto' || basis === undefined ? undefined : usedLength(value, basis);
}

export function borderOf(style: ComputedStyle): Edges {
  const { borderTopWidth: top, borderRightWidth: right, borderBottomWidth: bottom, borderLeftWidth: left } = style;
  if (top + right + bottom + left === 0) return NO_EDGES;
  return { top: toUnits(top), right: toUnits(right), bottom: toUnits(bottom), left: toUnits(left) };
}

export function paddingOf(style: ComputedStyle, basis: number): Edges {
  return {
    top: Math.max(0, usedLength(style.paddingTop, basis)),
    right: Math.max(0, usedLength(style.paddingRight, basis)),
    bottom: Math.max(0, usedLength(style.paddingBottom, basis)),
    left: Math.max(0, usedLength(style.paddingLeft, basis)),
  };
}

export const addEdges = (a: Edges, b: Edges): Edges => ({
  top: a.top + b.top,
  right: a.right + b.right,
  bottom: a.bottom + b.bottom,
  left: a.left + b.left,
});

/** With `auto` as zero. */
export function physicalMarginsOf(style: ComputedStyle, basis: number): Edges {
  return {
    top: definiteLength(style.marginTop, basis) ?? 0,
    right: definiteLength(style.marginRight, basis) ?? 0,
    bottom: definiteLength(style.marginBottom, basis) ?? 0,
    left: definiteLength(style.marginLeft, basis) ?? 0,
  };
}

export const marginsOf = (style: ComputedStyle, basis: number, mode: WritingMode): LogicalEdges =>
  logicalEdges(physicalMarginsOf(style, basis), mode);

export function autoMarginsOf(style: ComputedStyle, mode: WritingMode): LogicalEdges<boolean> {
  const { marginTop, marginRight, marginBottom, marginLeft } = style;
  return logicalEdges(
    {
      top: marginTop === 'auto',
      right: marginRight === 'auto',
      bottom: marginBottom === 'auto',
      left: marginLeft === 'auto',
    },
    mode,
  );
}

/** CSS Positioned Layout 3 §3.3. Where both insets of an axis are given, the container's start side wins. */
export function relativeOffset(
  style: ComputedStyle,
  container: ComputedStyle,
  width: number | undefined,
  height: number | undefined,
): Point {
  const along = (near: number | undefined, far: number | undefined, horizontal: boolean): number =>
    far !== undefined && (near === undefined || startsAtFarEdge(container, horizontal)) ? -far : (near ?? 0);
  return {
    x: along(definiteLength(style.left, width), definiteLength(style.right, width), true),
    y: along(definiteLength(style.top, height), definiteLength(style.bottom, height), false),
  };
}

const SCROLLBAR_WIDTHS = { auto: 15, thin: 10, none: 0 };

/** The room that `scrollbar-gutter` keeps free, also though scrollbars are hidden. */
export function gutterOf({ scrollbarGutter, scrollbarWidth, direction }: ComputedStyle): Edges {
  const width = scrollbarGutter === 'auto' ? 0 : SCROLLBAR_WIDTHS[scrollbarWidth];
  const other = scrollbarGutter === 'stable both-edges' ? width : 0;
  return direction === 'ltr' ? { ...NO_EDGES, left: other, right: width } : { ...NO_EDGES, left: width, right: other };
}

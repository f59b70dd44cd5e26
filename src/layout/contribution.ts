/** Intrinsic size contributions (CSS Sizing 3 §5.2). */
import { inlineSizeOf, inlineSum, isOrthogonal } from './axes.ts';
import type { Box } from './box.ts';
import { type AxisConstraint, constraintsFor, INDEFINITE, type IntrinsicSizes, withAvailable } from './contract.ts';
import { marginsOf } from './edges.ts';
import { sizingOf } from './replaced.ts';
import type { BoxSizing } from './sizing.ts';

export const NO_ROOM: AxisConstraint = withAvailable(INDEFINITE, -Infinity);
export const ALL_ROOM: AxisConstraint = withAvailable(INDEFINITE, Infinity);

/** The sizes that a child's border box takes along its container's inline axis, given no room and given all. */
export function borderBoxContribution(child: Box, container: BoxSizing, block: AxisConstraint): IntrinsicSizes {
  const { context, mode } = container;
  if (isOrthogonal(mode, child.style.writingMode)) {
    const size = inlineSizeOf(context.layout(child, constraintsFor(child, mode, INDEFINITE, block)).fragment, mode);
    return { min: size, max: size };
  }
  const narrow = sizingOf(child, constraintsFor(child, mode, NO_ROOM, block), context);
  if (typeof narrow.inline.size === 'number' && narrow.inline.min === 'auto' && narrow.inline.max === 'none') {
    return { min: narrow.inlineSize, max: narrow.inlineSize };
  }
  const wide = sizingOf(child, constraintsFor(child, mode, ALL_ROOM, block), context);
  return { min: isCompressible(narrow) ? narrow.inlineRange().min : narrow.inlineSize, max: wide.inlineSize };
}

/** The same with margins. */
export function contribution(child: Box, container: BoxSizing, block: AxisConstraint): IntrinsicSizes {
  const { min, max } = borderBoxContribution(child, container, block);
  const margins = inlineSum(marginsOf(child.style, 0, container.mode));
  return { min: min + margins, max: max + margins };
}

/** CSS Sizing 3 §5.2.2: a replaced box with a percentage size can shrink to nothing. */
export function isCompressible({ box, inline }: BoxSizing): boolean {
  return box.type === 'replaced' && (typeof inline.size === 'object' || typeof inline.max === 'object');
}

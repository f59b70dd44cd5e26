/** Where a block-level box stands across its container (CSS 2 §10.3.3). */
import type { ComputedStyle } from '../../css/style.ts';
import type { Alignment } from '../../css/values/types.ts';
import { flipped, selfAlignment } from '../alignment.ts';
import { inlineSum, isHorizontal, isOrthogonal, type LogicalEdges } from '../axes.ts';
import type { Box } from '../box.ts';
import type { Anchor, AxisConstraint } from '../contract.ts';
import { autoMarginsOf } from '../edges.ts';
import { toUnits } from '../units.ts';
import type { Band } from './exclusions.ts';

/** What `<center>` and `align` attributes compute to moves blocks as well as text. */
const LEGACY_ALIGNMENT: Partial<Record<ComputedStyle['textAlign'], Anchor>> = {
  '-webkit-left': 0,
  '-webkit-center': 0.5,
  '-webkit-right': 1,
};

/** The offset of the border box's line-left edge. */
export function inlineOffsetIn(
  band: Band,
  child: Box,
  size: number,
  margins: LogicalEdges,
  container: ComputedStyle,
): number {
  const free = band.right - band.left - size - inlineSum(margins);
  const start: Anchor = container.direction === 'rtl' ? 1 : 0;
  return band.left + margins.lineLeft + (free === 0 ? 0 : toUnits(free * (anchorOf(child, container, free) ?? start)));
}

const justificationOf = ({ style, element }: Box, container: ComputedStyle): Alignment =>
  style.justifySelf.keyword === 'auto' && element ? container.justifyItems : style.justifySelf;

/** CSS Box Alignment 3 §6.1.1: a block that is justified to a side shrinks to fit. */
export function automaticSizeOf(child: Box, container: ComputedStyle): AxisConstraint['auto'] {
  const { keyword } = justificationOf(child, container);
  if (keyword !== 'auto' && keyword !== 'normal') return keyword === 'stretch' ? 'stretch' : 'fit-content';
  return isOrthogonal(container.writingMode, child.style.writingMode) ? 'fit-content' : 'fill';
}

function anchorOf(child: Box, container: ComputedStyle, free: number): Anchor | undefined {
  const { style } = child;
  const { lineLeft, lineRight } = autoMarginsOf(style, container.writingMode);
  if (lineLeft || lineRight) return free < 0 ? undefined : !lineLeft ? 0 : lineRight ? 0.5 : 1;
  const { keyword, overflow } = justificationOf(child, container);
  if (keyword === 'normal' || keyword === 'auto') return free < 0 ? undefined : LEGACY_ALIGNMENT[container.textAlign];
  if (free < 0 && overflow === 'safe') return undefined;
  const anchor = selfAlignment(keyword, style, container, isHorizontal(container.writingMode));
  return flipped(anchor, container.direction === 'rtl');
}

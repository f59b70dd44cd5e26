/** Where a block-level box stands across its container (CSS 2 §10.3.3). */
import type { ComputedStyle } from '../../css/style.ts';
import { flipped, selfAlignment } from '../alignment.ts';
import { inlineSum, isHorizontal, type LogicalEdges } from '../axes.ts';
import type { Box } from '../box.ts';
import type { Anchor } from '../contract.ts';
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

function anchorOf({ style }: Box, container: ComputedStyle, free: number): Anchor | undefined {
  const { lineLeft, lineRight } = autoMarginsOf(style, container.writingMode);
  if (lineLeft || lineRight) return free < 0 ? undefined : !lineLeft ? 0 : lineRight ? 0.5 : 1;
  const { keyword, overflow } = style.justifySelf.keyword === 'auto' ? container.justifyItems : style.justifySelf;
  if (keyword === 'normal' || keyword === 'auto') return free < 0 ? undefined : LEGACY_ALIGNMENT[container.textAlign];
  if (free < 0 && overflow === 'safe') return undefined;
  const anchor = selfAlignment(keyword, style, container, isHorizontal(container.writingMode));
  return flipped(anchor, container.direction === 'rtl');
}

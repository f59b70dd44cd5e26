/** Where a line's contents stand along it (CSS Text 3 §6 and §8.1). */
import type { ComputedStyle } from '../../css/style.ts';
import type { BlockContainer } from '../block/container.ts';
import { type Box, isAnonymous, isOutOfFlow } from '../box.ts';
import type { LogicalStaticPosition } from '../builder.ts';
import type { Anchor } from '../contract.ts';
import { usedLength } from '../edges.ts';
import { toUnits } from '../units.ts';

export type LineAlignment = Anchor | 'justify';

/** An anonymous block only has a first line if it comes first in its parent. */
const hasFirstLine = (box: Box): boolean =>
  !isAnonymous(box) ||
  box.parent?.type !== 'flow' ||
  box.parent.children.find((child) => !isOutOfFlow(child) && child.style.float === 'none') === box;

export function indentOf(box: Box, basis: number, isFirst: boolean, followsForcedBreak: boolean): number {
  const { length, hanging, eachLine } = box.style.textIndent;
  if (length === 0) return 0;
  const startsText = isFirst ? eachLine || hasFirstLine(box) : eachLine && followsForcedBreak;
  return startsText === hanging ? 0 : usedLength(length, basis);
}

export function lineAlignment(
  { textAlign, textAlignLast }: ComputedStyle,
  isLast: boolean,
  rtl: boolean,
): LineAlignment {
  const automatic = isLast && textAlign === 'justify' ? 'start' : textAlign;
  switch (isLast && textAlignLast !== 'auto' ? textAlignLast : automatic) {
    case 'justify':
      return 'justify';
    case 'start':
      return rtl ? 1 : 0;
    case 'end':
      return rtl ? 0 : 1;
    case 'left':
    case '-webkit-left':
      return 0;
    case 'right':
    case '-webkit-right':
      return 1;
    default:
      return 0.5;
  }
}

/** The offset from the line's left end. What is too long overflows at the end side. */
export function alignmentOffset(alignment: LineAlignment, free: number, rtl: boolean): number {
  return alignment === 'justify' || free < 0 ? (rtl ? free : 0) : toUnits(free * alignment);
}

/** Among blocks, an out-of-flow box that was inline stands where a line would put it. */
export function staticPositionOnEmptyLine(box: Box, container: BlockContainer, block: number): LogicalStaticPosition {
  const { style } = container.sizing.box;
  const rtl = style.direction === 'rtl';
  let inline = rtl ? container.content.right : container.content.left;
  if (box.style.wasInlineLevel) {
    const { left, right } = container.exclusions.bandAt(block, 0);
    const indent = usedLength(style.textIndent.length, container.width);
    inline = left + (rtl ? 0 : indent) + alignmentOffset(lineAlignment(style, true, rtl), right - left - indent, rtl);
  }
  return { box, inline, block, inlineAnchor: rtl ? 1 : 0, blockAnchor: 0 };
}

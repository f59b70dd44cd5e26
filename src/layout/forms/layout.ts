/** The formatting context of form controls and their parts. */
import type { ComputedStyle } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import { blockSizeOf, blockSum, inlineSizeOf, isHorizontal, startsAtFarEdge } from '../axes.ts';
import { flowLayout } from '../block/flow.ts';
import { type Box, isScrollContainer } from '../box.ts';
import { FragmentBuilder } from '../builder.ts';
import { constraintsFor, type FormattingContext, type IntrinsicSizes, type LayoutResult, offer } from '../contract.ts';
import { marginsOf } from '../edges.ts';
import type { BoxFragment } from '../fragment.ts';

import { BoxSizing } from '../sizing.ts';
import { half, toUnits } from '../units.ts';
import type { Control, ControlBox } from './control.ts';
import { fieldsetLayout } from './fieldset.ts';

export const controlLayout: FormattingContext = { layout, measure };

function layout(sizing: BoxSizing): LayoutResult {
  const { control } = sizing.box as ControlBox;
  const result = arrange(sizing, control);
  if (!control.standsOn) return result;
  const end = blockSizeOf(result.fragment, sizing.mode);
  const baselines =
    control.standsOn === 'border'
      ? { first: end, last: end, inlineBlock: end }
      : { ...result.baselines, inlineBlock: end + sizing.margins.blockEnd };
  return { ...result, baselines };
}

function arrange(sizing: BoxSizing, control: Control): LayoutResult {
  switch (control.arrangement) {
    case 'flow':
      if (control.fitText) return flowLayout.layout(control.fitText(sizing));
      return flowLayout.layout(control.lineHeight ? withLineHeight(sizing, control.lineHeight(sizing)) : sizing);
    case 'button':
      return layoutButton(sizing);

    case 'track':
      return layoutTrack(sizing, control.position ?? 0);
    case 'fieldset':
      return fieldsetLayout.layout(sizing);
    default:
      return layoutInnerBlock(sizing, control);
  }
}

function measure(sizing: BoxSizing): IntrinsicSizes {
  const { arrangement, inlineSize } = (sizing.box as ControlBox).control;
  if (arrangement === 'fieldset') return fieldsetLayout.measure(sizing);
  if (!inlineSize) return flowLayout.measure(sizing);
  const max = inlineSize(sizing);
  // CSS Sizing 3 §5.2.2: a control with a percentage size can shrink to nothing. Chrome disregards the maximum.
  return { min: typeof sizing.inline.size === 'object' ? 0 : max, max };
}

/** Whatever `align-content` says, contents are centred unless they overflow. A button stands on its last line even if it scrolls. */
function layoutButton(sizing: BoxSizing): LayoutResult {
  const { box, constraints, context, mode, inset } = sizing;
  let result = flowLayout.layout(sizing);
  const blockSize = blockSizeOf(result.fragment, mode);
  const contentOffset = half(blockSize - result.intrinsicBlockSize);
  if (contentOffset > 0) result = flowLayout.layout(new BoxSizing(box, { ...constraints, contentOffset }, context));
  const { first, last, inlineBlock } = result.baselines;
  const contentEnd = blockSize - inset.blockEnd;
  return {
    ...result,
    baselines: {
      first,
      last,
      inlineBlock: (isScrollContainer(box) ? last : inlineBlock) ?? contentEnd,
    },
  };
}

function withLineHeight(sizing: BoxSizing, lineHeight: ComputedStyle['lineHeight']): BoxSizing {
  const { box, constraints, context } = sizing;
  if (lineHeight === box.style.lineHeight) return sizing;
  const style = { ...box.style, lineHeight };
  const inlineItems = box.inlineItems?.map((item) => (item.type === 'text' ? { ...item, style } : item));
  return new BoxSizing({ ...box, style, inlineItems }, constraints, context);
}

function layoutTrack(sizing: BoxSizing, position: number): LayoutResult {
  const { box, mode, contentInlineSize } = sizing;
  const result = flowLayout.layout(sizing);
  const horizontal = isHorizontal(mode);
  const sign = startsAtFarEdge(box.style, horizontal) ? -1 : 1;
  const children = result.fragment.children.map((thumb) => {
    const shift = sign * toUnits(position * (contentInlineSize - inlineSizeOf(thumb.fragment, mode)));
    return horizontal ? { ...thumb, x: thumb.x + shift } : { ...thumb, y: thumb.y + shift };
  });
  return { ...result, fragment: { ...result.fragment, children } };
}

/** Where an element's box ends in a fragment. */
function bottomOf(element: Element, { box, height, children }: BoxFragment): number | undefined {
  if (box.element === element) return height;
  for (const { y, fragment } of children) {
    const bottom = fragment.kind === 'box' ? bottomOf(element, fragment) : undefined;
    if (bottom !== undefined) return y + bottom;
  }
  return undefined;
}

function layoutInnerBlock(sizing: BoxSizing, { arrangement, blockSize: fixedSize, revealed }: Control): LayoutResult {
  const { box, context, mode, inset, contentInlineSize: width } = sizing;
  const builder = new FragmentBuilder(sizing);
  const [inner, placeholder] = box.children.map((child: Box) => {
    const constraints = constraintsFor(child, mode, offer(width, 'fill'), offer(sizing.definiteContentBlockSize));
    const result = context.layout(child, constraints);
    const margins = marginsOf(child.style, width, mode);
    return {
      result,
      margins,
      size: blockSizeOf(result.fragment, mode) + blockSum(margins),
      baseline: result.baselines.first,
    };
  });
  const size = inner?.size ?? 0;
  const natural = arrangement === 'top' ? Math.max(size, placeholder?.size ?? 0) : size;
  const intrinsic = (fixedSize?.(sizing) ?? natural) + blockSum(inset);
  const blockSize = sizing.blockSize(intrinsic);
  const free = blockSize - blockSum(inset) - size;
  const start =
    inset.blockStart + (arrangement === 'centered' || (arrangement === 'menu' && free > 0) ? half(free) : 0);
  const revealedEnd = (inner && revealed && isHorizontal(mode) && bottomOf(revealed, inner.result.fragment)) || 0;
  const top = start + (inner?.margins.blockStart ?? 0) - Math.max(0, revealedEnd - (size + free));
  const baseline = inner?.baseline === undefined ? undefined : top + inner.baseline;
  if (inner) builder.add(inner.result, inset.lineLeft + inner.margins.lineLeft, top);
  if (placeholder) {
    const sharesBaseline = arrangement === 'centered' && baseline !== undefined;
    const block = sharesBaseline ? baseline - (placeholder.baseline ?? 0) : start + placeholder.margins.blockStart;
    builder.add(placeholder.result, inset.lineLeft + placeholder.margins.lineLeft, block);
  }
  return builder.finish(blockSize, intrinsic, { first: baseline, last: baseline, inlineBlock: baseline });
}

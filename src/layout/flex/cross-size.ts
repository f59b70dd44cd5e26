/** Cross sizes and alignment within one flex line (CSS Flexbox 1 §9.4 and §9.6). */
import { flipped } from '../alignment.ts';
import { blockSizeOf, inlineSizeOf } from '../axes.ts';
import { type LayoutResult, withAvailable } from '../contract.ts';
import { sizingOf } from '../replaced.ts';
import { half, toUnits } from '../units.ts';
import { crossAnchor, crossAxisOf } from './align.ts';
import type { FlexContainer } from './container.ts';
import type { FlexItem } from './item.ts';

/** An item whose main size is settled. */
export interface FlexedItem {
  readonly item: FlexItem;
  readonly mainSize: number;
  /** The hypothetical cross size, with margins. */
  readonly outerCrossSize: number;
  /** Its layout at that size, where that had to be made. */
  readonly result: LayoutResult | undefined;
  readonly group: 'first' | 'last' | undefined;
  /** From its margin edge to the baseline that it is aligned by. */
  readonly ascent: number;
}

/** The room that items which share a baseline take on each side of it. */
export interface BaselineGroup {
  readonly ascent: number;
  readonly descent: number;
}

export interface FlexLine {
  readonly items: readonly FlexedItem[];
  readonly first: BaselineGroup | undefined;
  readonly last: BaselineGroup | undefined;
  readonly crossSize: number;
}

const crossSizeOf = ({ fragment }: LayoutResult, { isRow, sizing }: FlexContainer): number =>
  isRow ? blockSizeOf(fragment, sizing.mode) : inlineSizeOf(fragment, sizing.mode);

/** A box's baseline along its container's block axis, made up from its border edge if it has none. */
export function baselineOf(
  { fragment, baselines }: LayoutResult,
  which: 'first' | 'last',
  { sizing }: FlexContainer,
): number {
  const own = fragment.box.style.writingMode === sizing.mode ? baselines[which] : undefined;
  const size = blockSizeOf(fragment, sizing.mode);
  if (own === undefined) return sizing.mode.startsWith('vertical') ? half(size) : size;
  return fragment.box.clipsY ? Math.max(0, Math.min(own, size)) : own;
}

function flexItem(item: FlexItem, mainSize: number, container: FlexContainer): FlexedItem {
  const { context } = container.sizing;
  const { keyword } = item.alignment;
  const sharesBaseline = keyword.endsWith('baseline') && !item.crossAutoMargins.includes(true);
  const group = !sharesBaseline ? undefined : keyword === 'baseline' ? 'first' : 'last';
  const constraints = item.constraintsAt(mainSize, item.crossOffer);
  const result = item.mainIsInline || group ? context.layout(item.box, constraints) : undefined;
  const size = result ? crossSizeOf(result, container) : sizingOf(item.box, constraints, context).inlineSize;
  const baseline = result && group && container.isRow ? baselineOf(result, group, container) : 0;
  return {
    item,
    mainSize,
    outerCrossSize: size + item.crossMarginSum,
    result,
    group,
    ascent: item.crossMargins[0] + baseline,
  };
}

function groupOf(items: readonly FlexedItem[], which: 'first' | 'last'): BaselineGroup | undefined {
  let group: BaselineGroup | undefined;
  for (const { group: own, ascent, outerCrossSize } of items) {
    if (own !== which) continue;
    const descent = outerCrossSize - ascent;
    group = {
      ascent: Math.max(ascent, group?.ascent ?? ascent),
      descent: Math.max(descent, group?.descent ?? descent),
    };
  }
  return group;
}

const extentOf = (group: BaselineGroup | undefined): number => (group ? group.ascent + group.descent : 0);

/** Steps 7 and 8: each item's hypothetical cross size, and the line's. */
export function sizeLine(line: readonly FlexItem[], mainSizes: readonly number[], container: FlexContainer): FlexLine {
  const items = line.map((item, i) => flexItem(item, mainSizes[i], container));
  const [first, last] = [groupOf(items, 'first'), groupOf(items, 'last')];
  const tallest = items.reduce((max, { outerCrossSize }) => Math.max(max, outerCrossSize), 0);
  return { items, first, last, crossSize: Math.max(tallest, extentOf(first), extentOf(last)) };
}

/** Step 11: the item's layout at its used cross size. */
export function layOutInLine(flexed: FlexedItem, lineSize: number, container: FlexContainer): LayoutResult {
  const { item, mainSize, result } = flexed;
  const { style } = item.box;
  const { context } = container.sizing;
  const fillsLine = item.stretches || (container.mainIsHorizontal ? style.height : style.width) === 'stretch';
  if (result && !fillsLine) return result;
  // In a wrapping column, an item shrinks to fit its line, which may be wider than the container.
  const room = fillsLine || container.wraps ? withAvailable(item.crossOffer, lineSize) : item.crossOffer;
  const cross = fillsLine ? { ...room, auto: 'stretch' as const } : room;
  return context.layout(item.box, item.constraintsAt(mainSize, cross));
}

/** Steps 13 and 14: the offset of the item's border box in its line. */
export function offsetInLine(
  { item, group, ascent }: FlexedItem,
  result: LayoutResult,
  line: FlexLine,
  lineSize: number,
  container: FlexContainer,
): number {
  const [margin] = item.crossMargins;
  const anchor = crossAnchor(item.box, item.alignment, container);
  const shared = group && line[group];
  if (shared) return (lineSize - extentOf(shared)) * anchor + shared.ascent - ascent + margin;

  const free = lineSize - crossSizeOf(result, container) - item.crossMarginSum;
  const [autoBefore, autoAfter] = item.crossAutoMargins;
  if (free < 0 && (autoBefore || autoAfter || item.alignment.overflow === 'safe')) {
    return margin + free * flipped(0, crossAxisOf(container).startFlipped);
  }
  if (autoBefore) return margin + (autoAfter ? half(free) : free);
  return autoAfter ? margin : margin + toUnits(free * anchor);
}

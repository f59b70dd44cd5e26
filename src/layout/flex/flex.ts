/** The flex layout algorithm (CSS Flexbox 1 §9). */
import type { AlignmentKeyword } from '../../css/values/types.ts';
import { blockSum } from '../axes.ts';
import { viewportFill } from '../block/container.ts';
import { isOutOfFlow } from '../box.ts';
import { FragmentBuilder } from '../builder.ts';
import { type Baselines, type FormattingContext, type LayoutResult, NO_BASELINES } from '../contract.ts';
import type { BoxSizing } from '../sizing.ts';
import { MAX_LENGTH, roundUnits } from '../units.ts';
import { arrange, contentAnchor, crossAnchor, crossAxisOf, mainAxisOf } from './align.ts';
import { FlexContainer } from './container.ts';
import { baselineOf, type FlexedItem, type FlexLine, layOutInLine, offsetInLine, sizeLine } from './cross-size.ts';
import { resolveFlexibleLengths } from './flexible-lengths.ts';
import { itemsOf } from './item.ts';
import { collectLines, lengthOf } from './lines.ts';
import { measureFlex } from './measure.ts';

export const flexLayout: FormattingContext = { layout: layoutFlex, measure: measureFlex };

interface PlacedItem {
  readonly flexed: FlexedItem;
  readonly result: LayoutResult;
  readonly inline: number;
  readonly block: number;
}

const sum = (sizes: readonly number[], gap: number): number =>
  sizes.reduce((total, size) => total + size, gap * Math.max(0, sizes.length - 1));

function layoutFlex(sizing: BoxSizing): LayoutResult {
  const container = new FlexContainer(sizing, sizing.contentInlineSize, sizing.definiteContentBlockSize);
  const { isRow, mainGap, crossGap } = container;
  const inset = blockSum(sizing.inset);
  const contentBlockSize = (content: number): number =>
    sizing.blockSize(Math.max(content + inset, viewportFill(sizing, 0, 0))) - inset;

  // §9.2 and §9.3: the main size.
  const collected = collectLines(itemsOf(container), container, container.mainSize ?? contentBlockSize(MAX_LENGTH));
  const longestLine = collected.reduce((max, items) => Math.max(max, lengthOf(items, mainGap)), 0);
  const mainSize = isRow ? sizing.contentInlineSize : contentBlockSize(longestLine);
  // §9.4: the cross size.
  const lines = collected.map((items) => sizeLine(items, resolveFlexibleLengths(items, mainSize, mainGap), container));
  const linesExtent = sum(
    lines.map((line) => line.crossSize),
    crossGap,
  );
  const crossSize = isRow ? contentBlockSize(linesExtent) : sizing.contentInlineSize;
  // §9.5 and §9.6: alignment.
  const lineSizes = stretchLines(lines, crossSize, crossSize - linesExtent, container);
  const lineOffsets = container.wraps
    ? arrange(lineSizes, crossSize, container.style.alignContent, crossAxisOf(container), container)
    : [0];
  const placed = lines.map((line, i) => placeLine(line, lineSizes[i], lineOffsets[i], mainSize, container));

  const builder = new FragmentBuilder(sizing);
  // Chrome paints items in the order in which they stand, also when that is reversed.
  for (const line of container.wrapsReversed ? placed.toReversed() : placed) {
    for (const { result, inline, block } of container.isReversed ? line.toReversed() : line)
      builder.add(result, inline, block);
  }
  addOutOfFlow(builder, mainSize, crossSize, container);
  const intrinsic = (isRow ? linesExtent : longestLine) + inset;
  return builder.finish((isRow ? crossSize : mainSize) + inset, intrinsic, baselinesOf(placed, container));
}

/** Step 9. A single line always fills the container. */
function stretchLines(lines: readonly FlexLine[], crossSize: number, free: number, container: FlexContainer): number[] {
  if (!container.wraps) return [crossSize];
  const { keyword } = container.style.alignContent;
  const share = free > 0 && (keyword === 'normal' || keyword === 'stretch') ? free / lines.length : 0;
  return lines.map((line, i) => line.crossSize + roundUnits(share * (i + 1)) - roundUnits(share * i));
}

function placeLine(
  line: FlexLine,
  size: number,
  offset: number,
  mainSize: number,
  container: FlexContainer,
): PlacedItem[] {
  const { isRow, mainGap, sizing } = container;
  const { lineLeft, blockStart } = sizing.inset;
  // Step 12: auto margins take the free space before `justify-content` sees it.
  const outerSizes = line.items.map((flexed) => flexed.mainSize + flexed.item.mainMarginSum);
  const autos = line.items.map(({ item }) => Number(item.mainAutoMargins[0]) + Number(item.mainAutoMargins[1]));
  const share = Math.max(0, mainSize - sum(outerSizes, mainGap)) / Math.max(1, sum(autos, 0));
  const slots = outerSizes.map((outer, i) => outer + share * autos[i]);
  const offsets = arrange(slots, mainSize, container.justifyContent, mainAxisOf(container), container);

  return line.items.map((flexed, i) => {
    const { mainMargins, mainAutoMargins } = flexed.item;
    const result = layOutInLine(flexed, size, container);
    const main = roundUnits(offsets[i] + mainMargins[0] + (mainAutoMargins[0] ? share : 0));
    const cross = offset + offsetInLine(flexed, result, line, size, container);
    return { flexed, result, inline: lineLeft + (isRow ? main : cross), block: blockStart + (isRow ? cross : main) };
  });
}

const BASELINE_FALLBACKS: Partial<Record<AlignmentKeyword, AlignmentKeyword>> = {
  baseline: 'start',
  'last baseline': 'end',
};

/** §4.1: an out-of-flow child stands where it would as the only item. */
function addOutOfFlow(builder: FragmentBuilder, mainSize: number, crossSize: number, container: FlexContainer): void {
  const { isRow, sizing } = container;
  for (const box of sizing.box.children) {
    if (!isOutOfFlow(box)) continue;
    const main = contentAnchor(container.justifyContent, mainAxisOf(container), container);
    const alignment = container.alignmentOf(box);
    const keyword = BASELINE_FALLBACKS[alignment.keyword] ?? alignment.keyword;
    const cross = crossAnchor(box, { ...alignment, keyword }, container);
    builder.addOutOfFlow({
      box,
      inline: sizing.inset.lineLeft + (isRow ? main * mainSize : cross * crossSize),
      block: sizing.inset.blockStart + (isRow ? cross * crossSize : main * mainSize),
      inlineAnchor: isRow ? main : cross,
      blockAnchor: isRow ? cross : main,
    });
  }
}

/** §8.5. The first line and item are those nearest the container's start, also when the flow is reversed. */
function baselinesOf(lines: readonly (readonly PlacedItem[])[], container: FlexContainer): Baselines {
  if (lines.length === 0) return NO_BASELINES;
  const baseline = (which: 'first' | 'last'): number => {
    const line = lines[(which === 'first') === container.wrapsReversed ? lines.length - 1 : 0];
    const aligned = container.isRow
      ? (line.find(({ flexed }) => flexed.group === which) ?? line.find(({ flexed }) => flexed.group))
      : undefined;
    const { result, block, flexed } =
      aligned ?? line[(which === 'first') === container.isReversed ? line.length - 1 : 0];
    return block + baselineOf(result, (aligned && flexed.group) || which, container);
  };
  const first = baseline('first');
  return { first, last: baseline('last'), inlineBlock: first };
}

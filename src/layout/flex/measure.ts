/** A flex container's intrinsic inline sizes (CSS Flexbox 1 §9.9, in the cautious form that Chrome has). */
import { blockSum } from '../axes.ts';
import { isOutOfFlow } from '../box.ts';
import { type IntrinsicSizes, offer, withFixed } from '../contract.ts';
import { borderBoxContribution, contribution } from '../contribution.ts';
import type { BoxSizing } from '../sizing.ts';
import { MAX_LENGTH } from '../units.ts';
import { FlexContainer } from './container.ts';
import { resolveFlexibleLengths } from './flexible-lengths.ts';
import { type FlexItem, itemsOf } from './item.ts';
import { balancedEnds, collectLines } from './lines.ts';

export function measureFlex(sizing: BoxSizing): IntrinsicSizes {
  const container = new FlexContainer(sizing, undefined, sizing.extrinsicContentBlockSize);
  if (container.isRow) return measureRow(container);
  return container.wraps ? measureWrappingColumn(container) : measureColumn(container);
}

const largest = (sizes: readonly number[]): number => sizes.reduce((max, size) => Math.max(max, size), 0);

const total = (sizes: readonly number[], gap: number): number =>
  Math.max(
    0,
    sizes.reduce((sum, size) => sum + size + gap, -gap),
  );

/** An item that cannot flex from its basis towards its contribution counts with its hypothetical size. */
function flexedContribution(item: FlexItem, size: number): number {
  const isStuck = (item.shrink === 0 && item.baseSize > size) || (item.grow === 0 && item.baseSize < size);
  return (isStuck && item.hasDefiniteBasis ? item.hypotheticalSize : size) + item.mainMarginSum;
}

function measureRow(container: FlexContainer): IntrinsicSizes {
  const { mainGap, sizing, style } = container;
  const items = itemsOf(container);
  const sizes = items.map((item) => borderBoxContribution(item.box, sizing, item.crossOffer));
  const min = container.wraps
    ? largest(items.map((item, i) => sizes[i].min + item.mainMarginSum))
    : total(
        items.map((item, i) => flexedContribution(item, sizes[i].min)),
        mainGap,
      );
  const maxima = items.map((item, i) => flexedContribution(item, sizes[i].max));
  const ends =
    container.balances && items.length > 0
      ? balancedEnds(maxima, mainGap, Infinity, style.flexLineCount)
      : [items.length];
  const max = largest(ends.map((end, i) => total(maxima.slice(ends[i - 1] ?? 0, end), mainGap)));
  return { min, max: Math.max(min, max) };
}

function measureColumn({ sizing, mainSize }: FlexContainer): IntrinsicSizes {
  const children = sizing.box.children.filter((child) => !isOutOfFlow(child));
  const sizes = children.map((child) => contribution(child, sizing, offer(mainSize)));
  return { min: largest(sizes.map(({ min }) => min)), max: largest(sizes.map(({ max }) => max)) };
}

/** The columns that the items wrap into at their max-content sizes, side by side. */
function measureWrappingColumn(container: FlexContainer): IntrinsicSizes {
  const { sizing, mainSize, mainGap, crossGap } = container;
  const limit = mainSize ?? sizing.blockRange(undefined).max - blockSum(sizing.inset);
  const widths = collectLines(itemsOf(container), container, Math.min(limit, MAX_LENGTH)).map((line) => {
    const flexed = mainSize === undefined ? undefined : resolveFlexibleLengths(line, mainSize, mainGap);
    const blockOf = (i: number) => (flexed ? withFixed(offer(mainSize), flexed[i]) : offer(mainSize));
    return largest(line.map((item, i) => contribution(item.box, sizing, blockOf(i)).max));
  });
  const { min } = measureColumn(container);
  return { min, max: Math.max(min, total(widths, crossGap)) };
}

/** Multi-column layout (CSS Multi-column 1): the content is laid out as one tall column, and then cut up. */
import { NO_EDGES } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { usedColor } from '../../css/values/types.ts';
import { blockSum } from '../axes.ts';
import { inlineOffsetIn } from '../block/inline-offset.ts';
import { adjoin, collapsed, NO_MARGIN, strutOf } from '../block/margin-strut.ts';
import { measureFlow } from '../block/measure.ts';
import { type Box, isFloating, isOutOfFlow } from '../box.ts';
import { FragmentBuilder, NO_SHIFT } from '../builder.ts';
import { constraintsFor, type FormattingContext, type IntrinsicSizes, type LayoutResult, offer } from '../contract.ts';
import { marginsOf, usedLength } from '../edges.ts';
import type { BoxFragment } from '../fragment.ts';
import type { BoxSizing } from '../sizing.ts';
import { half, MAX_LENGTH, toUnits } from '../units.ts';
import { findBreaks } from './breaks.ts';
import { balance, fill } from './fill.ts';
import { sliceChildren } from './slice.ts';

export const columnsLayout: FormattingContext = { layout: (sizing) => new ColumnStack(sizing).layOut(), measure };

export const isMultiColumn = ({ columnCount, columnWidth, writingMode }: ComputedStyle): boolean =>
  (columnCount !== 'auto' || columnWidth !== 'auto') && writingMode === 'horizontal-tb';

const MAX_COUNT = 1000;

const gapOf = ({ columnGap, fontSize }: ComputedStyle, basis: number): number =>
  Math.max(0, usedLength(columnGap === 'normal' ? fontSize : columnGap, basis));

function measure(sizing: BoxSizing): IntrinsicSizes {
  const { style } = sizing.box;
  const { min, max } = measureFlow(sizing);
  const count = style.columnCount === 'auto' ? 1 : style.columnCount;
  const gaps = gapOf(style, 0) * (count - 1);
  if (style.columnWidth === 'auto') return { min: min * count + gaps, max: max * count + gaps };
  return { min: Math.min(min, style.columnWidth), max: Math.max(max, style.columnWidth) * count + gaps };
}

const isSpanner = (box: Box): boolean => box.style.columnSpan === 'all' && !isOutOfFlow(box) && !isFloating(box);

/** §6: a spanner splits the plain blocks around it, and stands between their parts. */
function liftSpanners(children: readonly Box[]): Box[] {
  return children.flatMap((child) => {
    const isPlain =
      child.style.display === 'block' && child.type === 'flow' && !child.clipsY && !isMultiColumn(child.style);
    const inside =
      isPlain && !isSpanner(child) && !isOutOfFlow(child) && !isFloating(child) ? liftSpanners(child.children) : [];
    return inside.some(isSpanner)
      ? groupRuns(inside).map((run) => (Array.isArray(run) ? { ...child, children: run } : run))
      : child;
  });
}

/** Spanners, and the runs of boxes between them. */
function groupRuns(children: readonly Box[]): (Box | Box[])[] {
  const runs: (Box | Box[])[] = [];
  for (const child of children) {
    const last = runs.at(-1);
    if (isSpanner(child)) runs.push(child);
    else if (Array.isArray(last)) last.push(child);
    else runs.push([child]);
  }
  return runs;
}

class ColumnStack {
  readonly #sizing: BoxSizing;
  readonly #builder: FragmentBuilder;
  readonly #count: number;
  readonly #gap: number;
  readonly #width: number;
  #cursor: number;
  #strut = NO_MARGIN;
  #baseline: number | undefined = undefined;

  /** §3.4: the pseudo-algorithm. */
  constructor(sizing: BoxSizing) {
    const { style } = sizing.box;
    const available = sizing.contentInlineSize;
    const gap = gapOf(style, available);
    const fitting =
      style.columnWidth === 'auto' ? MAX_COUNT : Math.floor((available + gap) / (Math.max(1, style.columnWidth) + gap));
    this.#sizing = sizing;
    this.#builder = new FragmentBuilder(sizing);
    this.#gap = gap;
    this.#count = Math.max(1, Math.min(fitting, style.columnCount === 'auto' ? MAX_COUNT : style.columnCount));
    this.#width = Math.max(0, toUnits((available + gap) / this.#count) - gap);
    this.#cursor = sizing.inset.blockStart;
  }

  layOut(): LayoutResult {
    const sizing = this.#sizing;
    const runs = sizing.box.inlineItems ? [[]] : groupRuns(liftSpanners(sizing.box.children));
    for (const run of runs) {
      if (Array.isArray(run)) this.addRow(run, run === runs.at(-1));
      else this.addSpanner(run);
    }
    const intrinsic = this.#cursor + collapsed(this.#strut) + sizing.inset.blockEnd;
    return this.#builder.finish(sizing.blockSize(intrinsic), intrinsic, {
      first: this.#baseline,
      last: undefined,
      inlineBlock: undefined,
    });
  }

  private addSpanner(box: Box): void {
    const { context, mode, contentInlineSize: width, definiteContentBlockSize, inset, box: container } = this.#sizing;
    const result = context.layout(
      box,
      constraintsFor(box, mode, offer(width, 'fill'), offer(definiteContentBlockSize)),
    );
    const margins = marginsOf(box.style, width, mode);
    const top = this.#cursor + collapsed(adjoin(this.#strut, strutOf(margins.blockStart, false)));
    const band = { left: inset.lineLeft, right: inset.lineLeft + width };
    this.#builder.add(result, inlineOffsetIn(band, box, result.fragment.width, margins, container.style), top);
    if (result.baselines.first !== undefined) this.#baseline ??= top + result.baselines.first;
    this.#cursor = top + result.fragment.height;
    this.#strut = strutOf(margins.blockEnd, false);
  }

  private addRow(children: readonly Box[], isLast: boolean): void {
    const sizing = this.#sizing;
    const { box, context, mode, inset, definiteContentBlockSize: definite } = sizing;
    const column: Box = {
      ...box,
      style: context.styles.anonymous(box.style, 'flow-root'),
      children,
      clipsX: false,
      clipsY: false,
    };
    const { fragment, outOfFlow, baselines } = context.layout(
      column,
      constraintsFor(column, mode, offer(this.#width, 'fill'), offer(definite)),
    );
    const top = this.#cursor + collapsed(this.#strut);
    const limit = sizing.blockSize(MAX_LENGTH);
    const room = limit >= MAX_LENGTH ? Infinity : Math.max(0, limit - blockSum(inset) - (top - inset.blockStart));
    const breaks = findBreaks(fragment);
    const balances = box.style.columnFill !== 'auto' || !isLast || room === Infinity;
    const filling = balances
      ? balance(breaks, fragment.height, box.style.columnFill === 'auto' && isLast ? 1 : this.#count, room)
      : fill(breaks, room);
    const height = Math.min(filling.height, fragment.height);

    filling.slices.forEach((slice, i) => {
      const range = { top: i === 0 ? -Infinity : slice.top, bottom: slice.bottom };
      if (i > 0) this.addRule(i, top, isLast && definite !== undefined ? room : height);
      const inside = sliceChildren(fragment.children, range, slice.top + height);
      const pending = outOfFlow.filter(({ y }) => y >= range.top && y < range.bottom);
      const part: BoxFragment = {
        ...fragment,
        box: { ...column, element: undefined, parent: box },
        height,
        children: inside.map((child) => ({ ...child, y: child.y - slice.top })),
      };
      const moved = pending.map((position) => ({ ...position, y: position.y - slice.top }));
      this.#builder.add({ fragment: part, outOfFlow: moved }, this.offsetOf(i), top, NO_SHIFT);
    });
    if (baselines.first !== undefined) this.#baseline ??= top + baselines.first;
    this.#cursor = top + height;
    this.#strut = NO_MARGIN;
  }

  private offsetOf(index: number): number {
    const { inset, contentInlineSize, box } = this.#sizing;
    const along = index * (this.#width + this.#gap);
    return inset.lineLeft + (box.style.direction === 'ltr' ? along : contentInlineSize - along - this.#width);
  }

  /** §4: the rule before a column, as the left border of a box of its own. */
  private addRule(index: number, top: number, height: number): void {
    const { box, context } = this.#sizing;
    const { columnRuleStyle: line, columnRuleWidth: width, columnRuleColor } = box.style;
    if (line === 'none' || line === 'hidden') return;
    const style: ComputedStyle = {
      ...context.styles.anonymous(box.style, 'block'),
      borderLeftStyle: line === 'inset' ? 'ridge' : line === 'outset' ? 'groove' : line,
      borderLeftWidth: width,
      borderLeftColor: usedColor(columnRuleColor, box.style),
    };
    const rule: Box = {
      ...box,
      style,
      element: undefined,
      parent: box,
      children: [],
      inlineItems: undefined,
      clipsX: false,
      clipsY: false,
    };
    const fragment: BoxFragment = {
      kind: 'box',
      box: rule,
      width,
      height,
      border: { ...NO_EDGES, left: width },
      padding: NO_EDGES,
      children: [],
    };
    const middle = half(this.offsetOf(index - 1) + this.offsetOf(index) + this.#width);
    this.#builder.add({ fragment, outOfFlow: [] }, middle - half(width), top, NO_SHIFT);
  }
}

/** Lays a cell out at its columns' width, and later at its rows' height (CSS Tables 3 §3.10). */
import { blockSizeOf, blockSum, isHorizontal, logicalEdges, type WritingMode } from '../axes.ts';
import { type Box, isScrollContainer } from '../box.ts';
import { hasPercentageEdges } from '../box-model.ts';
import { movedBy } from '../builder.ts';
import { containsAbsolute } from '../containing-block.ts';
import { type Constraints, constraintsFor, INDEFINITE, type LayoutResult, offer, withFixed } from '../contract.ts';
import { addEdges } from '../edges.ts';
import type { BoxSizing } from '../sizing.ts';
import { half, toUnits } from '../units.ts';

import { type Cell, heightOf, structureOf } from './structure.ts';

type CellAlignment = 'start' | 'center' | 'end' | 'baseline';

function alignmentOf({ style: { alignContent, verticalAlign } }: Box): CellAlignment {
  const { keyword } = alignContent;
  if (keyword === 'normal') {
    if (verticalAlign === 'top') return 'start';
    if (verticalAlign === 'bottom') return 'end';
    return verticalAlign === 'middle' || verticalAlign === '-webkit-baseline-middle' ? 'center' : 'baseline';
  }
  if (keyword === 'center' || keyword === 'space-around' || keyword === 'space-evenly') return 'center';
  if (keyword === 'baseline') return keyword;
  return keyword === 'end' || keyword === 'flex-end' ? 'end' : 'start';
}

export class MeasuredCell {
  readonly cell: Cell;
  /** The height that its contents need, and the one that its style gives. */
  readonly contentHeight: number;
  readonly specifiedHeight: number | undefined;
  /** Present if it is aligned by its baseline. */
  readonly baseline: number | undefined;
  /** The border and padding below its contents. */
  readonly endInset: number;
  readonly #table: BoxSizing;
  readonly #measuredWidth: number;

  readonly #natural: LayoutResult;

  constructor(cell: Cell, width: number, table: BoxSizing) {
    const { box } = cell;
    const { mode, context } = table;
    this.cell = cell;
    this.#table = table;
    this.#measuredWidth = width;

    this.#natural = context.layout(box, this.#constraints(width, undefined, false));

    const { fragment, intrinsicBlockSize } = this.#natural;
    const inset = logicalEdges(addEdges(fragment.border, fragment.padding), mode);
    const height = heightOf(box.style, mode);
    // Quirks Mode §3.13: a cell's height includes its border and padding.
    const isBorderBox = box.style.boxSizing === 'border-box' || context.mode === 'quirks';
    this.contentHeight = this.#isParallel ? intrinsicBlockSize : blockSizeOf(fragment, mode);
    this.specifiedHeight =
      typeof height === 'number' ? toUnits(height) + (isBorderBox ? 0 : blockSum(inset)) : undefined;
    this.endInset = inset.blockEnd;
    const isAligned = this.#isParallel && fragment.children.length > 0 && alignmentOf(box) === 'baseline';
    this.baseline = isAligned ? this.#baselineOf(this.#natural) : undefined;
  }

  /** Percentages inside resolve if the cell has a height, or has grown in a table that has one. */
  layOut(width: number, height: number, rowBaseline: number): LayoutResult {
    const { box } = this.cell;
    const { context, mode, block } = this.#table;
    const isDefinite = this.specifiedHeight !== undefined || (block.size !== 'auto' && height > this.contentHeight);
    if (!this.#isParallel) {
      const constraints = this.#constraints(width, height, true);
      return context.layout(box, {
        ...constraints,
        contentOffset: this.#contentOffset(context.layout(box, constraints), width, 0),
      });
    }
    const mayChange = isDefinite || width !== this.#measuredWidth || hasPercentageEdges(box.style);
    const result = mayChange ? context.layout(box, this.#constraints(width, height, isDefinite)) : this.#natural;
    const contentOffset = this.#contentOffset(result, height, rowBaseline);
    if (canBeStretched(box, mode)) return stretched(result, height, contentOffset);
    return context.layout(box, { ...this.#constraints(width, height, isDefinite), contentOffset });
  }

  get #isParallel(): boolean {
    return isHorizontal(this.cell.box.style.writingMode) === isHorizontal(this.#table.mode);
  }

  #baselineOf({ baselines, intrinsicBlockSize, fragment }: LayoutResult): number {
    return (
      baselines.first ??
      intrinsicBlockSize - logicalEdges(addEdges(fragment.border, fragment.padding), this.#table.mode).blockEnd
    );
  }

  #contentOffset(result: LayoutResult, height: number, rowBaseline: number): number {
    const { box } = this.cell;
    if (this.baseline !== undefined) return Math.max(0, rowBaseline - this.#baselineOf(result));
    const free = Math.max(0, height - result.intrinsicBlockSize);
    const alignment = alignmentOf(box);
    return alignment === 'center' ? half(free) : alignment === 'end' ? free : 0;
  }

  #constraints(width: number, height: number | undefined, isDefinite: boolean): Constraints {
    const { box, contentInlineSize } = this.#table;
    // Percentage padding refers to the row's width, but to the table's while the row is measured.
    const spacing = height === undefined ? 0 : 2 * structureOf(box).spacing.inline;
    const inline = withFixed(offer(Math.max(0, contentInlineSize - spacing)), width);
    const block = height === undefined ? INDEFINITE : withFixed(INDEFINITE, height);
    const indefinite = !isDefinite && this.#isParallel;
    const constraints = constraintsFor(this.cell.box, this.#table.mode, inline, block, indefinite);
    return this.#isParallel ? { ...constraints, contentOffset: 0 } : constraints;
  }
}

/** Whether nothing in a cell is placed from its far edge, so that it need not be laid out again to grow. */
const canBeStretched = (box: Box, mode: WritingMode): boolean =>
  isHorizontal(mode) && !containsAbsolute(box) && !isScrollContainer(box);

function stretched(result: LayoutResult, height: number, offset: number): LayoutResult {
  const { fragment, outOfFlow } = result;
  if (offset === 0) return fragment.height === height ? result : { ...result, fragment: { ...fragment, height } };
  const children = fragment.children.map(({ x, y, fragment }) => ({ x, y: y + offset, fragment }));
  return {
    ...result,
    fragment: { ...fragment, height, children },
    outOfFlow: outOfFlow.map((position) => movedBy(position, { x: 0, y: offset })),
  };
}

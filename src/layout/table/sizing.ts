/** The sizes of a table's own box (CSS Tables 3 §3.9.1), and of the parts that its grid sizes. */
import { clamp, NO_EDGES } from '../../base/geometry.ts';
import type { MaxSizeValue, SizeValue } from '../../css/values/types.ts';
import { inlineSum, logicalEdges } from '../axes.ts';
import { type Box, isOutOfFlow } from '../box.ts';
import type { IntrinsicSizes } from '../contract.ts';

import { BoxSizing, type SizeRange, within } from '../sizing.ts';
import { captionsMinimumOf, captionsSizeOf } from './captions.ts';
import { columnMeasuresOf, gridWidths, MAX_TABLE_WIDTH } from './column-measures.ts';
import { roleOf, structureOf } from './structure.ts';

/** The spacing before, between and after the columns. */
export function totalSpacing({ box, context }: BoxSizing): number {
  const table = structureOf(box);
  const count = columnMeasuresOf(table, context).filter((column) => !column.isMerged).length;
  return (Math.max(1, count) + 1) * table.spacing.inline;
}

/** The border-box widths that the columns and the captions ask for. */
function tableWidths(sizing: BoxSizing, honoursPercentages: boolean): IntrinsicSizes {
  const table = structureOf(sizing.box);
  const columns = columnMeasuresOf(table, sizing.context);
  const grid = gridWidths(columns, table.isFixed, honoursPercentages && sizing.inline.size !== 'max-content');
  const extra = totalSpacing(sizing) + inlineSum(sizing.inset);
  const min = Math.max(grid.min + extra, captionsMinimumOf(sizing));
  return { min, max: Math.max(min, grid.max + extra) };
}

/** In Chrome, percentage columns do not widen a cell, a flex container or a grid around their table. */
function widensAncestors(table: Box): boolean {
  for (let box = table.parent; box; box = box.parent) {
    if (box.type === 'flex' || box.type === 'grid' || roleOf(box) === 'cell') return false;
  }
  return true;
}

export function measureTable(sizing: BoxSizing): IntrinsicSizes {
  const { min, max } = tableWidths(sizing, widensAncestors(sizing.box));
  const inset = inlineSum(sizing.inset);
  const isGreedy = structureOf(sizing.box).isFixed && typeof sizing.inline.size === 'object';
  return { min: min - inset, max: (isGreedy ? Math.max(min, MAX_TABLE_WIDTH) : max) - inset };
}

/** A table shrinks to fit, and is never narrower than its contents. */
export class TableSizing extends BoxSizing {
  override inlineRange(): SizeRange {
    const range = super.inlineRange();
    const { min } = this.contentInlineSizes();
    return { min: Math.max(min, range.min), max: Math.max(min, range.max) };
  }

  /** A height is that of the table alone, and its captions come on top. */
  override resolveBlock(value: SizeValue | MaxSizeValue, content: number | undefined): number | undefined {
    const size = super.resolveBlock(value, content);
    return size === undefined || typeof value === 'string' ? size : size + captionsSizeOf(this);
  }

  /** The captions' height depends on the width. */
  override extrinsicBlockSize(): undefined {
    return undefined;
  }

  override intrinsicInlineSizes(): IntrinsicSizes {
    return this.contentInlineSizes();
  }

  protected override computeInlineSize(): number {
    const { size } = this.inline;
    const stretches = size === 'auto' && this.constraints.inline.auto === 'stretch';
    const specified = size === 'fit-content' ? undefined : this.resolveInline(stretches ? 'stretch' : size);
    return within(specified ?? this.fittedInlineSize(), this.inlineRange());
  }

  private fittedInlineSize(): number {
    const { available, percentBasis = Infinity } = this.constraints.inline;
    if (available === undefined || !Number.isFinite(available)) return this.resolveInline('fit-content') ?? 0;
    const { min, max } = tableWidths(this, true);
    // CSS Tables 3 §3.9.1: negative insets give a positioned table no more room than its containing block has.
    const room = isOutOfFlow(this.box) ? Math.min(available, percentBasis) : available;
    return clamp(room - inlineSum(this.margins), min, max);
  }
}

/** Rows, columns and their groups have no border or padding of their own. */
export class TrackSizing extends BoxSizing {
  override readonly border = NO_EDGES;
  override readonly padding = NO_EDGES;
  override readonly inset = logicalEdges(NO_EDGES, 'horizontal-tb');
}

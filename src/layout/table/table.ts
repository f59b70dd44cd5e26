/** Table layout (CSS Tables 3 §3). One fragment stands for both the table wrapper box and the table box. */
import type { Rect } from '../../base/geometry.ts';
import { blockSum, inlineSum, physicalOffset, physicalSize } from '../axes.ts';
import { flowLayout } from '../block/flow.ts';

import { type Box, isOutOfFlow } from '../box.ts';
import { FragmentBuilder } from '../builder.ts';
import { type Baselines, type FormattingContext, type LayoutResult, NO_BASELINES, withFixed } from '../contract.ts';

import { type BoxSizing, within } from '../sizing.ts';
import { collapsedGeometry } from './border-segments.ts';
import { addCaptions, captionsMinimumOf, captionsSizeOf } from './captions.ts';
import { MeasuredCell } from './cells.ts';
import { columnMeasuresOf } from './column-measures.ts';
import { autoWidths, fixedWidths } from './column-widths.ts';
import { sumOf } from './distribute.ts';
import { addParts, withGeometry } from './parts.ts';
import { growSections, measureRow, measureSection, type RowTrack, type SectionTrack } from './row-heights.ts';
import { measureTable, TableSizing, totalSpacing } from './sizing.ts';
import { isCollapsed, roleOf, structureOf, type TableStructure } from './structure.ts';
import { type Extent, Tracks } from './tracks.ts';

/** A part that is a child of a `-webkit-box` has no table around it, and is laid out as a block. */
export const tableLayout: FormattingContext = {
  layout: (sizing) => (roleOf(sizing.box) === 'table' ? layoutTable(sizing) : flowLayout.layout(sizing)),
  measure: (sizing) => (roleOf(sizing.box) === 'table' ? measureTable(sizing) : flowLayout.measure(sizing)),
};

function layoutTable(given: BoxSizing): LayoutResult {
  const table = structureOf(given.box);
  const { columns, uncollapsed, inlineSize } = placeColumns(table, given);
  const sizing = inlineSize === given.inlineSize ? given : resized(given, inlineSize);
  const { inset, mode } = sizing;
  const spacing = table.spacing.block;

  const captionsSize = captionsSizeOf(sizing);
  const rowTracks = measureRows(table, uncollapsed, sizing);
  const sections = table.sections.map((section) => measureSection(section, rowTracks, spacing, mode));
  const filled = sections.filter((section) => section.rows.length > 0).length;
  const frame = blockSum(inset) + (sections.length > 0 ? (filled + 1) * spacing : 0);
  const natural = frame + sumOf(sections, (section) => section.size);
  const height = usedBlockSize(sizing, natural + captionsSize, sections.length > 0) - captionsSize;
  if (height > natural) growSections(sections, height - blockSum(inset) - (sections.length + 1) * spacing, spacing);

  const builder = new FragmentBuilder(sizing);
  const top = addCaptions(builder, sizing, 'top', 0);
  const { rows, extents, collapsedSize } = placeRows(sections, top + inset.blockStart, spacing);
  const grid = { offset: top, size: height - collapsedSize };
  addParts(builder, { table, sizing, columns, rows, sections, extents });
  const blockSize = addCaptions(builder, sizing, 'bottom', grid.offset + grid.size);

  const intrinsic = natural - collapsedSize + captionsSize;
  const result = builder.finish(blockSize, intrinsic, baselinesOf(table.box, rowTracks, rows));
  const toRect = (inline: Extent, block: Extent): Rect => {
    const size = physicalSize(inline.size, block.size, mode);
    const lineLeft = table.box.style.direction === 'ltr' ? inline.offset : inlineSize - inline.offset - inline.size;
    const { x, y } = physicalOffset(lineLeft, block.offset, size, result.fragment, mode);
    return { x, y, width: size.width, height: size.height };
  };
  return withGeometry(result, {
    role: 'table',
    grid: toRect({ offset: 0, size: inlineSize }, grid),
    collapsed: collapsedGeometry(table, rows, columns, toRect),
  });
}

/** Offsets count from the table's inline-start edge. Collapsed columns leave the table narrower than it was sized. */
function placeColumns(
  table: TableStructure,
  sizing: BoxSizing,
): { columns: Tracks; uncollapsed: Tracks; inlineSize: number } {
  const { inset, box, context } = sizing;
  const measures = columnMeasuresOf(table, context);
  const outer = usedInlineSize(table, sizing);
  const assignable = Math.max(0, outer - inlineSum(inset) - totalSpacing(sizing));
  const widths = table.isFixed ? fixedWidths(measures, assignable) : autoWidths(measures, assignable, true);
  const columns = new Tracks(box.style.direction === 'ltr' ? inset.lineLeft : inset.lineRight, table.spacing.inline);
  const uncollapsed = new Tracks(0, table.spacing.inline);
  let inlineSize = outer;
  for (const [i, column] of measures.entries()) {
    uncollapsed.add(column.isMerged ? undefined : widths[i]);
    columns.add(column.isMerged || column.isCollapsed ? undefined : widths[i]);
    if (column.isCollapsed && !column.isMerged) inlineSize -= widths[i] + table.spacing.inline;
  }
  return { columns, uncollapsed, inlineSize };
}

function usedInlineSize({ columnCount }: TableStructure, sizing: BoxSizing): number {
  const { inline, constraints, inset } = sizing;
  const fitsContent =
    constraints.inline.fixed === undefined &&
    constraints.inline.auto !== 'stretch' &&
    inline.size === 'auto' &&
    inline.min === 'auto';
  // A table without columns asks its container for room for its spacing, but does not take it.
  if (columnCount === 0 && fitsContent && !isOutOfFlow(sizing.box))
    return Math.max(inlineSum(inset), captionsMinimumOf(sizing));
  return Math.max(sizing.inlineSize, sizing.contentInlineSizes().min);
}

const resized = ({ box, constraints, context }: BoxSizing, inlineSize: number): BoxSizing =>
  new TableSizing(box, { ...constraints, inline: withFixed(constraints.inline, inlineSize) }, context);

/** Collapsing a column changes no row's height. */
function measureRows(table: TableStructure, columns: Tracks, sizing: BoxSizing): RowTrack[] {
  return table.rows.map(({ box, cells }) => {
    const measured = cells.map((cell) => new MeasuredCell(cell, columns.extentOf(cell.columns).size, sizing));
    return measureRow(box, measured, sizing.mode);
  });
}

/** The height with the captions. A table is never shorter than its contents. */
function usedBlockSize(sizing: BoxSizing, natural: number, hasSections: boolean): number {
  const { fixed, auto } = sizing.constraints.block;
  if (fixed !== undefined) return Math.max(natural, fixed);
  // Quirks Mode §3.10
  if (!hasSections && sizing.context.mode === 'quirks') return natural;
  const { size } = sizing.block;
  const specified = sizing.resolveBlock(size === 'auto' && auto === 'stretch' ? 'stretch' : size, natural);
  const automatic = sizing.ratio === undefined ? natural : sizing.blockFromInline(sizing.inlineSize);
  return Math.max(natural, within(specified ?? automatic, sizing.blockRange(natural)));
}

function placeRows(
  sections: readonly SectionTrack[],
  origin: number,
  spacing: number,
): { rows: Tracks; extents: Extent[]; collapsedSize: number } {
  const rows = new Tracks(origin, spacing);
  let collapsedSize = 0;
  const extents = sections.map((section): Extent => {
    if (section.rows.length === 0) {
      rows.end += section.size;
      return { offset: rows.end - section.size, size: section.size };
    }
    const offset = rows.end + spacing;
    for (const { box, size } of section.rows) {
      rows.add(isCollapsed(box) ? undefined : size);
    }
    rows.end = Math.max(rows.end, offset);
    collapsedSize += section.size - (rows.end - offset);
    return { offset, size: rows.end - offset };
  });
  return { rows, extents, collapsedSize };
}

/** CSS 2 §10.8.1: an inline table sits on its first row, and an inline block takes no baseline from a table inside. */
function baselinesOf(table: Box, tracks: readonly RowTrack[], rows: Tracks): Baselines {
  if (tracks.length === 0) return NO_BASELINES;
  const [first, last] = [0, tracks.length - 1].map((i) => rows.line(i) + tracks[i].baseline);
  return { first, last, inlineBlock: table.style.display === 'inline-table' ? first : undefined };
}

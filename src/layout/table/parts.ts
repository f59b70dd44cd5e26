/** The fragments of a table's columns, row groups, rows and cells, once its grid is settled. */
import type { Box } from '../box.ts';
import { FragmentBuilder } from '../builder.ts';
import { INDEFINITE, type LayoutResult, NO_BASELINES, offer, withFixed } from '../contract.ts';
import type { BoxSizing } from '../sizing.ts';
import type { TableGeometry } from './geometry.ts';
import type { RowTrack, SectionTrack } from './row-heights.ts';
import { TrackSizing } from './sizing.ts';
import { heightOf, type TableStructure, type TrackGroup } from './structure.ts';
import type { Extent, Tracks } from './tracks.ts';

export interface PlacedGrid {
  readonly table: TableStructure;
  readonly sizing: BoxSizing;
  readonly columns: Tracks;
  readonly rows: Tracks;
  readonly sections: readonly SectionTrack[];
  /** Those of the sections. */
  readonly extents: readonly Extent[];
}

export const withGeometry = (result: LayoutResult, table: TableGeometry): LayoutResult => ({
  ...result,
  fragment: { ...result.fragment, table },
});

export function addParts(builder: FragmentBuilder, grid: PlacedGrid): void {
  const { table, sizing, sections, extents } = grid;
  const spacing = table.columnCount > 0 ? table.spacing.inline : 0;
  const start = table.box.style.direction === 'ltr' ? sizing.inset.lineLeft : sizing.inset.lineRight;
  const across = { offset: start + spacing, size: Math.max(0, sizing.contentInlineSize - 2 * spacing) };
  const whole = { offset: 0, size: sizing.inlineSize };
  for (const column of table.columnBoxes) addColumn(builder, column, grid);
  for (const [i, section] of sections.entries()) {
    const result = layOutSection(section, table.sections[i].start, across, extents[i], grid);
    builder.add(result, lineLeftOf(across, whole, grid), extents[i].offset);
  }
}

const lineLeftOf = (inner: Extent, outer: Extent, { table }: PlacedGrid): number =>
  table.box.style.direction === 'ltr'
    ? inner.offset - outer.offset
    : outer.offset + outer.size - inner.offset - inner.size;

/** The percentage offsets of its children refer to the height that a part specifies, not to the one that it gets. */
function builderFor(box: Box, inlineSize: number, { sizing }: PlacedGrid): FragmentBuilder {
  const height = heightOf(box.style, sizing.mode);
  const constraints = {
    inline: withFixed(offer(inlineSize), inlineSize),
    block: INDEFINITE,
    edgeBasis: 0,
    indefiniteBlock: typeof height !== 'number',
    flow: undefined,
  };
  return new FragmentBuilder(new TrackSizing(box, constraints, sizing.context));
}

function addColumn(builder: FragmentBuilder, column: TrackGroup, grid: PlacedGrid): void {
  const { table, rows, columns, sizing } = grid;
  const inline = columns.extentOf(column);
  const block = rows.extentOf({ start: 0, end: inline.size > 0 ? table.rows.length : 0 });
  const result = builderFor(column.box, inline.size, grid).finish(block.size, block.size, NO_BASELINES);
  const lineLeft = lineLeftOf(inline, { offset: 0, size: sizing.inlineSize }, grid);
  const geometry = { role: 'column', start: column.start, end: column.end } as const;
  builder.add(withGeometry(result, geometry), lineLeft, block.offset, { x: 0, y: 0 });
}

function layOutSection(
  section: SectionTrack,
  firstRow: number,
  across: Extent,
  { offset, size }: Extent,
  grid: PlacedGrid,
): LayoutResult {
  const builder = builderFor(section.box, across.size, grid);
  for (const [i, row] of section.rows.entries()) {
    const extent = grid.rows.extentOf({ start: firstRow + i, end: firstRow + i + 1 });
    builder.add(layOutRow(row, across, extent.size, grid), 0, extent.offset - offset);
  }
  return withGeometry(builder.finish(size, size, NO_BASELINES), { role: 'section' });
}

function layOutRow({ box, cells, baseline }: RowTrack, across: Extent, size: number, grid: PlacedGrid): LayoutResult {
  const { table, rows, columns } = grid;
  const builder = builderFor(box, across.size, grid);
  for (const measured of cells) {
    const { cell } = measured;
    const inline = columns.extentOf(cell.columns);
    const isShown = rows.isShown(cell.rows.start);
    const result = measured.layOut(inline.size, isShown ? rows.extentOf(cell.rows).size : 0, baseline);
    const isGone = !isShown || (inline.size === 0 && !columns.isShown(cell.columns.start));
    const isEmpty = !table.borders && cell.box.style.emptyCells === 'hide' && result.fragment.children.length === 0;
    const geometry = {
      role: 'cell',
      column: cell.columns.start,
      hasOwnBorder: !table.borders,
      isHidden: isGone || isEmpty,
    } as const;
    builder.add(withGeometry(result, geometry), lineLeftOf(inline, across, grid), 0);
  }
  return withGeometry(builder.finish(size, size, NO_BASELINES), { role: 'row' });
}

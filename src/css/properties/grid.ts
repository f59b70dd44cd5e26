/** Grid layout. Gaps and alignment are shared with flexbox. */
import { anyOrder, grammar, keywords, map, spaceList, string } from '../values/grammar.ts';
import {
  AUTO_TRACK,
  areasOf,
  type GridLine,
  gridLine,
  lineNames,
  type TemplateAreas,
  type TrackList,
  type TrackListEntry,
  type TrackSize,
  templateAreas,
  trackList,
  trackSize,
  withLineNames,
} from '../values/grid.ts';
import type { Parse } from '../values/input.ts';
import { type Longhand, reset, type Shorthand, type Shorthands, shorthand } from './define.ts';

type AutoFlow = 'row' | 'column' | 'dense' | 'column dense';

const flowOf = (isColumn: boolean, isDense: boolean): AutoFlow =>
  isColumn ? (isDense ? 'column dense' : 'column') : isDense ? 'dense' : 'row';

const autoFlow = grammar(
  map(anyOrder(keywords('row', 'column'), keywords('dense')), ([axis, dense]) => flowOf(axis === 'column', !!dense)),
  String,
);

const trackSizes = spaceList(trackSize);

export const grid = {
  gridTemplateRows: reset(trackList, 'none'),
  gridTemplateColumns: reset(trackList, 'none'),
  gridTemplateAreas: reset(templateAreas, 'none'),
  gridAutoRows: reset(trackSizes, 'auto'),
  gridAutoColumns: reset(trackSizes, 'auto'),
  gridAutoFlow: reset(autoFlow, 'row'),
  gridRowStart: reset(gridLine, 'auto'),
  gridColumnStart: reset(gridLine, 'auto'),
  gridRowEnd: reset(gridLine, 'auto'),
  gridColumnEnd: reset(gridLine, 'auto'),
};

type Template = [rows?: TrackList, columns?: TrackList, areas?: TemplateAreas];

const rowsAndColumns: Parse<Template> = map(trackList, (rows, input): Template | undefined => {
  if (!input.delim('/')) return rows.entries.length === 0 && !rows.isSubgrid ? [] : undefined;
  const columns = input.read(trackList);
  return columns && [rows, columns];
});

/** The form that draws the areas, with each row's size and line names beside its string. */
const drawnTemplate: Parse<Template> = (input) => {
  const rows: TrackListEntry[] = [];
  const strings: string[] = [];
  do {
    const before = input.read(lineNames);
    const cells = input.read(string);
    if (cells === undefined) return undefined;
    strings.push(cells);
    const entries = [before, input.read(trackSize) ?? AUTO_TRACK, input.read(lineNames)];
    rows.push(...entries.filter((entry) => entry !== undefined));
  } while (input.peek()?.type === 'string' || input.peek()?.type === 'block');
  const columns = input.delim('/') ? input.read(withLineNames(trackSize.parse)) : [];
  const areas = areasOf(strings);
  return columns && areas && [{ isSubgrid: false, entries: rows }, { isSubgrid: false, entries: columns }, areas];
};

const template: Parse<Template> = (input) => input.readAll(rowsAndColumns) ?? input.readAll(drawnTemplate);

const implicitTracks = map(anyOrder(keywords('auto-flow'), keywords('dense')), ([flow, dense], input) =>
  flow ? { isDense: dense !== undefined, sizes: input.read(trackSizes) } : undefined,
);

/** `auto-flow` on one side of the slash, and a track list on the other. */
const flowingGrid: Parse<(TrackList | readonly TrackSize[] | AutoFlow | undefined)[]> = (input) => {
  const autoRows = input.read(implicitTracks);
  const rows = autoRows ? undefined : input.read(trackList);
  if (!(autoRows ?? rows) || !input.delim('/')) return undefined;
  if (autoRows) {
    const columns = input.read(trackList);
    return columns && [undefined, columns, undefined, autoRows.sizes, undefined, flowOf(false, autoRows.isDense)];
  }
  const autoColumns = input.read(implicitTracks);
  return autoColumns && [rows, undefined, undefined, undefined, autoColumns.sizes, flowOf(true, autoColumns.isDense)];
};

/** Lines between slashes. One that is left out repeats its counterpart, if that is a bare name. */
const placement = (...longhands: Longhand<GridLine>[]): Shorthand =>
  shorthand(longhands, (input) => {
    const lines: GridLine[] = [];
    do {
      const line = input.read(gridLine);
      if (!line) return undefined;
      lines.push(line);
    } while (lines.length < longhands.length && input.delim('/'));
    while (lines.length < longhands.length) {
      const counterpart = lines[Math.max(0, lines.length - 2)];
      lines.push(counterpart !== 'auto' && counterpart.type === 'area' ? counterpart : 'auto');
    }
    return lines;
  });

const TEMPLATE = [grid.gridTemplateRows, grid.gridTemplateColumns, grid.gridTemplateAreas];

export const gridShorthands: Shorthands = {
  'grid-template': { longhands: TEMPLATE, parse: template },
  grid: {
    longhands: [...TEMPLATE, grid.gridAutoRows, grid.gridAutoColumns, grid.gridAutoFlow],
    parse: (input) => input.read(template) ?? input.read(flowingGrid),
  },
  'grid-row': placement(grid.gridRowStart, grid.gridRowEnd),
  'grid-column': placement(grid.gridColumnStart, grid.gridColumnEnd),
  'grid-area': placement(grid.gridRowStart, grid.gridColumnStart, grid.gridRowEnd, grid.gridColumnEnd),
};

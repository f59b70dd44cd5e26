/** Repeated tiles. */
import { clamp, intersectRect, type Matrix, type Rect } from '../base/geometry.ts';
import { boundsOfShape } from '../paint/bounds.ts';
import type { DisplayItem, Paint, Shape } from '../paint/display-list.ts';
import { rectShape } from '../paint/shapes.ts';
import type { Context } from './context.ts';
import { element, group, type Markup, type Reference, transformOf } from './markup.ts';
import { clipPathOf, placeOf, writeShape } from './shapes.ts';

type Pattern = Extract<Paint, { type: 'pattern' }>;

/** In px. */
const MAX_DRIFT = 0.5;
const MAX_BLOCKS = 32;

export function defineTile(tile: Rect, content: Markup, { definitions }: Context): Reference {
  const moved = group({ transform: transformOf([1, 0, 0, 1, -tile.x, -tile.y]) }, content);
  return definitions.define('pattern', { patternUnits: 'userSpaceOnUse', ...placeOf(tile) }, moved);
}

/** A renderer draws a tile upright, on pixels of its own. `matrix` is from the tile's space to the picture's. */
export function withinTile(tile: Rect, [a, b, c, d]: Matrix, context: Context): Context {
  const [across, down] = [Math.hypot(a, b), Math.hypot(c, d)];
  return { ...context, matrix: [across, 0, 0, down, -tile.x * across, -tile.y * down], visible: tile };
}

/** Absent if the tile is blank. */
export function patternOf({ tile, step, items }: Pattern, context: Context): Reference | undefined {
  if (!(step.x > 0 && step.y > 0)) return undefined;
  const clip = tile.width < step.x || tile.height < step.y ? rectShape(tile) : undefined;
  const content = context.write(
    clip ? [{ type: 'group', items, clip }] : items,
    withinTile(tile, context.matrix, context),
  );
  return content ? defineTile({ ...tile, width: step.x, height: step.y }, content, context) : undefined;
}

/**
 * resvg rounds a tile's size to whole pixels, so its tiles drift. Where that would show, the shape is filled in blocks,
 * in each of which the pattern starts afresh.
 */
export function fillWithPattern(shape: Shape, pattern: Pattern, context: Context): Markup {
  const { tile, step } = pattern;
  const [a, b, c, d] = context.matrix;
  const area = intersectRect(boundsOfShape(shape), context.visible);
  const tiles = largeTiles(pattern, area, context);
  if (tiles) return context.write([{ type: 'group', items: tiles, clip: shape }], context);
  const fill = patternOf(pattern, context);
  if (!fill) return '';
  const columns = blocksOf(area.x - tile.x, area.width, step.x, Math.hypot(a, b));
  const rows = blocksOf(area.y - tile.y, area.height, step.y, Math.hypot(c, d));
  if (!columns.drifts && !rows.drifts) return writeShape(shape, { fill });
  const size = { width: columns.size, height: rows.size };
  const block = context.definitions.define('rect', { ...tile, ...size, fill, 'shape-rendering': 'crispEdges' });
  const row = context.definitions.define(
    'g',
    {},
    columns.starts.map((x) => element('use', { href: block, x })).join(''),
  );
  return group(
    { 'clip-path': clipPathOf(shape, context) },
    rows.starts.map((y) => element('use', { href: row, y })).join(''),
  );
}

/** The few tiles that cover `area`, if each is larger than the picture. A renderer would draw all of a pattern's tile. */
function largeTiles(
  { tile, step, items }: Pattern,
  area: Rect,
  { matrix, options }: Context,
): DisplayItem[] | undefined {
  const [a, b, c, d] = matrix;
  if (step.x * Math.hypot(a, b) <= options.width && step.y * Math.hypot(c, d) <= options.height) return undefined;
  const [left, top] = [Math.floor((area.x - tile.x) / step.x), Math.floor((area.y - tile.y) / step.y)];
  const columns = Math.ceil((area.x + area.width - tile.x) / step.x) - left;
  const rows = Math.ceil((area.y + area.height - tile.y) / step.y) - top;
  if (!(columns * rows <= MAX_BLOCKS)) return undefined;
  return Array.from({ length: columns * rows }, (_, i) => ({
    type: 'group',
    items,
    clip: rectShape(tile),
    transform: [1, 0, 0, 1, (left + (i % columns)) * step.x, (top + Math.floor(i / columns)) * step.y],
  }));
}

/** Blocks of whole tiles that cover a span of one axis, which is measured from the first tile. */
function blocksOf(
  from: number,
  length: number,
  step: number,
  scale: number,
): { drifts: boolean; size: number; starts: number[] } {
  const error = Math.abs(step * scale - Math.round(step * scale));
  const [first, last] = [Math.floor(from / step), Math.ceil((from + length) / step)];
  const total = Math.max(1, last - first);
  const tiles = clamp(Math.floor(MAX_DRIFT / error), Math.ceil(total / MAX_BLOCKS), total);
  return {
    drifts: error * Math.max(-first, last - 1) > MAX_DRIFT,
    size: tiles * step,
    starts: Array.from({ length: Math.ceil(total / tiles) }, (_, i) => (first + i * tiles) * step),
  };
}

/** Where Satori puts the tiles of a background. */
import type { Rect, Size } from '../../../src/base/geometry.ts';
import type { ComputedStyle } from '../../../src/css/style.ts';
import { resolveLength } from '../../../src/css/values/length-percentage.ts';
import type { Position, RadialGradient, StyleImage } from '../../../src/css/values/types.ts';
import { paintTiles } from '../../../src/paint/background.ts';
import type { PlacedBox } from '../../../src/paint/box-shape.ts';
import type { PaintContext } from '../../../src/paint/context.ts';
import type { DisplayItem } from '../../../src/paint/display-list.ts';
import { NO_NATURAL_SIZE, type TileRules, tile } from '../../../src/paint/tiling.ts';
import { linearAsSatori, radialAsSatori } from './gradients.ts';

const CORNER: Position = { x: 0, y: 0 };
const MIDDLE = { px: 0, percent: 50 };

/** Satori reads only `style`, so a background from a style sheet, or one that it cannot place, is left to CSS. */
export function paintTilesAsSatori(
  image: StyleImage,
  rules: TileRules,
  { fragment: { box }, rect }: PlacedBox,
  painted: Rect,
  context: PaintContext,
): DisplayItem | undefined {
  // Computed values no longer tell a keyword from a percentage, and Satori treats the two differently.
  const source = box.element?.getAttribute('style') ?? '';
  if (box.pseudo || !source.includes('background') || /background-(origin|attachment)/.test(source)) return undefined;
  const placed = { ...rules, position: positionOf(rules, source, rect) };
  const size = tile(NO_NATURAL_SIZE, placed, rect, painted)?.tile;
  const drawn = size ? imageAsSatori(image, source, size, rect, box.style) : image;
  return paintTiles(drawn, placed, rect, painted, box.style, context);
}

function positionOf({ position, size, repeat }: TileRules, source: string, area: Size): Position {
  const written = /background-position\s*:([^;]*)/.exec(source)?.[1];
  if (!written || written.includes('calc')) return position;
  // A percentage is an offset, of which the tile's own size is no part.
  if (!/left|right|top|bottom|center/.test(written))
    return { x: resolveLength(position.x, area.width), y: resolveLength(position.y, area.height) };
  // Satori ignores keywords. Authors live with that where the image fills the box all the same.
  return size === 'cover' || (repeat.x === 'repeat' && repeat.y === 'repeat') ? CORNER : position;
}

function imageAsSatori(image: StyleImage, source: string, tile: Size, box: Size, style: ComputedStyle): StyleImage {
  if (image.type === 'linear-gradient') return linearAsSatori(image, tile, style);
  return image.type === 'radial-gradient' ? radialAsSatori(centredAsSatori(image, source), box, style) : image;
}

/** Satori takes `at top` and `at bottom` for the centre, unless a horizontal side comes with them. */
function centredAsSatori(gradient: RadialGradient, source: string): RadialGradient {
  const [x, y] = [gradient.position.x, gradient.position.y].map((length) => resolveLength(length, 1));
  const isLone = x === 0.5 && (y === 0 || y === 1) && /\bat\s+(top|bottom)(\s+center)?\s*,/.test(source);
  return isLone ? { ...gradient, position: { x: MIDDLE, y: MIDDLE } } : gradient;
}

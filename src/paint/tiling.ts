/** Sizes and places the tiles of a background layer (CSS Backgrounds 3 §2.4 to §2.9). */
import type { Point, Rect, Size } from '../base/geometry.ts';
import { type LengthPercentage, resolveLength } from '../css/values/length-percentage.ts';
import type { BackgroundSize, Position, RepeatStyle } from '../css/values/types.ts';
import type { NaturalSize } from '../image/image.ts';
import { snapRect } from './shapes.ts';

export interface TileRules {
  readonly size: BackgroundSize;
  readonly position: Position;
  readonly repeat: { readonly x: RepeatStyle; readonly y: RepeatStyle };
}

export interface Tiling {
  /** The first tile that shows. */
  readonly tile: Rect;
  readonly step: Point;
  /** The part of the painting area that the tiles reach. */
  readonly covered: Rect;
}

export const NO_NATURAL_SIZE: NaturalSize = { width: undefined, height: undefined, ratio: undefined };

/** `area` is the positioning area, unsnapped; `painted` is the painting area, snapped. */
export function tile(natural: NaturalSize, rules: TileRules, area: Rect, painted: Rect): Tiling | undefined {
  const snapped = snapRect(area);
  const takesAnySize = natural.width === undefined && natural.ratio === undefined;
  const basis = takesAnySize ? snapped : area;
  const size = roundToFit(
    tileSize(natural, rules.size, typeof rules.size === 'string' ? snapped : basis),
    rules,
    snapped,
  );
  if (!(size.width > 0 && size.height > 0)) return undefined;
  const isLone =
    (rules.repeat.x === 'no-repeat' || size.width >= basis.width) &&
    (rules.repeat.y === 'no-repeat' || size.height >= basis.height);
  const along = (axis: 'x' | 'y', extent: 'width' | 'height'): Track =>
    track(size[extent], rules.position[axis], rules.repeat[axis], {
      start: basis[axis],
      length: basis[extent],
      paintStart: painted[axis],
      paintEnd: painted[axis] + painted[extent],
      isLone,
    });
  const x = along('x', 'width');
  const y = along('y', 'height');
  if (x.from >= x.to || y.from >= y.to) return undefined;
  return {
    tile: { x: x.start, y: y.start, width: x.size, height: y.size },
    step: { x: x.step, y: y.step },
    covered: { x: x.from, y: y.from, width: x.to - x.from, height: y.to - y.from },
  };
}

/** The largest size of a ratio inside `area`, or the smallest that covers it. */
export function fitRatio(ratio: number | undefined, area: Size, fit: 'contain' | 'cover'): Size {
  if (ratio === undefined) return area;
  return area.height * ratio > area.width === (fit === 'contain')
    ? { width: area.width, height: area.width / ratio }
    : { width: area.height * ratio, height: area.height };
}

/** The default sizing algorithm (CSS Images 3 §4.3.1). */
export function concreteSize(natural: NaturalSize, area: Size, width?: number, height?: number): Size {
  const { ratio } = natural;
  if (width !== undefined)
    return { width, height: height ?? (ratio ? width / ratio : (natural.height ?? area.height)) };
  if (height !== undefined) return { width: ratio ? height * ratio : (natural.width ?? area.width), height };
  if (natural.width === undefined && natural.height === undefined) return fitRatio(ratio, area, 'contain');
  return concreteSize(natural, area, natural.width, natural.height);
}

const toLayoutUnit = (length: number): number => Math.trunc(length * 64 + Math.sign(length) * 1e-6) / 64;

function tileSize(natural: NaturalSize, size: BackgroundSize, area: Size): Size {
  if (typeof size === 'string') {
    const fitted = fitRatio(natural.ratio, area, size);
    const settle = (length: number): number => Math.max(1, size === 'contain' ? Math.round(length) : length);
    return area.width > 0 && area.height > 0 ? { width: settle(fitted.width), height: settle(fitted.height) } : fitted;
  }
  const resolve = (length: LengthPercentage | 'auto', basis: number): number | undefined =>
    length === 'auto' ? undefined : toLayoutUnit(resolveLength(length, basis));
  return concreteSize(natural, area, resolve(size.width, area.width), resolve(size.height, area.height));
}

/** `round` rescales tiles so that a whole number of them fit. */
function roundToFit(tile: Size, { size, repeat }: TileRules, area: Size): Size {
  const rounded = (length: number, room: number): number => room / Math.max(1, Math.round(room / length));
  const isAuto = (extent: 'width' | 'height'): boolean => typeof size !== 'string' && size[extent] === 'auto';
  let { width, height } = tile;
  if (repeat.x === 'round') width = rounded(width, area.width);
  if (repeat.y === 'round') height = rounded(height, area.height);
  if (repeat.x === 'round' && repeat.y !== 'round' && isAuto('height')) height *= width / tile.width;
  if (repeat.y === 'round' && repeat.x !== 'round' && isAuto('width')) width *= height / tile.height;
  return { width, height };
}

interface Span {
  readonly start: number;
  readonly length: number;
  readonly paintStart: number;
  readonly paintEnd: number;
  /** Whether the area needs no second tile, on either axis. */
  readonly isLone: boolean;
}

/** Tiles along one axis, which reach `from` one coordinate `to` another. */
interface Track {
  readonly start: number;
  readonly size: number;
  readonly step: number;
  readonly from: number;
  readonly to: number;
}

function track(size: number, position: LengthPercentage, repeat: RepeatStyle, span: Span): Track {
  const { length, paintStart, paintEnd } = span;
  const offset = toLayoutUnit(resolveLength(position, length - size));
  const origin = Math.round(span.start);
  const repeated = (anchor: number, step: number, extent: number = step): Track => {
    const start = anchor + Math.floor((paintStart - anchor) / step) * step;
    return { start, size: extent, step, from: paintStart, to: paintEnd };
  };
  const snappedLength = Math.round(span.start + length) - origin;
  if (length > 0 && paintStart >= origin && paintEnd <= origin + snappedLength && repeat !== 'round') {
    // The part of a tile that fills the area is stretched with the area as that snaps.
    const stretch = snappedLength / length;
    if (span.isLone && offset <= 0 && offset + size >= length)
      return repeated(origin + offset * stretch, size * stretch);
    if (size === snappedLength && Math.abs(offset) < 0.5) return repeated(origin, size);
  }
  if (repeat === 'repeat' || repeat === 'round') return repeated(origin + offset, size);
  const count = Math.floor(length / size);
  if (repeat === 'space' && count > 1) return repeated(origin, (length - size) / (count - 1), size);

  // A lone tile is stretched to whole pixels at the ends that show.
  const exact = span.start + offset;
  const start = exact < paintStart - 0.5 ? origin + offset : Math.round(exact);
  const end = exact + size > paintEnd + 0.5 ? start + size : Math.max(Math.round(exact + size), start + 1);
  return {
    start,
    size: end - start,
    step: end - start,
    from: Math.max(start, paintStart),
    to: Math.min(end, paintEnd),
  };
}

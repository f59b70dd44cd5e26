/** Borders in every line style (CSS Backgrounds 3 §3, §4). */
import { BLACK, type Color, isSameColor } from '../base/color.ts';
import type { Edges, Point, Rect, Side } from '../base/geometry.ts';
import { cornersOf } from '../base/projection.ts';
import type { ComputedStyle } from '../css/style.ts';
import { type LineStyle, type StyleColor, usedColor } from '../css/values/types.ts';
import type { BoxFragment } from '../layout/fragment.ts';
import { type PlacedBox, shapeOf } from './box-shape.ts';
import { type DashStyle, dashedContour, dashedSide, hasRoundDots } from './dashes.ts';
import type { DisplayItem, RectShape, Shape } from './display-list.ts';
import { shade } from './shading.ts';
import { fill, INWARDS, insetShape, isRound, mapEdges, NO_RADII, polygons, ring } from './shapes.ts';

export interface BorderSide {
  readonly width: number;
  readonly style: LineStyle;
  readonly color: Color;
}

/** The band between two rounded rectangles, with its sides clockwise from the top. */
export interface Frame {
  readonly outer: RectShape;
  readonly inner: RectShape;
  readonly sides: readonly BorderSide[];
}

/** What `currentcolor` gives in the shaded styles. */
const BEVEL_GREY: Color = { r: 238, g: 238, b: 238, a: 1 };
/** Top, bottom, right, left. */
const PAINT_ORDER = [0, 2, 1, 3];

export function paintBorder(placed: PlacedBox): DisplayItem[] {
  const { border } = placed.fragment;
  if (border.top + border.right + border.bottom + border.left === 0) return [];
  return paintFrame({
    outer: shapeOf(placed, 'border-box'),
    inner: shapeOf(placed, 'padding-box'),
    sides: sidesOf(placed.fragment),
  });
}

/** What the border covers, whatever its colours. */
export const borderMask = (placed: PlacedBox): DisplayItem[] =>
  paintFrame({
    outer: shapeOf(placed, 'border-box'),
    inner: shapeOf(placed, 'padding-box'),
    sides: sidesOf(placed.fragment).map((side) => ({ ...side, color: BLACK })),
  });

export const hidesBackgroundEdge = (fragment: BoxFragment): boolean =>
  fragment.box.style.borderImageSource === 'none' &&
  sidesOf(fragment).every((side) => side.width > 0 && side.color.a === 1 && !isDashed(side.style));

/** Whether nothing shows through or between the parts of a border. */
export const isOpaqueBorder = (fragment: BoxFragment): boolean =>
  fragment.box.style.borderImageSource === 'none' &&
  sidesOf(fragment).every((side) => side.width === 0 || isOpaqueBand(side));

function sidesOf({ box: { style }, border }: BoxFragment): BorderSide[] {
  return [
    borderSide(border.top, style.borderTopStyle, style.borderTopColor, style),
    borderSide(border.right, style.borderRightStyle, style.borderRightColor, style),
    borderSide(border.bottom, style.borderBottomStyle, style.borderBottomColor, style),
    borderSide(border.left, style.borderLeftStyle, style.borderLeftColor, style),
  ];
}

function borderSide(width: number, line: LineStyle, color: StyleColor, style: ComputedStyle): BorderSide {
  return {
    width,
    style: line,
    color:
      color === 'currentcolor' && isShaded(line) && !style.display.includes('table')
        ? BEVEL_GREY
        : usedColor(color, style),
  };
}

const isDashed = (style: LineStyle): style is DashStyle => style === 'dashed' || style === 'dotted';
const isShaded = (style: LineStyle): boolean => ['inset', 'outset', 'groove', 'ridge'].includes(style);
const isVisible = (side: BorderSide): boolean => side.width > 0 && side.color.a > 0;
const isTopOrLeft = (index: number): boolean => index === 0 || index === 3;

/** A side in the simplest style that looks the same. */
function effective(side: BorderSide, index: number): BorderSide {
  const { width, style, color } = side;
  if (style === 'inset' || style === 'outset') {
    return { width, style: 'solid', color: shade(color, isTopOrLeft(index) === (style === 'inset')) };
  }
  const isTooThin = style === 'double' ? width < 3 : isShaded(style) && width <= 1;
  return isTooThin ? { width, style: 'solid', color } : side;
}

export function paintFrame(given: Frame): DisplayItem[] {
  const frame = { ...given, sides: given.sides.map(effective) };
  const batches = batchSides(frame);
  return batches.flatMap((batch, i) => {
    const items = paintSides(frame, batch);
    if (frame.sides.every((side, index) => side.width === 0 || batch.includes(index))) return items;
    // Running under a later, opaque side leaves no seam along the mitre. Chrome leaves one on curves.
    const covering = batches
      .slice(i + 1)
      .flat()
      .filter((index) => isOpaqueBand(frame.sides[index]));
    const runsUnder = (index: number): boolean =>
      (covering.includes(index) && !hasRadiusLeft(frame, batch[0])) ||
      frame.sides[index].width === 0 ||
      sharesCorner(frame, batch[0], index);
    const wedges = polygons(batch.map((index) => wedgeOf(frame, index, runsUnder)));
    return clipTo(wedges.type === 'path' ? { ...wedges, abuts: true } : wedges, items, frame);
  });
}

const isOpaqueBand = ({ style, color }: BorderSide): boolean => color.a === 1 && style !== 'double' && !isDashed(style);

/** Straight dashed sides of one kind each draw the whole corner between them. */
function sharesCorner(frame: Frame, index: number, neighbour: number): boolean {
  const [a, b] = [frame.sides[index], frame.sides[neighbour]];
  return isDashed(a.style) && a.style === b.style && isSameColor(a.color, b.color) && !isCurved(frame, index);
}

function isCurved({ inner: { radii } }: Frame, index: number): boolean {
  return radii !== undefined && (isRound(radii[index]) || isRound(radii[(index + 1) % 4]));
}

/** For a seam, it is enough that one of the two radii of an inner corner is left. */
function hasRadiusLeft({ outer: { radii }, sides }: Frame, index: number): boolean {
  return [index, (index + 1) % 4].some(
    (corner) =>
      radii &&
      (radii[corner].x > sides[corner === 0 || corner === 3 ? 3 : 1].width ||
        radii[corner].y > sides[corner < 2 ? 0 : 2].width),
  );
}

/** The visible sides in painting order, with those together that can be drawn as one. */
function batchSides(frame: Frame): number[][] {
  const { sides } = frame;
  const areAlike = (i: number, j: number): boolean => {
    const [a, b] = [sides[i], sides[j]];
    if (a.style !== b.style || !isSameColor(a.color, b.color)) return false;
    if (isDashed(a.style)) return a.width === b.width && isCurved(frame, i) === isCurved(frame, j);
    return !isShaded(a.style) || isTopOrLeft(i) === isTopOrLeft(j);
  };
  const batches: number[][] = [];
  for (const index of PAINT_ORDER) {
    if (!isVisible(sides[index])) continue;
    const batch = batches.find(([first]) => areAlike(first, index));
    if (batch) batch.push(index);
    else batches.push([index]);
  }
  return batches.sort(([a], [b]) => Number(isOpaqueBand(sides[a])) - Number(isOpaqueBand(sides[b])));
}

/** Draws alike sides, with no regard for where their neighbours begin. */
function paintSides(frame: Frame, batch: readonly number[]): DisplayItem[] {
  const { outer, inner, sides } = frame;
  const { style, color, width } = sides[batch[0]];
  const widths: Edges = { top: sides[0].width, right: sides[1].width, bottom: sides[2].width, left: sides[3].width };
  const inset = (depth: (width: number, side: Side) => number): RectShape => insetShape(outer, mapEdges(widths, depth));
  if (style === 'double') {
    return [
      fill(
        ring(
          outer,
          inset((each) => Math.round(each / 3)),
        ),
        color,
      ),
      fill(
        ring(
          inset((each) => Math.round((each * 2) / 3)),
          inner,
        ),
        color,
      ),
    ];
  }
  if (isShaded(style)) {
    const roundsUp = (side: Side): boolean => (side === 'top' || side === 'left') && !isCurved(frame, batch[0]);
    const middle = inset((each, side) => (roundsUp(side) ? Math.ceil(each / 2) : Math.floor(each / 2)));
    const isOuterDark = isTopOrLeft(batch[0]) === (style === 'groove');
    return [
      fill(ring(outer, color.a === 1 ? inner : middle), shade(color, isOuterDark)),
      fill(ring(middle, inner), shade(color, !isOuterDark)),
    ];
  }
  if (!isDashed(style)) return [fill(ring(outer, inner), color)];

  const widest = Math.max(...sides.map((side) => side.width));
  // Drawn too wide, dashes take their edges from the clip, which follows the border where its width changes.
  const drawnWidth = hasRoundDots(style, width) ? width : 2.2 * widest;
  const opaque = { ...color, a: 1 };
  const middle = inset((each) => Math.floor(each / 2));
  const items = isCurved(frame, batch[0])
    ? [dashedContour(middle, style, width, drawnWidth, opaque)]
    : batch.map((index) => straightDashes(outer.rect, index, style, width, opaque));
  return [{ type: 'group', items, clip: outer.radii && ring(outer, inner), opacity: color.a }];
}

function straightDashes(rect: Rect, index: number, style: DashStyle, thickness: number, color: Color): DisplayItem {
  const { x, y, width, height } = rect;
  const half = thickness / 2;
  if (index % 2 === 0) {
    const middle = index === 0 ? y + half : y + height - half;
    return dashedSide({ x, y: middle }, { x: x + width, y: middle }, style, thickness, color);
  }
  const middle = index === 3 ? x + half : x + width - half;
  return dashedSide({ x: middle, y }, { x: middle, y: y + height }, style, thickness, color);
}

function clipTo(wedges: Shape, items: DisplayItem[], { outer }: Frame): DisplayItem[] {
  const [first] = items;
  // A square frame's wedges are its sides.
  if (!outer.radii && items.length === 1 && first.type === 'fill') return [{ ...first, shape: wedges }];
  return [{ type: 'group', clip: wedges, items }];
}

/** The region that belongs to a side: up to the mitres, or over the whole corner where it `runsUnder` a neighbour. */
function wedgeOf(frame: Frame, index: number, runsUnder: (neighbour: number) => boolean): Point[] {
  const corners = cornersOf(frame.outer.rect);
  const next = (index + 1) % 4;
  const end = (corner: number, neighbour: number): Point[] => {
    const mitre = mitreEnd(frame, corner);
    if (!runsUnder(neighbour)) return [mitre];
    return [index % 2 === 0 ? { x: corners[corner].x, y: mitre.y } : { x: mitre.x, y: corners[corner].y }, mitre];
  };
  return [corners[index], corners[next], ...end(next, next), ...end(index, (index + 3) % 4).reverse()];
}

/** A mitre runs from the outer corner through the inner one, and on to the chord of the inner curve. */
function mitreEnd({ outer, inner }: Frame, corner: number): Point {
  const from = cornersOf(outer.rect)[corner];
  const through = cornersOf(inner.rect)[corner];
  const parameter = inner.corners?.parameters[corner] ?? 1;
  const { x, y } = (parameter < 1 && inner.corners ? inner.corners.radii : (inner.radii ?? NO_RADII))[corner];
  // A hollow corner reaches as far in as the chord of one twice its size.
  const radius = parameter < 0 ? { x: 2 * x, y: 2 * y } : { x, y };
  const dx = Math.abs(through.x - from.x);
  const dy = Math.abs(through.y - from.y);
  if (!isRound(radius) || dx + dy === 0) return through;
  const further = 1 / (dx / radius.x + dy / radius.y);
  return { x: through.x + INWARDS[corner].x * dx * further, y: through.y + INWARDS[corner].y * dy * further };
}

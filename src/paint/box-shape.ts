/** The edges of a box as they are painted: rounded, and snapped to pixels. */
import { type Edges, insetRect, NO_EDGES, type Point, type Rect } from '../base/geometry.ts';
import { resolveLength } from '../css/values/length-percentage.ts';
import type { Position, VisualBox } from '../css/values/types.ts';
import type { BoxFragment } from '../layout/fragment.ts';
import type { CornerShapes } from './corner-shape.ts';
import type { Radii, RectShape } from './display-list.ts';
import {
  fitRadii,
  following,
  insetRadii,
  mapEdges,
  mapRadii,
  rectShape,
  roundedRect,
  SQUARE,
  snapRect,
} from './shapes.ts';

/** A box fragment at its place. */
export interface PlacedBox {
  readonly fragment: BoxFragment;
  /** The border box, unsnapped. */
  readonly rect: Rect;
  /** Whether the box or one around it has a transform. */
  readonly isInTransform?: boolean;
  /** Present where the fragment is one of several slices of an inline box. */
  readonly slice?: Slice | undefined;
}

export interface Slice {
  /** The border box that the slices would make, laid end to end (CSS Fragmentation 3 §5.4). */
  readonly whole: Rect;
  /** Which of its sides are not cuts. */
  readonly has: Edges<boolean>;
}

/** How far one of a fragment's boxes lies inside its border box. */
export function insetsOf({ border, padding }: BoxFragment, box: VisualBox): Edges {
  if (box === 'border-box') return NO_EDGES;
  return box === 'padding-box' ? border : mapEdges(border, (width, side) => width + padding[side]);
}

export function shapeOf(placed: PlacedBox, box: VisualBox): RectShape {
  const radii = radiiOf(placed);
  if (box === 'border-box' && !radii) return rectShape(snapRect(placed.rect));
  const insets = insetsOf(placed.fragment, box);
  const shape = roundedRect(
    snapRect(insetRect(placed.rect, insets)),
    insets === NO_EDGES ? radii : insetRadii(radii, insets),
  );
  return radii ? following(shape, cornerShapesOf(placed.fragment, radii), insets) : shape;
}

function cornerShapesOf({ box: { style } }: BoxFragment, radii: Radii): CornerShapes | undefined {
  const { cornerTopLeftShape: a, cornerTopRightShape: b, cornerBottomRightShape: c, cornerBottomLeftShape: d } = style;
  if (a === 1 && b === 1 && c === 1 && d === 1) return undefined;
  const parameters = [a, b, c, d];
  return { parameters, radii, insets: NO_EDGES };
}

/** Corners that are sharp next to an outset stay sharp (CSS Backgrounds 3 §6.1.1), but an ellipse stays one. */
export function outsetShape({ rect, radii, corners }: RectShape, outsets: Edges): RectShape {
  const growCorner = ({ x, y }: Point, corner: number): Point => {
    const coverage = Math.min(1, (2 * x) / rect.width, (2 * y) / rect.height);
    const grow = (radius: number, outset: number): number =>
      radius + outset * (outset > 0 ? 1 - Math.max(0, 1 - radius / outset) ** 3 * (1 - coverage ** 3) : 1);
    return {
      x: grow(x, corner === 0 || corner === 3 ? outsets.left : outsets.right),
      y: grow(y, corner < 2 ? outsets.top : outsets.bottom),
    };
  };
  const insets = mapEdges(outsets, (outset) => -outset);
  return following(roundedRect(insetRect(rect, insets), radii && mapRadii(radii, growCorner)), corners, insets);
}

function radiiOf({ fragment, rect, slice }: PlacedBox): Radii | undefined {
  const {
    borderTopLeftRadius: topLeft,
    borderTopRightRadius: topRight,
    borderBottomRightRadius: bottomRight,
    borderBottomLeftRadius: bottomLeft,
  } = fragment.box.style;
  if (topLeft.x === 0 && topRight.x === 0 && bottomRight.x === 0 && bottomLeft.x === 0) return undefined;
  const resolve = ({ x, y }: Position): Point => ({
    x: Math.max(0, resolveLength(x, rect.width)),
    y: Math.max(0, resolveLength(y, rect.height)),
  });
  const radii = fitRadii([resolve(topLeft), resolve(topRight), resolve(bottomRight), resolve(bottomLeft)], rect);
  if (!slice) return radii;
  const { top, right, bottom, left } = slice.has;
  const isKept = [top && left, top && right, bottom && right, bottom && left];
  return mapRadii(radii, (radius, corner) => (isKept[corner] ? radius : SQUARE));
}

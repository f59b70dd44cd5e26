/** Places flat content in space, and sorts the planes of a 3D rendering context by depth (CSS Transforms 2 §4.1). */
import { enclosingRect, inflateRect, intersectRect, isEmptyRect, type Point, type Rect } from '../base/geometry.ts';
import {
  affinePart,
  boundsOfPoints,
  combine,
  cornersOf,
  cutPolygon,
  determinant3D,
  determinantOf,
  evaluate,
  invertProjection,
  type Linear,
  type Matrix3D,
  partInView,
  projectionOf,
  projectPoint,
  staysFlat,
} from '../base/projection.ts';
import { innerBoundsOf } from './bounds.ts';
import type { DisplayItem, GroupItem } from './display-list.ts';
import { pathThrough } from './shapes.ts';

export interface Plane {
  readonly content: GroupItem;
  readonly matrix: Matrix3D;
  readonly hidesBackface: boolean;
  /** Whether Chrome draws it upright on pixels of its own, even if it stays parallel to the page. */
  readonly isComposited: boolean;
}

/** A plane as it is seen, or a part of one. */
interface Piece {
  readonly item: DisplayItem;
  /** Convex and clockwise. */
  readonly outline: readonly Point[];
  readonly bounds: Rect;
  /** Of the points of the page. Greater is nearer. */
  readonly depth: Linear;
  /** It lies where none of these is negative. */
  readonly cuts: readonly Linear[];
}

/** Planes that are nearer to each other than this, in px, keep their painting order. */
const SAME_DEPTH = 0.05;
const VIEW: Rect = { x: -(2 ** 20), y: -(2 ** 20), width: 2 ** 21, height: 2 ** 21 };
/** Many planes that all cross can be cut into very many pieces. Beyond this, pieces are sorted whole. */
const MAX_CUTS = 512;

/** Absent where nothing is seen: from behind, edge on, or through a matrix that cannot be inverted. */
export function placePlane({ content, matrix, hidesBackface, isComposited }: Plane): GroupItem | undefined {
  const projection = projectionOf(matrix);
  const facing = determinant3D(matrix) * determinantOf(projection);
  if (!(hidesBackface ? facing > 0 : Math.abs(facing) > 0)) return undefined;
  const isResampled = isComposited && (matrix[1] !== 0 || matrix[4] !== 0 || matrix[11] !== 0);
  return staysFlat(matrix) && !isResampled ? { ...content, transform: affinePart(matrix) } : { ...content, projection };
}

/** From the furthest to the nearest. Planes that cross are cut where they do. */
export function sortPlanes(planes: readonly Plane[]): DisplayItem[] {
  const pieces = cutCrossings(planes.flatMap(pieceOf));
  const behind = pieces.map((): number[] => []);
  pieces.forEach((later, i) => {
    for (let j = 0; j < i; j++) {
      const gaps = depthGaps(later, pieces[j]);
      if (gaps.length === 0) continue;
      if (Math.min(...gaps) < -SAME_DEPTH) behind[j].push(i);
      else behind[i].push(j);
    }
  });
  const sorted: DisplayItem[] = [];
  const seen = new Set<number>();
  const visit = (index: number): void => {
    if (seen.has(index)) return;
    seen.add(index);
    behind[index].forEach(visit);
    sorted.push(itemOf(pieces[index]));
  };
  for (const index of pieces.keys()) visit(index);
  return sorted;
}

function pieceOf(plane: Plane): Piece[] {
  const { content, matrix } = plane;
  const item = placePlane(plane);
  const ink = innerBoundsOf(content);
  if (!item || isEmptyRect(ink)) return [];
  const projection = projectionOf(matrix);
  const outline = partInView(projection, enclosingRect(ink), VIEW).map((point) => projectPoint(projection, point));
  if (determinantOf(projection) < 0) outline.reverse();
  const { x, y, w } = invertProjection(projection);
  const depth = combine(combine(x, matrix[2], y, matrix[6]), 1, w, matrix[14]);
  return [{ item, outline, bounds: boundsOfPoints(outline), depth, cuts: [] }];
}

/** How much nearer one piece is than another, at each corner of their overlap. */
function depthGaps(piece: Piece, other: Piece): number[] {
  if (isEmptyRect(intersectRect(piece.bounds, other.bounds))) return [];
  const overlap = other.outline.reduce((points, to, i) => {
    const from = other.outline.at(i - 1) ?? to;
    const [a, b] = [from.y - to.y, to.x - from.x];
    // Pieces that only touch do not overlap.
    return cutPolygon(points, [a, b, -a * from.x - b * from.y - 1e-3 * Math.hypot(a, b)]);
  }, piece.outline);
  const gap = combine(piece.depth, 1, other.depth, -1);
  return overlap.map((point) => evaluate(gap, point));
}

function cutCrossings(whole: readonly Piece[]): Piece[] {
  const pieces = [...whole];
  for (let i = 1; i < pieces.length; i++) {
    for (let j = 0; j < i && pieces.length < whole.length + MAX_CUTS; j++) {
      const piece = pieces[i];
      const gaps = depthGaps(piece, pieces[j]);
      if (!gaps.some((gap) => gap > SAME_DEPTH) || !gaps.some((gap) => gap < -SAME_DEPTH)) continue;
      const halves = [1, -1].map((sign): Piece => {
        const side = combine(piece.depth, sign, pieces[j].depth, -sign);
        const outline = cutPolygon(piece.outline, side);
        return { ...piece, outline, bounds: boundsOfPoints(outline), cuts: [...piece.cuts, side] };
      });
      pieces.splice(i, 1, ...halves);
    }
  }
  return pieces;
}

function itemOf({ item, bounds, cuts }: Piece): DisplayItem {
  if (cuts.length === 0) return item;
  const points = cuts.reduce(cutPolygon, cornersOf(inflateRect(bounds, 2)));
  // Smoothed edges would leave a seam between the pieces.
  return {
    type: 'group',
    items: [item],
    clip: {
      type: 'path',
      data: `${pathThrough(points)}Z`,
      fillRule: 'nonzero',
      bounds: boundsOfPoints(points),
      crisp: true,
    },
  };
}

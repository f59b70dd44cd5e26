/** Satori writes each transform as a matrix on the picture's coordinates, rounded to two decimals. */
import { IDENTITY, invert, type Matrix, multiply, type Point } from '../../../src/base/geometry.ts';
import { affinePart, type Matrix3D, staysFlat } from '../../../src/base/projection.ts';
import { preserves3D, transform3DOf } from '../../../src/layout/transform.ts';
import type { Layer } from '../../../src/paint/tree.ts';

/** The coordinates inside a transformed box. */
interface Space {
  /** Where they would start in the picture if nothing were transformed. */
  readonly origin: Point;
  readonly exact: Matrix;
  readonly rounded: Matrix;
}

const PICTURE: Space = { origin: { x: 0, y: 0 }, exact: IDENTITY, rounded: IDENTITY };

/** Far from the top left corner, the rounding moves a turned box by several pixels. */
export function roundTransforms(layer: Layer, outer: Space = PICTURE): void {
  const inner = layer.transform ? roundTransform(layer, layer.transform, outer) : outer;
  if (inner) for (const child of layer.children) roundTransforms(child, inner);
}

/** Gives no space for a transform in three dimensions, which Satori does not have. */
function roundTransform(
  layer: Layer,
  { matrix, clip }: NonNullable<Layer['transform']>,
  outer: Space,
): Space | undefined {
  const own = layer.nodes.length > 0 && transform3DOf(layer.nodes[0].fragment);
  const undo = invert(outer.rounded);
  if (!own || !undo || !staysFlat(matrix) || preserves3D(layer.box)) return undefined;
  const origin = { x: outer.origin.x + matrix[12] - own[12], y: outer.origin.y + matrix[13] - own[13] };
  const exact = multiply(outer.exact, affinePart(matrix));
  const [a, b, c, d, e, f] = multiply(exact, [1, 0, 0, 1, -origin.x, -origin.y]).map((n) => Number(n.toFixed(2)));
  const rounded = multiply([a, b, c, d, e, f], [1, 0, 0, 1, origin.x, origin.y]);
  layer.transform = { matrix: in3D(multiply(undo, rounded)), clip };
  return { origin, exact, rounded };
}

const in3D = ([a, b, c, d, e, f]: Matrix): Matrix3D => [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1];

/** A box's transformation matrix (CSS Transforms 2 §6), flattened onto the page. */
import { insetRect, type Matrix, type Rect } from '../base/geometry.ts';
import { resolveLength } from '../css/values/length-percentage.ts';
import type { TransformFunction } from '../css/values/types.ts';
import { hasTransform } from './box.ts';
import { addEdges } from './edges.ts';
import type { BoxFragment } from './fragment.ts';

/** Sixteen numbers, in the order of `matrix3d()`. */
type Matrix3D = readonly number[];

/** Maps the border box's own coordinates to those that it would have without its transform. */
export function transformOf(fragment: BoxFragment): Matrix | undefined {
  if (!hasTransform(fragment.box)) return undefined;
  const { translate, rotate, scale, transform, transformOrigin: origin } = fragment.box.style;
  const box = referenceBox(fragment);
  const [x, y] = [box.x + resolveLength(origin.x, box.width), box.y + resolveLength(origin.y, box.height)];
  let matrix = translation(x, y, origin.z);
  for (const step of [translate, rotate, scale, ...transform]) {
    if (step !== 'none') matrix = multiply3D(matrix, matrixOf(step, box));
  }
  matrix = multiply3D(matrix, translation(-x, -y, -origin.z));
  return [matrix[0], matrix[1], matrix[4], matrix[5], matrix[12], matrix[13]];
}

function referenceBox({ box, width, height, border, padding }: BoxFragment): Rect {
  const borderBox = { x: 0, y: 0, width, height };
  const { transformBox } = box.style;
  const isContentBox = transformBox === 'content-box' || transformBox === 'fill-box';
  return isContentBox ? insetRect(borderBox, addEdges(border, padding)) : borderBox;
}

const translation = (x: number, y: number, z: number): Matrix3D => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];

function matrixOf(step: TransformFunction, { width, height }: Rect): Matrix3D {
  switch (step.type) {
    case 'translate':
      return translation(resolveLength(step.x, width), resolveLength(step.y, height), step.z);
    case 'scale':
      return [step.x, 0, 0, 0, 0, step.y, 0, 0, 0, 0, step.z, 0, 0, 0, 0, 1];
    case 'rotate':
      return rotation(step.x, step.y, step.z, step.angle);
    case 'skew':
      return [1, Math.tan(radians(step.y)), 0, 0, Math.tan(radians(step.x)), 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    case 'perspective':
      return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -1 / Math.max(1, step.depth), 0, 0, 0, 1];
    case 'matrix':
      return step.values;
  }
}

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

function rotation(axisX: number, axisY: number, axisZ: number, degrees: number): Matrix3D {
  const length = Math.hypot(axisX, axisY, axisZ);
  if (length === 0) return translation(0, 0, 0);
  const [x, y, z] = [axisX / length, axisY / length, axisZ / length];
  // Quarter turns must be exact, so that edges stay on the pixel grid.
  const exact = degrees % 90 === 0 ? Math.round : Number;
  const [sin, cos] = [exact(Math.sin(radians(degrees))), exact(Math.cos(radians(degrees)))];
  const k = 1 - cos;
  // biome-ignore format: one column a line
  return [
    cos + x * x * k, x * y * k + z * sin, x * z * k - y * sin, 0,
    x * y * k - z * sin, cos + y * y * k, y * z * k + x * sin, 0,
    x * z * k + y * sin, y * z * k - x * sin, cos + z * z * k, 0,
    0, 0, 0, 1,
  ];
}

function multiply3D(outer: Matrix3D, inner: Matrix3D): Matrix3D {
  const product = new Array<number>(16).fill(0);
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 4; row++) {
      for (let i = 0; i < 4; i++) product[column + row] += outer[i * 4 + row] * inner[column + i];
    }
  }
  return product;
}

/** Transformation and perspective matrices (CSS Transforms 2 §6, §8). */
import { insetRect, type Rect, type Size } from '../base/geometry.ts';
import { type Matrix3D, multiply3D, translation3D } from '../base/projection.ts';
import { hasMask } from '../css/properties/masking.ts';
import { resolveLength } from '../css/values/length-percentage.ts';
import type { TransformFunction } from '../css/values/types.ts';
import { type Box, hasTransform, isAnonymous, isOutOfFlow } from './box.ts';
import { addEdges } from './edges.ts';
import type { BoxFragment } from './fragment.ts';

export const NO_TRANSFORM = translation3D(0, 0);

/** Maps the border box's own coordinates to those that it would have without its transform. */
export function transform3DOf(fragment: BoxFragment): Matrix3D | undefined {
  if (!hasTransform(fragment.box)) return undefined;
  const { translate, rotate, scale, transform, transformOrigin: origin } = fragment.box.style;
  const box = referenceBox(fragment);
  const [x, y] = [box.x + resolveLength(origin.x, box.width), box.y + resolveLength(origin.y, box.height)];
  const steps = [translate, rotate, scale, ...transform].filter((step) => step !== 'none');
  return about(matrixOfSteps(steps, box), x, y, origin.z);
}

/** How a box views its children, in the space where its top left corner lies at `x` and `y`. */
export function perspectiveOf({ box, width, height }: BoxFragment, x: number, y: number): Matrix3D | undefined {
  if (!hasPerspective(box)) return undefined;
  const { perspective, perspectiveOrigin: origin } = box.style;
  const matrix = matrixOf({ type: 'perspective', depth: Number(perspective) }, { width, height });
  return about(matrix, x + resolveLength(origin.x, width), y + resolveLength(origin.y, height), 0);
}

export const hasPerspective = ({ type, style }: Box): boolean => style.perspective !== 'none' && type !== 'inline';

export const asksFor3D = ({ type, style }: Box): boolean => style.transformStyle === 'preserve-3d' && type !== 'inline';

/** Whether a box's children share its space. Whatever needs them as one picture flattens them (§7.1). */
export function preserves3D(box: Box): boolean {
  if (!asksFor3D(box)) return false;
  const { style } = box;
  const isClipped =
    box.clipsX || box.clipsY || style.clipPath !== 'none' || (style.clip !== 'auto' && isOutOfFlow(box));
  const isFiltered =
    style.opacity < 1 ||
    style.filter.length > 0 ||
    style.backdropFilter.length > 0 ||
    hasMask(style) ||
    style.boxReflect !== 'none';
  return !isClipped && !isFiltered && style.isolation === 'auto' && style.mixBlendMode === 'normal';
}

/** The box of the parent element, whose perspective and 3D rendering context reach no further than its children. */
export function elementParentOf(box: Box): Box | undefined {
  let { parent } = box;
  while (parent && isAnonymous(parent)) parent = parent.parent;
  return parent;
}

/** Percentages refer to `box`. */
export const matrixOfSteps = (steps: readonly TransformFunction[], box: Size): Matrix3D =>
  steps.length > 0 ? steps.map((step) => matrixOf(step, box)).reduce(multiply3D) : NO_TRANSFORM;

const about = (matrix: Matrix3D, x: number, y: number, z: number): Matrix3D =>
  multiply3D(multiply3D(translation3D(x, y, z), matrix), translation3D(-x, -y, -z));

function referenceBox({ box, width, height, border, padding }: BoxFragment): Rect {
  const borderBox = { x: 0, y: 0, width, height };
  const { transformBox } = box.style;
  const isContentBox = transformBox === 'content-box' || transformBox === 'fill-box';
  return isContentBox ? insetRect(borderBox, addEdges(border, padding)) : borderBox;
}

function matrixOf(step: TransformFunction, { width, height }: Size): Matrix3D {
  switch (step.type) {
    case 'translate':
      return translation3D(resolveLength(step.x, width), resolveLength(step.y, height), step.z);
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
  if (length === 0) return NO_TRANSFORM;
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

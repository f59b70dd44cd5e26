import { IDENTITY, inflateRect, type Matrix, multiply, type Rect } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { resolveLength } from '../../css/values/length-percentage.ts';
import type { TransformFunction } from '../../css/values/types.ts';
import type { Element } from '../../dom/node.ts';
import { about, parseTransform, rotation, skew, translation } from '../../image/svg-syntax.ts';
import { type Scope, usedLength } from './scope.ts';

/** Whether an element's transform cannot be known before its bounding box is. */
export const needsBox = (style: ComputedStyle): boolean => style.transformBox !== 'view-box';

/** SVG elements have no depth, so each function is flattened on its own. */
function flatten(step: TransformFunction, box: Rect): Matrix {
  switch (step.type) {
    case 'translate':
      return translation(resolveLength(step.x, box.width), resolveLength(step.y, box.height));
    case 'scale':
      return [step.x, 0, 0, step.y, 0, 0];
    case 'rotate': {
      const length = Math.hypot(step.x, step.y, step.z);
      if (length === 0) return IDENTITY;
      const [x, y, z] = [step.x / length, step.y / length, step.z / length];
      const [cos, sin] = rotation(step.angle);
      const shear = x * y * (1 - cos);
      return [cos + x * x * (1 - cos), shear + z * sin, shear - z * sin, cos + y * y * (1 - cos), 0, 0];
    }
    case 'skew':
      return skew(step.x, step.y);
    case 'perspective':
      return IDENTITY;
    case 'matrix':
      return [step.values[0], step.values[1], step.values[4], step.values[5], step.values[12], step.values[13]];
  }
}

function referenceBox(style: ComputedStyle, box: Rect | undefined, scope: Scope): Rect {
  if (!needsBox(style) || !box) return { x: 0, y: 0, width: scope.viewport.width, height: scope.viewport.height };
  const withStroke =
    style.stroke !== 'none' && (style.transformBox === 'stroke-box' || style.transformBox === 'border-box');
  return withStroke ? inflateRect(box, usedLength(style.strokeWidth, 'diagonal', scope) / 2) : box;
}

/** From an element's user space to its parent's. The `transform` property outranks the attribute. */
export function transformOfSvg(element: Element, style: ComputedStyle, box: Rect | undefined, scope: Scope): Matrix {
  const steps = [style.translate, style.rotate, style.scale, ...style.transform].filter((step) => step !== 'none');
  const attribute = style.transform.length > 0 ? IDENTITY : parseTransform(element.getAttribute('transform'));
  if (steps.length === 0 && attribute === IDENTITY) return IDENTITY;
  const reference = referenceBox(style, box, scope);
  const matrix = [...steps.map((step) => flatten(step, reference)), attribute].reduce(multiply);
  const { x, y } = style.transformOrigin;
  return about(
    matrix,
    reference.x + resolveLength(x, reference.width),
    reference.y + resolveLength(y, reference.height),
  );
}

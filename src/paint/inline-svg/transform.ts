import { IDENTITY, inflateRect, type Matrix, multiply, type Rect } from '../../base/geometry.ts';
import { affinePart } from '../../base/projection.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { resolveLength } from '../../css/values/length-percentage.ts';
import type { Element } from '../../dom/node.ts';
import { about, parseTransform } from '../../image/svg-syntax.ts';
import { matrixOfSteps } from '../../layout/transform.ts';
import { type Scope, usedLength } from './scope.ts';

/** Whether an element's transform cannot be known before its bounding box is. */
export const needsBox = (style: ComputedStyle): boolean => style.transformBox !== 'view-box';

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
  const matrix = multiply(affinePart(matrixOfSteps(steps, reference)), attribute);
  const { x, y } = style.transformOrigin;
  return about(
    matrix,
    reference.x + resolveLength(x, reference.width),
    reference.y + resolveLength(y, reference.height),
  );
}

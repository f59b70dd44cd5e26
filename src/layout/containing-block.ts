/** Which boxes are containing blocks for out-of-flow boxes (CSS Positioned Layout 3 §2.1). */
import { type Box, hasTransform } from './box.ts';
import { containsItsLayout } from './containment.ts';
import { asksFor3D, hasPerspective } from './transform.ts';

const FILTERING = new Set(['filter', 'backdrop-filter']);
const TRANSFORMING = new Set([
  'transform',
  'translate',
  'rotate',
  'scale',
  'perspective',
  'transform-style',
  'contain',
]);

export function containsFixed(box: Box): boolean {
  const { style, parent } = box;
  if (!parent || hasTransform(box) || hasPerspective(box) || asksFor3D(box) || containsItsLayout(box)) return true;
  if (box.type !== 'inline' && style.willChange.some((property) => TRANSFORMING.has(property))) return true;
  const isRoot = !parent.parent;
  return (
    !isRoot &&
    (style.filter.length > 0 ||
      style.backdropFilter.length > 0 ||
      style.willChange.some((property) => FILTERING.has(property)))
  );
}

export const containsAbsolute = (box: Box): boolean =>
  box.style.position !== 'static' || box.style.willChange.includes('position') || containsFixed(box);

export function containingBlockOf(box: Box): Box {
  const contains = box.style.position === 'fixed' ? containsFixed : containsAbsolute;
  let ancestor = box.parent ?? box;
  while (ancestor.parent && !contains(ancestor)) ancestor = ancestor.parent;
  return ancestor;
}

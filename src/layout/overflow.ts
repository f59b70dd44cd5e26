/** Scrollable overflow (CSS Overflow 3 §2.2). */
import { isEmptyRect, type Rect, translateRect, unionRect } from '../base/geometry.ts';
import { projectionOf, projectRect } from '../base/projection.ts';
import type { Fragment } from './fragment.ts';
import { transform3DOf } from './transform.ts';

/** A fragment's own rectangle with all that reaches out of it, before its own transform. */
export function scrollableOverflow(fragment: Fragment): Rect {
  const own = { x: 0, y: 0, width: fragment.width, height: fragment.height };
  if (fragment.kind === 'text') return own;
  const clipsX = fragment.kind === 'box' && fragment.box.clipsX;
  const clipsY = fragment.kind === 'box' && fragment.box.clipsY;
  if (clipsX && clipsY) return own;
  let area: Rect = own;
  for (const { x, y, fragment: child } of fragment.children) {
    const box = child.kind === 'box' ? child : undefined;
    const isFixedToViewport = box?.box.style.position === 'fixed' && fragment.kind === 'box' && !fragment.box.parent;
    const overflow = scrollableOverflow(child);
    if (isFixedToViewport || isEmptyRect(overflow)) continue;
    const transform = box && transform3DOf(box);
    area = unionRect(area, translateRect(transform ? projectRect(projectionOf(transform), overflow) : overflow, x, y));
  }
  if (clipsX) return { ...area, x: 0, width: own.width };
  return clipsY ? { ...area, y: 0, height: own.height } : area;
}

/** Which kinds of containment apply to a box (CSS Containment 2 §3). */
import type { ComputedStyle } from '../css/style.ts';
import { isHorizontal } from './axes.ts';
import type { Box } from './box.ts';
import { toUnits } from './units.ts';

export type Containment = 'inline-size' | 'block-size' | 'layout' | 'paint';

export const asksForContainment = (style: ComputedStyle): boolean =>
  style.contain.length > 0 || style.contentVisibility !== 'visible' || style.containerType !== 'normal';

export function hasContainment({ style, type }: Box, kind: Containment): boolean {
  if (!asksForContainment(style) || type === 'inline') return false;
  const { contain, contentVisibility, containerType, display } = style;
  if (kind === 'layout' || kind === 'paint') {
    const isTablePart = type === 'table' && display.startsWith('table-');
    return !isTablePart && (contain.includes(kind) || contentVisibility !== 'visible');
  }
  if (type === 'table' || display === 'table-cell') return false;
  if (containerType === 'size' || containerType === kind) return true;
  return (
    contain.includes('size') || contentVisibility === 'hidden' || (kind === 'inline-size' && contain.includes(kind))
  );
}

/** The size that stands in for a size-contained box's contents. An empty grid still has its tracks, and finds its own. */
export function containedSize(box: Box, axis: 'inline-size' | 'block-size'): number | undefined {
  if (!hasContainment(box, axis)) return undefined;
  const { style } = box;
  const size =
    (axis === 'inline-size') === isHorizontal(style.writingMode)
      ? style.containIntrinsicWidth
      : style.containIntrinsicHeight;
  if (size !== 'none') return toUnits(size);
  return box.type === 'grid' ? undefined : 0;
}

/** Whether a box is an independent formatting context, a stacking context and a containing block for that reason. */
export const containsItsLayout = (box: Box): boolean => hasContainment(box, 'layout') || hasContainment(box, 'paint');

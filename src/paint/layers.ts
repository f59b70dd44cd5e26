/** Which boxes are lifted out of their parent's painting, and in what order they come back (CSS 2 Appendix E). */
import { type Box, hasTransform, isFlexOrGridItem } from '../layout/box.ts';

/** Properties whose mere announcement in `will-change` makes a stacking context. */
const STACKING_PROPERTIES: ReadonlySet<string> = new Set([
  'opacity',
  'filter',
  'backdrop-filter',
  'transform',
  'translate',
  'rotate',
  'scale',
  'perspective',
  'position',
  'isolation',
  'mix-blend-mode',
  'clip-path',
  'mask',
  'mask-image',
]);

export const isRootBox = (box: Box): boolean => box.parent !== undefined && box.parent.parent === undefined;

const takesZIndex = (box: Box): boolean => box.style.position !== 'static' || isFlexOrGridItem(box);

export function isStackingContext(box: Box): boolean {
  const { style } = box;
  return (
    !box.parent ||
    isRootBox(box) ||
    (style.zIndex !== 'auto' && takesZIndex(box)) ||
    style.position === 'fixed' ||
    style.position === 'sticky' ||
    style.opacity < 1 ||
    style.filter.length > 0 ||
    style.isolation === 'isolate' ||
    hasTransform(box) ||
    style.willChange.some((property) => STACKING_PROPERTIES.has(property))
  );
}

export const hasLayer = (box: Box): boolean => box.style.position !== 'static' || isStackingContext(box);

export const stackLevelOf = (box: Box): number =>
  box.style.zIndex !== 'auto' && takesZIndex(box) ? box.style.zIndex : 0;

export const byStackingOrder = (a: Box, b: Box): number => stackLevelOf(a) - stackLevelOf(b) || a.index - b.index;

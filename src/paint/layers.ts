/** Which boxes are lifted out of their parent's painting, and in what order they come back (CSS 2 Appendix E). */
import { hasMask } from '../css/properties/masking.ts';
import type { ComputedStyle } from '../css/style.ts';
import { isWrittenIn3D } from '../css/values/transform.ts';
import { type Box, hasTransform, isFlexOrGridItem } from '../layout/box.ts';
import { containsItsLayout } from '../layout/containment.ts';
import { asksFor3D, elementParentOf, hasPerspective, preserves3D } from '../layout/transform.ts';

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
  'transform-style',
  'contain',
  'position',
  'isolation',
  'mix-blend-mode',
  'clip-path',
  'mask',
  'mask-image',
]);

export const isRootBox = (box: Box): boolean => box.parent !== undefined && box.parent.parent === undefined;

const takesZIndex = (box: Box): boolean => box.style.position !== 'static' || isFlexOrGridItem(box);

/** Whether a box and its contents are drawn as one picture, which is then changed. */
export const hasEffects = (style: ComputedStyle): boolean =>
  style.opacity < 1 ||
  style.filter.length > 0 ||
  style.backdropFilter.length > 0 ||
  style.clipPath !== 'none' ||
  style.mixBlendMode !== 'normal' ||
  style.boxReflect !== 'none' ||
  hasMask(style);

const BACKDROP_ROOT_PROPERTIES = /^(opacity|filter|backdrop-filter|mix-blend-mode|clip-path|mask|mask-image)$/;

/** Whether the backdrop filters within a box see nothing from outside it (Filter Effects 2 §3). */
export const isBackdropRoot = (box: Box): boolean =>
  hasEffects(box.style) || box.style.willChange.some((name) => BACKDROP_ROOT_PROPERTIES.test(name));

/** Whether a box needs a plane of its own, transformed or not, because its parent can turn it out of sight. */
export function turnsWithParent(box: Box): boolean {
  const parent = box.style.backfaceVisibility === 'hidden' && box.type !== 'inline' && elementParentOf(box);
  return parent ? preserves3D(parent) : false;
}

const COMPOSITING_PROPERTIES = /^(transform|translate|rotate|scale|opacity|filter|backdrop-filter)$/;

/** Whether Chrome gives a box to its compositor. */
export function isComposited(box: Box): boolean {
  const { transform, translate, backdropFilter, backfaceVisibility, willChange } = box.style;
  const hasDepth =
    transform.some(isWrittenIn3D) || (translate !== 'none' && translate.type === 'translate' && translate.z !== 0);
  return (
    hasDepth ||
    backdropFilter.length > 0 ||
    backfaceVisibility === 'hidden' ||
    willChange.some((name) => COMPOSITING_PROPERTIES.test(name))
  );
}

export function isStackingContext(box: Box): boolean {
  const { style } = box;
  return (
    !box.parent ||
    isRootBox(box) ||
    (style.zIndex !== 'auto' && takesZIndex(box)) ||
    style.position === 'fixed' ||
    style.position === 'sticky' ||
    hasEffects(style) ||
    style.isolation === 'isolate' ||
    hasTransform(box) ||
    hasPerspective(box) ||
    asksFor3D(box) ||
    turnsWithParent(box) ||
    containsItsLayout(box) ||
    style.willChange.some((property) => STACKING_PROPERTIES.has(property))
  );
}

export const hasLayer = (box: Box): boolean => box.style.position !== 'static' || isStackingContext(box);

export const stackLevelOf = (box: Box): number =>
  box.style.zIndex !== 'auto' && takesZIndex(box) ? box.style.zIndex : 0;

export const byStackingOrder = (a: Box, b: Box): number => stackLevelOf(a) - stackLevelOf(b) || a.index - b.index;

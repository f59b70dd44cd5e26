/** Filters, clips, masks, opacity and blending on SVG elements. */
import { IDENTITY, inflateRect, multiply, type Rect } from '../../base/geometry.ts';
import { hasMask } from '../../css/properties/masking.ts';
import type { ComputedStyle } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import { outlineOf } from '../basic-shape.ts';
import { boundsOfAll } from '../bounds.ts';
import type { DisplayItem, GroupItem } from '../display-list.ts';
import { asLuminance, bothMasks, paintMaskLayers } from '../mask.ts';
import { rectShape } from '../shapes.ts';
import { contentUnits, effectRegion, inDocumentOf, type Subject } from './effect-space.ts';
import { usedFilters } from './filters.ts';
import { clipped, enter, type Painted, resource, type Scope, transformed, usedLength } from './scope.ts';
import { transformOfSvg } from './transform.ts';

type Items = readonly DisplayItem[];

/** A clip path: as an outline where it is one, or else as a mask. */
export type Clipping = Pick<GroupItem, 'clip' | 'mask'>;

const NO_BOX: Rect = { x: 0, y: 0, width: 0, height: 0 };

/** Absent where the address names no `<clipPath>`. */
export function clipByElement(address: string, referrer: Subject): Clipping | undefined {
  const [url, subject] = inDocumentOf(address, referrer);
  const { element, scope } = subject;
  const clipPath = resource(url, element, scope);
  if (clipPath?.localName !== 'clipPath') return undefined;
  const style = scope.styles.of(clipPath);
  const own = transformOfSvg(clipPath, style, undefined, scope);
  const units = contentUnits(clipPath, 'clipPathUnits', subject);
  const matrix =
    clipPath.getAttribute('clipPathUnits') === 'objectBoundingBox' ? multiply(own, units) : multiply(units, own);
  const { items } = scope.paintChildren(clipPath, style, { ...enter(scope, clipPath, matrix), clipping: true });
  const shapes = transformed(items, matrix);
  const further = clippingOf(style, { ...subject, scope: enter(scope, clipPath, IDENTITY) });
  if (further) return { clip: further.clip, mask: bothMasks(shapes, further.mask) };
  return shapes.length === 1 && shapes[0].type === 'fill' ? { clip: shapes[0].shape } : { mask: shapes };
}

function clippingOf(style: ComputedStyle, subject: Subject): Clipping | undefined {
  const { clipPath } = style;
  if (clipPath === 'none') return undefined;
  if ('url' in clipPath) return clipByElement(clipPath.url, subject);
  const box = referenceBox(clipPath.box, style, subject);
  return { clip: clipPath.shape ? outlineOf(clipPath.shape, box) : rectShape(box) };
}

/** An SVG element has the nearest thing to each of a CSS box's boxes (CSS Masking 1 §5.1). */
function referenceBox(name: string, style: ComputedStyle, { box, scope }: Subject): Rect {
  if (name === 'view-box') return { x: 0, y: 0, width: scope.viewport.width, height: scope.viewport.height };
  const isFill = name === 'fill-box' || name === 'content-box' || name === 'padding-box' || style.stroke === 'none';
  return isFill ? box : inflateRect(box, usedLength(style.strokeWidth, 'diagonal', scope) / 2);
}

/** Absent where the address names no `<mask>`. */
export function maskByElement(
  address: string,
  mode: ComputedStyle['maskMode'][number],
  referrer: Subject,
): Items | undefined {
  const [url, subject] = inDocumentOf(address, referrer);
  const { element, scope } = subject;
  const mask = resource(url, element, scope);
  if (mask?.localName !== 'mask') return undefined;
  const style = scope.styles.of(mask);
  const matrix = contentUnits(mask, 'maskContentUnits', subject);
  const content = transformed(scope.paintChildren(mask, style, enter(scope, mask, matrix)).items, matrix);
  const isAlpha = (mode === 'match-source' ? style.maskType : mode) === 'alpha';
  return clipped(isAlpha ? content : asLuminance(content), effectRegion(mask, subject));
}

function maskOf(style: ComputedStyle, items: Items, subject: Subject): Items | undefined {
  const [first, ...others] = style.maskImage;
  if (others.length === 0 && first === 'none') return undefined;
  // A lone reference to nothing is ignored, and one to a `<mask>` has its own region.
  if (
    others.length === 0 &&
    first !== 'none' &&
    first.type === 'url' &&
    first.url.includes('#') &&
    !first.url.startsWith('data:')
  ) {
    return maskByElement(first.url, style.maskMode[0], subject);
  }
  return paintMaskLayers(style, {
    images: subject.scope.images,
    positioningArea: (box) => referenceBox(box, style, subject),
    paintingArea: (box) => rectShape(box === 'no-clip' ? boundsOfAll(items) : referenceBox(box, style, subject)),
    maskElement: (url, mode) => maskByElement(url, mode, subject),
  });
}

/** Whether any of the items blends with what is drawn before them. */
export const blends = (items: Items): boolean =>
  items.some((item) => item.type === 'group' && (item.blend !== undefined || (!item.isolated && blends(item.items))));

/** In the order of SVG 2 §3.5: filters, clip, mask, then opacity. */
export function applyEffects(
  element: Element,
  style: ComputedStyle,
  { items, box = NO_BOX }: Painted,
  scope: Scope,
): Items {
  const { filter, clipPath, opacity, mixBlendMode } = style;
  const isPlain =
    filter.length === 0 && clipPath === 'none' && !hasMask(style) && opacity === 1 && mixBlendMode === 'normal';
  if (isPlain && style.isolation === 'auto') return items;
  const subject = { element, box, origin: NO_BOX, scope };
  const clipping = clippingOf(style, subject);
  if (scope.clipping) return clipping ? [{ type: 'group', items, ...clipping }] : items;
  const group: GroupItem = {
    type: 'group',
    items,
    isolated: blends(items) || undefined,
    filters: filter.length > 0 ? usedFilters(filter, style, items, () => subject) : undefined,
    clip: clipping?.clip,
    mask: bothMasks(maskOf(style, items, subject), clipping?.mask),
    opacity: opacity < 1 ? opacity : undefined,
    blend: mixBlendMode === 'normal' ? undefined : mixBlendMode,
  };
  return [group];
}

/** Mask layers, and how they combine (CSS Masking 1 §7). */
import type { Rect } from '../base/geometry.ts';
import type { ComputedStyle } from '../css/style.ts';
import type { Images } from '../image/image.ts';
import { paintTiles, valueFor } from './background.ts';
import type { DisplayItem, RectShape } from './display-list.ts';

type Items = readonly DisplayItem[];
type Operator = ComputedStyle['maskComposite'][number];

/** What a mask is laid out on: a box, or an SVG element. */
export interface MaskTarget {
  readonly images: Images;
  positioningArea(box: ComputedStyle['maskOrigin'][number]): Rect;
  paintingArea(box: ComputedStyle['maskClip'][number]): RectShape;
  /** The mask that a `<mask>` element gives. Absent where the address names none. */
  maskElement(url: string, mode: ComputedStyle['maskMode'][number]): Items | undefined;
}

export const asLuminance = (items: Items): Items => [{ type: 'group', items, filters: [{ type: 'luminance' }] }];

/** What two masks both leave. An absent one leaves everything. */
export const bothMasks = (a: Items | undefined, b: Items | undefined): Items | undefined =>
  a && b ? [{ type: 'group', items: a, mask: b }] : (a ?? b);

export function paintMaskLayers(style: ComputedStyle, target: MaskTarget): Items {
  const lowest = style.maskImage.length - 1;
  return style.maskImage.reduceRight<Items>((below, _, layer) => {
    const items = paintLayer(style, layer, target);
    return layer === lowest ? items : combine(items, below, valueFor(style.maskComposite, layer));
  }, []);
}

function paintLayer(style: ComputedStyle, layer: number, target: MaskTarget): Items {
  const image = style.maskImage[layer];
  if (image === 'none') return [];
  const mode = valueFor(style.maskMode, layer);
  if (image.type === 'url' && image.url.includes('#') && !image.url.startsWith('data:')) {
    const content = target.maskElement(image.url, mode);
    if (content || image.url.startsWith('#')) return content ?? [];
  }
  const rules = {
    size: valueFor(style.maskSize, layer),
    position: { x: valueFor(style.maskPositionX, layer), y: valueFor(style.maskPositionY, layer) },
    repeat: valueFor(style.maskRepeat, layer),
  };
  const shape = target.paintingArea(valueFor(style.maskClip, layer));
  const area = target.positioningArea(valueFor(style.maskOrigin, layer));
  const tiles = paintTiles(image, rules, area, shape.rect, style, target);
  if (!tiles) return [];
  const items: Items = [shape.radii ? { type: 'group', clip: shape, items: [tiles] } : tiles];
  return mode === 'luminance' ? asLuminance(items) : items;
}

function combine(source: Items, below: Items, operator: Operator): Items {
  switch (operator) {
    case 'add':
      return [...below, ...source];
    case 'intersect':
      return [{ type: 'group', items: source, mask: below }];
    case 'subtract':
      return [...source, { type: 'group', items: below, isolated: true, blend: 'destination-out' }];
    case 'clear':
      return [];
    case 'copy':
      return source;
    case 'source-atop':
      return below;
    default:
      return [...below, { type: 'group', items: source, blend: operator === 'exclude' ? 'xor' : operator }];
  }
}

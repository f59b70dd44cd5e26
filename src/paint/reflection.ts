/** The mirror image that `-webkit-box-reflect` puts beside a box. */
import type { Matrix } from '../base/geometry.ts';
import type { Reflection } from '../css/properties/masking.ts';
import { resolveLength } from '../css/values/length-percentage.ts';
import type { Images } from '../image/image.ts';
import { paintNinePieces } from './border-image.ts';
import type { PlacedBox } from './box-shape.ts';
import type { DisplayItem } from './display-list.ts';

export function paintReflection(
  items: readonly DisplayItem[],
  placed: PlacedBox,
  { side, offset, mask }: Reflection,
  images: Images,
): DisplayItem {
  const { x, y, width, height } = placed.rect;
  const isSideways = side === 'left' || side === 'right';
  const [start, length] = isSideways ? [x, width] : [y, height];
  const gap = resolveLength(offset, length);
  const shift = side === 'left' || side === 'above' ? 2 * start - gap : 2 * (start + length) + gap;
  const transform: Matrix = isSideways ? [-1, 0, 0, 1, shift, 0] : [1, 0, 0, -1, 0, shift];
  return { type: 'group', items, mask: mask && paintNinePieces(placed, images, mask), transform };
}

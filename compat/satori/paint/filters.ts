import { inflateRect } from '../../../src/base/geometry.ts';
import type { Box } from '../../../src/layout/box.ts';
import { boundsOfAll } from '../../../src/paint/bounds.ts';
import type { GroupItem } from '../../../src/paint/display-list.ts';
import { rectShape } from '../../../src/paint/shapes.ts';

/** How far an SVG mask reaches beyond what it masks, as a share of that (CSS Masking 1 §9.1). */
const MASK_MARGIN = 0.1;

const hidesOverflow = (box: Box | undefined): boolean =>
  box !== undefined && (box.style.overflowX === 'hidden' || hidesOverflow(box.parent));

/** Inside `overflow: hidden` Satori masks every shape, and the mask ends a blur not far from the shape. */
export function cropBlur(group: GroupItem, box: Box): GroupItem {
  if (
    group.blend ||
    group.backdrop ||
    !group.filters?.some(({ type }) => type === 'blur') ||
    !hidesOverflow(box.parent)
  )
    return group;
  const bounds = boundsOfAll(group.items);
  const clip = rectShape(inflateRect(bounds, MASK_MARGIN * bounds.width, MASK_MARGIN * bounds.height));
  return { type: 'group', clip, items: [group] };
}

/** Satori clips an image to its box after filtering it. A bare image is one group, which has that clip. */
export function cropToImage(group: GroupItem): GroupItem {
  const image = group.items.at(-1);
  const isBare = group.items.length === 1 && image?.type === 'group';
  return group.filters && !group.clip && isBare ? { ...group, clip: image.clip } : group;
}

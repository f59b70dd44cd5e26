/** A group's own effects. Its blend and its backdrop are its parent's to write. */
import { intersectRect, isEmptyRect } from '../base/geometry.ts';
import { boundsOfAll, boundsOfShape, filterSourceBounds, innerBoundsOf } from '../paint/bounds.ts';
import type { DisplayItem, GroupItem } from '../paint/display-list.ts';
import { defineMask, readsBehind } from './compositing.ts';
import { type Context, transformed } from './context.ts';
import { applyFilters } from './filters.ts';
import { confine, readable } from './layers.ts';
import { group, type Markup, type Reference, short, transformOf } from './markup.ts';
import { writeProjected } from './projection.ts';
import { clipPathOf } from './shapes.ts';

export function writeGroup(item: GroupItem, context: Context): Markup {
  const { transform, projection } = item;
  if (projection) return writeProjected(projection, innerBoundsOf(item), (plane) => writeFlat(item, plane), context);
  const inner = transform ? transformed(context, transform) : context;
  return inner ? writeFlat(item, inner, transform && transformOf(transform)) : '';
}

function writeFlat(item: GroupItem, outer: Context, transform?: string): Markup {
  const { items, clip, mask, opacity = 1 } = item;
  const context = clip ? { ...outer, visible: intersectRect(outer.visible, boundsOfShape(clip)) } : outer;
  if (isEmptyRect(context.visible)) return '';
  const content = writeContent(item, context);
  if (!content) return '';
  const masking = mask && maskOf(mask, { ...context, visible: intersectRect(context.visible, innerBoundsOf(item)) });
  if (mask && !masking) return '';
  const attributes = {
    transform,
    'clip-path': clip && clipPathOf(clip, context),
    mask: masking,
    opacity: opacity < 1 ? short(opacity) : undefined,
    style: items.some(readsBehind) ? 'isolation:isolate' : undefined,
  };
  return group(attributes, content);
}

function writeContent({ items, filters }: GroupItem, context: Context): Markup {
  const bounds = boundsOfAll(items);
  if (!filters?.length) return confine(context.write(items, context), bounds, context);
  const visible = readable(filterSourceBounds(context.visible, filters), items, context);
  const markup = context.write(items, { ...context, visible });
  return applyFilters({ markup, bounds: intersectRect(bounds, visible) }, filters, context);
}

/** Absent if the mask lets nothing through. */
function maskOf(items: readonly DisplayItem[], context: Context): Reference | undefined {
  const [only] = items;
  const isLuminance =
    items.length === 1 && only.type === 'group' && only.filters?.length === 1 && only.filters[0].type === 'luminance';
  const content = context.write(isLuminance ? [{ ...only, filters: undefined }] : items, context);
  return content ? defineMask(content, isLuminance ? 'luminance' : 'alpha', context) : undefined;
}

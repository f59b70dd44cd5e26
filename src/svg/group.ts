/** A group's own effects. Its blend and its backdrop are its parent's to write. */
import { IDENTITY, intersectRect, invert, isEmptyRect, type Matrix, mapRect } from '../base/geometry.ts';
import {
  boundsOfAll,
  boundsOfShape,
  filteredBounds,
  filterSourceBounds,
  innerBoundsOf,
  unionOfInk,
} from '../paint/bounds.ts';
import type { DisplayItem, GroupItem } from '../paint/display-list.ts';
import { defineMask, readsBehind } from './compositing.ts';
import { type Context, transformed } from './context.ts';
import { applyFilters, type Source } from './filters.ts';
import { confined, writeSource } from './layers.ts';
import { group, type Markup, type Reference, short, transformOf } from './markup.ts';
import { writeProjected } from './projection.ts';
import { clipPathOf } from './shapes.ts';

export function writeGroup(item: GroupItem, context: Context): Markup {
  const { transform = IDENTITY, projection } = item;
  if (projection)
    return writeProjected(projection, innerBoundsOf(item), (plane) => writeFlat(item, IDENTITY, plane), context);
  return writeFlat(item, transform, context);
}

function writeFlat(item: GroupItem, transform: Matrix, parent: Context): Markup {
  const { items, clip, mask, opacity = 1 } = item;
  const outer = transform === IDENTITY ? parent : transformed(parent, transform);
  const context = outer && clip ? { ...outer, visible: intersectRect(outer.visible, boundsOfShape(clip)) } : outer;
  if (!context || isEmptyRect(context.visible)) return '';
  const { markup, bounds } = writeContent(item, context);
  if (!markup) return '';
  const part = confined(markup, bounds, context);
  // A part that was cut out is in the picture's space, so its clip and its mask must be too.
  const space = part === undefined ? IDENTITY : context.matrix;
  const masking =
    mask && maskOf(mask, space, { ...context, visible: intersectRect(context.visible, innerBoundsOf(item)) });
  if (mask && !masking) return '';
  const attributes = {
    transform: transformOf(part === undefined ? transform : (invert(parent.matrix) ?? IDENTITY)),
    'clip-path': clip && clipPathOf(clip, context, transformOf(space)),
    mask: masking,
    opacity: opacity < 1 ? short(opacity) : undefined,
    style: items.some(readsBehind) ? 'isolation:isolate' : undefined,
  };
  return group(attributes, part ?? markup);
}

function writeContent({ items, filters }: GroupItem, context: Context): Source {
  if (!filters?.length) return { markup: context.write(items, context), bounds: boundsOfAll(items) };
  const read = filterSourceBounds(context.visible, filters);
  const source = writeSource(items, read, context);
  const bounds = intersectRect(filteredBounds(source.bounds, filters), unionOfInk(read, context.visible));
  return { markup: applyFilters(source, filters, context), bounds };
}

/** Absent if the mask lets nothing through. */
function maskOf(items: readonly DisplayItem[], space: Matrix, context: Context): Reference | undefined {
  const [only] = items;
  const isLuminance =
    items.length === 1 && only.type === 'group' && only.filters?.length === 1 && only.filters[0].type === 'luminance';
  const content = context.write(isLuminance ? [{ ...only, filters: undefined }] : items, context);
  if (!content) return undefined;
  const placed = group({ transform: transformOf(space) }, content);
  return defineMask(placed, isLuminance ? 'luminance' : 'alpha', {
    ...context,
    visible: mapRect(space, context.visible),
  });
}

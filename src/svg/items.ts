/** Writes display items in order, each onto those before it. */
import { tick } from '../base/budget.ts';
import { intersectRect, isEmptyRect } from '../base/geometry.ts';
import { boundsOf } from '../paint/bounds.ts';
import type { DisplayItem } from '../paint/display-list.ts';
import { writeBackdrop } from './backdrop.ts';
import { hoist, type Layer, onto, readsBehind } from './compositing.ts';
import type { Context } from './context.ts';
import { writeGlyphs } from './glyphs.ts';
import { writeGroup } from './group.ts';
import { writeImage } from './images.ts';
import { isOnStage, mayNeedLayer } from './layers.ts';
import type { Markup } from './markup.ts';
import { writeFill, writeStroke } from './paints.ts';

export function writeItems(items: readonly DisplayItem[], context: Context): Markup {
  let markup = '';
  if (!items.some(readsBehind)) {
    for (const item of items) markup += writeItem(item, context);
    return markup;
  }
  let layers: Layer[] = [];
  for (const step of items.flatMap(hoist)) {
    if (step.type === 'backdrop') layers.push(writeBackdrop(step, layers, context));
    else
      layers = onto(layers, { item: step.item, markup: writeItem(step.item, context), copies: 1 }, step.blend, context);
  }
  for (const layer of layers) markup += layer.markup;
  return markup;
}

function writeItem(item: DisplayItem, context: Context): Markup {
  tick();
  const shown = intersectRect(boundsOf(item), context.visible);
  if (isEmptyRect(shown) || (mayNeedLayer(item) && !isOnStage(shown, context))) return '';
  switch (item.type) {
    case 'fill':
      return writeFill(item, context);
    case 'stroke':
      return writeStroke(item, context);
    case 'glyphs':
      return writeGlyphs(item, context);
    case 'image':
      return writeImage(item, context);
    case 'group':
      return writeGroup(item, context);
  }
}

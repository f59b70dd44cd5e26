/** Names for what is drawn. A description is one line, and absent for an item that shows a canvas. */
import { hash } from 'node:crypto';
import type { GlyphRun } from '../fonts/font.ts';
import type { DisplayItem, GroupItem, ImageItem } from '../paint/display-list.ts';
import type { Bitmaps } from './bitmaps.ts';

/** A cryptographic hash, as a collision would show one page a part of another. */
export function keyOf(descriptions: readonly (string | undefined)[]): string | undefined {
  return descriptions.includes(undefined) ? undefined : hash('sha256', descriptions.join('\n'), 'base64');
}

export function describeItem(item: DisplayItem, bitmaps: Bitmaps): string | undefined {
  if (item.type === 'glyphs') return describeRun(item.run) + JSON.stringify({ ...item, run: undefined });
  if (item.type === 'image') return describeImage(item, bitmaps);
  return item.type === 'group' || item.paint.type === 'pattern' ? describeNested(item, bitmaps) : JSON.stringify(item);
}

/** All of a group without filters but its items. */
export function describeEffects(group: GroupItem, bitmaps: Bitmaps): string | undefined {
  const effects = { ...group, items: undefined };
  return group.mask ? describeNested(effects, bitmaps) : JSON.stringify(effects);
}

function describeRun({ font, glyphs, x, y }: GlyphRun): string {
  // Printing so many fractions would take longer than all the rest.
  const numbers = Buffer.from(new Float64Array(glyphs.concat(x, y)).buffer).toString('base64');
  return `${JSON.stringify(font.typeface.id)} ${font.size} ${font.syntheticBold} ${font.syntheticItalic} ${numbers}`;
}

function describeImage(item: ImageItem, bitmaps: Bitmaps): string | undefined {
  if ('pixels' in item.image) return undefined;
  const bitmap = bitmaps.get(item);
  return JSON.stringify({ ...item, image: [item.image.id, bitmap?.width, bitmap?.height] });
}

/** For what may hold further items, at any depth. */
function describeNested(outer: object, bitmaps: Bitmaps): string | undefined {
  let isComplete = true;
  const description = JSON.stringify(outer, (_name, value) => {
    if (value?.type === 'glyphs') return describeItem(value, bitmaps);
    // A filter's primitive may have this type too.
    if (value?.type !== 'image' || !value.image) return value;
    const image = describeImage(value, bitmaps);
    isComplete &&= image !== undefined;
    return image;
  });
  return isComplete ? description : undefined;
}

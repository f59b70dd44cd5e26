/** Names for what is drawn. A description tells where it ends, and is absent for an item that shows a canvas. */
import type { DisplayItem, Filter, GlyphsItem, GroupItem, ImageItem } from '../paint/display-list.ts';
import { isKept } from '../paint/memory.ts';
import type { Bitmaps } from './bitmaps.ts';

const scratch = new Float64Array(512);
const scratchBytes = Buffer.from(scratch.buffer);

/** V8 hashes a longer string by its length alone. */
const MAX_KEY_LENGTH = 16_000;

/** The descriptions themselves, or else a cryptographic hash: a collision would show one page a part of another. */
export function keyOf(descriptions: readonly (string | undefined)[]): string | undefined {
  if (descriptions.includes(undefined)) return undefined;
  const key = descriptions.join('\n');
  return key.length > MAX_KEY_LENGTH ? process.getBuiltinModule('node:crypto').hash('sha256', key, 'base64') : key;
}

const keptDescriptions = new WeakMap<DisplayItem, string>();

export function describeItem(item: DisplayItem, bitmaps: Bitmaps): string | undefined {
  const known = keptDescriptions.get(item);
  if (known) return known;
  const description = describeAnew(item, bitmaps);
  if (description && isKept(item)) keptDescriptions.set(item, description);
  return description;
}

function describeAnew(item: DisplayItem, bitmaps: Bitmaps): string | undefined {
  if (item.type === 'glyphs') return describeGlyphs(item);
  if (item.type === 'image') return describeImage(item, bitmaps);
  if (item.type === 'group') return describeList(describeEffects(item, bitmaps), item.items, bitmaps);
  return item.paint.type === 'pattern' ? describeNested(item, bitmaps) : JSON.stringify(item);
}

/** All of a group but its items. */
export function describeEffects(group: GroupItem, bitmaps: Bitmaps): string | undefined {
  const effects = { ...group, items: undefined, mask: group.mask?.length };
  const hasGraph = group.filters?.some(isGraph) || group.backdrop?.filters.some(isGraph);
  const description = hasGraph ? describeNested(effects, bitmaps) : JSON.stringify(effects);
  return group.mask ? describeList(description, group.mask, bitmaps) : description;
}

const isGraph = (filter: Filter): boolean => filter.type === 'graph';

function describeList(head: string | undefined, items: readonly DisplayItem[], bitmaps: Bitmaps): string | undefined {
  const descriptions = items.map((item) => describeItem(item, bitmaps));
  return head && !descriptions.includes(undefined) ? `${head}(${descriptions.join()})` : undefined;
}

function describeGlyphs({ run: { font, glyphs, x, y }, origin, color, stroke }: GlyphsItem): string {
  const { size, syntheticBold, syntheticItalic, typeface } = font;
  const settings = [size, +syntheticBold, +syntheticItalic, origin.x, origin.y, color.r, color.g, color.b, color.a];
  return `${JSON.stringify([typeface.id, stroke])}${describeNumbers(settings.concat(glyphs, x, y))}`;
}

/** Their bytes, as printing so many fractions would take longer than all the rest. */
function describeNumbers(values: readonly number[]): string {
  const fits = values.length <= scratch.length;
  if (fits) scratch.set(values);
  const bytes = fits ? scratchBytes : Buffer.from(Float64Array.from(values).buffer);
  return `${values.length} ${bytes.toString('latin1', 0, values.length * 8)}`;
}

function describeImage(item: ImageItem, bitmaps: Bitmaps): string | undefined {
  if ('pixels' in item.image) return undefined;
  const bitmap = bitmaps.get(item);
  return JSON.stringify({ ...item, image: [item.image.id, bitmap?.width, bitmap?.height] });
}

/** For patterns and filter graphs, which hold further items. It is slower, as it looks at every value. */
function describeNested(outer: object, bitmaps: Bitmaps): string | undefined {
  let isComplete = true;
  const description = JSON.stringify(outer, (_name, value) => {
    if (value?.type === 'glyphs') return describeGlyphs(value);
    // A filter's primitive may have this type too.
    if (value?.type !== 'image' || !value.image) return value;
    const image = describeImage(value, bitmaps);
    isComplete &&= image !== undefined;
    return image;
  });
  return isComplete ? description : undefined;
}

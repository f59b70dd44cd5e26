/**
 * `@vercel/og` lays each emoji out as an image of one em square. So that lines do not move, an empty image stands in
 * for it during layout, and the bundled font's glyph is then drawn in that image's place. `stillpage/satori` only
 * squares the colour glyphs that font fallback finds, which leaves ❤ and ☀ as narrower text and spaces emoji as letters.
 */
import { LRUCache } from 'lru-cache';
import type { Rect } from '../../src/base/geometry.ts';
import type { DisplayItem, GlyphsItem, ImageItem } from '../../src/paint/display-list.ts';
import { draw } from '../satori/draw.ts';
import type { Platform } from '../satori/platform.ts';

/** Noto Color Emoji's art fills a square of this side, with its top this far above the baseline, in ems. */
const ART_SIDE = 1200 / 1024;
const ART_ASCENT = 950 / 1024;
const ADVANCE = 1275 / 1024;

const STAND_IN = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><desc>EMOJI</desc></svg>';
const MAX_STAND_IN_BYTES = 256;
const ENTRY_BYTES = 500;

const glyphs = new LRUCache<string, GlyphsItem>({ maxSize: 2 ** 20, sizeCalculation: () => ENTRY_BYTES });

/** Absent if the font has no single picture for it. */
async function glyphOf(emoji: string, platform: Platform): Promise<GlyphsItem | undefined> {
  const known = glyphs.get(emoji);
  if (known) return known;
  const element = { type: 'div', props: { style: { fontFamily: 'Noto Color Emoji' }, children: emoji } };
  const { list } = await draw(element, { width: 100, height: 100, layout: 'browser' }, platform);
  const [item, ...rest] = list.items;
  if (item?.type !== 'glyphs' || rest.length > 0) return undefined;
  if (item.run.glyphs.filter((glyph) => item.run.font.typeface.colorGlyph(glyph)).length !== 1) return undefined;
  glyphs.set(emoji, item);
  return item;
}

function fitted(item: GlyphsItem, { x, y, width, height }: Rect): GlyphsItem {
  const size = height / ART_SIDE;
  const { run } = item;
  const scaled = (lengths: readonly number[]): number[] => lengths.map((length) => (length * size) / run.font.size);
  return {
    ...item,
    run: { ...run, font: { ...run.font, size }, x: scaled(run.x), y: scaled(run.y) },
    origin: { x: x + (width - ADVANCE * size) / 2, y: y + ART_ASCENT * size },
  };
}

/** The emoji of one picture. */
export class EmojiStandIns {
  readonly #platform: Platform;
  /** By the text of the image that stands in for each. */
  readonly #glyphs = new Map<string, GlyphsItem>();

  constructor(platform: Platform) {
    this.#platform = platform;
  }

  async addressOf(emoji: string): Promise<string | undefined> {
    const glyph = await glyphOf(emoji, this.#platform);
    if (!glyph) return undefined;
    const svg = STAND_IN.replace('EMOJI', emoji);
    this.#glyphs.set(svg, glyph);
    return `data:image/svg+xml,${encodeURIComponent(svg)}`;
  }

  replaceIn(items: readonly DisplayItem[]): readonly DisplayItem[] {
    if (this.#glyphs.size === 0) return items;
    return items.map((item) => {
      if (item.type === 'image') return this.#replace(item);
      if (item.type !== 'group') return item;
      return { ...item, items: this.replaceIn(item.items), mask: item.mask && this.replaceIn(item.mask) };
    });
  }

  #replace(item: ImageItem): DisplayItem {
    const { image, rect } = item;
    if ('pixels' in image || image.bytes.length > MAX_STAND_IN_BYTES) return item;
    const glyph = this.#glyphs.get(new TextDecoder().decode(image.bytes));
    return glyph ? fitted(glyph, rect) : item;
  }
}

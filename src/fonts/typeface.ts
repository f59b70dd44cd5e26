import { LRUCache } from 'lru-cache';
import type { Rect } from '../base/geometry.ts';
import type { Palette } from '../css/font-face-values.ts';
import type { FontSetting } from '../css/values/types.ts';
import { type BitmapGlyph, readBitmapGlyph } from './bitmap-glyph.ts';
import { recordColorGlyph } from './color-glyph.ts';
import { type OpenFace, openFace } from './face.ts';
import type { ColorGlyph, Typeface } from './font.ts';
import { hb, int32At, scratch } from './harfbuzz.ts';
import type { FontData } from './library.ts';
import { drawOutline, drawSegments } from './outline.ts';
import type { VerticalMetrics } from './vertical-metrics.ts';

const NO_INK: Rect = { x: 0, y: 0, width: 0, height: 0 };

const RECT_BYTES = 200;

/** By typeface. Painting asks for bounds and colours again with every picture. */
const knownBounds = new LRUCache<string, { readonly byGlyph: Map<number, Rect> }>({
  maxSize: 2 ** 20,
  sizeCalculation: ({ byGlyph }) => RECT_BYTES * (byGlyph.size + 1),
});
const knownColorGlyphs = new LRUCache<string, ColorGlyph>({
  maxSize: 8 * 2 ** 20,
  sizeCalculation: (glyph) => (glyph.type === 'bitmap' ? glyph.png.length : 2 * JSON.stringify(glyph).length),
});

/** Owns no native memory, so it may outlive its face's place in the cache. */
export class OpenTypeface implements Typeface {
  readonly id: string;
  readonly unitsPerEm: number;
  readonly isColor: boolean;
  readonly #data: FontData;
  readonly #variations: readonly FontSetting[];
  readonly #palette: Palette | undefined;
  #bounds: Map<number, Rect> | undefined;

  constructor(data: FontData, variations: readonly FontSetting[], palette?: Palette) {
    this.#palette = palette;
    this.#data = data;
    this.#variations = variations;
    this.id = variations.reduce(
      (id, { tag, value }) => `${id} ${tag}=${value}`,
      palette ? data.id + JSON.stringify(palette) : data.id,
    );
    this.unitsPerEm = this.face.unitsPerEm;
    this.isColor = this.face.isColor;
  }

  get face(): OpenFace {
    return openFace(this.#data);
  }

  /** HarfBuzz's font, set to measure an em as `x` by `y`. It is good until the next call on any typeface. */
  scaled(x: number, y: number = x): number {
    const font = this.face.instance(this.id, this.#variations);
    hb.hb_font_set_scale(font, x, y);
    return font;
  }

  #inUnits(): number {
    return this.scaled(this.unitsPerEm, -this.unitsPerEm);
  }

  /** 0 if the face lacks the character, or its variant for the selector. */
  glyphFor(codePoint: number, variationSelector = 0): number {
    return hb.hb_font_get_glyph(this.#inUnits(), codePoint, variationSelector, scratch) ? int32At(scratch) : 0;
  }

  advance(glyph: number): number {
    return hb.hb_font_get_glyph_h_advance(this.#inUnits(), glyph);
  }

  /** What HarfBuzz assumes when it shapes from top to bottom. */
  guessedVerticalMetrics(glyph: number): VerticalMetrics {
    const font = this.scaled(this.unitsPerEm);
    hb.hb_font_get_h_extents(font, scratch);
    return { origin: int32At(scratch), advance: -hb.hb_font_get_glyph_v_advance(font, glyph) };
  }

  hasPositioning(feature: string): boolean {
    return this.face.hasFeature('GPOS', feature);
  }

  outline(glyph: number): string {
    return drawOutline(this.#inUnits(), glyph);
  }

  segments(glyph: number): readonly number[] {
    return drawSegments(this.#inUnits(), glyph);
  }

  bounds(glyph: number): Rect {
    this.#bounds ??= knownBounds.get(this.id)?.byGlyph ?? new Map();
    let bounds = this.#bounds.get(glyph);
    if (!bounds) {
      bounds = this.#measure(glyph);
      // The cache weighs an entry again only if it is a new object.
      knownBounds.set(this.id, { byGlyph: this.#bounds.set(glyph, bounds) });
    }
    return bounds;
  }

  colorGlyph(glyph: number): ColorGlyph | undefined {
    if (!this.isColor) return undefined;
    const key = `${glyph} ${this.id}`;
    const known = knownColorGlyphs.get(key);
    if (known) return known;
    const colors = this.#record(glyph);
    if (colors) knownColorGlyphs.set(key, colors);
    return colors;
  }

  #measure(glyph: number): Rect {
    const bitmap = this.#bitmap(glyph);
    if (bitmap) return bitmap.rect;
    if (!hb.hb_font_get_glyph_extents(this.scaled(this.unitsPerEm), glyph, scratch)) return NO_INK;
    const [x, top, width, height] = [0, 4, 8, 12].map((offset) => int32At(scratch + offset));
    return { x, y: 0 - top, width, height: 0 - height };
  }

  #record(glyph: number): ColorGlyph | undefined {
    const { pointer } = this.face;
    if (hb.hb_ot_color_glyph_has_paint(pointer, glyph) || hb.hb_ot_color_glyph_get_layers(pointer, glyph, 0, 0, 0)) {
      return recordColorGlyph(this.#inUnits(), glyph, this.#palette);
    }
    return this.#bitmap(glyph);
  }

  #bitmap(glyph: number): BitmapGlyph | undefined {
    return this.isColor && this.face.hasBitmaps ? readBitmapGlyph(this.face, glyph) : undefined;
  }
}

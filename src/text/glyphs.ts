/** One call of HarfBuzz: a range of text in one font, script and direction. */
import { LRUCache } from 'lru-cache';
import type { FontSetting } from '../css/values/types.ts';
import { allocate, hb, memory, scratch, toTag } from '../fonts/harfbuzz.ts';
import type { FontInstance } from '../fonts/instance.ts';
import { OTHER_SCRIPT, type Range } from './itemize.ts';
import type { ShapedRun } from './shaper.ts';

export interface Glyphs extends ShapedRun {
  readonly font: FontInstance;
}

export interface Feature extends FontSetting {
  /** The whole text if absent. */
  readonly range?: Range;
}

export interface ShapingOptions {
  readonly script: string;
  readonly lang: string;
  readonly rtl: boolean;
  /** Shapes from top to bottom, with vertical forms. Advances then run downwards. */
  readonly upright: boolean;
  readonly features: readonly Feature[];
  /** Shapes the letters' capitals in their place. */
  readonly uppercase?: boolean;
}

/** Chrome shapes in 16.16 fixed point. */
const ONE_PX = 0x10000;
/** HarfBuzz looks at five characters on either side. */
const CONTEXT_LENGTH = 10;
const DIRECTION = { ltr: 4, rtl: 5, ttb: 6 };
const UNSAFE_TO_BREAK = 1;
const RECORD_BYTES = 20;
const FEATURE_BYTES = 16;
const ZERO_WIDTH_SPACE = 0x200b;

type Shaped = Omit<ShapedRun, 'font' | 'isUpright' | 'squeeze'>;

/** Most of a card's text is the same in every picture. An entry has six growable arrays of 8-byte values. */
const shapes = new LRUCache<string, Shaped>({
  maxSize: 2 * 2 ** 20,
  sizeCalculation: ({ glyphs }, key) => 1200 + 72 * glyphs.length + 2 * key.length,
});

let buffer = 0;

/** What layout gives its room: tabs, line ends and atomic inlines. Chrome draws other controls as missing glyphs. */
export const isControl = (code: number): boolean =>
  code === 0x09 || code === 0x0a || code === 0x0c || code === 0x0d || code === 0xfffc;

function toLanguage(lang: string): number {
  const tag = (lang || 'en').slice(0, 35);
  for (let i = 0; i < tag.length; i++) memory().setUint8(scratch + i, tag.charCodeAt(i));
  return hb.hb_language_from_string(scratch, tag.length);
}

/** Clusters count from `origin`. */
function addText(text: string, origin: number, { start, end }: Range): void {
  const length = Math.min(text.length, end + CONTEXT_LENGTH) - origin;
  const units = allocate(2 * length);
  const view = memory();
  for (let i = 0; i < length; i++) {
    const code = text.charCodeAt(origin + i);
    view.setUint16(units + 2 * i, isControl(code) ? ZERO_WIDTH_SPACE : code, true);
  }
  hb.hb_buffer_add_utf16(buffer, units, length, start - origin, end - start);
  hb.free(units);
}

/** A letter's capital may be several characters, which share its cluster. */
function addUppercase(text: string, origin: number, { start, end }: Range, lang: string): void {
  // Adding nothing marks the buffer as holding characters.
  addText(text, origin, { start, end: start });
  let cluster = start - origin;
  for (const character of text.slice(start, end)) {
    const capitals = character === 'i' && /^(tr|az)\b/i.test(lang) ? 'İ' : character.toUpperCase();
    for (const capital of capitals) {
      const code = capital.codePointAt(0) ?? 0;
      hb.hb_buffer_add(buffer, isControl(code) ? ZERO_WIDTH_SPACE : code, cluster);
    }
    cluster += character.length;
  }
}

function runShaper(font: FontInstance, features: readonly Feature[], origin: number): void {
  const list = allocate(FEATURE_BYTES * (features.length + 1));
  const view = memory();
  features.forEach(({ tag, value, range }, index) => {
    const at = list + FEATURE_BYTES * index;
    view.setInt32(at, toTag(tag), true);
    view.setInt32(at + 4, value, true);
    view.setInt32(at + 8, range ? Math.max(0, range.start - origin) : 0, true);
    view.setInt32(at + 12, range ? Math.max(0, range.end - origin) : -1, true);
  });
  hb.hb_shape(font.typeface.scaled(Math.round(font.glyphSize * ONE_PX)), buffer, list, features.length);
  hb.free(list);
}

function readGlyphs(origin: number, { rtl, upright }: ShapingOptions): Shaped {
  const count = hb.hb_buffer_get_length(buffer);
  const infos = hb.hb_buffer_get_glyph_infos(buffer, 0);
  const positions = hb.hb_buffer_get_glyph_positions(buffer, 0);
  const view = memory();
  const run: { [K in keyof Shaped]: Shaped[K][number][] } = {
    glyphs: [],
    clusters: [],
    advances: [],
    offsetsX: [],
    offsetsY: [],
    unsafeToBreak: [],
  };
  for (let i = 0; i < count; i++) {
    const record = RECORD_BYTES * (rtl ? count - 1 - i : i);
    run.glyphs.push(view.getUint32(infos + record, true));
    run.unsafeToBreak.push((view.getUint32(infos + record + 4, true) & UNSAFE_TO_BREAK) !== 0);
    run.clusters.push(origin + view.getUint32(infos + record + 8, true));
    const advance = view.getInt32(positions + record + (upright ? 4 : 0), true) / ONE_PX;
    run.advances.push(upright ? 0 - advance : advance);
    run.offsetsX.push(view.getInt32(positions + record + 8, true) / ONE_PX);
    run.offsetsY.push((0 - view.getInt32(positions + record + 12, true)) / ONE_PX);
  }
  return run;
}

function shapeAnew(text: string, origin: number, range: Range, font: FontInstance, options: ShapingOptions): Shaped {
  buffer ||= hb.hb_buffer_create();
  hb.hb_buffer_clear_contents(buffer);
  if (options.uppercase) addUppercase(text, origin, range, options.lang);
  else addText(text, origin, range);
  hb.hb_buffer_set_direction(buffer, options.upright ? DIRECTION.ttb : options.rtl ? DIRECTION.rtl : DIRECTION.ltr);
  hb.hb_buffer_set_language(buffer, toLanguage(options.lang));
  if (options.script === OTHER_SCRIPT) hb.hb_buffer_guess_segment_properties(buffer);
  else hb.hb_buffer_set_script(buffer, toTag(options.script));
  runShaper(font, [...font.features, ...options.features], origin);
  return readGlyphs(origin, options);
}

function describeFeatures(features: readonly Feature[]): string {
  let description = '';
  for (const { tag, value, range } of features) description += `${tag}${value} ${range?.start} ${range?.end},`;
  return description;
}

/** Characters that the font lacks come back as glyph 0. */
export function shapeGlyphs(text: string, range: Range, font: FontInstance, options: ShapingOptions): Glyphs {
  const { start, end } = range;
  const origin = Math.max(0, start - CONTEXT_LENGTH);
  const { script, lang, rtl, upright, uppercase } = options;
  const features = describeFeatures(font.features) + describeFeatures(options.features);
  const manner = `${script} ${rtl} ${upright} ${uppercase} ${font.glyphSize} ${start} ${end}`;
  const key = `${font.typeface.id}\0${features}\0${lang}\0${manner}\0${text.slice(origin, end + CONTEXT_LENGTH)}`;
  let shaped = shapes.get(key);
  if (!shaped) {
    shaped = shapeAnew(text, origin, range, font, options);
    shapes.set(key, shaped);
  }
  const { glyphs, clusters, advances, offsetsX, offsetsY, unsafeToBreak } = shaped;
  return { font, glyphs, clusters, advances, offsetsX, offsetsY, unsafeToBreak };
}

export function sliceGlyphs(run: Glyphs, from: number, to: number): Glyphs {
  if (from === 0 && to === run.glyphs.length) return run;
  return {
    font: run.font,
    glyphs: run.glyphs.slice(from, to),
    clusters: run.clusters.slice(from, to),
    advances: run.advances.slice(from, to),
    offsetsX: run.offsetsX.slice(from, to),
    offsetsY: run.offsetsY.slice(from, to),
    unsafeToBreak: run.unsafeToBreak.slice(from, to),
  };
}

import { LRUCache } from 'lru-cache';
import type { FontSetting } from '../css/values/types.ts';
import { allocate, copyIn, floatAt, fromTag, hb, int32At, memory, scratch, toTag } from './harfbuzz.ts';
import type { FontData } from './library.ts';

export interface Axis {
  readonly min: number;
  readonly initial: number;
  readonly max: number;
}

const BUDGET_BYTES = 96 * 2 ** 20;
/** HarfBuzz keeps accelerators and shape plans beside a file's bytes. */
const OVERHEAD_BYTES = 256 * 2 ** 10;
const MAX_INSTANCES = 32;
const MEMORY_MODE_WRITABLE = 2;

/** A face in HarfBuzz's memory. Hold none across another `openFace`, which may evict it. */
export class OpenFace {
  readonly pointer: number;
  readonly byteLength: number;
  readonly unitsPerEm: number;
  readonly axes = new Map<string, Axis>();
  readonly hasBitmaps: boolean;
  readonly isColor: boolean;
  /** By the face's own account, whatever an `@font-face` rule says. */
  readonly weight: number;
  readonly isItalic: boolean;
  readonly #bytes: number;
  readonly #instances = new LRUCache<string, number>({
    max: MAX_INSTANCES,
    dispose: (font) => hb.hb_font_destroy(font),
  });
  readonly #features = new Map<string, Set<string>>();

  constructor(data: FontData) {
    const file = data.read();
    this.byteLength = file.length;
    this.#bytes = copyIn(file);
    const blob = hb.hb_blob_create(this.#bytes, file.length, MEMORY_MODE_WRITABLE, 0, 0);
    this.pointer = hb.hb_face_create(blob, data.index);
    hb.hb_blob_destroy(blob);
    this.unitsPerEm = hb.hb_face_get_upem(this.pointer);
    this.hasBitmaps = this.tables('CBDT', 'sbix').some(Boolean);
    this.isColor = this.hasBitmaps || this.tables('COLR').some(Boolean);
    const os2 = this.tables('OS/2').find((table) => table && table.byteLength >= 64);
    this.weight = os2?.getUint16(4) || 400;
    this.isItalic = ((os2?.getUint16(62) ?? 0) & 0x201) !== 0;
    this.#readAxes();
  }

  /** Views of the file in HarfBuzz's memory, valid until its next call. */
  tables(...tags: string[]): (DataView | undefined)[] {
    const places = tags.map((tag) => {
      const blob = hb.hb_face_reference_table(this.pointer, toTag(tag));
      const place = { start: hb.hb_blob_get_data(blob, 0), length: hb.hb_blob_get_length(blob) };
      hb.hb_blob_destroy(blob);
      return place;
    });
    return places.map(({ start, length }) => (length > 0 ? new DataView(memory().buffer, start, length) : undefined));
  }

  #readAxes(): void {
    memory().setUint32(scratch, 64, true);
    hb.hb_ot_var_get_axis_infos(this.pointer, 0, scratch, scratch + 4);
    for (let index = 0; index < int32At(scratch); index++) {
      const info = scratch + 4 + 32 * index;
      const axis = { min: floatAt(info + 16), initial: floatAt(info + 20), max: floatAt(info + 24) };
      this.axes.set(fromTag(int32At(info + 4)), axis);
    }
  }

  hasFeature(table: 'GSUB' | 'GPOS', feature: string): boolean {
    let tags = this.#features.get(table);
    if (!tags) {
      const length = hb.hb_ot_layout_table_get_feature_tags(this.pointer, toTag(table), 0, 0, 0);
      const list = allocate(4 + 4 * length);
      memory().setUint32(list, length, true);
      hb.hb_ot_layout_table_get_feature_tags(this.pointer, toTag(table), 0, list, list + 4);
      tags = new Set(Array.from({ length }, (_, index) => fromTag(int32At(list + 4 + 4 * index))));
      hb.free(list);
      this.#features.set(table, tags);
    }
    return tags.has(feature);
  }

  /** HarfBuzz's font for one setting of the axes, which `key` names. */
  instance(key: string, variations: readonly FontSetting[]): number {
    let font = this.#instances.get(key);
    if (font === undefined) {
      font = hb.hb_font_create(this.pointer);
      variations.forEach(({ tag, value }, index) => {
        memory().setInt32(scratch + 8 * index, toTag(tag), true);
        memory().setFloat32(scratch + 8 * index + 4, value, true);
      });
      if (variations.length > 0) hb.hb_font_set_variations(font, scratch, variations.length);
      this.#instances.set(key, font);
    }
    return font;
  }

  close(): void {
    this.#instances.clear();
    hb.hb_face_destroy(this.pointer);
    hb.free(this.#bytes);
  }
}

const openFaces = new LRUCache<string, OpenFace>({
  // Subsets made for one page each would otherwise take hundreds of pages to fill the budget.
  max: 128,
  maxSize: BUDGET_BYTES,
  // A file beyond the budget still has to stay while it is in use.
  sizeCalculation: (face) => Math.min(face.byteLength + OVERHEAD_BYTES, BUDGET_BYTES / 2),
  dispose: (face) => face.close(),
});

/** Throws what `data.read` throws. */
export function openFace(data: FontData): OpenFace {
  let face = openFaces.get(data.id);
  if (!face) {
    face = new OpenFace(data);
    openFaces.set(data.id, face);
  }
  return face;
}

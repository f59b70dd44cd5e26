/** The host's side of `FontFace` and `document.fonts` (CSS Font Loading 3). */
import { readValues, startReading } from '../../../css/declaration.ts';
import type { FontFaceRule, NumberRange } from '../../../css/font-face.ts';
import { parseFontFace } from '../../../css/font-face-parser.ts';
import { PROPERTIES, type Property } from '../../../css/properties/table.ts';
import { originOf } from '../../../css/rules.ts';
import { createStyle } from '../../../css/style.ts';
import { parseTokens } from '../../../css/syntax/tokens.ts';
import { type FontSelector, inRange } from '../../../fonts/selector.ts';
import { GuestError } from '../../wire.ts';
import type { ScriptHost } from '../host.ts';

export type FaceStatus = 'unloaded' | 'loading' | 'loaded' | 'error';

const rangeText = (range: NumberRange | undefined, normal: number, unit = ''): string =>
  !range || range.every((bound) => bound === normal)
    ? 'normal'
    : [...new Set(range)].map((bound) => bound + unit).join(' ');

const hex = (codePoint: number): string => codePoint.toString(16).toUpperCase();

/** Numbers a document's faces for the realm, and knows which of them have been asked for. */
export class FontFaces {
  readonly #host: ScriptHost;
  readonly #rules: FontFaceRule[] = [];
  readonly #requested = new Set<FontFaceRule>();

  constructor(host: ScriptHost) {
    this.#host = host;
  }

  get #selector(): FontSelector {
    return this.#host.rendering().shaper.fonts;
  }

  /** The faces in `document.fonts`. */
  get all(): number[] {
    return this.#selector.webFaces.map(({ rule }) => this.#keyOf(rule));
  }

  get isLoading(): boolean {
    this.#noteUsed();
    return [...this.#requested].some((rule) => this.#stateOf(rule) === 'loading');
  }

  ruleOf(key: number): FontFaceRule {
    const rule = typeof key === 'number' ? this.#rules[key] : undefined;
    if (!rule) throw new GuestError('TypeError', 'There is no such font face.');
    return rule;
  }

  /** Takes the contents of an `@font-face` rule. Gives `undefined` for an invalid one. */
  create(text: string): number | undefined {
    const rule = parseFontFace({ text, line: 0 }, originOf(this.#host.document));
    return rule && this.#keyOf(rule);
  }

  describe(key: number): Record<string, string> {
    const { family, weight, style, stretch, unicodeRange = [[0, 0x10ffff]] } = this.ruleOf(key);
    return {
      family,
      weight: weight?.every((bound) => bound === 400) ? '400' : rangeText(weight, 400),
      style: style?.some((slant) => slant !== 0) ? 'italic' : 'normal',
      stretch: rangeText(stretch, 100, '%'),
      unicodeRange: unicodeRange.map((range) => `U+${[...new Set(range)].map(hex).join('-')}`).join(', '),
    };
  }

  statusOf(key: number): FaceStatus {
    const rule = this.ruleOf(key);
    if (!this.#requested.has(rule)) this.#noteUsed();
    return this.#requested.has(rule) ? this.#stateOf(rule) : 'unloaded';
  }

  async load(key: number): Promise<boolean> {
    const rule = this.ruleOf(key);
    this.#requested.add(rule);
    await this.#host.loaded(() => this.#stateOf(rule) === 'loading');
    return this.#stateOf(rule) === 'loaded';
  }

  /** The faces that some text would use in a font, given as for the `font` property. */
  matching(font: string, text: string): number[] {
    const property = PROPERTIES.get('font') as Property;
    const values = readValues(property, parseTokens(font), startReading(property, originOf(this.#host.document)));
    if (typeof values !== 'object') throw new GuestError('SyntaxError', `Could not resolve '${font}' as a font.`);
    const given = property.slots.map(({ key, initial }, index) => [key, values[index] ?? initial]);
    const codePoints = Array.from(text, (character) => character.codePointAt(0) ?? 0);
    return this.#selector
      .rulesFor(Object.assign(createStyle(), Object.fromEntries(given)))
      .filter((rule) => codePoints.some((codePoint) => inRange(rule, codePoint)))
      .map((rule) => this.#keyOf(rule));
  }

  #keyOf(rule: FontFaceRule): number {
    const known = this.#rules.indexOf(rule);
    return known >= 0 ? known : this.#rules.push(rule) - 1;
  }

  #stateOf(rule: FontFaceRule): FaceStatus {
    const data = this.#selector.load(rule, this.#host.resources);
    return data === 'pending' ? 'loading' : data === 'failed' ? 'error' : 'loaded';
  }

  /** Only layout finds out which faces the text needs. */
  #noteUsed(): void {
    const rendering = this.#host.rendering();
    if (rendering.shaper.fonts.webFaces.every(({ rule }) => this.#requested.has(rule))) return;
    void rendering.layout;
    for (const { rule, data } of rendering.shaper.fonts.webFaces) if (data) this.#requested.add(rule);
  }
}

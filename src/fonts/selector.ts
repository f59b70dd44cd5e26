/** One document's fonts: from a style to the faces that its text tries in turn (CSS Fonts 4 §5.2). */

import { InvalidOptionError } from '../base/errors.ts';
import { lazily } from '../base/lazily.ts';
import type { Resources } from '../base/resources.ts';
import type { SourceLocation, Warn } from '../base/warning.ts';
import type { AtRule } from '../css/at-rules.ts';
import type { FontFaceRule, NumberRange } from '../css/font-face.ts';
import type { FontFamily } from '../css/values/types.ts';
import { openFace } from './face.ts';
import { aspectOf, type FaceOrigin, type FontEnvironment, FontInstance, type FontStyle } from './instance.ts';
import type { FaceCapabilities, FaceChoice, FontData, FontLibrary, LocalFace } from './library.ts';
import { DEFAULT_FAMILY, fallbackFace, lastResortFamily, localFaceNamed, localFamily } from './local.ts';
import { matchFaces } from './matching.ts';

export type Loading<T> = T | 'pending' | 'failed';

/** A face that a text may try. Asking for its font starts its download. */
export interface Candidate {
  readonly unicodeRange?: readonly NumberRange[];
  /** Whether the library's choice led to it, other than as a spare. */
  readonly isChosen?: boolean;
  font(): Loading<FontInstance>;
}

interface WebFace extends FaceCapabilities {
  readonly rule: FontFaceRule;
  data?: Loading<FontData>;
}

export const inRange = ({ unicodeRange }: Pick<Candidate, 'unicodeRange'>, codePoint: number): boolean =>
  !unicodeRange || unicodeRange.some(([first, last]) => first <= codePoint && codePoint <= last);

export class FontSelector implements FontEnvironment {
  readonly library: FontLibrary;
  readonly atRules: readonly AtRule[];
  readonly highDensity: boolean;
  readonly #resources: Resources;
  readonly #warn: Warn;
  readonly #webFaces: WebFace[] = [];
  readonly #webFamilies = new Map<string, WebFace[]>();
  readonly #lists = new Map<string, FontList>();

  constructor(
    rules: readonly FontFaceRule[],
    library: FontLibrary,
    resources: Resources,
    warn: Warn,
    deviceScaleFactor: number,
    atRules: readonly AtRule[],
  ) {
    this.atRules = atRules;
    this.highDensity = deviceScaleFactor > 1;
    this.library = library;
    this.#resources = resources;
    this.#warn = warn;
    for (const rule of rules) {
      const { weight = [400, 400], style = [0, 0], stretch = [100, 100] } = rule;
      const name = rule.family.toLowerCase();
      const faces = this.#webFamilies.get(name) ?? [];
      // §4.5.1: where ranges overlap, the last rule is tried first.
      faces.unshift({ rule, weight, style, stretch });
      this.#webFaces.push(faces[0]);
      this.#webFamilies.set(name, faces);
    }
  }

  /** Each rule, with how far text has made its font load. */
  get webFaces(): readonly Readonly<WebFace>[] {
    return this.#webFaces;
  }

  /** The rules that a style's families choose from. */
  rulesFor(style: FontStyle): FontFaceRule[] {
    return style.fontFamily.flatMap((family) => this.#matchWebFaces(family, style)).map(({ rule }) => rule);
  }

  listFor(style: FontStyle): FontList {
    const { fontSizeAdjust: adjust, fontVariantAlternates: alternates } = style;
    if (adjust !== 'none' && adjust.value === 'from-font') {
      const value = aspectOf(this.listFor({ ...style, fontSizeAdjust: 'none' }).primary.typeface, adjust.metric);
      return this.listFor({ ...style, fontSizeAdjust: { metric: adjust.metric, value } });
    }
    const key = [
      style.fontFamily.map(({ name, generic }) => (generic ? name : `"${name}`)).join('\0'),
      style.fontSize,
      style.fontWeight,
      style.fontStyle,
      style.fontStretch,
      style.fontOpticalSizing,
      style.fontSynthesisWeight,
      style.fontSynthesisStyle,
      style.fontVariationSettings.map(({ tag, value }) => tag + value),
      style.lang,
      style.textRendering,
      style.fontPalette,
      adjust === 'none' && alternates.length === 0 ? '' : JSON.stringify([adjust, alternates]),
    ].join('\n');
    let list = this.#lists.get(key);
    if (!list) {
      list = new FontList(this, style);
      this.#lists.set(key, list);
    }
    return list;
  }

  /** Lazy, so that a family is looked up only when text gets that far. */
  *candidates(style: FontStyle): Generator<Candidate, undefined> {
    if (this.library.choice) yield* this.#chosenCandidates(this.library.choice, style);
    for (const family of [...style.fontFamily, DEFAULT_FAMILY]) {
      const webFaces = this.#matchWebFaces(family, style);
      for (const face of webFaces) yield this.#webCandidate(face, style);
      // Against §5.2, Chrome takes a local family of the same name when the rules give no font.
      if (webFaces.some((face) => face.data !== 'failed')) continue;
      const [face] = matchFaces(localFamily(this.library, family), style);
      if (face) yield this.localCandidate(face, style, 'family');
    }
  }

  *#chosenCandidates(choice: FaceChoice, style: FontStyle): Generator<Candidate, undefined> {
    for (const family of style.fontFamily) {
      for (const face of this.#matchWebFaces(family, style))
        yield { ...this.#webCandidate(face, style), isChosen: true };
      const face = choice.named(family.name.toLowerCase(), style);
      if (face) yield this.localCandidate(face, style, 'choice');
    }
    for (const face of choice.fallbacks(style)) yield this.localCandidate(face, style, 'choice');
    for (const face of choice.spares(style)) yield { font: this.localCandidate(face, style, 'choice').font };
  }

  /** Only faces with equal descriptors form one composite face. */
  #matchWebFaces({ name, generic }: FontFamily, style: FontStyle): WebFace[] {
    const matches = matchFaces((generic ? undefined : this.#webFamilies.get(name.toLowerCase())) ?? [], style);
    const descriptors = (face: WebFace): string => `${face.weight} ${face.style} ${face.stretch}`;
    // Where weight ranges overlap, Chrome's choice follows a hash table's order, and is most often the narrowest.
    const span = ({ weight }: WebFace): number => weight[1] - weight[0];
    const chosen = matches.reduce((best, face) => (span(face) < span(best) ? face : best), matches[0]);
    return matches.filter((face) => face === chosen || descriptors(face) === descriptors(chosen));
  }

  #webCandidate(face: WebFace, style: FontStyle): Candidate {
    return {
      unicodeRange: face.rule.unicodeRange,
      font: lazily(() => {
        face.data ??= this.load(face.rule);
        return typeof face.data === 'string'
          ? face.data
          : new FontInstance(face.data, style, face.rule.family, face.rule, this);
      }),
    };
  }

  localCandidate(face: LocalFace, style: FontStyle, origin: Exclude<FaceOrigin, FontFaceRule>): Candidate {
    return {
      isChosen: origin === 'choice',
      font: lazily(() =>
        this.#opens(face, face.families[0], {})
          ? new FontInstance(face, style, face.families[0], origin, this)
          : 'failed',
      ),
    };
  }

  /** The first source that gives a font. Later ones are not fetched while an earlier one may still come. */
  load({ sources, where }: FontFaceRule, resources = this.#resources): Loading<FontData> {
    for (const source of sources) {
      if ('local' in source) {
        const face = localFaceNamed(this.library, source.local);
        if (face && this.#opens(face, source.local, where)) return face;
        continue;
      }
      const resource = resources.get(source.url, 'font');
      if (resource.state === 'pending') return 'pending';
      if (resource.state === 'failed') continue;
      const data = this.library.webFont(resource);
      if (this.#opens(data, source.url, where)) return data;
    }
    return 'failed';
  }

  #opens(data: FontData, name: string, where: SourceLocation): boolean {
    try {
      openFace(data);
      return true;
    } catch (error) {
      const why = `The font cannot be used because ${(error as Error).message}, so the next one is.`;
      this.#warn({ code: 'bad-font', what: name.length > 200 ? `${name.slice(0, 60)}…` : name, where, why });
      return false;
    }
  }
}

/** The fonts of one style. */
export class FontList {
  readonly style: FontStyle;
  readonly #selector: FontSelector;
  readonly #rest: Generator<Candidate, undefined>;
  readonly #candidates: Candidate[] = [];
  readonly #fallbacks = new Map<LocalFace, Candidate>();
  #primary: FontInstance | undefined;

  constructor(selector: FontSelector, style: FontStyle) {
    this.style = style;
    this.#selector = selector;
    this.#rest = selector.candidates(style);
  }

  at(index: number): Candidate | undefined {
    while (index >= this.#candidates.length) {
      const candidate = this.#rest.next().value;
      if (!candidate) return undefined;
      this.#candidates.push(candidate);
    }
    return this.#candidates[index];
  }

  /** The first font that may hold a space. */
  get primary(): FontInstance {
    for (let index = 0; !this.#primary; index++) {
      const candidate = this.at(index);
      if (candidate && !inRange(candidate, 0x20)) continue;
      const font = candidate?.font() ?? 'pending';
      if (font !== 'failed') this.#primary = font === 'pending' ? this.standIn() : font;
    }
    return this.#primary;
  }

  /** Takes the place of a font that is still on its way, in a pass whose result is thrown away. */
  readonly standIn = lazily((): FontInstance => {
    const { library } = this.#selector;
    const face = localFamily(library, DEFAULT_FAMILY).at(0) ?? library.provided.at(0);
    if (!face) throw new InvalidOptionError('Text needs a font, and this runtime has no bundled ones: pass `fonts`.');
    return new FontInstance(face, this.style, DEFAULT_FAMILY.name, 'family', this.#selector);
  });

  readonly lastResort = lazily((): Candidate | undefined => {
    const [face] = matchFaces(localFamily(this.#selector.library, lastResortFamily(this.style.fontFamily)), this.style);
    return face && this.#selector.localCandidate(face, this.style, 'fallback');
  });

  fallbackFor(codePoint: number, color: boolean): Candidate | undefined {
    const face = fallbackFace(this.#selector.library, codePoint, color, this.style.lang);
    if (!face) return undefined;
    const candidate = this.#fallbacks.get(face) ?? this.#selector.localCandidate(face, this.style, 'fallback');
    this.#fallbacks.set(face, candidate);
    return candidate;
  }
}

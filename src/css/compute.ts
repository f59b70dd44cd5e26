/** Turns the declarations that apply to one element into its computed style (CSS Cascade 4). */
import { tick } from '../base/budget.ts';
import { WHITE } from '../base/color.ts';
import { clamp, type Size } from '../base/geometry.ts';
import { type Element, SVG_NAMESPACE } from '../dom/node.ts';
import type { Container, Containers } from './containers.ts';
import {
  cssWideKeyword,
  type Declaration,
  type DeclarationSet,
  readValues,
  startReading,
  type Values,
} from './declaration.ts';
import type { Definitions } from './definitions.ts';
import { HINT_RANK, USER_AGENT_RANK } from './layers.ts';
import type { MediaEnvironment } from './media.ts';
import { PHASES, type Phase } from './properties/define.ts';
import { physicalSlot } from './properties/flow-relative.ts';
import { findOtherProperty } from './properties/other.ts';
import { type Property, SLOTS, type Slot } from './properties/table.ts';
import type { MatchContext } from './selectors/selector.ts';
import { type ComputedStyle, createStyle, INHERITED_KEYS, type MutableStyle, type StyleKey } from './style.ts';
import { sizeForFamily, usedFontSize } from './values/font.ts';
import type { FontUnit } from './values/input.ts';
import { usedColor } from './values/types.ts';
import { Variables } from './variables.ts';
import { rezoom, zoomDefaults } from './zoom.ts';

export interface FontUnitMetrics {
  readonly xHeight: number;
  readonly capHeight: number;
  readonly zeroAdvance: number;
  readonly lineSpacing: number;
  /** Absent where the font has no ideographs. */
  readonly ideographAdvance?: number;
}

/** What all elements of a document have in common. */
export interface StyleEnvironment {
  readonly media: MediaEnvironment;
  /** The schemes that `color-scheme: normal` stands for. */
  readonly colorSchemes: readonly string[];
  readonly quirks: boolean;
  readonly definitions: Definitions;
  readonly containers: Containers;
  readonly tree: MatchContext;
  readonly fontMetrics: (style: ComputedStyle) => FontUnitMetrics;
}

/** Declarations with the rank of their origin and layer. */
export interface RankedSet {
  readonly set: DeclarationSet;
  readonly rank: number;
  readonly isImportant: boolean;
}

/** A declaration that won, but did not have its effect. */
export interface Problem {
  readonly declaration: Declaration;
  readonly kind: 'property' | 'value' | 'substitution';
}

export interface Subject {
  readonly element: Element;
  readonly parent: ComputedStyle;
  /** The inherited properties that an ancestor has set. */
  readonly inheritedKeys: readonly StyleKey[];
  /** Absent for the root element itself. */
  readonly root: ComputedStyle | undefined;
  /** The parent, as what variables are inherited from and queries start at. */
  readonly outer: Container | undefined;
}

const QUIRKY_START_MARGIN = /^(?:p|pre|listing|plaintext|xmp|h[1-6]|[uod]l|menu|dir|blockquote)$/;
const QUIRKY_END_MARGIN = /^(?:p|pre|listing|plaintext|xmp)$/;

/** Chrome's bound on the effective zoom, and on its inverse. */
const MAX_ZOOM = 1e6;

const MAX_FONT_SIZE = 10_000;

const COLOR_INDEX = SLOTS.findIndex(({ key }) => key === 'color');

const OPEN = 2 ** 31 - 1;
const DECIDED = -1;

export class StyleBuilder implements Container {
  readonly style: MutableStyle;
  readonly parent: ComputedStyle;
  readonly viewport: Size;
  readonly element: Element;
  readonly outer: Container | undefined;
  readonly media: MediaEnvironment;
  readonly definitions: Definitions;
  /** The strongest declarations first. */
  readonly cascade: readonly RankedSet[];
  readonly variables: Variables;
  /** Whether the style read the element's attributes or place, and so suits no other. */
  readsElement = false;
  /** Whether it measured a font or a container, which another page may have otherwise. */
  measures = false;
  /** The subject's, and those that this style sets. */
  inheritedKeys: readonly StyleKey[];
  readonly #subject: Subject;
  readonly #environment: StyleEnvironment;
  readonly #problems: Problem[] = [];
  readonly #maybeUndrawn: [Declaration, Slot][] = [];
  /** For each slot, the rank below which a declaration may still set it. `revert` lowers it. */
  readonly #ceilings: number[] = new Array(SLOTS.length).fill(OPEN);
  /** For each slot, the rule that `revert-rule` has taken out. */
  #revertedRules: DeclarationSet[] | undefined;
  #phase: Phase = 'font';

  constructor(subject: Subject, cascade: readonly RankedSet[], environment: StyleEnvironment) {
    this.style = createStyle(subject.parent, subject.inheritedKeys);
    this.inheritedKeys = subject.inheritedKeys;
    this.parent = subject.parent;
    this.viewport = environment.media;
    this.#subject = subject;
    this.#environment = environment;
    this.element = subject.element;
    this.outer = subject.outer;
    this.media = environment.media;
    this.definitions = environment.definitions;
    this.cascade = cascade;
    this.variables = Variables.of(subject.outer?.variables, cascade, this);
    this.#apply(cascade);
  }

  #apply(cascade: readonly RankedSet[]): void {
    const { style, parent } = this;
    for (const phase of PHASES) {
      this.#phase = phase;
      for (const { set, rank } of cascade) {
        for (const declaration of set.declarations) {
          if (declaration.property?.phases.includes(phase))
            this.#applyDeclaration(declaration, declaration.property, set, rank);
        }
      }
      if (phase === 'font') this.#settleFontPhase();
    }
    if (this.#environment.quirks && this.element.localName === 'table') this.#takeColorFromBody();
    // In `color` itself, `currentcolor` is the parent's.
    if (style.color !== parent.color) style.color = usedColor(style.color, parent);
  }

  /** An ancestor's variables are computed on demand, so what that one measured may have been for this one. */
  get readsPage(): boolean {
    return this.measures || (this.outer instanceof StyleBuilder && this.outer.readsPage);
  }

  get isDark(): boolean {
    return this.style.isDark;
  }

  get isVertical(): boolean {
    return this.style.writingMode !== 'horizontal-tb';
  }

  get density(): number {
    return this.media.deviceScaleFactor;
  }

  /** What lengths are multiplied by. A font size is computed without zoom, which only its used value has. */
  get #zoom(): number {
    return this.#phase === 'font' ? 1 : this.style.effectiveZoom;
  }

  #settleFontPhase(): void {
    const { style, parent } = this;
    const { element, root } = this.#subject;
    const { quirks, media, colorSchemes } = this.#environment;
    if (style.zoom !== 1 || parent.effectiveZoom !== 1) {
      // The content of an `<svg>` has coordinates of its own, and is scaled as a whole.
      const isInSvg = element.parentElement?.namespaceURI === SVG_NAMESPACE;
      style.effectiveZoom = isInSvg ? 1 : clamp(parent.effectiveZoom * style.zoom, 1 / MAX_ZOOM, MAX_ZOOM);
      zoomDefaults(style, parent);
      this.inheritedKeys = INHERITED_KEYS;
    }
    style.specifiedFontSize = sizeForFamily(style.specifiedFontSize, style.fontFamily, parent.fontFamily, quirks);
    style.fontSize = Math.min(usedFontSize(style.specifiedFontSize) * style.effectiveZoom, MAX_FONT_SIZE);
    if (root && style.colorScheme === parent.colorScheme) return;
    const schemes = style.colorScheme.length > 0 ? style.colorScheme : colorSchemes;
    const prefersDark = media.features?.['prefers-color-scheme'] === 'dark';
    style.isDark = schemes.includes('dark') && (prefersDark || !schemes.includes('light'));
    if (root || !style.isDark) return;
    style.color = WHITE;
    this.inheritedKeys = [...this.inheritedKeys, 'color'];
  }

  /** Call it once the style is final. */
  findProblems(): Problem[] {
    const problems = this.#problems;
    const style = this.style as unknown as Record<string, unknown>;
    for (const [declaration, { key, undrawn }] of this.#maybeUndrawn) {
      if (undrawn?.drawnInSvg && this.#subject.element.parentElement?.namespaceURI === SVG_NAMESPACE) continue;
      if (undrawn?.test(style[key], style)) problems.push({ declaration, kind: 'value' });
    }
    const seen = new Set<string>();
    for (const { set } of this.cascade) {
      for (const declaration of set.declarations) {
        if (declaration.property) continue;
        if (declaration.isUnsupported) problems.push({ declaration, kind: 'value' });
        else if (this.#isUndrawnProperty(declaration, seen)) problems.push({ declaration, kind: 'property' });
      }
    }
    return problems;
  }

  attribute(name: string): string | null {
    const { element } = this.#subject;
    this.readsElement = true;
    return element.getAttribute(name) ?? element.getAttribute(name.toLowerCase());
  }

  siblings(): { index: number; count: number } {
    const { siblings, index } = this.#environment.tree.placeOf(this.element);
    this.readsElement = true;
    return { index: index + 1, count: siblings.length };
  }

  containerSize(axis: keyof Size): number | undefined {
    this.measures = true;
    return this.#environment.containers.extent(this.outer, axis);
  }

  /** A unit refers to the parent's font for as long as the element's own is being computed (CSS Values 6.1.1). */
  fontUnit(unit: FontUnit, ofRoot: boolean): number {
    const isSettled = unit === 'lh' ? this.#phase === 'rest' : this.#phase !== 'font';
    const style = (ofRoot ? this.#subject.root : undefined) ?? (isSettled ? this.style : this.parent);
    if (unit === 'em') return style.specifiedFontSize.px * this.#zoom;
    const scale = this.#zoom / style.effectiveZoom;
    const { lineHeight } = style;
    if (unit === 'lh' && lineHeight !== 'normal')
      return scale * (typeof lineHeight === 'number' ? lineHeight : lineHeight.factor * style.fontSize);
    this.measures = true;
    // Whoever measures may remember the object, so it gets none that is still changing.
    const metrics = this.#environment.fontMetrics(style === this.style ? createStyle(style) : style);
    if (unit === 'ic') return scale * (metrics.ideographAdvance ?? style.fontSize);
    return (
      scale * { ex: metrics.xHeight, cap: metrics.capHeight, ch: metrics.zeroAdvance, lh: metrics.lineSpacing }[unit]
    );
  }

  #applyDeclaration(
    declaration: Declaration,
    { slots, flowRelative }: Property,
    set: DeclarationSet,
    rank: number,
  ): void {
    let values: Values | undefined;
    for (let i = 0; i < slots.length; i++) {
      if (slots[i].phase !== this.#phase) continue;
      const slot = flowRelative ? physicalSlot(slots[i], this.style) : slots[i];
      if (rank >= this.#ceilings[slot.index] || this.#revertedRules?.[slot.index] === set) continue;
      values ??= this.#valuesOf(declaration);
      if (values === 'revert-rule') {
        this.#revertedRules ??= [];
        this.#revertedRules[slot.index] = set;
        continue;
      }
      if (rank !== USER_AGENT_RANK && (values === 'revert' || values === 'revert-layer')) {
        this.#ceilings[slot.index] = values === 'revert' ? HINT_RANK : rank;
        continue;
      }
      this.#ceilings[slot.index] = DECIDED;
      (this.style as unknown as Record<string, unknown>)[slot.key] =
        typeof values === 'string'
          ? this.#keywordValue(values, slot)
          : (values[i] ?? this.#keywordValue('initial', slot));
      if (slot.inherited && !this.inheritedKeys.includes(slot.key))
        this.inheritedKeys = [...this.inheritedKeys, slot.key];
      if (rank === USER_AGENT_RANK) this.#noteDefaultMargin(slot);
      if (slot.undrawn) this.#maybeUndrawn.push([declaration, slot]);
    }
  }

  /** The tables inherit color from body quirk (Quirks Mode 3.11). */
  #takeColorFromBody(): void {
    let body = this.outer;
    while (body && body.element.localName !== 'body') body = body.outer;
    if (body && this.#ceilings[COLOR_INDEX] !== DECIDED) this.style.color = body.style.color;
  }

  #noteDefaultMargin({ key }: Slot): void {
    const { localName } = this.#subject.element;
    if (key === 'marginTop') this.style.quirkyMarginStart = QUIRKY_START_MARGIN.test(localName);
    else if (key === 'marginBottom') this.style.quirkyMarginEnd = QUIRKY_END_MARGIN.test(localName);
  }

  #keywordValue(keyword: string, slot: Slot): unknown {
    const { style, parent } = this;
    if (keyword === 'inherit' || (slot.inherited && keyword !== 'initial'))
      return rezoom(parent[slot.key], slot, style.effectiveZoom / parent.effectiveZoom);
    return slot.key === 'color' && style.isDark ? WHITE : rezoom(slot.initial, slot, style.effectiveZoom);
  }

  /** A value that turns out invalid once its variables are known acts as `unset` (CSS Variables 3.1). */
  #valuesOf(declaration: Declaration): Values {
    const { property, origin, hasVariables } = declaration;
    if (declaration.values && (declaration.isComputed || (!declaration.isUnsupported && this.#zoom === 1)))
      return declaration.values;
    tick();
    const tokens = hasVariables ? this.variables.substitute(declaration.tokens, this) : declaration.tokens;
    // Frameworks leave variables unset or empty on purpose, to switch a declaration off.
    if (!property || !tokens?.length) return 'unset';
    const reading = startReading(property, origin, this);
    reading.zoom = this.#zoom;
    const values = readValues(property, tokens, reading);
    if (reading.isUnsupported || !values) {
      this.#problems.push({
        declaration: { ...declaration, tokens },
        kind: reading.isUnsupported ? 'value' : 'substitution',
      });
    }
    return values ?? 'unset';
  }

  /** `seen` has the names that stronger declarations have set. */
  #isUndrawnProperty({ name, tokens, hasVariables }: Declaration, seen: Set<string>): boolean {
    const other = findOtherProperty(name);
    if (!other || other.harmless === 'all' || seen.has(other.name)) return false;
    seen.add(other.name);
    const { harmless } = other;
    const value = (hasVariables ? this.variables.substitute(tokens, this) : tokens) ?? [];
    return !cssWideKeyword(value) && value.some(({ source }) => !harmless.includes(source.toLowerCase()));
  }
}

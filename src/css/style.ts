import type { Element } from '../dom/node.ts';
import type { AtRule } from './at-rules.ts';
import type { MediaEnvironment } from './media.ts';
import { type LonghandValues, PROPERTIES, SLOTS } from './properties/table.ts';
import type { Token } from './syntax/tokens.ts';

/** What a style holds besides its properties. */
interface DerivedValues {
  /** The size at which text is set, in px. */
  fontSize: number;
  /** The product of `zoom` here and above. Lengths and `fontSize` are already multiplied by it. */
  effectiveZoom: number;
  /** Whether the used colour scheme is dark. */
  isDark: boolean;
  /** Whether `display` was inline-level before blockification, for static positions. */
  wasInlineLevel: boolean;
  /** Whether a block margin is a default that vanishes at the edge of the body or of a table cell in quirks mode. */
  quirkyMarginStart: boolean;
  quirkyMarginEnd: boolean;
}

/** A style while the cascade fills it in. */
export interface MutableStyle extends LonghandValues, DerivedValues {}

/** Every longhand's computed value, under its key in the property table. Flow-relative ones are mapped. */
export interface ComputedStyle extends Readonly<MutableStyle> {}

export type StyleKey = keyof LonghandValues;

export type PseudoElement = 'before' | 'after';

/** The outcome of the cascade for one document. */
export interface DocumentStyles {
  /** Works for every element, also below `display: none`. Elements that are styled alike may share one object. */
  of(element: Element): ComputedStyle;
  /** Absent where the pseudo-element generates no box. */
  ofPseudo(element: Element, pseudo: PseudoElement): ComputedStyle | undefined;
  /**
   * The style of any other pseudo-element, such as `marker` or `placeholder`. It inherits from `parent`, by default
   * the element's style, and is absent if no rule selects it.
   */
  ofPart(element: Element, name: string, parent?: ComputedStyle): ComputedStyle | undefined;
  /** The style of the copy that a `<use>` makes: the element's own declarations, inheriting from `parent`. */
  ofInstance(element: Element, parent: ComputedStyle): ComputedStyle;
  /** The style of an anonymous box: inherited properties from `parent`, the others initial. */
  anonymous(parent: ComputedStyle, display: ComputedStyle['display']): ComputedStyle;
  /** The computed value of a custom property, in a style that the cascade made. */
  customProperty(style: ComputedStyle, name: string): readonly Token[] | undefined;
  /** The initial values, which the root element inherits. */
  readonly initial: ComputedStyle;
  /** The document's defining at-rules. Of two that define the same name, the later wins. */
  readonly atRules: readonly AtRule[];
  readonly media: MediaEnvironment;
  /** The containers whose sizes the styles so far depend on. */
  readonly queriedContainers: ReadonlySet<Element>;
}

export const INHERITED_KEYS = SLOTS.filter((slot) => slot.inherited).map((slot) => slot.key);

function createTemplate(): MutableStyle {
  const derived: DerivedValues = {
    fontSize: 16,
    effectiveZoom: 1,
    isDark: false,
    wasInlineLevel: true,
    quirkyMarginStart: false,
    quirkyMarginEnd: false,
  };
  const entries = [...SLOTS.map(({ key, initial }) => [key, initial] as const), ...Object.entries(derived)];
  // V8 makes an object a hash table when this many properties are added by assignment, but not when they are defined.
  // Starting from null lets each field hold any kind of value later without a change of shape.
  const template: Record<string, unknown> = {};
  for (const [key] of entries)
    Object.defineProperty(template, key, { value: null, writable: true, enumerable: true, configurable: true });
  for (const [key, value] of entries) template[key] = value;
  return template as unknown as MutableStyle;
}

const TEMPLATE = createTemplate();

/**
 * A style with no declarations. Every style is made here, so that all have one shape. Copying by key is the costly
 * part, so a caller that knows which of the parent's inherited values may not be initial names just those.
 */
export function createStyle(
  parent: ComputedStyle = TEMPLATE,
  keys: readonly StyleKey[] = INHERITED_KEYS,
): MutableStyle {
  const style = { ...TEMPLATE };
  for (const key of keys) (style as Record<string, unknown>)[key] = parent[key];
  style.fontSize = parent.fontSize;
  style.effectiveZoom = parent.effectiveZoom;
  style.isDark = parent.isDark;
  return style;
}

/** A longhand's computed value as CSS, or `undefined` for any other name. */
export function serializeProperty(style: ComputedStyle, name: string): string | undefined {
  const property = PROPERTIES.get(name);
  if (property?.slots.length !== 1 || property.flowRelative) return undefined;
  const [{ key, longhand }] = property.slots;
  return longhand.grammar.serialize(style[key]);
}

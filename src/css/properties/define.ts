/** The vocabulary in which the property table is written. */
import { anyOrder, fourSides, type Optional, oneOrTwo } from '../values/grammar.ts';
import type { Grammar, Parse } from '../values/input.ts';

/** Computed values that are valid but not drawn, and so give a warning. */
export interface Undrawn<T> {
  /** For the support table. */
  readonly description: string;
  /** Whether they are drawn all the same on the elements inside an `<svg>`. */
  readonly drawnInSvg?: boolean;
  test(value: T, style: Readonly<Record<string, unknown>>): boolean;
}

/** Values that other values are relative to are computed in earlier phases. */
export const PHASES = ['font', 'line-height', 'rest'] as const;
export type Phase = (typeof PHASES)[number];

interface Options<T> {
  /** The name, where it is not the key in kebab case. */
  readonly name?: string;
  /** Whether the name also works after `-webkit-`. */
  readonly webkit?: boolean;
  /** Whether quirks mode lets it have unitless lengths or hashless colours. */
  readonly quirky?: boolean;
  readonly phase?: Phase;
  readonly undrawn?: Undrawn<T>;
}

export interface Longhand<T = unknown> extends Options<T> {
  readonly grammar: Grammar<T>;
  /** As CSS. */
  readonly initial: string;
  readonly inherited: boolean;
}

export const reset = <T>(grammar: Grammar<T>, initial: string, options?: Options<NoInfer<T>>): Longhand<T> => ({
  grammar,
  initial,
  inherited: false,
  ...options,
});

export const inherited = <T>(grammar: Grammar<T>, initial: string, options?: Options<NoInfer<T>>): Longhand<T> => ({
  grammar,
  initial,
  inherited: true,
  ...options,
});

export const undrawnKeywords = <const K extends string>(...names: K[]): Undrawn<K> => ({
  description: names.map((name) => `\`${name}\``).join(', '),
  test: (value) => names.includes(value),
});

/** Any name that sets longhands other than its own: a shorthand, an alias or a flow-relative property. */
export interface Shorthand {
  readonly longhands: readonly Longhand[];
  /** Gives a value for each longhand, or `undefined` for its initial one. */
  readonly parse: Parse<readonly unknown[]>;
  readonly webkit?: boolean;
  readonly quirky?: boolean;
  /** Its longhands are those for horizontal, left-to-right text, and turn with the element's flow. */
  readonly flowRelative?: boolean;
}

export type Shorthands = Readonly<Record<string, Shorthand>>;

export const shorthand = <T extends readonly unknown[]>(
  longhands: { readonly [I in keyof T]: Longhand<T[I]> },
  parse: Parse<NoInfer<Optional<T>>>,
): Shorthand => ({ longhands, parse });

export const alias = (longhand: Longhand): Shorthand => anyOf(longhand);

/** Its longhands' values, in any order. */
export const anyOf = (...longhands: Longhand[]): Shorthand =>
  shorthand(longhands, anyOrder(...longhands.map(({ grammar }) => grammar)));

export const pairOf = <T>(first: Longhand<T>, second: Longhand<T>): Shorthand =>
  shorthand([first, second], oneOrTwo(first.grammar));

export type FourSides<T> = readonly [top: Longhand<T>, right: Longhand<T>, bottom: Longhand<T>, left: Longhand<T>];

export const sidesOf = <T>(sides: FourSides<T>): Shorthand => ({
  ...shorthand<[T, T, T, T]>(sides, fourSides(sides[0].grammar)),
  quirky: true,
});

export const prefixed = (base: Shorthand): Shorthand => ({ ...base, webkit: true });
export const flowRelative = (base: Shorthand): Shorthand => ({ ...base, flowRelative: true });

/** The flow-relative forms of four sides, such as `margin-inline` and `-webkit-margin-start`. */
export function flowRelativeSides<T>(
  prefix: string,
  suffix: string,
  [top, right, bottom, left]: FourSides<T>,
): Shorthands {
  const sides = [
    ['block-start', 'before', top],
    ['block-end', 'after', bottom],
    ['inline-start', 'start', left],
    ['inline-end', 'end', right],
  ] as const;
  const forms: Record<string, Shorthand> = {
    [`${prefix}-block${suffix}`]: flowRelative(pairOf(top, bottom)),
    [`${prefix}-inline${suffix}`]: flowRelative(pairOf(left, right)),
  };
  for (const [name, legacyName, longhand] of sides) {
    forms[`${prefix}-${name}${suffix}`] = flowRelative(alias(longhand));
    if (prefix !== 'inset') forms[`-webkit-${prefix}-${legacyName}${suffix}`] = flowRelative(alias(longhand));
  }
  return forms;
}

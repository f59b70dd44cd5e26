/** Combinators for the value definition syntax (CSS Values 2). */
import { serializeString } from '../syntax/tokens.ts';
import type { Grammar, Input, Parse, Readable } from './input.ts';

export const CSS_WIDE_KEYWORDS = ['inherit', 'initial', 'unset', 'revert', 'revert-layer', 'revert-rule'] as const;
export type CssWideKeyword = (typeof CSS_WIDE_KEYWORDS)[number];

export const grammar = <T>(parse: Parse<T>, serialize: (value: T) => string): Grammar<T> => ({ parse, serialize });

export const keywords = <const K extends string>(...names: K[]): Grammar<K> =>
  grammar((input) => input.keyword(...names), String);

/** `base`, or one of some keywords that compute to themselves. */
export const or = <T, const K extends string>(base: Grammar<T>, ...names: K[]): Grammar<T | K> =>
  grammar<T | K>(
    (input) => input.keyword(...names) ?? base.parse(input),
    (value) => (names.includes(value as K) ? (value as K) : base.serialize(value as T)),
  );

/** Keywords that compute to other values. */
export function named<const T>(values: Readonly<Record<string, T>>): Parse<T> {
  const names = Object.keys(values);
  return (input) => {
    const name = input.keyword(...names);
    return name === undefined ? undefined : values[name];
  };
}

/** `base`, or keywords that compute to values of its type. */
export function withNamed<T>(base: Grammar<T>, values: Readonly<Record<string, NoInfer<T>>>): Grammar<T> {
  const parseName = named(values);
  return grammar((input) => parseName(input) ?? base.parse(input), base.serialize);
}

/** `base`, or valid keywords that are not drawn, for which `standIn` is used. */
export const withUndrawn = <T>(base: Grammar<T>, standIn: NoInfer<T>, ...names: string[]): Grammar<T> =>
  grammar((input) => (input.keyword(...names) ? input.unsupported(standIn) : base.parse(input)), base.serialize);

export const map =
  <T, U>(base: Readable<T>, convert: (value: T, input: Input) => U | undefined): Parse<U> =>
  (input) => {
    const value = input.read(base);
    return value === undefined ? undefined : convert(value, input);
  };

/** `base`, with a further step of computation or validation. */
export const refine = <T>(base: Grammar<T>, convert: (value: T) => T | undefined): Grammar<T> =>
  grammar(map(base, convert), base.serialize);

/** `item{min,max}` */
export const repeat =
  <T>(item: Readable<T>, min = 1, max = Number.POSITIVE_INFINITY): Parse<T[]> =>
  (input) => {
    const values: T[] = [];
    while (values.length < max) {
      const value = input.read(item);
      if (value === undefined) break;
      values.push(value);
    }
    return values.length >= min ? values : undefined;
  };

/** `item#` */
export const commaSeparated =
  <T>(item: Readable<T>): Parse<T[]> =>
  (input) => {
    const values: T[] = [];
    do {
      const value = input.read(item);
      if (value === undefined) return undefined;
      values.push(value);
    } while (input.delim(','));
    return values;
  };

export const commaList = <T>(item: Grammar<T>): Grammar<readonly T[]> =>
  grammar<readonly T[]>(commaSeparated(item), (values) => values.map(item.serialize).join(', '));

export const spaceList = <T>(item: Grammar<T>): Grammar<readonly T[]> =>
  grammar<readonly T[]>(repeat(item), (values) => values.map(item.serialize).join(' '));

/** `list`, or a keyword for the empty one. */
export const orEmpty = <T>(list: Grammar<readonly T[]>, name = 'none'): Grammar<readonly T[]> =>
  grammar<readonly T[]>(
    (input) => (input.keyword(name) ? [] : list.parse(input)),
    (values) => (values.length > 0 ? list.serialize(values) : name),
  );

export type Optional<T extends readonly unknown[]> = { -readonly [I in keyof T]: T[I] | undefined };

/** `a || b || c` */
export const anyOrder =
  <T extends readonly unknown[]>(...parts: { [I in keyof T]: Readable<T[I]> }): Parse<Optional<T>> =>
  (input) => {
    const values: unknown[] = parts.map(() => undefined);
    let found = false;
    for (let index = 0; index < parts.length; index++) {
      if (values[index] !== undefined) continue;
      values[index] = input.read(parts[index]);
      if (values[index] === undefined) continue;
      found = true;
      index = -1;
    }
    return found ? (values as Optional<T>) : undefined;
  };

/** At most one keyword of each group, in any order. */
export const keywordSet = <const K extends string>(...groups: K[][]): Grammar<readonly K[]> =>
  grammar<readonly K[]>(
    map(anyOrder<K[]>(...groups.map((group) => keywords(...group))), (found) =>
      found.filter((name) => name !== undefined),
    ),
    (names) => names.join(' '),
  );

/** One to four values, spread over top, right, bottom and left. */
export const fourSides = <T>(item: Readable<T>): Parse<[T, T, T, T]> =>
  map(repeat(item, 1, 4), ([top, right = top, bottom = top, left = right]): [T, T, T, T] => [top, right, bottom, left]);

/** One or two values, the second repeating the first. */
export const oneOrTwo = <T>(item: Readable<T>): Parse<[T, T]> =>
  map(repeat(item, 1, 2), ([first, second = first]): [T, T] => [first, second]);

/** Any of some functions, each with the grammar of its arguments. Names are matched without regard to case. */
export function functions<T>(table: Readonly<Record<string, Readable<T>>>): Parse<T> {
  const byName = new Map(Object.entries(table).map(([name, args]) => [name.toLowerCase(), args]));
  return (input) => {
    const token = input.take('function');
    const args = token && byName.get(token.name);
    return args && input.inside(token, args);
  };
}

/** The arguments of a function that is valid but not drawn. */
export const unsupported: Parse<never> = (input) => input.unsupported();

export const string: Grammar<string> = grammar((input) => input.take('string')?.value, serializeString);

export const isReservedName = (name: string): boolean =>
  name === 'default' || CSS_WIDE_KEYWORDS.includes(name as CssWideKeyword);

export const customIdent: Grammar<string> = grammar((input) => {
  const token = input.take('ident');
  return token && !isReservedName(token.name) ? token.value : undefined;
}, String);

const urlFunction = functions({ url: string });

/** An address as it is written. */
export const rawUrl: Parse<string> = (input) => input.take('url')?.value ?? urlFunction(input);

/** Empty addresses and bare fragments stay as they are (CSS Values 4.5.1). */
export function resolveUrl(address: string, baseUrl: string): string {
  if (address === '' || address.startsWith('#') || address.startsWith('data:')) return address;
  return URL.parse(address, baseUrl)?.href ?? address;
}

export const url: Grammar<string> = grammar(
  map(rawUrl, (address, input) => resolveUrl(address, input.reading.baseUrl)),
  (address) => `url(${serializeString(address)})`,
);

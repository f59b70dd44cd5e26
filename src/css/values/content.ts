/** Generated content (CSS Content 3), and the counter styles that it names (CSS Counter Styles 3 §4 and §5). */
import { customIdent, functions, grammar, keywords, map, repeat, spaceList, string } from './grammar.ts';
import { image } from './image.ts';
import type { Input, Parse } from './input.ts';
import type { StyleImage } from './types.ts';

export const SYMBOL_SYSTEMS = ['cyclic', 'numeric', 'alphabetic', 'symbolic', 'fixed'] as const;
export type SymbolSystem = (typeof SYMBOL_SYSTEMS)[number];

/** A counter style's name, or a `symbols()` function. */
export type CounterStyleValue = string | { readonly system: SymbolSystem; readonly symbols: readonly string[] };

export type QuoteKeyword = 'open-quote' | 'close-quote' | 'no-open-quote' | 'no-close-quote';

export interface CounterReference {
  readonly type: 'counter';
  readonly name: string;
  /** What `counters()` puts between the nested values. Absent for `counter()`. */
  readonly separator: string | undefined;
  readonly style: CounterStyleValue;
}

export type ContentItem =
  /** `attr()` is already a string here. */
  | { readonly type: 'string'; readonly value: string }
  | { readonly type: 'quote'; readonly keyword: QuoteKeyword }
  | CounterReference
  | StyleImage;

export const isImage = (item: ContentItem): item is StyleImage =>
  item.type !== 'string' && item.type !== 'quote' && item.type !== 'counter';

export const fewestSymbols = (system: string): number => (system === 'numeric' || system === 'alphabetic' ? 2 : 1);

const symbolsFunction: Parse<CounterStyleValue> = functions({
  symbols: (input) => {
    const system = input.keyword(...SYMBOL_SYSTEMS) ?? 'symbolic';
    const symbols = input.read(repeat(string, fewestSymbols(system)));
    return symbols && { system, symbols };
  },
});

export const counterStyle = grammar<CounterStyleValue>(
  (input) => input.read(customIdent) ?? symbolsFunction(input),
  (value) =>
    typeof value === 'string' ? value : `symbols(${value.system} ${value.symbols.map(string.serialize).join(' ')})`,
);

export const counterName: Parse<string> = (input) => (input.keyword('none') ? undefined : input.read(customIdent));

const text = (value: string): ContentItem => ({ type: 'string', value });

function counterReference(input: Input, isNested: boolean): CounterReference | undefined {
  const name = input.read(customIdent);
  const separator = isNested && input.delim(',') ? input.read(string) : undefined;
  const style = input.delim(',') ? input.read(counterStyle) : 'decimal';
  if (name === undefined || style === undefined || (isNested && separator === undefined)) return undefined;
  return { type: 'counter', name, separator, style };
}

const contentFunction = functions<ContentItem>({
  counter: (input) => counterReference(input, false),
  counters: (input) => counterReference(input, true),
});

const quote = map(
  keywords('open-quote', 'close-quote', 'no-open-quote', 'no-close-quote'),
  (keyword): ContentItem => ({ type: 'quote', keyword }),
);

function serializeItem(item: ContentItem): string {
  if (item.type === 'string') return string.serialize(item.value);
  if (item.type === 'quote') return item.keyword;
  if (item.type !== 'counter') return image.serialize(item);
  const { name, separator } = item;
  const style = item.style === 'decimal' ? '' : `, ${counterStyle.serialize(item.style)}`;
  if (separator === undefined) return `counter(${name}${style})`;
  return `counters(${name}, ${string.serialize(separator)}${style})`;
}

const contentItem = grammar<ContentItem>(
  (input) => input.read(map(string, text)) ?? input.read(quote) ?? input.read(image) ?? contentFunction(input),
  serializeItem,
);

const contentItems = spaceList(contentItem);

/** What follows a slash is alternative text, which is never drawn. */
export const content = grammar(
  map(contentItems, (items, input) => (!input.delim('/') || input.read(repeat(contentItem)) ? items : undefined)),
  contentItems.serialize,
);

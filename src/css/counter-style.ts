/** The descriptors of `@counter-style` (CSS Counter Styles 3 §3). */
import { type AtRule, type Descriptors, descriptorsOf } from './at-rules.ts';
import { fewestSymbols, SYMBOL_SYSTEMS, type SymbolSystem } from './values/content.ts';
import { anyOrder, commaSeparated, customIdent, map, repeat, string } from './values/grammar.ts';
import { Input, type Parse } from './values/input.ts';
import { integer, integerFrom } from './values/numeric.ts';

export type WeightedSymbol = readonly [weight: number, symbol: string];
export type CounterRange = readonly [low: number, high: number];

export type CounterSystem =
  | { readonly type: SymbolSystem; readonly symbols: readonly string[]; readonly first?: number }
  | { readonly type: 'additive'; readonly symbols: readonly WeightedSymbol[] }
  | { readonly type: 'extends'; readonly name: string };

/** The descriptors besides the system. Those that a rule does not give are left out. */
export interface CounterDescriptors {
  readonly negative?: readonly string[];
  readonly prefix?: string;
  readonly suffix?: string;
  readonly range?: readonly CounterRange[] | 'auto';
  readonly pad?: WeightedSymbol;
  readonly fallback?: string;
}

export interface CounterStyleRule extends CounterDescriptors {
  readonly system: CounterSystem;
}

const symbol: Parse<string> = (input) => input.read(string) ?? input.read(customIdent);

const styleName: Parse<string> = (input) => (input.keyword('none') ? undefined : input.read(customIdent));

const weightedSymbol: Parse<WeightedSymbol> = map(anyOrder(integerFrom(0), symbol), ([weight, text]) =>
  weight === undefined || text === undefined ? undefined : [weight, text],
);

const additiveSymbols = map(commaSeparated(weightedSymbol), (symbols) =>
  symbols.every(([weight], i) => i === 0 || weight < symbols[i - 1][0]) ? symbols : undefined,
);

const bounds: Parse<CounterRange> = (input) => {
  const low = input.keyword('infinite') ? -Infinity : input.read(integer);
  const high = input.keyword('infinite') ? Infinity : input.read(integer);
  return low !== undefined && high !== undefined && low <= high ? [low, high] : undefined;
};

type SystemDescriptor =
  { readonly type: SymbolSystem | 'additive'; readonly first?: number } | Extract<CounterSystem, { type: 'extends' }>;

const systemDescriptor: Parse<SystemDescriptor> = (input) => {
  const type = input.keyword(...SYMBOL_SYSTEMS, 'additive', 'extends');
  if (type !== 'extends') return type && { type, first: type === 'fixed' ? input.read(integer) : undefined };
  const name = input.read(styleName);
  return name === undefined ? undefined : { type, name };
};

function systemOf(descriptor: Descriptors): CounterSystem | undefined {
  const system = descriptor('system', systemDescriptor) ?? { type: 'symbolic' };
  const symbols = descriptor('symbols', repeat(symbol));
  const weighted = descriptor('additive-symbols', additiveSymbols);
  if (system.type === 'extends') return symbols || weighted ? undefined : system;
  const { type, first } = system;
  if (type === 'additive') return weighted && { type, symbols: weighted };
  return symbols && symbols.length >= fewestSymbols(type) ? { type, symbols, first } : undefined;
}

/** Gives `undefined` for a rule whose symbols do not suit its system. */
function parseCounterStyle(rule: AtRule): CounterStyleRule | undefined {
  const descriptor = descriptorsOf(rule);
  const system = systemOf(descriptor);
  const descriptors: CounterDescriptors = {
    negative: descriptor('negative', repeat(symbol, 1, 2)),
    prefix: descriptor('prefix', symbol),
    suffix: descriptor('suffix', symbol),
    range: descriptor('range', (input) => input.keyword('auto') ?? commaSeparated(bounds)(input)),
    pad: descriptor('pad', weightedSymbol),
    fallback: descriptor('fallback', styleName),
  };
  const given = Object.entries(descriptors).filter(([, value]) => value !== undefined);
  return system && { ...Object.fromEntries(given), system };
}

/** The valid `@counter-style` rules by their names, of which the last one wins. */
export function counterStyleRules(atRules: readonly AtRule[]): Map<string, CounterStyleRule> {
  const rules = new Map<string, CounterStyleRule>();
  for (const atRule of atRules) {
    const name = atRule.name === 'counter-style' ? new Input(atRule.prelude).readAll(styleName) : undefined;
    const rule = name && parseCounterStyle(atRule);
    if (name && rule) rules.set(name, rule);
  }
  return rules;
}

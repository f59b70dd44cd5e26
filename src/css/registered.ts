/** Registered custom properties and the types that they may have (CSS Properties and Values API 1). */
import { type AtRule, descriptorsOf } from './at-rules.ts';
import { isSubstitution } from './syntax/substitutions.ts';
import { isKeyword, parseTokens, someToken, type Token } from './syntax/tokens.ts';
import { color } from './values/color.ts';
import { commaList, customIdent, grammar, keywords, map, refine, spaceList, string, url } from './values/grammar.ts';
import { image } from './values/image.ts';
import { type Grammar, Input, type Parse, Reading } from './values/input.ts';
import { angle, integer, length, lengthPercentage, number, percentage, resolution, time } from './values/numeric.ts';
import { transformFunction } from './values/transform.ts';
import { serializeNumber } from './values/units.ts';

type Tokens = readonly Token[];

/** The types that a value may have. There are none in the universal syntax, which takes anything. */
export type Syntax = readonly Grammar<unknown>[];

export interface Registration {
  readonly syntax: Syntax;
  readonly inherits: boolean;
  readonly initial: Tokens | undefined;
}

const inUnit = (parse: Parse<number>, unit: string): Grammar<number> =>
  grammar(parse, (value) => serializeNumber(value) + unit);

const TYPES = new Map<string, Grammar<unknown>>([
  ['angle', angle],
  ['color', color],
  ['custom-ident', customIdent],
  ['image', image],
  ['integer', integer],
  ['length', length],
  ['length-percentage', lengthPercentage],
  ['number', number],
  ['percentage', inUnit(percentage, '%')],
  ['resolution', inUnit(resolution, 'dppx')],
  ['string', string],
  ['time', time],
  ['transform-function', transformFunction],
  ['transform-list', spaceList(transformFunction)],
  ['url', url],
]);

export function syntaxComponent(input: Input): Grammar<unknown> | undefined {
  const word = input.read(customIdent);
  const name = word === undefined && input.delim('<') ? input.take('ident')?.value : undefined;
  const literal = word && refine(customIdent, (given) => (given === word ? given : undefined));
  const type = literal || (input.delim('>') ? TYPES.get(name ?? '') : undefined);
  return type && (input.delim('+') ? spaceList(type) : input.delim('#') ? commaList(type) : type);
}

export const syntax: Parse<Syntax> = (input) => {
  if (input.delim('*')) return [];
  const types: (Grammar<unknown> | undefined)[] = [];
  do types.push(input.read(syntaxComponent));
  while (input.delim('|'));
  return types.every((type) => type !== undefined) ? types : undefined;
};

/** A value as the first of the types that takes it. */
export function readTyped(
  types: Syntax,
  tokens: Tokens,
  reading: Reading,
): { type: Grammar<unknown>; value: unknown } | undefined {
  for (const type of types) {
    const value = new Input(tokens, reading).readAll(type);
    if (value !== undefined) return { type, value };
  }
  return undefined;
}

/** The computed value as tokens, or `undefined` if it has none of the types. */
export function computeTyped(types: Syntax, tokens: Tokens, reading: Reading): Tokens | undefined {
  if (types.length === 0) return tokens;
  const typed = readTyped(types, tokens, reading);
  if (!typed) return reading.isUnsupported ? tokens : undefined;
  // `currentcolor` is resolved where it is used, and an address against the sheet that uses it.
  const mustWait =
    typed.type === image || typed.type === url || someToken(tokens, (token) => isKeyword(token, 'currentcolor'));
  return mustWait ? tokens : parseTokens(typed.type.serialize(typed.value));
}

const dependsOnFont = ({ type, name }: Token): boolean =>
  type === 'number' && /^(?:r?(?:em|ex|ch|cap|ic|lh)|cq\w+)$/.test(name);

function parseRegistration(rule: AtRule): Registration | undefined {
  const descriptor = descriptorsOf(rule);
  const types = descriptor(
    'syntax',
    map(string, (text) => new Input(parseTokens(text)).readAll(syntax)),
  );
  const inherits = descriptor('inherits', keywords('true', 'false'));
  const initial = descriptor('initial-value', (input) => input.rest());
  if (!types || !inherits || (initial && someToken(initial, isSubstitution))) return undefined;
  const isValid =
    types.length === 0 ||
    (initial && !someToken(initial, dependsOnFont) && computeTyped(types, initial, new Reading()));
  return isValid ? { syntax: types, inherits: inherits === 'true', initial } : undefined;
}

const registrations = new WeakMap<AtRule, Registration | undefined>();

/** Gives `undefined` for an invalid `@property` rule. */
export function registrationOf(rule: AtRule): Registration | undefined {
  if (!registrations.has(rule)) registrations.set(rule, parseRegistration(rule));
  return registrations.get(rule);
}

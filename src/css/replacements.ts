/** What `attr()`, `env()` and `if()` stand for (CSS Values 5 §7, CSS Environment Variables 1). */
import { typeFunction } from './functions.ts';
import { evaluateMediaCondition } from './media.ts';
import { readTyped } from './registered.ts';
import { evaluateStyleQuery } from './style-query.ts';
import { supportsCondition, supportsDeclaration } from './supports.ts';
import { evaluateCondition, TRUE, UNKNOWN } from './syntax/condition.ts';
import { isWellFormed, splitAtFirst } from './syntax/substitutions.ts';
import { isKeyword, parseTokens, serializeString, type Token } from './syntax/tokens.ts';
import { Input, Reading } from './values/input.ts';
import { toQuantity } from './values/units.ts';
import type { Host, Variables } from './variables.ts';

type Tokens = readonly Token[];

export function environmentValue({ children }: Token): Tokens | undefined {
  const name = children[0].value;
  if (/^(?:safe-area(?:-max)?|keyboard)-inset-/.test(name)) return parseTokens('0px');
  return name === 'preferred-text-scale' ? parseTokens('1') : splitAtFirst(children, ',')[1];
}

function castAttribute(text: string, type: Tokens, variables: Variables, host: Host): Tokens | undefined {
  if (type.length === 0 || isKeyword(type[0], 'raw-string')) return parseTokens(serializeString(text));
  const tokens = parseTokens(text);
  const syntax = new Input(type).readAll(typeFunction);
  if (syntax) {
    const value = isWellFormed(tokens) ? variables.substitute(tokens, host) : undefined;
    return value && (syntax.length === 0 || readTyped(syntax, value, new Reading())) ? value : undefined;
  }
  const unit = type[0].name === 'number' ? '' : type[0].name;
  const isNumber = tokens.length === 1 && tokens[0].type === 'number' && tokens[0].name === '';
  return isNumber && toQuantity(0, unit, new Reading()) ? parseTokens(tokens[0].source + unit) : undefined;
}

export function attributeValue({ children }: Token, variables: Variables, host: Host): Tokens | undefined {
  const [[name, ...type], fallback] = splitAtFirst(children, ',');
  const text = host.attribute(name.value);
  const value = text === null ? undefined : castAttribute(text, type, variables, host);
  return value ?? fallback ?? (type.length === 0 ? parseTokens('""') : undefined);
}

/** The value of the first branch whose condition holds. */
export function chosenBranch({ children }: Token, variables: Variables, host: Host): Tokens {
  const judge = (test: Token): number => {
    if (test.name === 'style') return evaluateStyleQuery(test, variables, host);
    const tokens = variables.substitute(test.children, host) ?? [];
    if (test.name === 'media') return evaluateMediaCondition({ ...test, type: 'block', children: tokens }, host.media);
    return test.name === 'supports' ? Number(supportsCondition(tokens) || supportsDeclaration(tokens)) : UNKNOWN;
  };
  for (let rest: Tokens | undefined = children; rest; ) {
    const [branch, others]: ReturnType<typeof splitAtFirst> = splitAtFirst(rest, ';');
    const [condition, value] = splitAtFirst(branch, ':');
    const outcome = new Input(condition).readAll((input) =>
      input.keyword('else') ? TRUE : evaluateCondition(input, judge),
    );
    if (value && outcome === TRUE) return value;
    rest = others;
  }
  return [];
}

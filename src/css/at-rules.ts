/** At-rules that define something by name, such as `@counter-style`. Whoever uses the name reads the rule. */
import { type SheetOrigin, splitDeclaration } from './declaration.ts';
import { type SourceText, splitStatements } from './syntax/statements.ts';
import type { Token } from './syntax/tokens.ts';
import { Input, type Readable, Reading } from './values/input.ts';

export const DEFINING_AT_RULES = [
  'counter-style',
  'font-feature-values',
  'font-palette-values',
  'function',
  'keyframes',
  'property',
] as const;

export type AtRuleName = (typeof DEFINING_AT_RULES)[number];

/** It lives as long as its sheet is cached, so what is made of it can be kept in a `WeakMap`. */
export interface AtRule {
  readonly name: AtRuleName;
  readonly prelude: readonly Token[];
  readonly block: SourceText;
  readonly origin: SheetOrigin;
}

/** The last valid value of a descriptor. */
export type Descriptors = <T>(name: string, grammar: Readable<T>) => T | undefined;

export function descriptorsOf({ block, origin }: Pick<AtRule, 'block' | 'origin'>): Descriptors {
  const declarations = splitStatements(block, 'declarations')
    .map(({ text }) => splitDeclaration(text))
    .reverse();
  return (name, grammar) => {
    for (const raw of declarations) {
      if (raw?.name !== name || raw.important) continue;
      const value = new Input(raw.tokens, new Reading(undefined, origin.baseUrl)).readAll(grammar);
      if (value !== undefined) return value;
    }
    return undefined;
  };
}

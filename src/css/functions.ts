/** `@function` (CSS Functions and Mixins 1). */
import type { AtRule } from './at-rules.ts';
import { splitDeclaration } from './declaration.ts';
import { type MediaEnvironment, matchesMedia } from './media.ts';
import { type Syntax, syntax, syntaxComponent } from './registered.ts';
import { supportsCondition } from './supports.ts';
import { type SourceText, splitStatements } from './syntax/statements.ts';
import { MAX_NESTING, parseTokens, splitAtCommas, type Token } from './syntax/tokens.ts';
import { functions } from './values/grammar.ts';
import { Input, type Parse } from './values/input.ts';

type Tokens = readonly Token[];

export interface Parameter {
  readonly name: string;
  readonly syntax: Syntax;
  readonly fallback: Tokens | undefined;
}

export interface CustomFunction {
  readonly parameters: readonly Parameter[];
  readonly returns: Syntax;
  /** The local variables, and `result`. */
  readonly body: ReadonlyMap<string, Tokens>;
}

export const typeFunction: Parse<Syntax> = functions({ type: syntax });

function cssType(input: Input): Syntax {
  const single = input.read(syntaxComponent);
  return single ? [single] : (input.read(typeFunction) ?? []);
}

function parameter(input: Input): Parameter | undefined {
  const name = input.take('ident')?.value;
  if (!name?.startsWith('--')) return undefined;
  return { name, syntax: cssType(input), fallback: input.delim(':') ? input.rest() : undefined };
}

function collectBody(source: SourceText, media: MediaEnvironment, body: Map<string, Tokens>, depth: number): void {
  for (const { text, block } of splitStatements(source, 'declarations')) {
    if (!block) {
      const raw = splitDeclaration(text);
      if (raw && !raw.important) body.set(raw.name, raw.tokens);
      continue;
    }
    const [{ name }, ...condition] = parseTokens(text.startsWith('@') ? text : '@none');
    const holds =
      name === 'media' ? matchesMedia(condition, media) : name === 'supports' && supportsCondition(condition);
    if (holds && depth < MAX_NESTING) collectBody(block, media, body, depth + 1);
  }
}

export function parseFunction({ prelude, block }: AtRule, media: MediaEnvironment): CustomFunction | undefined {
  const input = new Input(prelude);
  const list = input.take('function')?.children;
  const parameters = list?.length ? splitAtCommas(list).map((tokens) => new Input(tokens).readAll(parameter)) : [];
  const returns = input.keyword('returns') ? cssType(input) : [];
  if (!list || !input.done || !parameters.every((each) => each !== undefined)) return undefined;
  const body = new Map<string, Tokens>();
  collectBody(block, media, body, 0);
  return { parameters, returns, body };
}

/** An argument that holds commas is written in braces. */
export const argumentsOf = ({ children }: Token): Tokens[] =>
  (children.length > 0 ? splitAtCommas(children) : []).map((tokens) =>
    tokens.length === 1 && tokens[0].source === '{' ? tokens[0].children : tokens,
  );

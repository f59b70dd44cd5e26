/** Declarations and blocks of them. */
import type { SourceLocation, Warning } from '../base/warning.ts';
import { findOtherProperty } from './properties/other.ts';
import { PROPERTIES, type Property } from './properties/table.ts';
import { type SourceText, splitStatements } from './syntax/statements.ts';
import { isSubstitution, isWellFormed } from './syntax/substitutions.ts';
import { isDelim, isKeyword, parseTokens, serializeTokens, someToken, type Token } from './syntax/tokens.ts';
import { CSS_WIDE_KEYWORDS, type CssWideKeyword } from './values/grammar.ts';
import { Input, Reading, type ValueContext } from './values/input.ts';

/** Where some CSS comes from, which decides how it is read. */
export interface SheetOrigin {
  /** For warnings. Absent for the user-agent sheet. */
  readonly url: string | undefined;
  readonly baseUrl: string;
  /** In an SVG attribute, every length may lack its unit. */
  readonly mode: 'standard' | 'quirks' | 'svg-attribute';
}

/** A CSS-wide keyword, or a value for each of a property's slots. */
export type Values = CssWideKeyword | readonly unknown[];

/** A declaration's parts, before its value is understood. */
export interface RawDeclaration {
  readonly name: string;
  readonly tokens: readonly Token[];
  readonly important: boolean;
}

export interface Declaration extends RawDeclaration {
  readonly origin: SheetOrigin;
  readonly line: number;
  /** Absent where it sets nothing, and is kept only for the warning that it gives. */
  readonly property: Property | undefined;
  /** Present where they are the same for every element. */
  readonly values: Values | undefined;
  readonly hasVariables: boolean;
  readonly isUnsupported: boolean;
  /** Whether `values` come from an animation, and so no longer follow from the tokens. */
  readonly isComputed: boolean;
}

export function splitDeclaration(text: string): RawDeclaration | undefined {
  return toRawDeclaration(parseTokens(text));
}

export function toRawDeclaration(all: readonly Token[]): RawDeclaration | undefined {
  const [first, colon] = all;
  if (first?.type !== 'ident' || !isDelim(colon, ':')) return undefined;
  const important = isKeyword(all.at(-1), 'important') && isDelim(all.at(-2), '!');
  return {
    name: first.value.startsWith('--') ? first.value : first.name,
    tokens: all.slice(2, important ? -2 : undefined),
    important,
  };
}

export const cssWideKeyword = (tokens: readonly Token[]): CssWideKeyword | undefined =>
  tokens.length === 1 ? CSS_WIDE_KEYWORDS.find((name) => isKeyword(tokens[0], name)) : undefined;

export function startReading(property: Property, { baseUrl, mode }: SheetOrigin, context?: ValueContext): Reading {
  return new Reading(context, baseUrl, mode === 'svg-attribute' || (mode === 'quirks' && property.quirky));
}

export const readValues = (property: Property, tokens: readonly Token[], reading: Reading): Values | undefined =>
  cssWideKeyword(tokens) ?? new Input(tokens, reading).readAll(property.parse);

/** Gives `undefined` for an invalid declaration. */
export function parseDeclaration(raw: RawDeclaration, origin: SheetOrigin, line: number): Declaration | undefined {
  const { name, tokens, important } = raw;
  const declare = (
    property: Property | undefined,
    values: Values | undefined,
    hasVariables: boolean,
    isUnsupported: boolean,
  ): Declaration => ({
    name,
    tokens,
    important,
    origin,
    line,
    property,
    values,
    hasVariables,
    isUnsupported,
    isComputed: false,
  });
  if (tokens.length === 0 || !isWellFormed(tokens)) return undefined;
  const hasVariables = someToken(tokens, isSubstitution);
  const property = PROPERTIES.get(name);
  if (!property) return findOtherProperty(name) && declare(undefined, undefined, hasVariables, false);
  if (hasVariables) return declare(property, undefined, true, false);
  const reading = startReading(property, origin);
  const values = readValues(property, tokens, reading);
  if (!values) return reading.isUnsupported ? declare(undefined, undefined, false, true) : undefined;
  return declare(property, reading.isRelative ? undefined : values, false, reading.isUnsupported);
}

/** The declarations of a block that have one importance. */
export interface DeclarationSet {
  /** The last first, since that one wins. */
  readonly declarations: Declaration[];
  readonly customProperties: Map<string, readonly Token[]>;
}

export interface BlockContents {
  readonly normal: DeclarationSet;
  readonly important: DeclarationSet;
  readonly warnings: readonly Warning[];
  /** Whether it could give a pseudo-element a box. */
  readonly setsContent: boolean;
  /** Whether a custom property may depend on the element's attributes or place. */
  readonly readsElement: boolean;
}

export const locate = ({ url }: SheetOrigin, line: number): SourceLocation => (line > 0 ? { url, line } : { url });

/** CSS for other engines, and the hacks that aimed it at them, is dropped on purpose. */
export const isForOtherEngines = (text: string): boolean =>
  /(?<![\w-])-(?:moz|ms|o|khtml|webkit|apple|epub)-|^[*_]\w[\w-]*\s*:|^mso-|progid:|\\[09]/i.test(text);

export const abridge = (text: string): string => {
  const line = text.slice(0, 400).trim().replace(/\s+/g, ' ');
  return line.length > 120 ? `${line.slice(0, 119)}…` : line;
};

export const describeDeclaration = ({ name, tokens }: RawDeclaration): string =>
  abridge(`${name}: ${serializeTokens(tokens)}`);

function whyInvalid(raw: RawDeclaration | undefined): string {
  if (!raw) return 'This is not a declaration, so it was dropped.';
  const isKnown = raw.name.startsWith('--') || PROPERTIES.has(raw.name) || findOtherProperty(raw.name);
  return `${isKnown ? `The value is not valid for ${raw.name}` : `There is no property ${raw.name}`}, so the declaration was dropped.`;
}

const mayReadElement = ({ type, name }: Token): boolean => type === 'function' && /^(?:attr$|sibling-|--)/.test(name);

function parseBlock(statements: readonly SourceText[], origin: SheetOrigin): BlockContents {
  const normal: DeclarationSet = { declarations: [], customProperties: new Map() };
  const important: DeclarationSet = { declarations: [], customProperties: new Map() };
  const warnings: Warning[] = [];
  let readsElement = false;
  for (const { text, line } of statements) {
    const raw = splitDeclaration(text);
    const set = raw?.important ? important : normal;
    if (raw?.name.startsWith('--') && isWellFormed(raw.tokens)) {
      set.customProperties.set(raw.name, raw.tokens);
      readsElement ||= someToken(raw.tokens, mayReadElement);
      continue;
    }
    const declaration = raw && parseDeclaration(raw, origin, line);
    if (declaration) set.declarations.push(declaration);
    else if (!isForOtherEngines(text))
      warnings.push({ code: 'invalid-css', what: abridge(text), where: locate(origin, line), why: whyInvalid(raw) });
  }
  normal.declarations.reverse();
  important.declarations.reverse();
  const setsContent = [normal, important].some((set) => set.declarations.some(({ name }) => name === 'content'));
  return { normal, important, warnings, setsContent, readsElement };
}

let lastBlockId = 0;

/** A block of declarations, which is parsed when it first applies to an element. */
export class DeclarationBlock {
  /** No other block has it. */
  readonly id = ++lastBlockId;
  readonly origin: SheetOrigin;
  readonly #source: SourceText | readonly SourceText[];
  #contents: BlockContents | undefined;

  /** Takes the text of the whole block, or of each declaration. */
  constructor(source: SourceText | readonly SourceText[], origin: SheetOrigin) {
    this.#source = source;
    this.origin = origin;
  }

  /** Of its text. */
  get length(): number {
    const source = this.#source;
    return 'text' in source ? source.text.length : source.reduce((sum, { text }) => sum + text.length, 0);
  }

  get contents(): BlockContents {
    const source = this.#source;
    this.#contents ??= parseBlock('text' in source ? splitStatements(source, 'declarations') : source, this.origin);
    return this.#contents;
  }
}

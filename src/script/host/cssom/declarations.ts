/** Reads and edits a block of declarations as text (CSSOM 6.6). Shorthands stay whole until a part of one changes. */
import {
  parseDeclaration,
  type RawDeclaration,
  readValues,
  type SheetOrigin,
  splitDeclaration,
  startReading,
} from '../../../css/declaration.ts';
import { findOtherProperty } from '../../../css/properties/other.ts';
import { PROPERTIES, type Property } from '../../../css/properties/table.ts';
import { splitStatements } from '../../../css/syntax/statements.ts';
import { isSubstitution, isWellFormed } from '../../../css/syntax/substitutions.ts';
import {
  isDelim,
  isKeyword,
  parseTokens,
  serializeString,
  serializeTokens,
  someToken,
  type Token,
} from '../../../css/syntax/tokens.ts';
import { color } from '../../../css/values/color.ts';
import { Input } from '../../../css/values/input.ts';
import { composeShorthand, initialText } from './shorthands.ts';

const LEGACY_COLOR = /^(?:rgb|hsl)a?$/;
/** Bounds the search for a longhand's tokens in its shorthand. */
const MAX_SEARCHED_TOKENS = 16;

export const isProperty = (name: string): boolean => PROPERTIES.has(name) || findOtherProperty(name) !== undefined;

const serializeNumber = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));

function serializeToken(token: Token, zero: string): string {
  const { type, name, value, children, source } = token;
  if (type === 'hash' || (type === 'function' && LEGACY_COLOR.test(name) && !isKeyword(children[0], 'from'))) {
    const parsed = new Input([token]).readAll(color);
    if (parsed) return color.serialize(parsed);
  }
  if (type === 'number') return token.number === 0 && !name ? zero : serializeNumber(token.number) + name;
  if (type === 'string') return serializeString(value);
  if (type === 'url') return `url(${serializeString(value)})`;
  return type === 'function' ? `${source}${serializeValue(children)})` : serializeTokens([token]);
}

function serializeValue(tokens: readonly Token[], zero = '0'): string {
  const isSpaced = (index: number): boolean =>
    index > 0 &&
    !isDelim(tokens[index], ',') &&
    (tokens[index].spaceBefore || tokens[index - 1].type === 'delim' || isDelim(tokens[index], '/'));
  return tokens.map((token, index) => (isSpaced(index) ? ' ' : '') + serializeToken(token, zero)).join('');
}

/** The names of the longhands that a name sets. Flow-relative and unlisted properties stand for themselves. */
function longhandsOf(name: string): string[] {
  const property = PROPERTIES.get(name);
  return property && !property.flowRelative ? property.slots.map((slot) => slot.name) : [name];
}

export class DeclarationList {
  readonly #origin: SheetOrigin;
  readonly #texts = new Map<RawDeclaration, string>();
  #declarations: RawDeclaration[] = [];

  constructor(text: string, origin: SheetOrigin) {
    this.#origin = origin;
    for (const statement of splitStatements({ text, line: 1 }, 'declarations')) {
      const raw = statement.block ? undefined : splitDeclaration(statement.text);
      if (raw && this.#isValid(raw) && (raw.important || !this.isImportant(raw.name))) this.#put(raw, false);
    }
  }

  get text(): string {
    return this.#declarations
      .map((raw) => `${raw.name}: ${this.#textOf(raw)}${raw.important ? ' !important' : ''};`)
      .join(' ');
  }

  get names(): string[] {
    return [...new Set(this.#declarations.flatMap(({ name }) => longhandsOf(name)))];
  }

  valueOf(name: string): string {
    const longhands = longhandsOf(name);
    const last = this.#winner(longhands);
    if (!last) return '';
    if (longhandsOf(last.name).join() === longhands.join()) return this.#textOf(last);
    if (longhands.length > 1) return composeShorthand(name, (longhand) => this.valueOf(longhand));
    return this.#partOf(last, longhands[0]);
  }

  isImportant(name: string): boolean {
    return longhandsOf(name).every((longhand) => this.#winner([longhand])?.important);
  }

  /** An invalid value changes nothing, and an empty one removes the property. */
  set(name: string, value: string, important: boolean): void {
    const raw = { name, tokens: parseTokens(value), important };
    if (value === '') this.#remove(name, true);
    else if (!raw.tokens.some((token) => isDelim(token, ';') || isDelim(token, '!')) && this.#isValid(raw))
      this.#put(raw, true);
  }

  #isValid(raw: RawDeclaration): boolean {
    return raw.name.startsWith('--') ? isWellFormed(raw.tokens) : parseDeclaration(raw, this.#origin, 0) !== undefined;
  }

  #winner(longhands: readonly string[]): RawDeclaration | undefined {
    const setting = this.#declarations.filter(({ name }) => longhandsOf(name).some((each) => longhands.includes(each)));
    return setting.findLast(({ important }) => important) ?? setting.at(-1);
  }

  #put(raw: RawDeclaration, keepsPlace: boolean): void {
    const winner = this.#winner(longhandsOf(raw.name));
    if (
      keepsPlace &&
      winner?.name === raw.name &&
      (raw.important || !winner.important || longhandsOf(raw.name).length === 1)
    ) {
      this.#declarations[this.#declarations.indexOf(winner)] = raw;
      return;
    }
    this.#remove(raw.name, keepsPlace && !raw.important && winner?.important === true, keepsPlace || raw.important);
    this.#declarations.push(raw);
  }

  #remove(name: string, splitsShorthands: boolean, removesImportant = true): void {
    const removed = longhandsOf(name);
    this.#declarations = this.#declarations.flatMap((raw) => {
      const own = longhandsOf(raw.name);
      const kept = own.filter((longhand) => !removed.includes(longhand));
      if (raw.important && !removesImportant) return raw;
      if (kept.length === 0) return [];
      if (kept.length === own.length || !splitsShorthands || someToken(raw.tokens, isSubstitution)) return raw;
      return kept.map((longhand) => ({ ...raw, name: longhand, tokens: parseTokens(this.#partOf(raw, longhand)) }));
    });
  }

  #textOf(raw: RawDeclaration): string {
    const text = this.#texts.get(raw) ?? this.#serialize(raw);
    this.#texts.set(raw, text);
    return text;
  }

  #serialize({ name, tokens }: RawDeclaration): string {
    if (name.startsWith('--') || someToken(tokens, isSubstitution)) return serializeTokens(tokens);
    const isWord = PROPERTIES.has(name) && tokens.length === 1 && tokens[0].type === 'ident';
    if (name === 'font-family') return this.#read(name, tokens)?.[0] ?? '';
    // A keyword is in lower case. A name of the author's own would read differently so.
    if (
      isWord &&
      String(this.#read(name, tokens)) === String(this.#read(name, parseTokens(tokens[0].source.toLowerCase())))
    )
      return tokens[0].source.toLowerCase();
    const zero = PROPERTIES.has(name) && this.#read(name, parseTokens('0'))?.[0] === '0px' && name !== 'line-height';
    return serializeValue(tokens, zero ? '0px' : '0');
  }

  /** The value of each longhand, with relative lengths resolved against the initial font. */
  #read(name: string, tokens: readonly Token[]): string[] | undefined {
    const property = PROPERTIES.get(name) as Property;
    const values = readValues(property, tokens, startReading(property, this.#origin));
    if (typeof values === 'string') return property.slots.map(() => values);
    return (
      values &&
      property.slots.map((slot, index) =>
        values[index] === undefined ? initialText(slot) : slot.longhand.grammar.serialize(values[index]),
      )
    );
  }

  /** A longhand's value within a shorthand: the author's own tokens, where some of them say the same. */
  #partOf({ name, tokens }: RawDeclaration, longhand: string): string {
    const value = this.#read(name, tokens)?.[longhandsOf(name).indexOf(longhand)];
    if (value === undefined) return '';
    const searched = tokens.slice(0, MAX_SEARCHED_TOKENS);
    const candidates = [...searched.map((token) => [token]), ...searched.map((_, start) => tokens.slice(start))];
    const own = candidates.find((part) => this.#read(longhand, part)?.[0] === value);
    return own ? this.#textOf({ name: longhand, tokens: own, important: false }) : value;
  }
}

import { BLACK, type Color } from '../../base/color.ts';
import type { Size } from '../../base/geometry.ts';
import { isDelim, type Token } from '../syntax/tokens.ts';
import type { SpecifiedFontSize } from './types.ts';

export type FontUnit = 'em' | 'ex' | 'ch' | 'cap' | 'ic' | 'lh';

/** What a value may be relative to. */
export interface ValueContext {
  readonly viewport: Size;
  /** Whether the used colour scheme is dark. */
  readonly isDark: boolean;
  readonly isVertical: boolean;
  /** The ratio of device pixels to px. */
  readonly density: number;
  readonly parent: {
    readonly color: Color;
    readonly specifiedFontSize: SpecifiedFontSize;
    readonly fontWeight: number;
    readonly textAlign: string;
    readonly direction: string;
  };
  /** The size of a unit in px, for this element's font or the root's. */
  fontUnit(unit: FontUnit, ofRoot: boolean): number;
  /** The size of the query container for an axis, if there is one. */
  containerSize(axis: keyof Size): number | undefined;
  /** The element's place among its siblings, from 1. */
  siblings(): { readonly index: number; readonly count: number };
}

/** The context outside of any element. */
export const INITIAL_CONTEXT: ValueContext = {
  viewport: { width: 0, height: 0 },
  isDark: false,
  isVertical: false,
  density: 1,
  parent: {
    color: BLACK,
    specifiedFontSize: { px: 16, origin: 'medium' },
    fontWeight: 400,
    textAlign: 'start',
    direction: 'ltr',
  },
  fontUnit: (unit) => ({ em: 16, ex: 7.34375, ch: 8, cap: 10.4765625, ic: 16, lh: 18 })[unit],
  containerSize: () => undefined,
  siblings: () => ({ index: 1, count: 1 }),
};

/**
 * One reading of a value. Grammars parse and compute in one go: a value is first read against the initial context,
 * which validates it, and is read again for each element only if that reading looked at the context.
 */
export class Reading {
  isRelative = false;
  /** Whether the value holds something valid that is not drawn. */
  isUnsupported = false;
  /** What lengths are multiplied by. Those that the context gives for fonts already are. */
  zoom = 1;
  readonly baseUrl: string;
  /** Whether a length may lack its unit, and a colour its hash. */
  readonly quirks: boolean;
  readonly #context: ValueContext;

  constructor(context: ValueContext = INITIAL_CONTEXT, baseUrl = 'about:blank', quirks = false) {
    this.#context = context;
    this.baseUrl = baseUrl;
    this.quirks = quirks;
  }

  get context(): ValueContext {
    this.isRelative = true;
    return this.#context;
  }
}

/** Gives `undefined` where the input does not match, and may then leave it anywhere: call it through `Input.read`. */
export type Parse<T> = (input: Input) => T | undefined;

/** A type of value: how it is read and computed, and how the computed value is written. */
export interface Grammar<T> {
  parse(input: Input): T | undefined;
  serialize(value: T): string;
}

export type Readable<T> = Parse<T> | Grammar<T>;

/** A cursor over component values. No method moves it when it fails. */
export class Input {
  readonly reading: Reading;
  /** Quirks do not reach into functions. */
  readonly quirks: boolean;
  readonly #tokens: readonly Token[];
  #position = 0;

  constructor(tokens: readonly Token[], reading: Reading = new Reading(), quirks: boolean = reading.quirks) {
    this.#tokens = tokens;
    this.reading = reading;
    this.quirks = quirks;
  }

  get done(): boolean {
    return this.#position >= this.#tokens.length;
  }

  peek(): Token | undefined {
    return this.#tokens[this.#position];
  }

  next(): Token | undefined {
    return this.done ? undefined : this.#tokens[this.#position++];
  }

  take(type: Token['type']): Token | undefined {
    return this.peek()?.type === type ? this.next() : undefined;
  }

  rest(): Token[] {
    const rest = this.#tokens.slice(this.#position);
    this.#position = this.#tokens.length;
    return rest;
  }

  keyword<const K extends string>(...names: readonly K[]): K | undefined {
    const token = this.peek();
    const index = token?.type === 'ident' ? names.indexOf(token.name as K) : -1;
    if (index < 0) return undefined;
    this.#position++;
    return names[index];
  }

  delim(character: string): boolean {
    if (!isDelim(this.peek(), character)) return false;
    this.#position++;
    return true;
  }

  read<T>(grammar: Readable<T>): T | undefined {
    const start = this.#position;
    const value = typeof grammar === 'function' ? grammar(this) : grammar.parse(this);
    if (value === undefined) this.#position = start;
    return value;
  }

  /** Reads a value that must reach the end. */
  readAll<T>(grammar: Readable<T>): T | undefined {
    const start = this.#position;
    const value = this.read(grammar);
    if (this.done) return value;
    this.#position = start;
    return undefined;
  }

  /** Reads the whole contents of a function or block. */
  inside<T>(token: Token, grammar: Readable<T>): T | undefined {
    return new Input(token.children, this.reading, false).readAll(grammar);
  }

  /** Marks the value as valid but not drawn. Without a stand-in, its declaration is dropped. */
  unsupported<T = undefined>(standIn?: T): T {
    this.reading.isUnsupported = true;
    return standIn as T;
  }
}

/** The types of functions that run in the page. They use the program's DOM library if it has one, but need none. */
// biome-ignore-all lint/suspicious/noExplicitAny: page functions take whatever the program passes.
import type { ElementHandle } from './element-handle.ts';
import type { JSHandle } from './js-handle.ts';

declare global {
  interface HTMLElementTagNameMap {}
  interface SVGElementTagNameMap {}
}

type DomInterface<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : { readonly nodeType: number };

export type DomNode = DomInterface<'Node'>;
export type DomElement = DomInterface<'Element'>;

export type Awaitable<T> = T | PromiseLike<T>;
export type Handler<T = unknown> = (event: T) => void;
export type HandleFor<T> = T extends DomNode ? ElementHandle<T> : JSHandle<T>;
export type HandleOr<T> = HandleFor<T> | JSHandle<T> | T;
export type FlattenHandle<T> = T extends { readonly _?: infer Value; jsonValue(): unknown } ? Value : T;
export type InnerParams<T extends unknown[]> = { [Index in keyof T]: FlattenHandle<T[Index]> };
export type EvaluateFunc<T extends unknown[]> = (...params: InnerParams<T>) => unknown;
export type EvaluateFuncWith<First, T extends unknown[]> = (first: First, ...params: InnerParams<T>) => unknown;
export type PageFunction = string | ((...params: any[]) => unknown);
export type ResultOf<Func extends (...params: any[]) => unknown> = Awaited<ReturnType<Func>>;

export type ElementFor<Tag extends string> = Tag extends keyof HTMLElementTagNameMap
  ? HTMLElementTagNameMap[Tag]
  : Tag extends keyof SVGElementTagNameMap
    ? SVGElementTagNameMap[Tag]
    : DomElement;

type Without<
  S extends string,
  Open extends string,
  Close extends string,
> = S extends `${infer Head}${Open}${string}${Close}${infer Tail}` ? Without<`${Head}.${Tail}`, Open, Close> : S;
type After<S extends string, Mark extends string> = S extends `${string}${Mark}${infer Tail}` ? After<Tail, Mark> : S;
type Before<S extends string, Mark extends string> = S extends `${infer Head}${Mark}${string}` ? Head : S;
type TrimEnd<S extends string> = S extends `${infer Head} ` ? TrimEnd<Head> : S;
type Alternatives<S extends string> = S extends `${infer Head},${infer Tail}`
  ? TrimEnd<Head> | Alternatives<Tail>
  : TrimEnd<S>;
type LastCompound<S extends string> = After<After<After<After<S, ' '>, '>'>, '+'>, '~'>;
type TagOf<S extends string> = Before<Before<Before<S, '.'>, '#'>, ':'>;

/** The interface of the elements that a selector finds, as far as its type selectors tell. */
export type NodeFor<Selector extends string> = Extract<
  ElementFor<TagOf<LastCompound<Alternatives<Without<Without<Selector, '[', ']'>, '(', ')'>>>>>,
  DomElement
>;

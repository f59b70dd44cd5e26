/** Runs the components of a tree, which leaves only tags and text. */
import { MAX_DEPTH } from '../../../src/dom/parse.ts';
import { describeValue, ElementError, messageOf } from '../errors.ts';
import type { ElementLike } from '../types.ts';

export type Props = Readonly<Record<string, unknown>>;

/** A step of the way from the top to an element, for errors. */
export interface Step {
  readonly name: string;
  readonly parent: Step | undefined;
  readonly depth: number;
}

export interface Tag extends Step {
  readonly props: Props;
  readonly key: unknown;
  readonly children: Expanded[];
}

/** A nested list holds the place of something that was awaited. */
export type Expanded = Tag | string | Expanded[];

/** The value of each context that has a provider above. */
type Contexts = ReadonlyMap<unknown, unknown> | undefined;

/** The objects that React's `memo`, `forwardRef`, `lazy` and `createContext` return. */
interface Exotic {
  readonly $$typeof?: symbol;
  readonly displayName?: string;
  readonly type?: unknown;
  readonly render?: (props: Props, ref: unknown) => unknown;
  readonly _context?: Exotic;
  readonly _currentValue?: unknown;
  readonly Provider?: unknown;
  readonly _init?: (payload: unknown) => unknown;
  readonly _payload?: unknown;
}

interface Component {
  (props: Props): unknown;
  new (props: Props, context: unknown): { props: Props; context: unknown; state?: object; render(): unknown };
  readonly displayName?: string;
  readonly contextType?: Exotic;
  readonly getDerivedStateFromProps?: (props: Props, state: object | undefined) => object | null;
}

const NO_PROPS: Props = {};
const MAX_PATH_STEPS = 12;

export function pathOf(step: Step | undefined): string {
  const names: string[] = [];
  for (let at = step; at; at = at.parent) names.unshift(at.name);
  if (names.length > MAX_PATH_STEPS) names.splice(2, names.length - MAX_PATH_STEPS, '…');
  return names.join(' > ') || 'The root';
}

/** The error for an element that is not as it must be. */
export const invalid = (step: Step | undefined, problem: string): ElementError =>
  new ElementError(pathOf(step), problem, new TypeError(problem));

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

const depthBelow = (parent: Step | undefined): number => (parent?.depth ?? 0) + 1;

const stepInto = (name: string | undefined, parent: Step | undefined): Step => ({
  name: `<${name || 'Anonymous'}>`,
  parent,
  depth: depthBelow(parent),
});

const valueIn = (contexts: Contexts, context: Exotic): unknown =>
  contexts?.has(context) ? contexts.get(context) : context._currentValue;

function runComponent(type: Component, props: Props, contexts: Contexts): unknown {
  if (typeof type.prototype?.render !== 'function') return type(props);
  const context = type.contextType && valueIn(contexts, type.contextType);
  const instance = Object.assign(new type(props, context), { props, context });
  if (type.getDerivedStateFromProps)
    instance.state = { ...instance.state, ...type.getDerivedStateFromProps(props, instance.state) };
  return instance.render();
}

/** Synchronous for as long as the components are. Those that are not all run at once. */
class Expansion {
  readonly #pending: Promise<void>[] = [];
  #hasFailed = false;

  async run(node: unknown): Promise<Expanded[]> {
    const expanded: Expanded[] = [];
    try {
      this.#add(node, expanded, undefined, undefined);
      while (this.#pending.length > 0) await Promise.all(this.#pending.splice(0));
    } catch (error) {
      this.#hasFailed = true;
      throw error;
    }
    return expanded;
  }

  #add(node: unknown, out: Expanded[], parent: Step | undefined, contexts: Contexts): void {
    if (typeof node === 'string' || typeof node === 'number' || typeof node === 'bigint') out.push(String(node));
    // Like React, this draws nothing for a boolean, a function or a symbol.
    else if (typeof node !== 'object' || node === null) return;
    else if (Symbol.iterator in node)
      for (const child of node as Iterable<unknown>) this.#add(child, out, parent, contexts);
    else if (isThenable(node)) this.#addLater(node, out, parent, contexts);
    else if ('type' in node) this.#addElement(node, out, parent, contexts);
    else throw invalid(parent, `a child must be an element or text, but one is ${describeValue(node)}`);
  }

  #addLater(promise: PromiseLike<unknown>, out: Expanded[], parent: Step | undefined, contexts: Contexts): void {
    const place: Expanded[] = [];
    out.push(place);
    const added = Promise.resolve(promise).then(
      (node) => (this.#hasFailed ? undefined : this.#add(node, place, parent, contexts)),
      (error) => Promise.reject(new ElementError(pathOf(parent), `it rejected: ${messageOf(error)}`, error)),
    );
    // It may fail before it is awaited, or after another has, and must not end the process as unhandled.
    added.catch(() => undefined);
    this.#pending.push(added);
  }

  #addElement(element: ElementLike, out: Expanded[], parent: Step | undefined, contexts: Contexts): void {
    const { type, key } = element;
    const props = (element.props ?? NO_PROPS) as Props;
    const depth = depthBelow(parent);
    if (depth > MAX_DEPTH) throw invalid(parent, `elements are nested more than ${MAX_DEPTH} deep`);
    if (typeof type === 'string' && type) {
      const tag: Tag = { name: type, parent, depth, props, key, children: [] };
      out.push(tag);
      this.#add(props.children, tag.children, tag, contexts);
    } else if (typeof type === 'function') {
      const component = type as Component;
      const step = stepInto(component.displayName ?? component.name, parent);
      this.#addResult(() => runComponent(component, props, contexts), out, step, contexts);
    } else if (typeof type === 'symbol') {
      // Fragment, and also StrictMode, Suspense and Profiler.
      this.#add(props.children, out, parent, contexts);
    } else this.#addExotic(element, props, out, parent, contexts);
  }

  #addExotic(element: ElementLike, props: Props, out: Expanded[], parent: Step | undefined, contexts: Contexts): void {
    const type = (element.type ?? {}) as Exotic;
    const kind = type.$$typeof?.description;
    const context = type._context ?? type;
    if (kind === 'react.memo') {
      this.#addElement({ ...element, type: type.type }, out, parent, contexts);
    } else if (kind === 'react.forward_ref') {
      const step = stepInto(type.displayName ?? type.render?.name, parent);
      this.#addResult(() => type.render?.(props, null), out, step, contexts);
    } else if (kind === 'react.lazy') {
      const loaded = resolveLazy(type).then((component) => ({ ...element, type: component }));
      this.#addLater(loaded, out, stepInto('lazy', parent), contexts);
    } else if (kind === 'react.provider' || (kind === 'react.context' && context === type && type.Provider === type)) {
      // From React 19 on, a context is its own provider. Before that, it is its own consumer.
      this.#add(props.children, out, parent, new Map(contexts).set(context, props.value));
    } else if (kind === 'react.consumer' || kind === 'react.context') {
      const render = props.children as (value: unknown) => unknown;
      this.#addResult(() => render(valueIn(contexts, context)), out, stepInto('Consumer', parent), contexts);
    } else {
      throw invalid(
        parent,
        `an element's type must be a tag or a component, but one is ${describeValue(element.type)}`,
      );
    }
  }

  #addResult(render: () => unknown, out: Expanded[], step: Step, contexts: Contexts): void {
    let result: unknown;
    try {
      result = render();
    } catch (error) {
      const message = messageOf(error);
      const hint = /\bhook\b|'use[A-Z]\w+'/.test(message) ? ' (hooks cannot run here)' : '';
      throw new ElementError(pathOf(step), `the component threw: ${message}${hint}`, error);
    }
    this.#add(result, out, step, contexts);
  }
}

/** A lazy component throws a promise until its module is there. */
async function resolveLazy(type: Exotic): Promise<unknown> {
  try {
    return type._init?.(type._payload);
  } catch (thrown) {
    if (!isThenable(thrown)) throw thrown;
    await thrown;
    return type._init?.(type._payload);
  }
}

export const expand = (node: unknown): Promise<Expanded[]> => new Expansion().run(node);

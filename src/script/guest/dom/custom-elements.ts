/** HTML §4.13. */
import { DOMException, reportException } from '../runtime/index.ts';
import type { Element } from './element.ts';
import type { Node } from './node.ts';
import { HTML_NAMESPACE, host, idOf, mainDocument, register, wrapAll } from './wrappers.ts';

type Constructor = (new () => Element) & { observedAttributes?: Iterable<string> };
type Reaction = 'connectedCallback' | 'disconnectedCallback' | 'attributeChangedCallback';

interface Definition {
  readonly name: string;
  readonly localName: string;
  readonly create: Constructor;
  readonly observed: ReadonlySet<string>;
  /** The elements whose upgrade is waiting for `super()`. */
  readonly upgrading: Element[];
}

const definitions = new Map<string, Definition>();
const waiting = new Map<string, ((create: Constructor) => void)[]>();
/** An element whose upgrade has not succeeded has no definition. */
const upgraded = new WeakMap<Element, Definition | undefined>();
/** The custom elements that were last told that they are connected. */
const connected = new WeakSet<Element>();

export const hasCustomElements = (): boolean => definitions.size > 0;

const definitionOfClass = (create: unknown): Definition | undefined =>
  [...definitions.values()].find((each) => each.create === create);

function react(element: Element, reaction: Reaction, ...args: unknown[]): void {
  try {
    (element as Partial<Record<Reaction, (...args: unknown[]) => void>>)[reaction]?.(...args);
  } catch (error) {
    reportException(error);
  }
}

function markDefined(element: Element, definition: Definition): void {
  upgraded.set(element, definition);
  host.setFlag(idOf(element), 'isDefined', true);
}

/** What `HTMLElement`'s constructor gives: the element that is being upgraded, or else a new one. */
export function constructElement(create: { prototype: object }): Element {
  const definition = definitionOfClass(create);
  if (!definition) throw new TypeError('Illegal constructor');
  const existing = definition.upgrading.pop();
  if (existing) return Object.setPrototypeOf(existing, create.prototype);
  const id = host.createElement(definition.localName, HTML_NAMESPACE);
  const element = register<Element>(
    Object.create(create.prototype),
    id,
    'element',
    definition.localName,
    HTML_NAMESPACE,
  );
  markDefined(element, definition);
  return element;
}

export function upgrade(element: Element, is = element.getAttribute('is')): void {
  const definition = definitions.get(element.localName) ?? definitions.get(is ?? '');
  if (definition?.localName !== element.localName || element.namespaceURI !== HTML_NAMESPACE || upgraded.has(element))
    return;
  upgraded.set(element, undefined);
  const attributes = element.getAttributeNames().map((name) => [name, element.getAttribute(name)] as const);
  const depth = definition.upgrading.push(element) - 1;
  try {
    new definition.create();
  } catch (error) {
    definition.upgrading.length = depth;
    reportException(error);
    return;
  }
  markDefined(element, definition);
  for (const [name, value] of attributes) attributeChanged(element, name, null, value, null);
}

const candidatesIn = (root: Node): Element[] => (hasCustomElements() ? wrapAll(host.customElements(idOf(root))) : []);

export function upgradeTree(root: Node): void {
  for (const element of candidatesIn(root)) upgrade(element);
}

/** Tells the custom elements of a tree that was inserted, removed or moved where they now are. */
export function treeMoved(root: Node): void {
  for (const element of candidatesIn(root)) if (connected.delete(element)) react(element, 'disconnectedCallback');
  connectTree(root);
}

export function connectTree(root: Node): void {
  for (const element of candidatesIn(root)) {
    if (connected.has(element) || element.getRootNode({ composed: true }) !== mainDocument()) continue;
    upgrade(element);
    if (!upgraded.get(element) || connected.has(element)) continue;
    connected.add(element);
    react(element, 'connectedCallback');
  }
}

export function attributeChanged(
  element: Element,
  name: string,
  old: string | null,
  value: string | null,
  namespace: string | null,
): void {
  if (upgraded.get(element)?.observed.has(name))
    react(element, 'attributeChangedCallback', name, old, value, namespace);
}

export class CustomElementRegistry {
  define(name: string, create: Constructor, options?: { extends?: string }): void {
    const refuse = (why: string, kind: string): never => {
      throw new DOMException(`Failed to execute 'define' on 'CustomElementRegistry': ${why}`, kind);
    };
    if (typeof create !== 'function') throw new TypeError("parameter 2 is not of type 'Function'.");
    if (!/^[a-z][^\sA-Z/>]*$/.test(name) || !name.includes('-'))
      refuse(`"${name}" is not a valid custom element name`, 'SyntaxError');
    if (definitions.has(name))
      refuse(`the name "${name}" has already been used with this registry`, 'NotSupportedError');
    if (definitionOfClass(create))
      refuse('this constructor has already been used with this registry', 'NotSupportedError');
    const observed = new Set(create.observedAttributes ?? []);
    definitions.set(name, { name, localName: options?.extends ?? name, create, observed, upgrading: [] });
    connectTree(mainDocument());
    for (const resolve of waiting.get(name) ?? []) resolve(create);
    waiting.delete(name);
  }

  get(name: string): Constructor | undefined {
    return definitions.get(name)?.create;
  }
  getName(create: Constructor): string | null {
    return definitionOfClass(create)?.name ?? null;
  }
  upgrade(root: Node): void {
    upgradeTree(root);
  }

  whenDefined(name: string): Promise<Constructor> {
    const known = this.get(name);
    return known
      ? Promise.resolve(known)
      : new Promise((resolve) => waiting.set(name, [...(waiting.get(name) ?? []), resolve]));
  }
}

/** The one object that stands for each of the host's nodes. */
import type { operations } from '../../host/dom/operations.ts';
import type { Description } from '../../host/dom/queries.ts';
import type { NodeId } from '../../wire.ts';
import { bind } from '../bridge.ts';
import type { Document } from './document.ts';
import type { Element } from './element.ts';
import { BODY_EVENTS, setHandler, window } from './event-target.ts';
import type { Node } from './node.ts';

export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

export const host = bind<typeof operations>('dom');

export interface NodeInfo {
  readonly id: NodeId;
  readonly kind: Description[0];
  readonly localName: string;
  readonly namespace: string;
}

export interface Interface {
  readonly prototype: object;
}

export const INFO = Symbol('node');

const wrappers = new Map<NodeId, Node>();
/** By a node's kind, an element's `namespace localName`, or its namespace alone. */
export const interfaces = new Map<string, Interface>();

export function interfaceOf(namespace: string, localName: string): Interface {
  const isCustom = namespace === HTML_NAMESPACE && localName.includes('-');
  const own = interfaces.get(isCustom ? 'custom' : `${namespace} ${localName}`);
  return own ?? interfaces.get(namespace) ?? (interfaces.get('element') as Interface);
}

/** Makes `object` the wrapper of a node. */
export function register<T extends Node>(
  object: object,
  id: NodeId,
  kind: NodeInfo['kind'],
  localName = '',
  namespace = '',
): T {
  Object.defineProperty(object, INFO, { value: { id, kind, localName, namespace } });
  wrappers.set(id, object as T);
  return object as T;
}

export function setHandlerAttribute(element: Element, name: string, source: string | null): void {
  if (!(name in element)) return;
  const type = name.slice('on'.length);
  setHandler(element.localName === 'body' && BODY_EVENTS.includes(type) ? window : element, type, source);
}

export function wrap<T extends Node = Node>(id: NodeId): T;
export function wrap<T extends Node = Node>(id: NodeId | null | undefined): T | null;
export function wrap(id: NodeId | null | undefined): Node | null {
  if (id === null || id === undefined) return null;
  const known = wrappers.get(id);
  if (known) return known;
  const [kind, localName = '', namespace = '', handlers = []] = host.describe(id);
  const { prototype } = kind === 'element' ? interfaceOf(namespace, localName) : (interfaces.get(kind) as Interface);
  const node = register<Element>(Object.create(prototype), id, kind, localName, namespace);
  for (const [name, source] of handlers) setHandlerAttribute(node, name, source);
  return node;
}

export const wrapAll = <T extends Node = Element>(ids: readonly NodeId[]): T[] => ids.map((id) => wrap<T>(id));

export const isNode = (value: unknown): value is Node => (value as Node | null | undefined)?.[INFO] !== undefined;

export function idOf(node: Node): NodeId {
  const info = node?.[INFO];
  if (!info) throw new TypeError("parameter 1 is not of type 'Node'.");
  return info.id;
}

export function forgetWrappers(): void {
  for (const id of wrappers.keys()) if (id !== 0) wrappers.delete(id);
}

export const mainDocument = (): Document => wrap(0);

/** Keeps what `create` makes for each object, as Web IDL's `[SameObject]` asks. */
export function sameObject<Owner extends object, T>(create: (owner: Owner) => T): (owner: Owner) => T {
  const made = new WeakMap<Owner, T>();
  return (owner) => {
    if (!made.has(owner)) made.set(owner, create(owner));
    return made.get(owner) as T;
  };
}

/** Attributes, and the state that elements have beyond them. */
import { resolveUrl } from '../../../base/url.ts';
import { fieldValueOf, inputTypeOf, selectedOptionsOf } from '../../../css/html/controls.ts';
import { type Attribute, type Element, type ElementState, isHtml } from '../../../dom/node.ts';
import { selectImageSource } from '../../../image/source-set.ts';
import { isSettablePart, URL_PARTS, type UrlPart } from '../../url-parts.ts';
import type { NodeId } from '../../wire.ts';
import type { Operations, ScriptHost } from '../host.ts';
import { activate } from './mutation.ts';
import { charge, elementOf, idOrNull, idsOf, isConnected } from './nodes.ts';
import { newAttribute, qualifiedNameOf } from './xml.ts';

export interface ImageStatus {
  readonly url: string;
  readonly state: 'pending' | 'loaded' | 'failed';
  readonly width: number;
  readonly height: number;
}

const ADDRESS_ATTRIBUTES = new Set(['src', 'srcset', 'href', 'rel']);

/** By qualified name, or by local name when there is a namespace. */
function findAttribute(element: Element, name: string, namespace: string | null): Attribute | undefined {
  return element.attributes.find((each) =>
    namespace ? each.namespace === namespace && each.name === name : qualifiedNameOf(each) === name,
  );
}

function attributeChanged(host: ScriptHost, element: Element, name: string): void {
  const isShown = isConnected(host, element);
  if (isShown) host.invalidate();
  if (ADDRESS_ATTRIBUTES.has(name) && (isShown || isHtml(element, 'img'))) activate(host, element);
}

function imageStatusOf(host: ScriptHost, element: Element): ImageStatus {
  const source = selectImageSource(element, host.media);
  const url = source?.address && resolveUrl(source.address, host.document.baseUrl);
  if (!source || !url) return { url: '', state: 'failed', width: 0, height: 0 };
  const { density } = source;
  const image = host.rendering().images.get(url);
  if (!image) {
    const isPending = host.resources.get(url, 'image').state === 'pending';
    return { url, state: isPending ? 'pending' : 'failed', width: 0, height: 0 };
  }
  // An SVG image without a size is fitted into the default object size.
  const ratio = image.ratio ?? 2;
  const width = image.width ?? (image.ratio && image.height ? image.height * ratio : Math.min(300, 150 * ratio));
  const height = image.height ?? (image.ratio ? width / ratio : 150);
  return { url, state: 'loaded', width: Math.round(width / density), height: Math.round(height / density) };
}

export const elements = {
  attributes: (host, id: NodeId): [name: string, namespace: string | null][] =>
    elementOf(host, id).attributes.map((each) => [qualifiedNameOf(each), each.namespace ?? null]),

  attribute: (host, id: NodeId, name: string, namespace: string | null): string | null =>
    findAttribute(elementOf(host, id), name, namespace)?.value ?? null,

  /** Gives the old value. */
  setAttribute(host, id: NodeId, qualifiedName: string, namespace: string | null, value: string | null): string | null {
    const element = elementOf(host, id);
    const attribute = newAttribute(String(qualifiedName), String(value), namespace ? String(namespace) : undefined);
    const old = findAttribute(element, attribute.name, namespace);
    if (!old && value === null) return null;
    charge(host, old ? attribute.value.length - old.value.length : attribute.name.length + attribute.value.length);
    // The parser shares attributes between the copies that it makes of a formatting element.
    if (!old) element.attributes.push(attribute);
    else if (value === null) element.attributes.splice(element.attributes.indexOf(old), 1);
    else element.attributes[element.attributes.indexOf(old)] = { ...old, value: attribute.value };
    attributeChanged(host, element, attribute.name);
    return old?.value ?? null;
  },

  flag: (host, id: NodeId, name: 'checked' | 'indeterminate'): boolean | null =>
    elementOf(host, id).state?.[name === 'checked' ? name : 'indeterminate'] ?? null,

  /** `null` hands a control back to its attribute. */
  setFlag(host, id: NodeId, name: Exclude<keyof ElementState, 'value'>, value: boolean | null): void {
    if (!['checked', 'selected', 'indeterminate', 'isDefined'].includes(name)) return;
    const element = elementOf(host, id);
    element.state = { ...element.state, [name]: value === null ? undefined : Boolean(value) };
    host.invalidate();
  },

  value(host, id: NodeId): string {
    const element = elementOf(host, id);
    const value = fieldValueOf(element);
    return value || ({ range: '50', color: '#000000' }[String(inputTypeOf(element))] ?? '');
  },

  setValue(host, id: NodeId, value: string | null): void {
    const element = elementOf(host, id);
    charge(host, String(value).length - (element.state?.value?.length ?? 0));
    element.state = { ...element.state, value: value === null ? undefined : String(value) };
    host.invalidate();
  },

  selectedOptions: (host, id: NodeId): NodeId[] => idsOf(host, selectedOptionsOf(elementOf(host, id))),

  focused: (host): NodeId | null => {
    const { focused } = host.document;
    return idOrNull(host, focused && isConnected(host, focused) ? focused : null);
  },

  focus(host, id: NodeId | null): void {
    host.document.focused = id === null ? null : elementOf(host, id);
    host.invalidate();
  },

  image: (host, id: NodeId): ImageStatus => imageStatusOf(host, elementOf(host, id)),

  async imageLoaded(host, id: NodeId): Promise<boolean> {
    const element = elementOf(host, id);
    await host.loaded(() => imageStatusOf(host, element).state === 'pending');
    return imageStatusOf(host, element).state === 'loaded';
  },

  /** A part of an address that is relative to the document, or `null` if it is none. */
  urlPart: (host, address: string, part: UrlPart): string | null =>
    URL_PARTS.includes(part) ? (URL.parse(String(address), host.document.baseUrl)?.[part] ?? null) : null,

  withUrlPart(host, address: string, part: UrlPart, value: string): string {
    const url = URL.parse(String(address), host.document.baseUrl);
    if (url && isSettablePart(part)) url[part] = String(value);
    return url?.href ?? String(address);
  },

  cookie: (host): string => host.cookie,

  setCookie(host, cookie: string): void {
    host.cookie = String(cookie);
  },
} satisfies Operations;

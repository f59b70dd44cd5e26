/** Reads the XML of SVG images. */
import { parseXml, XmlElement, XmlText } from '@rgrove/parse-xml';
import { decode, encodingOfByteOrderMark, encodingOfOwnLabel, xmlEncodingLabel } from '../base/encoding.ts';
import { type Attribute, Document, Element, HTML_NAMESPACE, SVG_NAMESPACE, Text } from '../dom/node.ts';
import { BadImageError } from './bitmap-header.ts';

const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';
const MAX_DEPTH = 256;
const MAX_ENTITY_CHARACTERS = 1 << 22;

/** Namespaces by prefix, with '' for the default one. */
type Scope = ReadonlyMap<string, string>;

function decodeXml(bytes: Uint8Array): string {
  const label = xmlEncodingLabel(String.fromCharCode(...bytes.subarray(0, 100)));
  return decode(bytes, encodingOfByteOrderMark(bytes) ?? encodingOfOwnLabel(label) ?? 'utf-8');
}

/** Drawing programs name namespaces and styles with internal entities. External ones are never read. */
function entityResolver(source: string): (reference: string) => string | undefined {
  const entities = new Map<string, string>();
  for (const [, name, , value] of source.matchAll(/<!ENTITY\s+([\w.-]+)\s+(["'])([^<]*?)\2/g)) {
    entities.set(`&${name};`, value);
  }
  let budget = MAX_ENTITY_CHARACTERS;
  return (reference) => {
    const value = entities.get(reference);
    budget -= value?.length ?? 0;
    return budget < 0 ? undefined : value;
  };
}

function splitName(name: string): [prefix: string, localName: string] {
  const colon = name.indexOf(':');
  return [name.slice(0, Math.max(colon, 0)), name.slice(colon + 1)];
}

function scopeOf(source: XmlElement, outer: Scope): Scope {
  const declared = Object.entries(source.attributes).filter(([name]) => /^xmlns(:|$)/.test(name));
  if (declared.length === 0) return outer;
  return new Map([...outer, ...declared.map(([name, value]) => [name.slice('xmlns:'.length), value] as const)]);
}

/** The attributes that mean something to SVG, with `xlink:href` as the plain `href` that outranks it. */
function attributesOf(source: XmlElement, scope: Scope): Attribute[] {
  const attributes: Attribute[] = [];
  let linked: string | undefined;
  for (const [name, value] of Object.entries(source.attributes)) {
    const [prefix, localName] = splitName(name);
    if (prefix && !/^xml(ns)?$/.test(prefix) && !scope.has(prefix))
      throw new BadImageError(`uses ${name} without declaring xmlns:${prefix}`);
    if (name === 'xml:space' || (!name.includes(':') && name !== 'xmlns')) attributes.push({ name, value });
    else if (localName === 'href' && scope.get(prefix) === XLINK_NAMESPACE) linked = value;
  }
  if (linked !== undefined && !('href' in source.attributes)) attributes.push({ name: 'href', value: linked });
  return attributes;
}

/** Absent for an element of another vocabulary, such as an editor's metadata. */
function toSvgElement(source: XmlElement, outer: Scope, depth: number): Element | undefined {
  if (depth > MAX_DEPTH) throw new BadImageError(`nests its elements more than ${MAX_DEPTH} deep`);
  const scope = scopeOf(source, outer);
  const [prefix, localName] = splitName(source.name);
  const namespace = scope.get(prefix);
  if ((namespace !== SVG_NAMESPACE && namespace !== HTML_NAMESPACE) || localName.includes(':')) return undefined;
  const element = new Element(localName, namespace, attributesOf(source, scope));
  for (const node of source.children) {
    const child =
      node instanceof XmlElement
        ? toSvgElement(node, scope, depth + 1)
        : node instanceof XmlText && new Text(node.text);
    if (!child) continue;
    child.parentNode = element;
    element.childNodes.push(child);
  }
  return element;
}

/**
 * The root `<svg>` element, with only the SVG and HTML elements below it.
 * @throws {BadImageError} where Chrome shows a broken image: for XML that is not well-formed, or lacks the namespace.
 */
export function parseSvg(content: Uint8Array | string): Element {
  const source = typeof content === 'string' ? content : decodeXml(content);
  if (!/^\s*</.test(source)) throw new BadImageError('is not PNG, JPEG, WebP, GIF, AVIF, BMP, ICO or SVG');
  let parsed: XmlElement | null;
  try {
    parsed = parseXml(source, { resolveUndefinedEntity: entityResolver(source) }).root;
  } catch (cause) {
    throw new BadImageError(`is not well-formed XML: ${(cause as Error).message.split('\n', 1)[0]}`, { cause });
  }
  const root = parsed && toSvgElement(parsed, new Map(), 0);
  if (root?.localName !== 'svg' || root.namespaceURI !== SVG_NAMESPACE)
    throw new BadImageError(`has no root <svg xmlns="${SVG_NAMESPACE}">`);
  return root;
}

export function svgDocument(root: Element, url: string): Document {
  const document = new Document();
  document.url = document.baseUrl = url;
  document.childNodes.push(root);
  root.parentNode = document;
  return document;
}

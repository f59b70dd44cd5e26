/** `DOMParser`'s and `XMLSerializer`'s XML. */
import { parseXml, XmlComment, XmlElement, XmlText } from '@rgrove/parse-xml';
import {
  type Attribute,
  Comment,
  Document,
  Element,
  HTML_NAMESPACE,
  type ParentNode,
  Text,
} from '../../../dom/node.ts';
import { MAX_DEPTH } from '../../../dom/parse.ts';
import { treeAdapter } from '../../../dom/tree-adapter.ts';
import type { Node } from '../host.ts';

/** Namespaces by prefix, with '' for the default one. */
type Scope = ReadonlyMap<string, string>;

const PREDEFINED: Scope = new Map([
  ['xml', 'http://www.w3.org/XML/1998/namespace'],
  ['xmlns', 'http://www.w3.org/2000/xmlns/'],
]);
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\n': '&#10;' };
const VOID_ELEMENTS = new Set('area base br col embed hr img input link meta source track wbr'.split(' '));

function splitName(name: string): [prefix: string, localName: string] {
  const colon = name.indexOf(':');
  return [name.slice(0, Math.max(colon, 0)), name.slice(colon + 1)];
}

export const qualifiedNameOf = ({ prefix, name }: Attribute): string => (prefix ? `${prefix}:${name}` : name);

/** An attribute in a namespace is held as the HTML parser holds it: under its local name. */
export function newAttribute(qualifiedName: string, value: string, namespace: string | undefined): Attribute {
  const [prefix, name] = splitName(qualifiedName);
  return namespace ? { name, value, prefix, namespace } : { name: qualifiedName, value };
}

function appendXml(parent: ParentNode, source: XmlElement, outer: Scope, depth: number): void {
  if (depth > MAX_DEPTH) throw new RangeError(`Elements are nested more than ${MAX_DEPTH} deep`);
  const entries = Object.entries(source.attributes);
  const declared = entries.filter(([name]) => /^xmlns(:|$)/.test(name));
  const scope = new Map([...outer, ...declared.map(([name, value]) => [name.slice('xmlns:'.length), value] as const)]);
  const attributes = entries.map(([name, value]) =>
    newAttribute(name, value, name.includes(':') ? scope.get(splitName(name)[0]) : undefined),
  );
  const [prefix, localName] = splitName(source.name);
  const element = new Element(localName, scope.get(prefix) ?? '', attributes);
  treeAdapter.appendChild(parent, element);
  for (const child of source.children) {
    if (child instanceof XmlElement) appendXml(element, child, scope, depth + 1);
    else if (child instanceof XmlText) treeAdapter.appendChild(element, new Text(child.text));
    else if (child instanceof XmlComment) treeAdapter.appendChild(element, new Comment(child.content));
  }
}

/** XML that is not well-formed gives a document with a `<parsererror>`. */
export function parseXmlDocument(source: string): Document {
  const document = new Document();
  try {
    const { root } = parseXml(source, { preserveComments: true });
    if (root) appendXml(document, root, PREDEFINED, 0);
  } catch (error) {
    const report = new Element('parsererror', HTML_NAMESPACE, []);
    treeAdapter.insertText(report, (error as Error).message);
    treeAdapter.appendChild(document.documentElement ?? document, report);
  }
  return document;
}

const escaped = (text: string, special: RegExp): string => text.replace(special, (character) => ESCAPES[character]);

function serializeElement(element: Element, outer: Scope): string {
  const { localName, namespaceURI } = element;
  const scope = new Map(outer).set('', namespaceURI);
  const attributes = new Map<string, string>();
  for (const { prefix, name, value } of element.attributes) if (prefix === 'xmlns') scope.set(name, value);
  for (const attribute of element.attributes) {
    const { prefix, namespace } = attribute;
    if (prefix && namespace && !scope.has(prefix)) {
      scope.set(prefix, namespace);
      attributes.set(`xmlns:${prefix}`, namespace);
    }
    attributes.set(qualifiedNameOf(attribute), attribute.value);
  }
  const declaresNamespace = attributes.delete('xmlns') || namespaceURI !== (outer.get('') ?? '');
  const all = declaresNamespace ? [['xmlns', namespaceURI], ...attributes] : [...attributes];
  const tag = localName + all.map(([name, value]) => ` ${name}="${escaped(value, /[&<>"\n]/g)}"`).join('');
  const inner = (element.content ?? element).childNodes.map((child) => serializeXml(child, scope)).join('');
  if (!inner && namespaceURI !== HTML_NAMESPACE) return `<${tag}/>`;
  return !inner && VOID_ELEMENTS.has(localName) ? `<${tag} />` : `<${tag}>${inner}</${localName}>`;
}

export function serializeXml(node: Node, scope = PREDEFINED): string {
  switch (node.kind) {
    case 'element':
      return serializeElement(node, scope);
    case 'text':
      return escaped(node.data, /[&<>]/g);
    case 'comment':
      return `<!--${node.data}-->`;
    case 'doctype':
      return `<!DOCTYPE ${node.name}>`;
    default:
      return node.childNodes.map((child) => serializeXml(child, scope)).join('');
  }
}

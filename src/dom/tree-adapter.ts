import type { html, TreeAdapter, TreeAdapterTypeMap } from 'parse5';
import {
  type ChildNode,
  Comment,
  Document,
  DocumentFragment,
  DocumentType,
  Element,
  type ParentNode,
  Text,
} from './node.ts';

export type Tree = TreeAdapterTypeMap<
  ParentNode | ChildNode,
  ParentNode,
  ChildNode,
  Document,
  DocumentFragment,
  Element,
  Comment,
  Text,
  Element,
  DocumentType
>;

function appendChild(parent: ParentNode, node: ChildNode): void {
  parent.childNodes.push(node);
  node.parentNode = parent;
}

function insertBefore(parent: ParentNode, node: ChildNode, reference: ChildNode): void {
  parent.childNodes.splice(parent.childNodes.lastIndexOf(reference), 0, node);
  node.parentNode = parent;
}

/** Lets parse5 build and serialise our nodes directly. */
export const treeAdapter: TreeAdapter<Tree> = {
  createDocument: () => new Document(),
  createDocumentFragment: () => new DocumentFragment(),
  createElement: (name, namespace, attributes) => new Element(name, namespace, attributes),
  createCommentNode: (data) => new Comment(data),
  createTextNode: (data) => new Text(data),

  appendChild,
  insertBefore,
  detachNode(node) {
    const siblings = node.parentNode?.childNodes;
    siblings?.splice(siblings.lastIndexOf(node), 1);
    node.parentNode = null;
  },
  insertText(parent, data) {
    const previous = parent.childNodes.at(-1);
    if (previous?.kind === 'text') previous.data += data;
    else appendChild(parent, new Text(data));
  },
  insertTextBefore(parent, data, reference) {
    const previous = parent.childNodes[parent.childNodes.lastIndexOf(reference) - 1];
    if (previous?.kind === 'text') previous.data += data;
    else insertBefore(parent, new Text(data), reference);
  },
  adoptAttributes(element, attributes) {
    for (const attribute of attributes) if (!element.hasAttribute(attribute.name)) element.attributes.push(attribute);
  },
  setTemplateContent(template, content) {
    template.content = content;
  },
  setDocumentType(document, name, publicId, systemId) {
    appendChild(document, Object.assign(new DocumentType(), { name, publicId, systemId }));
  },
  setDocumentMode(document, mode) {
    document.mode = mode;
  },

  getTemplateContent: (template) => template.content ?? new DocumentFragment(),
  getDocumentMode: (document) => document.mode as html.DOCUMENT_MODE,
  getFirstChild: (node) => node.childNodes[0] ?? null,
  getChildNodes: (node) => node.childNodes,
  getParentNode: (node) => ('parentNode' in node ? node.parentNode : null),
  getAttrList: (element) => element.attributes,
  getTagName: (element) => element.localName,
  getNamespaceURI: (element) => element.namespaceURI as html.NS,
  getTextNodeContent: (text) => text.data,
  getCommentNodeContent: (comment) => comment.data,
  getDocumentTypeNodeName: (doctype) => doctype.name,
  getDocumentTypeNodePublicId: (doctype) => doctype.publicId,
  getDocumentTypeNodeSystemId: (doctype) => doctype.systemId,

  isTextNode: (node): node is Text => node.kind === 'text',
  isCommentNode: (node): node is Comment => node.kind === 'comment',
  isDocumentTypeNode: (node): node is DocumentType => node.kind === 'doctype',
  isElementNode: (node): node is Element => node.kind === 'element',

  // Full source locations cost an object per token. The parser records `Element.line` instead.
  getNodeSourceCodeLocation: () => undefined,
  setNodeSourceCodeLocation() {},
  updateNodeSourceCodeLocation() {},
};

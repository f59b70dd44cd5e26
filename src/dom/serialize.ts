import { serializeOuter } from 'parse5';
import { type ChildNode, type Document, type DocumentType, descendants, isHtml } from './node.ts';
import { type Tree, treeAdapter } from './tree-adapter.ts';

/** The document's markup as Puppeteer gives it: HTML's serialisation, but with the doctype's identifiers kept. */
export function serializeDocument(document: Document): string {
  const serialize = (node: ChildNode): string =>
    node.kind === 'doctype' ? serializeDoctype(node) : serializeOuter<Tree>(node, { treeAdapter });
  return document.childNodes.map(serialize).join('');
}

function serializeDoctype({ name, publicId, systemId }: DocumentType): string {
  const kind = publicId ? ` PUBLIC "${publicId}"` : systemId ? ' SYSTEM' : '';
  return `<!DOCTYPE ${name}${kind}${systemId ? ` "${systemId}"` : ''}>`;
}

/** HTML §3.1.3, `document.title`. */
export function titleOf(document: Document): string {
  const title = descendants(document).find((element) => isHtml(element, 'title'));
  return title?.textContent.replace(/[\t\n\f\r ]+/g, ' ').replace(/^ | $/g, '') ?? '';
}

/** From a string of HTML to the engine's document. */
import { Document, descendants, Element, HTML_NAMESPACE, SVG_NAMESPACE } from '../../../src/dom/node.ts';
import { parseHtml, parseHtmlFragment } from '../../../src/dom/parse.ts';
import { treeAdapter } from '../../../src/dom/tree-adapter.ts';
import { toCss } from '../style/declarations.ts';
import { setAttribute } from './attributes.ts';
import type { BuildOptions, Source } from './build.ts';
import { treatAsImage } from './inline-svg.ts';

export const isWholeDocument = (html: string): boolean =>
  /^\s*(?:<!--(?:(?!-->).)*-->\s*)*<(?:!doctype|html|head|body)[\s>]/is.test(html);

export const markupUsesTailwind = (html: string): boolean => /\stw\s*=/i.test(html);

/** A fragment takes the place that JSX would have. */
function parseAsChildrenOfRoot(html: string): Document {
  const document = new Document();
  const root = new Element('html', HTML_NAMESPACE, []);
  treeAdapter.appendChild(document, root);
  const { childNodes } = parseHtmlFragment(html, new Element('body', HTML_NAMESPACE, []));
  for (const child of childNodes) treeAdapter.appendChild(root, child);
  return document;
}

function prependCss(element: Element, css: string): void {
  setAttribute(element.attributes, 'style', `${css};${element.getAttribute('style') ?? ''}`);
}

export function parseDocument(html: string, { layout, tailwind }: BuildOptions): Source {
  const document = isWholeDocument(html) ? parseHtml(html, 'about:blank', false) : parseAsChildrenOfRoot(html);
  for (const element of descendants(document)) {
    const tw = element.getAttribute('tw');
    if (tw && tailwind) prependCss(element, toCss(tailwind(tw, element), layout));
    const isDrawing = element.localName === 'svg' && element.parentElement?.namespaceURI !== SVG_NAMESPACE;
    if (isDrawing && layout === 'yoga') treatAsImage(element);
  }
  return { document, tags: new Map(), buffers: new Map() };
}

import { Parser, type ParserOptions, parseFragment, type Token } from 'parse5';
import { activeLimits, checkCount, tick, warnOfLimit } from '../base/budget.ts';
import { DEFAULT_LIMITS } from '../base/limits.ts';
import {
  type Document,
  type DocumentFragment,
  descendants,
  Element,
  HTML_NAMESPACE,
  isElement,
  isHtml,
  type ParentNode,
  ShadowRoot,
} from './node.ts';
import { canHostShadow } from './shadow.ts';
import { RunTokenizer } from './tokenizer.ts';
import { type Tree, treeAdapter } from './tree-adapter.ts';

/** Chrome makes deeper elements siblings. That also keeps every recursive stage within the call stack. */
export const MAX_DEPTH = DEFAULT_LIMITS.nesting;

type InsertionLocation = ReturnType<Parser<Tree>['_getInsertionLocation']>;

export class HtmlParser extends Parser<Tree> {
  #elementCount = 0;

  constructor(options: ParserOptions<Tree>, document?: Document) {
    super(options, document);
    this.tokenizer = new RunTokenizer(this.options, this);
  }

  override _attachElementToTree(
    element: Element,
    location: Token.LocationWithAttributes | null,
    insertion: InsertionLocation,
  ): void {
    checkCount('elements', ++this.#elementCount, 'The document has too many elements');
    element.line = this.tokenizer.preprocessor.line;
    super._attachElementToTree(element, location, insertion);
  }

  /** Each tag may search the whole stack of open elements. */
  override onStartTag(token: Token.TagToken): void {
    tick();
    super.onStartTag(token);
  }

  override onEndTag(token: Token.TagToken): void {
    tick();
    super.onEndTag(token);
  }

  /** A declarative shadow root takes the children of its `<template>`, which itself stays out of the tree. */
  override _insertTemplate(token: Token.TagToken): void {
    const template = new Element('template', HTML_NAMESPACE, token.attrs);
    const mode = template.getAttribute('shadowrootmode')?.toLowerCase();
    const host = this.openElements.current;
    if ((mode === 'open' || mode === 'closed') && host?.kind === 'element' && canHostShadow(host)) {
      template.content = host.shadowRoot = new ShadowRoot(host, mode);
      this.openElements.push(template, token.tagID);
    } else super._insertTemplate(token);
  }
}

/** Parses a whole document. With scripting on, `<noscript>` holds only text. */
export function parseHtml(html: string, url = 'about:blank', scriptingEnabled = true): Document {
  const document = HtmlParser.parse<Tree>(html, { treeAdapter, scriptingEnabled });
  limitDepth(document, 0);
  document.url = url;
  document.baseUrl = baseUrlOf(document);
  return document;
}

/** HTML §13.4: parses markup as the children of `context`. */
export function parseHtmlFragment(html: string, context: Element): DocumentFragment {
  const fragment = parseFragment<Tree>(context, html, { treeAdapter: countingAdapter() });
  limitDepth(fragment, 0);
  return fragment;
}

function countingAdapter(): typeof treeAdapter {
  // The parser makes two elements of its own around a fragment.
  let count = -2;
  return {
    ...treeAdapter,
    createElement(...args): Element {
      tick();
      checkCount('elements', ++count, 'The markup has too many elements');
      return treeAdapter.createElement(...args);
    },
  };
}

export function limitDepth(parent: ParentNode, depth: number): void {
  if (parent.kind === 'element' && parent.shadowRoot) limitDepth(parent.shadowRoot, depth);
  if (depth === activeLimits().nesting) flatten(parent);
  else for (const child of parent.childNodes) if (isElement(child)) limitDepth(child.content ?? child, depth + 1);
}

/** Makes every element below `parent` its child, in tree order. Each keeps its own text. */
function flatten(parent: ParentNode): void {
  const stack = parent.childNodes.splice(0).reverse();
  let isTold = false;
  for (let node = stack.pop(); node; node = stack.pop()) {
    treeAdapter.appendChild(parent, node);
    if (!isElement(node)) continue;
    node.shadowRoot = undefined;
    const { childNodes } = node.content ?? node;
    const children = childNodes.splice(0);
    for (const child of children) if (!isElement(child)) childNodes.push(child);
    if (childNodes.length < children.length && !isTold) {
      warnOfLimit('nesting', 'deeply nested elements', 'The deepest become siblings, as in Chrome');
      isTold = true;
    }
    for (const child of children.reverse()) if (isElement(child)) stack.push(child);
  }
}

/** HTML §4.2.3, the frozen base URL. */
export function baseUrlOf(document: Document): string {
  const base = descendants(document).find((element) => isHtml(element, 'base') && element.hasAttribute('href'));
  const url = base && URL.parse(base.getAttribute('href') ?? '', document.url);
  return url && url.protocol !== 'data:' && url.protocol !== 'javascript:' ? url.href : document.url;
}

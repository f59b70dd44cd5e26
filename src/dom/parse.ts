import { Parser, type Token } from 'parse5';
import { type Document, descendants, type Element, isHtml } from './node.ts';
import { RunTokenizer } from './tokenizer.ts';
import { type Tree, treeAdapter } from './tree-adapter.ts';

/** Chrome makes deeper elements siblings. That also keeps every recursive stage within the call stack. */
const MAX_DEPTH = 512;

type InsertionLocation = ReturnType<Parser<Tree>['_getInsertionLocation']>;

class HtmlParser extends Parser<Tree> {
  constructor() {
    super({ treeAdapter });
    this.tokenizer = new RunTokenizer(this.options, this);
  }

  override _attachElementToTree(
    element: Element,
    location: Token.LocationWithAttributes | null,
    insertion: InsertionLocation,
  ): void {
    element.line = this.tokenizer.preprocessor.line;
    const grandparent = this.openElements.stackTop >= MAX_DEPTH && treeAdapter.getParentNode(insertion.parent);
    super._attachElementToTree(
      element,
      location,
      grandparent ? { parent: grandparent, beforeElement: null } : insertion,
    );
  }
}

/** Parses a whole document, as Chrome does with scripting on: `<noscript>` holds only text. */
export function parseHtml(html: string, url = 'about:blank'): Document {
  const document = HtmlParser.parse<Tree>(html, { treeAdapter });
  document.url = url;
  document.baseUrl = baseUrlOf(document);
  return document;
}

/** HTML §4.2.3, the frozen base URL. */
function baseUrlOf(document: Document): string {
  const base = descendants(document).find((element) => isHtml(element, 'base') && element.hasAttribute('href'));
  const url = base && URL.parse(base.getAttribute('href') ?? '', document.url);
  return url && url.protocol !== 'data:' && url.protocol !== 'javascript:' ? url.href : document.url;
}

import { activeLimits } from '../base/budget.ts';
import type { Document, Element, ParentNode } from './node.ts';
import { baseUrlOf, HtmlParser, limitDepth } from './parse.ts';
import { treeAdapter } from './tree-adapter.ts';

/** Parses into an empty document, and stops after each `<script>` so that it sees only the markup before it. */
export class PausingParser extends HtmlParser {
  #script: Element | undefined;
  #added: Element[] = [];
  #isAtEnd = false;
  #isDeep = false;

  constructor(document: Document, html: string, scriptingEnabled: boolean) {
    super({ treeAdapter, scriptingEnabled }, document);
    this.tokenizer.pause();
    this.tokenizer.write(html, true);
  }

  /** Parses up to the end of the next script or, giving none, to the end of the document. */
  resume(): { script: Element | undefined; added: Element[] } {
    this.#script = undefined;
    this.#added = [];
    this.#isDeep = false;
    this.tokenizer.resume();
    if (!this.#script || this.#isDeep) limitDepth(this.document, 0);
    if (this.#added.some(({ localName }) => localName === 'base')) this.document.baseUrl = baseUrlOf(this.document);
    return { script: this.#script, added: this.#added };
  }

  /** Puts markup before all that is still to be parsed, as `document.write` does. */
  insert(markup: string): void {
    if (markup) this.tokenizer.insertHtmlAtCurrentPos(markup);
  }

  override _attachElementToTree(...args: Parameters<HtmlParser['_attachElementToTree']>): void {
    super._attachElementToTree(...args);
    this.#added.push(args[0]);
    this.#isDeep ||= this.openElements.stackTop >= activeLimits().nesting;
  }

  override onEof(...args: Parameters<HtmlParser['onEof']>): void {
    this.#isAtEnd = true;
    super.onEof(...args);
  }

  override onItemPop(node: ParentNode, isTop: boolean): void {
    super.onItemPop(node, isTop);
    // A script that the end of the file cuts short is not run.
    if (node.kind !== 'element' || node.localName !== 'script' || this.#isAtEnd) return;
    this.#script = node;
    this.tokenizer.pause();
  }
}

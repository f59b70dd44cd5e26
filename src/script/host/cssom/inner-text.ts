/** The text of an element as it is rendered (HTML 3.2.7). */
import type { ComputedStyle, DocumentStyles } from '../../../css/style.ts';
import { type ChildNode, type Element, isHtml } from '../../../dom/node.ts';
import { flatParentOf } from '../../../dom/shadow.ts';
import { transformText } from '../../../text/transform.ts';

const WITHOUT_TEXT = new Set(['textarea', 'canvas', 'video', 'audio', 'iframe', 'title', 'desc', 'style']);
const ATOMIC = new Set(['img', 'input', 'svg', 'textarea', 'canvas', 'video', 'iframe']);

class TextCollector {
  text = '';
  readonly #styles: DocumentStyles;
  #breaksOwed = 0;
  /** A collapsible space, which is written only if the line goes on. */
  #isSpaceOwed = false;
  #isLineStart = true;

  constructor(styles: DocumentStyles) {
    this.#styles = styles;
  }

  addChildren(element: Element): void {
    const style = this.#styles.of(element);
    if (WITHOUT_TEXT.has(element.localName) || style.contentVisibility === 'hidden') return;
    const isClosed = isHtml(element, 'details') && !element.hasAttribute('open');
    for (const child of element.childNodes) {
      if ((isClosed && !isHtml(child, 'summary')) || !flatParentOf(child)) continue;
      if (child.kind === 'element') this.#addElement(child);
      else if (child.kind === 'text' && style.visibility === 'visible') this.#addText(child.data, style);
    }
  }

  #addElement(element: Element): void {
    const { display, visibility } = this.#styles.of(element);
    if (display === 'none') return;
    if (isHtml(element, 'br')) {
      this.#endLine('\n');
      return;
    }
    const isAtomic = display.includes('inline-') || (display === 'inline' && ATOMIC.has(element.localName));
    const isBlock = !/inline|contents|ruby|table-(?!caption)/.test(display);
    const breaks = visibility !== 'visible' ? 0 : isHtml(element, 'p') ? 2 : Number(isBlock);
    if (isAtomic) {
      if (this.#isSpaceOwed) this.#write('');
      this.#isLineStart = true;
    }
    this.#oweBreaks(breaks);
    this.addChildren(element);
    this.#oweBreaks(breaks);
    if (isAtomic) this.#isSpaceOwed = this.#isLineStart = false;
    if (display === 'table-cell' && this.#isFollowed(element, /^table-cell$/)) this.#endLine('\t');
    if (display === 'table-row' && this.#isRowFollowed(element)) this.#endLine('\n');
  }

  #isFollowed(element: Element, display: RegExp): boolean {
    const last = element.parentNode?.childNodes.findLast(
      (node: ChildNode) => node.kind === 'element' && display.test(this.#styles.of(node).display),
    );
    return last !== undefined && last !== element;
  }

  #isRowFollowed(row: Element): boolean {
    const group = row.parentElement;
    if (this.#isFollowed(row, /^table-row$/)) return true;
    return (
      !!group && this.#styles.of(group).display.endsWith('-group') && this.#isFollowed(group, /^table-[rhf]\w+-group$/)
    );
  }

  #addText(data: string, style: ComputedStyle): void {
    const text = transformText(data, style, this.#isSpaceOwed || this.#isLineStart ? ' ' : this.text);
    const { whiteSpaceCollapse: mode } = style;
    const pieces = mode === 'collapse' || mode === 'preserve-breaks' ? text.match(/[ \t\r\n]|[^ \t\r\n]+/g) : undefined;
    if (pieces === undefined && text) this.#write(text);
    for (const piece of pieces ?? []) {
      if (piece === '\n' && mode === 'preserve-breaks') this.#endLine('\n');
      else if (' \t\r\n'.includes(piece)) this.#isSpaceOwed = !this.#isLineStart;
      else this.#write(piece);
    }
  }

  #oweBreaks(count: number): void {
    if (count === 0) return;
    this.#breaksOwed = Math.max(this.#breaksOwed, count);
    this.#isSpaceOwed = false;
    this.#isLineStart = true;
  }

  #endLine(separator: string): void {
    this.#isSpaceOwed = false;
    this.#write(separator);
    this.#isLineStart = true;
  }

  #write(text: string): void {
    this.text += '\n'.repeat(this.text ? this.#breaksOwed : 0) + (this.#isSpaceOwed ? ' ' : '') + text;
    this.#breaksOwed = 0;
    this.#isSpaceOwed = this.#isLineStart = false;
  }
}

export function innerTextOf(element: Element, styles: DocumentStyles): string {
  const collector = new TextCollector(styles);
  collector.addChildren(element);
  return collector.text;
}

/** Joins an inline formatting context's items into one string, with white space processed (CSS Text 3 §4.1.1). */
import type { ComputedStyle } from '../../css/style.ts';
import { maskText, transformText } from '../../text/transform.ts';
import type { Box } from '../box.ts';
import type { InlineItem } from './items.ts';

export type SpanType = InlineItem['type'] | 'tab' | 'bidi-control';

/** An item's range in the text. Inline box edges, floats and out-of-flow boxes have an empty one. */
export interface Span {
  readonly type: SpanType;
  readonly start: number;
  readonly end: number;
  readonly style: ComputedStyle;
  readonly box: Box | undefined;
  readonly split: boolean;
  /** The text that `text-combine-upright` sets in the room of the span's one character. */
  readonly combined: string | undefined;
}

export interface TextContent {
  readonly text: string;
  readonly spans: readonly Span[];
}

const OBJECT = '\ufffc';
/** Stands for combined text, which breaks and justifies like an ideograph. */
const GETA_MARK = '\u3013';
const [LRE, RLE, PDF, LRO, RLO, LRI, RLI, FSI, PDI] = '\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069';

export const collapsesSpaces = ({ whiteSpaceCollapse }: ComputedStyle): boolean =>
  whiteSpaceCollapse === 'collapse' || whiteSpaceCollapse === 'preserve-breaks';

/** CSS Writing Modes 4 §2.4.2: the control characters that stand for an inline box's start and end. */
function bidiControls({ unicodeBidi, direction }: ComputedStyle): readonly [string, string] {
  const [embed, override, isolate] = direction === 'ltr' ? [LRE, LRO, LRI] : [RLE, RLO, RLI];
  switch (unicodeBidi) {
    case 'normal':
      return ['', ''];
    case 'embed':
      return [embed, PDF];
    case 'isolate':
      return [isolate, PDI];
    case 'bidi-override':
      return [override, PDF];
    case 'isolate-override':
      return [FSI + override, PDF + PDI];
    case 'plaintext':
      return [FSI, PDI];
  }
}

export function collectText(items: readonly InlineItem[], container: ComputedStyle): TextContent {
  const collector = new TextCollector();
  if (container.unicodeBidi.endsWith('override')) {
    collector.push('bidi-control', container.direction === 'ltr' ? LRO : RLO, container);
  }
  for (const item of items) collector.add(item);
  // A copy, since V8 keeps a page's whole source for a slice of it, and text fragments may outlive their page.
  return { text: ` ${collector.text}`.slice(1), spans: collector.spans };
}

class TextCollector {
  text = '';
  readonly spans: Span[] = [];
  /** Whether a collapsible space here would follow another one, or start a line. */
  #dropsSpace = true;
  /** The end of the text so far, without control characters: the context for `capitalize`. */
  #previous = '';

  add(item: InlineItem): void {
    if (item.type === 'text') {
      const { text, style, previous = this.#previous } = item;
      this.addText(
        style.textSecurity === 'none' ? transformText(text, style, previous) : maskText(text, style.textSecurity),
        style,
      );
      return;
    }
    const { type, box } = item;
    if (type === 'open') this.addControl(bidiControls(box.style)[0], box.style);
    const text = type === 'atomic' ? OBJECT : type === 'br' ? '\n' : type === 'wbr' ? '\u200b' : '';
    this.push(type, text, box.style, box, 'split' in item && item.split);
    if (type === 'close') this.addControl(bidiControls(box.style)[1], box.style);
    if (type === 'atomic' || type === 'br') {
      this.#dropsSpace = type === 'br';
      this.#previous = ' ';
    }
  }

  push(type: SpanType, text: string, style: ComputedStyle, box?: Box, split = false, combined?: string): void {
    const start = this.text.length;
    this.text += text;
    this.spans.push({ type, start, end: start + text.length, style, box, split, combined });
  }

  private addControl(text: string, style: ComputedStyle): void {
    if (text) this.push('bidi-control', text, style);
  }

  private addText(text: string, style: ComputedStyle): void {
    if (style.textCombineUpright === 'all' && style.writingMode.startsWith('vertical') && text.trim()) {
      this.push('text', GETA_MARK, style, undefined, false, text.trim().replace(/[ \t\n]+/g, ' '));
      this.#dropsSpace = false;
    } else if (style.whiteSpaceCollapse === 'collapse') {
      this.addCollapsible(text, style);
    } else if (style.whiteSpaceCollapse === 'preserve-breaks') {
      for (const part of text.split(/(\n)/)) this.addPart(part, style);
    } else {
      for (const part of text.split(/([\n\t])/)) this.addPart(part, style);
    }
    if (text) this.#previous = text;
  }

  private addPart(part: string, style: ComputedStyle): void {
    if (part === '') return;
    if (part !== '\n' && collapsesSpaces(style)) {
      this.addCollapsible(part, style);
      return;
    }
    this.push(part === '\n' ? 'br' : part === '\t' ? 'tab' : 'text', part, style);
    this.#dropsSpace = part === '\n';
  }

  /** A space that collapses into one that may not wrap still lets the line break. */
  private keepOpportunity(style: ComputedStyle): void {
    const last = this.spans.findLast(({ start, end }) => end > start);
    if (last?.type === 'text' && last.style.textWrapMode === 'nowrap' && style.textWrapMode === 'wrap')
      this.push('wbr', '\u200b', style);
  }

  private addCollapsible(text: string, style: ComputedStyle): void {
    // A line end next to a zero-width space leaves no space behind (§4.1.3).
    const joined = text.includes('\u200b') ? text.replace(/(?<=\u200b)[ \t]*\n\s*|[ \t]*\n\s*(?=\u200b)/g, '') : text;
    let collapsed = joined.replace(/[ \t\n\r]{2,}|[\t\n\r]/g, ' ');
    if (this.#dropsSpace && collapsed.startsWith(' ')) {
      collapsed = collapsed.slice(1);
      this.keepOpportunity(style);
    }
    if (collapsed === '') return;
    this.push('text', collapsed, style);
    this.#dropsSpace = collapsed.endsWith(' ');
  }
}

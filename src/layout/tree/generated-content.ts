/** What `content` and list markers put into the box tree, with the counters and the nesting of quotes behind them. */
import { counterStyleRules } from '../../css/counter-style.ts';
import type { ComputedStyle } from '../../css/style.ts';
import type { ContentItem, CounterReference, QuoteKeyword } from '../../css/values/content.ts';
import { type Element, isHtml } from '../../dom/node.ts';
import type { MarkerShape, ReplacedContent } from '../box.ts';
import { CounterStyles } from '../lists/counter-styles.ts';
import { Counters } from '../lists/counters.ts';
import { imagePicture, type MarkerPicture, markerStyle, shapePicture } from '../lists/marker.ts';
import { impliedChanges, Ordinals } from '../lists/ordinals.ts';
import { isBullet } from '../lists/predefined-styles.ts';
import { quotesOfLanguage } from '../lists/quotes.ts';
import type { BoxTreeInputs } from './build.ts';
import { contentOfImage } from './replaced-content.ts';
import { createBox, type DraftBox, type Entry, wrapFlow } from './wrap.ts';

export class GeneratedContent {
  readonly counters = new Counters();
  readonly #inputs: BoxTreeInputs;
  readonly #counterStyles: CounterStyles;
  readonly #ordinals: Ordinals;
  readonly #isQuirks: boolean;
  /** The styles of the markers that no rule selects, by their items' styles. */
  readonly #plainStyles = new Map<ComputedStyle, ComputedStyle>();
  /** The shapes of markers, by the markers' styles. */
  readonly #shapes = new Map<ComputedStyle, MarkerPicture>();
  #quoteDepth = 0;

  constructor(inputs: BoxTreeInputs, isQuirks: boolean) {
    this.#inputs = inputs;
    this.#counterStyles = new CounterStyles(counterStyleRules(inputs.styles.atRules));
    this.#ordinals = new Ordinals(inputs.styles);
    this.#isQuirks = isQuirks;
  }

  /** Applies what an element that lies `level` levels down does to counters. */
  count(element: Element, pseudo: string | undefined, style: ComputedStyle, level: number): void {
    this.counters.apply(style, pseudo ? {} : impliedChanges(element, style), level);
  }

  /** Keeps what follows from changing the counters and quotes outside, until the result is called (CSS Contain 2 §3.4). */
  contain(): () => void {
    const depth = this.#quoteDepth;
    const unseal = this.counters.seal();
    return () => {
      this.#quoteDepth = depth;
      unseal();
    };
  }

  addContent(element: Element | undefined, style: ComputedStyle, parent: DraftBox, entries: Entry[]): void {
    if (typeof style.content === 'string') return;
    let text = '';
    for (const item of style.content) {
      const content = this.#resolve(item, element, style);
      if (typeof content === 'string') {
        text += content;
        continue;
      }
      if (text) entries.push({ type: 'text', text, style });
      text = '';
      entries.push(atomic({ content, style: this.#inputs.styles.anonymous(style, 'inline') }, parent));
    }
    entries.push({ type: 'text', text, style });
  }

  /** An inside marker goes into `entries`, and an outside one onto the item's box. */
  addMarker(item: DraftBox, entries: Entry[]): void {
    const { styles } = this.#inputs;
    const { element, pseudo, style: itemStyle } = item;
    const ordinal = element ? this.#ordinals.next(element, pseudo, itemStyle) : 1;
    const part = pseudo ? `${pseudo}::marker` : 'marker';
    const styled = element && styles.ofPart(element, part) ? { element, part } : undefined;
    if (!styled && itemStyle.listStyleType === 'none' && itemStyle.listStyleImage === 'none') return;

    const isOutside = itemStyle.listStylePosition === 'outside' && item.type !== 'inline';
    const style = (!styled && this.#plainStyles.get(itemStyle)) || markerStyle(styled, itemStyle, isOutside, styles);
    if (!styled) this.#plainStyles.set(itemStyle, style);
    const box = createBox(isOutside ? 'flow' : 'inline', style, element, 'marker', item);
    const contents: Entry[] = [];
    if (style.content === 'normal') this.#addListStyle(itemStyle, ordinal, box, contents);
    else this.addContent(element, style, box, contents);
    if (contents.length === 0) return;
    if (isOutside) {
      wrapFlow(box, contents, styles);
      item.marker = box;
      // In quirks mode, an item that starts with a list keeps a line for its own marker.
      if (this.#isQuirks && element && !pseudo && startsWithList(element))
        entries.push({ type: 'text', text: '\u200b', style: itemStyle });
    } else {
      entries.push({ type: 'open', box, split: false }, ...contents, { type: 'close', box, split: false });
    }
  }

  #addListStyle(item: ComputedStyle, ordinal: number, marker: DraftBox, entries: Entry[]): void {
    const { styles, images, shaper } = this.#inputs;
    const { listStyleType: type, listStyleImage: source } = item;
    const { style } = marker;
    const image = source === 'none' ? undefined : contentOfImage(source, style, images);
    const shape = typeof type === 'string' && isBullet(type.toLowerCase()) && (type.toLowerCase() as MarkerShape);
    const { metrics } = shaper.primaryFont(style);
    if (image && image.type !== 'empty') {
      entries.push(atomic(imagePicture(image, styles.anonymous(style, 'inline'), metrics.ascent), marker));
    } else if (shape) {
      const isOutside = marker.type !== 'inline';
      const picture =
        this.#shapes.get(style) ?? shapePicture(shape, styles.anonymous(style, 'inline'), metrics, isOutside);
      this.#shapes.set(style, picture);
      entries.push(atomic(picture, marker));
      // In quirks mode only text gives a line its height, and a shape counts as text.
      if (this.#isQuirks) entries.push({ type: 'text', text: '\u200b', style });
    } else if (type !== 'none') {
      const isString = typeof type === 'object' && 'text' in type;
      entries.push({ type: 'text', text: isString ? type.text : this.#counterStyles.markerText(ordinal, type), style });
    }
  }

  #resolve(item: ContentItem, element: Element | undefined, style: ComputedStyle): string | ReplacedContent {
    if (item.type === 'string') return item.value;
    if (item.type === 'counter') return this.#counterText(item);
    if (item.type === 'quote') return this.#quote(item.keyword, element, style);
    return contentOfImage(item, style, this.#inputs.images);
  }

  #counterText({ name, separator, style }: CounterReference): string {
    const values = this.counters.values(name).slice(separator === undefined ? -1 : 0);
    return values.map((value) => this.#counterStyles.text(value, style)).join(separator);
  }

  #quote(keyword: QuoteKeyword, element: Element | undefined, style: ComputedStyle): string {
    const opens = keyword.endsWith('open-quote');
    if (!opens && this.#quoteDepth === 0) return '';
    const depth = opens ? this.#quoteDepth++ : --this.#quoteDepth;
    if (keyword.startsWith('no-')) return '';
    // A quotation takes the marks of the language around it.
    const { lang } =
      element?.localName === 'q' && element.parentElement ? this.#inputs.styles.of(element.parentElement) : style;
    const marks = style.quotes === 'auto' ? quotesOfLanguage(lang) : style.quotes;
    return marks[Math.min(2 * depth, marks.length - 2) + (opens ? 0 : 1)] ?? '';
  }
}

function startsWithList({ childNodes }: Element): boolean {
  const first = childNodes.find((node) => node.kind === 'element' || (node.kind === 'text' && node.data.trim() !== ''));
  return first !== undefined && (isHtml(first, 'ul') || isHtml(first, 'ol'));
}

function atomic({ content, style }: MarkerPicture, parent: DraftBox): Entry {
  const box = createBox('replaced', style, undefined, undefined, parent);
  box.replaced = content;
  return { type: 'atomic', box };
}

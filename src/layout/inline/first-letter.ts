/** Finds a block's first formatted line, and gives `::first-letter` its box (CSS Pseudo 4 §2). */
import { lazily } from '../../base/lazily.ts';
import type { ComputedStyle, DocumentStyles } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import { type Box, isFloating, isOutOfFlow } from '../box.ts';
import { createBox, type DraftBox } from '../tree/wrap.ts';
import { FIRST_LINE_PROPERTIES, restyled, setFirstLine, withProperties } from './first-line.ts';
import type { InlineItem } from './items.ts';

const FIRST_LETTER_PROPERTIES = new RegExp(
  `${FIRST_LINE_PROPERTIES.source}|^(margin|padding|border|boxShadow|float|verticalAlign|initialLetter|paintOrder)`,
);
/** §2.2.1: the punctuation that goes with the letter, and the spaces that may come between. */
const BEFORE_LETTER = lazily(() => /^(?:\p{P}\p{M}*(?:(?!\u3000)\p{Zs})*)*/u);
const AFTER_LETTER = lazily(() => /^(?:(?:(?![ \xa0\u3000])\p{Zs})*(?![\p{Ps}\p{Pd}])\p{P}\p{M}*)*/u);

/** Applies a finished block container's `::first-letter` and `::first-line` to the boxes inside it. */
export function applyFirstPseudos(box: DraftBox, styles: DocumentStyles): void {
  const { element } = box;
  if (!element || box.pseudo) return;
  let line = styles.ofPart(element, 'first-line');
  const hasLetter = styles.ofPart(element, 'first-letter') !== undefined;
  if (!line && !hasLetter) return;
  let container: Box | undefined = box;
  while (!container.inlineItems) {
    container = container.children.find((child) => !isOutOfFlow(child) && !isFloating(child));
    if (container?.type !== 'flow') return;
    // In Chrome the nearest `::first-line` alone counts, and it overrides the blocks inside its element.
    const hasOwn = container.element && !container.pseudo && styles.ofPart(container.element, 'first-line');
    line &&= hasOwn ? undefined : styles.ofPart(element, 'first-line', container.style);
  }
  if (hasLetter) addFirstLetter(container, element, line, styles);
  if (line) setFirstLine(container, line, styles);
}

/** Where the first letter starts and ends, with the punctuation around it. */
function findLetter(text: string, { whiteSpaceCollapse }: ComputedStyle): [number, number] | undefined {
  const spaces = (whiteSpaceCollapse === 'collapse' ? /^\s*/ : /^[^\S\n]*/).exec(text)?.[0].length ?? 0;
  const start = whiteSpaceCollapse === 'preserve' ? 0 : spaces;
  const skip = (pattern: RegExp, at: number): number => at + (pattern.exec(text.slice(at))?.[0].length ?? 0);
  const letterStart = skip(BEFORE_LETTER(), spaces);
  if (letterStart === text.length) return [start, letterStart];
  if (/\s/.test(text[letterStart])) return undefined;
  // Only beyond Latin can a grapheme be longer than a code unit, and the segmenter is slow to start.
  const head = text.slice(letterStart, letterStart + 32);
  const length = /^[ -\u02ff]{2}|^.$/.test(head) ? 1 : [...new Intl.Segmenter('en').segment(head)][0].segment.length;
  return [start, skip(AFTER_LETTER(), letterStart + length)];
}

function addFirstLetter(
  container: DraftBox,
  element: Element,
  line: ComputedStyle | undefined,
  styles: DocumentStyles,
): void {
  const items = container.inlineItems ?? [];
  const open: Box[] = [];
  for (const [i, item] of items.entries()) {
    if (item.type !== 'text') {
      if (item.box.pseudo === 'first-letter') return;
      if (item.type === 'open') open.push(item.box);
      else if (item.type === 'close') open.pop();
      else if ((item.type === 'atomic' && item.box.pseudo !== 'marker') || item.type === 'br') return;
      continue;
    }
    if (/^[\s\u200b]*$/.test(item.text) || open.some(({ pseudo }) => pseudo === 'marker')) continue;
    const range = findLetter(item.text, item.style);
    const parentStyle = line ? open.reduce((style, box) => restyled(box, style, styles), line) : item.style;
    const cascaded = styles.ofPart(element, 'first-letter', parentStyle);
    if (!range || !cascaded) return;
    const isInitial = cascaded.initialLetter !== 'normal';
    const floats = isInitial || cascaded.float !== 'none';
    const base = styles.anonymous(item.style, floats ? 'block' : 'inline');
    const own = withProperties(base, cascaded, FIRST_LETTER_PROPERTIES);
    // Lines flow around an initial letter as around a float.
    const style: ComputedStyle = isInitial ? { ...own, float: 'inline-start' } : own;
    const box = createBox(floats ? 'flow' : 'inline', style, element, 'first-letter', open.at(-1) ?? container);
    const letter: InlineItem = { type: 'text', text: item.text.slice(...range), style };
    if (floats) box.inlineItems = [letter];
    const boxed: InlineItem[] = floats
      ? [{ type: 'float', box }]
      : [{ type: 'open', box, split: false }, letter, { type: 'close', box, split: false }];
    const before = { ...item, text: item.text.slice(0, range[0]) };
    const after = { ...item, text: item.text.slice(range[1]), previous: letter.text };
    container.inlineItems = items.toSpliced(i, 1, before, ...boxed, after);
    return;
  }
}

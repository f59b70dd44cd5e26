/** Which boxes Satori takes for flex containers, and what their items are. */
import type { ComputedStyle } from '../../../src/css/style.ts';
import { describeElement } from '../../../src/dom/node.ts';
import { type Box, isOutOfFlow } from '../../../src/layout/box.ts';
import { isMultiColumn } from '../../../src/layout/columns/columns.ts';
import type { InlineItem } from '../../../src/layout/inline/items.ts';
import { isContentKeyword } from '../../../src/layout/sizing.ts';
import { type BoxTreeInputs, wrapContents } from '../../../src/layout/tree/build.ts';
import { createBox, type DraftBox, type Entry } from '../../../src/layout/tree/wrap.ts';

/** Yoga can take time exponential in the depth, and its stack is unguarded. Deeper boxes are left to the engine. */
const MAX_DEPTH = 24;

/** Yoga tries a block at several widths, and so multiplies the work for each flex container inside it. */
const MAX_BLOCKS_IN_FLEX = 4;

/** The boxes around `box` may still become flex containers, so this goes by what they could be. */
function suitsYoga(box: Box): boolean {
  let [depth, blocksInFlex] = [0, 0];
  for (let outer = box.parent; outer; outer = outer.parent) {
    depth++;
    if (!mayBeFlex(outer) && outer.parent && mayBeFlex(outer.parent)) blocksInFlex++;
  }
  return box.style.writingMode === 'horizontal-tb' && depth <= MAX_DEPTH && blocksInFlex <= MAX_BLOCKS_IN_FLEX;
}

const mayBeFlex = (box: Box): boolean => box.type === 'inline' || isFlexInSatori(box);

export const isYogaContainer = (box: Box): boolean => box.type === 'flex' && suitsYoga(box);

const isPlainBlock = ({ style }: Box): boolean =>
  (style.display === 'block' || style.display === '-webkit-box') && style.direction === 'ltr' && !isMultiColumn(style);

const declaresDisplay = ({ element }: Box): boolean =>
  /(^|[;\s])display\s*:/.test(element?.getAttribute('style') ?? '');

/** Satori refuses a block `<div>` that holds elements, but makes a flex container of any other element. */
const isBlockInNameOnly = (box: Box): boolean =>
  isPlainBlock(box) && box.element?.localName !== 'div' && declaresDisplay(box);

const isFlexInSatori = (box: Box | undefined): boolean =>
  box !== undefined && (box.type === 'flex' || isBlockInNameOnly(box));

function isKnownToSatori(entry: Entry): boolean {
  if (entry.type === 'open') return !declaresDisplay(entry.box);
  if (entry.type === 'float') return false;
  if (entry.type !== 'block' && entry.type !== 'atomic') return true;
  const { type, style } = entry.box;
  return type === 'flex' || type === 'replaced' || style.display === 'block' || style.display === '-webkit-box';
}

function becomesFlex(box: Box, contents: readonly Entry[]): boolean {
  if (box.type !== 'flow' || box.marker || !isFlexInSatori(box.parent)) return false;
  if (contents.every(({ type }) => type === 'text')) return isPlainBlock(box);
  return isBlockInNameOnly(box) && contents.every(isKnownToSatori);
}

/** Gives a container its children. */
export function wrapAsSatori(box: DraftBox, contents: readonly Entry[], inputs: BoxTreeInputs): void {
  if (suitsYoga(box) && becomesFlex(box, contents)) box.type = 'flex';
  if (!isYogaContainer(box)) {
    wrapContents(box, contents, inputs.styles);
    return;
  }
  const orderOf = (item: Box): number => (isOutOfFlow(item) ? 0 : item.style.order);
  box.children = itemsOf(box, contents, inputs).sort((a, b) => orderOf(a) - orderOf(b));
  for (const item of box.children) warnOfKeywordSizes(item, inputs);
}

/** Unlike in CSS, each text is an item of its own, even a blank one, and a `<br>` is an empty item. */
function itemsOf(box: Box, contents: readonly Entry[], inputs: BoxTreeInputs): Box[] {
  const items: Box[] = [];
  for (let index = 0; index < contents.length; index++) {
    const entry = contents[index];
    if (entry.type === 'text') {
      if (!isFiller(entry.text, box)) items.push(textItem(entry, box, items.length > 0, inputs));
    } else if (entry.type === 'br' || entry.type === 'wbr') {
      items.push(createBox('flex', entry.box.style, entry.box.element, undefined, box));
    } else if (entry.type === 'open') {
      const end = contents.findIndex((other) => other.type === 'close' && other.box === entry.box);
      items.push(inlineAsItem(entry.box, contents.slice(index + 1, end), inputs));
      index = end;
    } else items.push(entry.box);
  }
  return items;
}

function textItem(text: InlineItem, parent: Box, followsItems: boolean, { styles }: BoxTreeInputs): Box {
  const plain = styles.anonymous(parent.style, 'block');
  // Satori paints in tree order, so text covers the positioned items before it.
  const style: ComputedStyle = followsItems ? { ...plain, position: 'relative' } : plain;
  const item = createBox('flow', style, undefined, undefined, parent);
  item.inlineItems = [text];
  return item;
}

/** The cascade leaves the children of a block inline, also where Satori takes that block for a flex container. */
function inlineAsItem(box: DraftBox, contents: readonly Entry[], inputs: BoxTreeInputs): Box {
  box.type = 'flex';
  box.clipsX = box.style.overflowX !== 'visible';
  box.clipsY = box.style.overflowY !== 'visible';
  wrapAsSatori(box, contents, inputs);
  return box;
}

/** A space in JSX was put there on purpose, but a line end in HTML only lays out the source. */
const isFiller = (text: string, { style, pseudo }: Box): boolean =>
  pseudo ? text === '' : style.whiteSpaceCollapse === 'collapse' && text.includes('\n') && !/[^ \t\n\r\f]/.test(text);

function warnOfKeywordSizes({ style, element }: Box, { warn }: BoxTreeInputs): void {
  for (const property of ['width', 'height'] as const) {
    if (!element || !isContentKeyword(style[property])) continue;
    warn({
      code: 'unsupported-css',
      what: `${property}: ${style[property]}`,
      where: { element: describeElement(element) },
      why: "It is taken as auto, as Satori takes it. With layout: 'browser' it has its meaning in CSS.",
    });
  }
}

/** Sorts a container's contents into children, and makes the anonymous boxes that this takes. */
import type { ComputedStyle, DocumentStyles } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import { type Box, type BoxType, isOutOfFlow } from '../box.ts';
import type { InlineItem } from '../inline/items.ts';

/** A box while the tree is built. */
export type DraftBox = { -readonly [Key in keyof Box]: Box[Key] };

/** A container's contents in document order, with inline boxes flattened. */
export type Entry = InlineItem | { readonly type: 'block'; readonly box: Box };

const NO_CHILDREN: readonly Box[] = [];

export function createBox(
  type: BoxType,
  style: ComputedStyle,
  element: Element | undefined,
  pseudo: string | undefined,
  parent: Box | undefined,
): DraftBox {
  return {
    type,
    style,
    element,
    pseudo,
    parent,
    index: 0,
    children: NO_CHILDREN,
    inlineItems: undefined,
    replaced: undefined,
    marker: undefined,
    clipsX: false,
    clipsY: false,
  };
}

const isWhiteSpace = (text: string): boolean => !/[^ \t\n\r\f]/.test(text);

/** Whether an entry can stand among blocks without a line around it. */
function needsNoLine(entry: Entry): boolean {
  if (entry.type !== 'text') return entry.type === 'block' || entry.type === 'float' || entry.type === 'out-of-flow';
  return entry.text === '' || (entry.style.whiteSpaceCollapse === 'collapse' && isWhiteSpace(entry.text));
}

function anonymousBlock(parent: Box, items: readonly InlineItem[], styles: DocumentStyles): Box {
  const box = createBox('flow', styles.anonymous(parent.style, 'block'), undefined, undefined, parent);
  box.inlineItems = items;
  return box;
}

/** CSS 2 §9.2.1.1: a block container holds only blocks or only lines, and a block splits the inline boxes around it. */
export function wrapFlow(box: DraftBox, entries: readonly Entry[], styles: DocumentStyles): void {
  if (entries.every((entry): entry is InlineItem => entry.type !== 'block')) {
    // An outside marker stands on a line even where nothing else does.
    if (box.marker && entries.every((entry) => entry.type === 'open' || entry.type === 'close' || needsNoLine(entry)))
      box.inlineItems = [...entries, { type: 'text', text: '\u200b', style: box.style }];
    else if (!entries.every(needsNoLine)) box.inlineItems = entries;
    if (box.inlineItems || entries.length === 0) return;
  }
  const children: Box[] = [];
  const open: Box[] = [];
  let run: InlineItem[] = [];
  const endRun = (): void => {
    if (run.length === 0) return;
    for (const inline of open.toReversed()) run.push({ type: 'close', box: inline, split: true });
    if (!run.every(needsNoLine)) children.push(anonymousBlock(box, run, styles));
    else for (const item of run) if (item.type !== 'text') children.push(item.box);
    run = open.map((inline) => ({ type: 'open', box: inline, split: true }));
  };
  for (const entry of entries) {
    if (entry.type === 'block') {
      endRun();
      children.push(entry.box);
      continue;
    }
    if (entry.type === 'open') open.push(entry.box);
    else if (entry.type === 'close') open.pop();
    run.push(entry);
  }
  endRun();
  box.children = children;
}

/** CSS Flexbox 1 §4: each run of text becomes an item, unless it is all white space. */
export function wrapFlexItems(box: DraftBox, entries: readonly Entry[], styles: DocumentStyles): void {
  const children: Box[] = [];
  const isLegacyBox = box.style.display.startsWith('-webkit-');
  let run: Entry[] = [];
  let depth = 0;
  const endRun = (): void => {
    if (run.length === 0) return;
    if (run.some((entry) => entry.type !== 'text' || !isWhiteSpace(entry.text))) {
      const item = createBox('flow', styles.anonymous(box.style, 'block'), undefined, undefined, box);
      for (const entry of run)
        if (entry.type !== 'text' && entry.box.parent === box) (entry.box as DraftBox).parent = item;
      wrapFlow(item, run, styles);
      children.push(item);
    }
    run = [];
  };
  for (const entry of entries) {
    if (entry.type === 'open') depth++;
    else if (entry.type === 'close') depth--;
    const isItem = entry.type === 'block' || entry.type === 'out-of-flow' || (entry.type === 'atomic' && isLegacyBox);
    if (depth === 0 && isItem) {
      endRun();
      children.push(entry.box);
    } else {
      run.push(entry);
    }
  }
  endRun();
  const orderOf = (child: Box): number =>
    (isOutOfFlow(child) ? styles.initial : child.style)[isLegacyBox ? 'boxOrdinalGroup' : 'order'];
  const isOrdered = isLegacyBox || children.some(({ style }) => style.order !== 0);
  box.children = isOrdered ? children.sort((a, b) => orderOf(a) - orderOf(b)) : children;
}

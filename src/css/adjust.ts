/** The computed values that depend on other properties, or on the element's place in the tree. */
import { type Element, HTML_NAMESPACE, SVG_NAMESPACE } from '../dom/node.ts';
import type { Display } from './properties/display.ts';
import type { ComputedStyle, MutableStyle } from './style.ts';
import type { LineStyle, Overflow } from './values/types.ts';

const BLOCK_OF_INLINE: Partial<Record<Display, Display>> = {
  inline: 'block',
  '-internal-inline-or-flex': 'flex',
  'inline-block': 'block',
  'inline-flex': 'flex',
  'inline-grid': 'grid',
  'inline-table': 'table',
  '-webkit-inline-box': '-webkit-box',
  'inline list-item': 'list-item',
  'inline flow-root list-item': 'flow-root list-item',
  ruby: 'block',
  'ruby-text': 'block',
};

const BLOCKIFYING_PARENTS: ReadonlySet<Display> = new Set(['flex', 'inline-flex', 'grid', 'inline-grid']);

/** Elements for which `display: contents` is `none` (CSS Display, appendix B). */
const CANNOT_UNBOX = new Set(
  'audio br canvas embed frame frameset iframe img input meter object progress select textarea video wbr'.split(' '),
);

const ALWAYS_ATOMIC = new Set(['button', 'input', 'select', 'textarea']);

function canUnbox({ localName, namespaceURI, parentElement }: Element): boolean {
  if (namespaceURI === HTML_NAMESPACE) return !CANNOT_UNBOX.has(localName);
  if (namespaceURI !== SVG_NAMESPACE) return true;
  return localName === 'svg'
    ? parentElement?.namespaceURI === SVG_NAMESPACE
    : ['g', 'use', 'tspan'].includes(localName);
}

/** CSS Display 2.7 and CSS 2, 9.7. */
function adjustDisplay(style: MutableStyle, boxParent: ComputedStyle | undefined, element: Element | undefined): void {
  if (style.display === 'contents') {
    if (!boxParent) style.display = 'block';
    else if (element && !canUnbox(element)) style.display = 'none';
  }
  if (style.display === 'inline' && element && ALWAYS_ATOMIC.has(element.localName)) style.display = 'inline-block';
  const { display, position } = style;
  style.wasInlineLevel = display in BLOCK_OF_INLINE;
  if (display === 'none' || display === 'contents') return;
  const isOutOfFlow = position === 'absolute' || position === 'fixed';
  if (isOutOfFlow) style.float = 'none';
  if (isOutOfFlow || style.float !== 'none' || !boxParent || BLOCKIFYING_PARENTS.has(boxParent.display)) {
    style.display = BLOCK_OF_INLINE[display] ?? (display.startsWith('table-') ? 'block' : display);
  } else if (display === '-internal-inline-or-flex') {
    style.display = 'inline';
  } else if (style.writingMode !== boxParent.writingMode && element?.namespaceURI !== SVG_NAMESPACE) {
    // An inline box cannot have lines of its own (CSS Writing Modes 4 §3.2).
    if (display === 'inline') style.display = 'inline-block';
  }
}

const scrolls = (overflow: Overflow): boolean => overflow !== 'visible' && overflow !== 'clip';
const isBlank = (line: LineStyle): boolean => line === 'none' || line === 'hidden';

export function dropUnstyledBorders(style: MutableStyle): void {
  if (isBlank(style.borderTopStyle)) style.borderTopWidth = 0;
  if (isBlank(style.borderRightStyle)) style.borderRightWidth = 0;
  if (isBlank(style.borderBottomStyle)) style.borderBottomWidth = 0;
  if (isBlank(style.borderLeftStyle)) style.borderLeftWidth = 0;
}

/** A table does not scroll, and its rows and columns run as it does (CSS Tables 3 §3.6.1, CSS Writing Modes 4 §3.2). */
function adjustTable(style: MutableStyle, boxParent: ComputedStyle): void {
  if (style.display.endsWith('table')) {
    if (style.overflowX === 'auto' || style.overflowX === 'scroll') style.overflowX = 'visible';
    if (style.overflowY === 'auto' || style.overflowY === 'scroll') style.overflowY = 'visible';
  } else if (style.display !== 'table-cell' && style.display !== 'table-caption') {
    style.writingMode = boxParent.writingMode;
  }
}

/** `boxParent` is the nearest ancestor that makes a box, and absent for the root. A pseudo-element has no `element`. */
export function adjustStyle(
  style: MutableStyle,
  boxParent: ComputedStyle | undefined,
  element: Element | undefined,
): void {
  adjustDisplay(style, boxParent, element);
  dropUnstyledBorders(style);
  if (boxParent && style.display.includes('table')) adjustTable(style, boxParent);
  // A box that scrolls on one axis cannot spill on the other (CSS Overflow 3.1).
  if (style.overflowX === 'visible' && scrolls(style.overflowY)) style.overflowX = 'auto';
  if (style.overflowY === 'visible' && scrolls(style.overflowX)) style.overflowY = 'auto';
  // The alignment that `<center>` and `align` give stops at a table.
  if (element?.localName === 'table' && style.textAlign.startsWith('-webkit-')) style.textAlign = 'start';
}

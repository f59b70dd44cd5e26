/** Paints an `<svg>` element of the page, from the page's computed styles, as display items. */
import { IDENTITY, inflateRect, isEmptyRect, type Matrix, type Rect } from '../base/geometry.ts';
import type { DocumentStyles } from '../css/style.ts';
import { descendants, type Element, type ParentNode } from '../dom/node.ts';
import type { DisplayItem } from './display-list.ts';
import { clipped, type Scope, type SvgContext, transformed } from './inline-svg/scope.ts';
import { paintChildren, paintViewport } from './inline-svg/tree.ts';

const MAX_ELEMENTS = 200_000;
/** How far outside an `<svg>` with visible overflow its filters and masks are still drawn. */
const OVERFLOW_REACH = 2048;

/** Keyed by the cascade's outcome, which lasts only until the document changes. */
const idIndexes = new WeakMap<DocumentStyles, Map<string | null, Element>>();

const rootOf = (node: ParentNode): ParentNode => (node.kind === 'element' && node.parentNode ? rootOf(node.parentNode) : node);

function elementById(id: string, root: ParentNode, styles: DocumentStyles): Element | undefined {
  let index = idIndexes.get(styles);
  if (!index) {
    index = new Map(descendants(root).reverse().map((element) => [element.getAttribute('id'), element]));
    idIndexes.set(styles, index);
  }
  return index.get(id);
}

function snap({ x, y, width, height }: Rect): Rect {
  const [left, top] = [Math.round(x), Math.round(y)];
  return { x: left, y: top, width: Math.round(x + width) - left, height: Math.round(y + height) - top };
}

export function paintInlineSvg(element: Element, contentBox: Rect, context: SvgContext): DisplayItem[] {
  const { styles, shaper, images, warn } = context;
  const style = styles.of(element);
  const snapped = snap(contentBox);
  const clips = style.overflowX !== 'visible';
  if (clips && isEmptyRect(snapped)) return [];
  // Chrome puts the drawing on whole pixels, and shrinks it evenly if that made its box smaller.
  const scale = isEmptyRect(snapped) ? 1 : Math.min(1, snapped.width / contentBox.width, snapped.height / contentBox.height);
  const matrix: Matrix = [scale, 0, 0, scale, snapped.x, snapped.y];
  const root = rootOf(element);
  const scope: Scope = {
    styles,
    shaper,
    images,
    warn,
    document: root.kind === 'document' ? root : undefined,
    elementById: (id) => elementById(id, root, styles),
    paintChildren,
    budget: { elements: MAX_ELEMENTS },
    entered: [],
    viewport: contentBox,
    matrix,
    visible: clips ? snapped : inflateRect(snapped, OVERFLOW_REACH),
    instanced: false,
    clipping: false,
  };
  const items = transformed(paintViewport(element, style, { ...contentBox, x: 0, y: 0 }, scope).items, matrix);
  return clips ? clipped(items, snapped) : items;
}

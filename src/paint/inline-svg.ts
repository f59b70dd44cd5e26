/** Paints an `<svg>` element of the page, from the page's computed styles, as display items. */

import { activeLimits } from '../base/budget.ts';
import { IDENTITY, inflateRect, type Rect } from '../base/geometry.ts';
import { ScratchMap } from '../base/scratch-map.ts';
import type { DocumentStyles } from '../css/style.ts';
import { descendants, type Element, type ParentNode } from '../dom/node.ts';
import type { DisplayItem } from './display-list.ts';
import type { Scope, SvgContext } from './inline-svg/scope.ts';
import { paintAlone, paintChildren, paintViewport, svgLimit } from './inline-svg/tree.ts';

/** How far outside an `<svg>` with visible overflow its filters and masks are still drawn. */
const OVERFLOW_REACH = 2048;

/** Keyed by the cascade's outcome, which lasts only until the document changes. Each shadow tree has its own ids. */
const idIndexes = new ScratchMap<DocumentStyles, Map<ParentNode, Map<string | null, Element>>>();

const rootOf = (node: ParentNode): ParentNode =>
  node.kind === 'element' && node.parentNode ? rootOf(node.parentNode) : node;

function elementById(id: string, root: ParentNode, styles: DocumentStyles): Element | undefined {
  const byRoot = idIndexes.get(styles) ?? new Map<ParentNode, Map<string | null, Element>>();
  let index = byRoot.get(root);
  if (!index) {
    index = new Map(
      descendants(root)
        .reverse()
        .map((element) => [element.getAttribute('id'), element]),
    );
    idIndexes.set(styles, byRoot.set(root, index));
  }
  return index.get(id);
}

/** The scope of an outermost `<svg>`. */
export function createScope(element: Element, contentBox: Rect, context: SvgContext): Scope {
  const { styles, shaper, images, warn } = context;
  const root = rootOf(element);
  return {
    styles,
    shaper,
    images,
    warn,
    document: root.kind === 'document' ? root : undefined,
    elementById: (id) => elementById(id, root, styles),
    paintChildren,
    paintAlone,
    budget: { elements: activeLimits()[svgLimit()] },
    entered: [],
    viewport: contentBox,
    matrix: IDENTITY,
    visible: styles.of(element).overflowX === 'visible' ? inflateRect(contentBox, OVERFLOW_REACH) : contentBox,
    instanced: false,
    clipping: false,
  };
}

/** The caller clips the items to the box. */
export function paintInlineSvg(element: Element, contentBox: Rect, context: SvgContext): DisplayItem[] {
  // Chrome starts the drawing on a whole pixel, but keeps its fractional size.
  const viewport = { ...contentBox, x: Math.round(contentBox.x), y: Math.round(contentBox.y) };
  const { items } = paintViewport(
    element,
    context.styles.of(element),
    viewport,
    createScope(element, viewport, context),
  );
  return [...items];
}

/** `<foreignObject>`: a CSS block inside a drawing (SVG 2 §12.5). */
import { isEmptyRect } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { usedColor } from '../../css/values/types.ts';
import type { Element } from '../../dom/node.ts';
import { translation } from '../../image/svg-syntax.ts';
import { CachingContext } from '../../layout/context.ts';
import { constraintsFor, offer, withFixed } from '../../layout/contract.ts';
import { buildForeignTree } from '../../layout/tree/build.ts';
import { fill } from '../shapes.ts';
import { paintRoot } from '../stacking.ts';
import { buildLayers } from '../tree.ts';
import {
  clipped,
  NOTHING,
  type Painted,
  rectShape,
  type Scope,
  sizeOf,
  transformed,
  usedLength,
  warnUnsupported,
} from './scope.ts';

/** Each one is laid out afresh, within the stack that those around it leave. */
const MAX_NESTING = 4;

function nestingOf(element: Element): number {
  let count = 0;
  for (let outer = element.parentElement; outer; outer = outer.parentElement)
    if (outer.localName === 'foreignObject') count++;
  return count;
}

export function paintForeignObject(element: Element, style: ComputedStyle, scope: Scope): Painted {
  const { document, styles, shaper, images, warn } = scope;
  const [width = 0, height = 0] = [sizeOf(element, 'width', style, scope), sizeOf(element, 'height', style, scope)];
  const box = { x: usedLength(style.x, 'x', scope), y: usedLength(style.y, 'y', scope), width, height };
  // Chrome leaves it out of the copies that <use> makes.
  if (!document || isEmptyRect(box) || scope.instanced) return NOTHING;
  // Within a pattern or mask, its contents could refer to that again without end.
  if (scope.entered.length > 0 || nestingOf(element) >= MAX_NESTING) {
    warnUnsupported(
      element,
      '<foreignObject>',
      `It is not drawn within a pattern, mask or marker, or within ${MAX_NESTING} others.`,
      scope,
    );
    return NOTHING;
  }

  const root = buildForeignTree(element, style, document, scope);
  const [across, down] = [width, height].map((size) => withFixed(offer(size), size));
  const layout = new CachingContext(shaper, styles, styles.media, document.mode);
  const { fragment } = layout.layout(root, constraintsFor(root, 'horizontal-tb', across, down));
  const context = { styles, shaper, images, warn, viewport: { ...box, x: 0, y: 0 }, canvasBox: root };
  const contents = transformed(paintRoot(buildLayers(fragment), [], context), translation(box.x, box.y));
  const background =
    style.visibility === 'visible' ? [fill(rectShape(box), usedColor(style.backgroundColor, style))] : [];
  return { items: [...background, ...(style.overflowX === 'visible' ? contents : clipped(contents, box))], box };
}

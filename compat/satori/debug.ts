/** The `debug` option: boxes in red, text in blue and its baselines in green. */
import type { Color } from '../../src/base/color.ts';
import { IDENTITY, multiply } from '../../src/base/geometry.ts';
import { affinePart } from '../../src/base/projection.ts';
import type { DocumentLayout } from '../../src/layout/document.ts';
import type { Fragment, Placed } from '../../src/layout/fragment.ts';
import { transform3DOf } from '../../src/layout/transform.ts';
import type { DisplayItem } from '../../src/paint/display-list.ts';

const BOX: Color = { r: 255, g: 87, b: 87, a: 1 };
const TEXT: Color = { r: 87, g: 94, b: 255, a: 1 };
const BASELINE: Color = { r: 20, g: 192, b: 0, a: 1 };

const outline = ({ width, height }: Fragment, color: Color): DisplayItem => ({
  type: 'stroke',
  shape: { type: 'rect', rect: { x: 0, y: 0, width, height } },
  paint: { type: 'color', color },
  stroke: { width: 1 },
});

function itemsOf(fragment: Fragment): DisplayItem[] {
  if (fragment.kind === 'text') {
    const rect = { x: 0, y: fragment.font.metrics.ascent - 0.5, width: fragment.width, height: 1 };
    return [
      outline(fragment, TEXT),
      { type: 'fill', shape: { type: 'rect', rect }, paint: { type: 'color', color: BASELINE } },
    ];
  }
  const inner = fragment.children.map(place);
  const isElement = fragment.kind === 'box' && fragment.box.element?.parentElement;
  return isElement ? [outline(fragment, BOX), ...inner] : inner;
}

function place({ x, y, fragment }: Placed): DisplayItem {
  const own = fragment.kind === 'box' && transform3DOf(fragment);
  const transform = multiply([1, 0, 0, 1, x, y], own ? affinePart(own) : IDENTITY);
  return { type: 'group', transform, items: itemsOf(fragment) };
}

export const outlinesOf = (layout: DocumentLayout): DisplayItem[] => itemsOf(layout.root);

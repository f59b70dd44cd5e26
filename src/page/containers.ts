/** Styles depend on the sizes of query containers, and those come from layout: both run until they agree. */
import type { Size } from '../base/geometry.ts';
import type { ContainerSizes } from '../css/containers.ts';
import type { DocumentStyles } from '../css/style.ts';
import type { Element } from '../dom/node.ts';
import type { BoxFragment, Fragment } from '../layout/fragment.ts';

/** Size containment does not apply to these (CSS Containment 2 §3.1). */
const UNCONTAINED = /^(?:inline$|inline-table|table(?!-caption)|ruby)/;

/** The content boxes of all size containers. */
export function measureContainers(root: BoxFragment): ContainerSizes {
  const sizes = new Map<Element, Size>();
  const pending: Fragment[] = [root];
  for (let fragment = pending.pop(); fragment; fragment = pending.pop()) {
    if (fragment.kind === 'text') continue;
    for (const child of fragment.children) pending.push(child.fragment);
    if (fragment.kind !== 'box') continue;
    const { box, border, padding } = fragment;
    if (!box.element || box.pseudo || box.style.containerType === 'normal' || UNCONTAINED.test(box.style.display))
      continue;
    sizes.set(box.element, {
      width: fragment.width - border.left - border.right - padding.left - padding.right,
      height: fragment.height - border.top - border.bottom - padding.top - padding.bottom,
    });
  }
  return sizes;
}

/** Whether the styles that were computed with one set of sizes also hold for another. */
export function haveSettled(
  styles: DocumentStyles,
  before: ContainerSizes | undefined,
  after: ContainerSizes,
): boolean {
  return [...styles.queriedContainers].every((element) => {
    const { containerType, writingMode } = styles.of(element);
    const inline = writingMode === 'horizontal-tb' ? 'width' : 'height';
    const axes = containerType === 'size' ? (['width', 'height'] as const) : ([inline] as const);
    return axes.every((axis) => before?.get(element)?.[axis] === after.get(element)?.[axis]);
  });
}

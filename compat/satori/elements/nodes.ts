/** `onNodeDetected`. */
import type { Rect } from '../../../src/base/geometry.ts';
import { type Element, SVG_NAMESPACE } from '../../../src/dom/node.ts';
import type { DocumentLayout } from '../../../src/layout/document.ts';
import { boundsOfRects, fragmentsOf } from '../../../src/layout/measure.ts';
import type { SatoriNode } from '../types.ts';
import type { Tag } from './expand.ts';

/** An element without a box lies at its parent's corner. To Satori, a shape is an empty item that stretches. */
function rectOf(element: Element, layout: DocumentLayout): Rect {
  const own = boundsOfRects(fragmentsOf(layout, element).map(({ layoutRect }) => layoutRect));
  const parent = element.parentElement;
  if (own || !parent) return own ?? { x: 0, y: 0, width: 0, height: 0 };
  const outer = rectOf(parent, layout);
  return { ...outer, width: 0, height: parent.namespaceURI === SVG_NAMESPACE ? outer.height : 0 };
}

/** What an element of markup would be in JSX. */
function tagLike({ localName, attributes, childNodes }: Element): Pick<Tag, 'name' | 'props' | 'key'> {
  const children = childNodes.length === 1 && childNodes[0].kind === 'text' ? childNodes[0].data : undefined;
  const props = Object.fromEntries(attributes.map(({ name, value }) => [name, value]));
  return { name: localName, props: { ...props, children }, key: undefined };
}

export function nodesOf(elements: Element[], tags: ReadonlyMap<Element, Tag>, layout: DocumentLayout): SatoriNode[] {
  return elements.map((element) => {
    const tag = tags.get(element) ?? tagLike(element);
    const { children, ...props } = tag.props;
    const { x, y, width, height } = rectOf(element, layout);
    const textContent = (typeof children === 'object' ? undefined : children) as string | undefined;
    return { left: x, top: y, width, height, type: tag.name, props, key: tag.key as SatoriNode['key'], textContent };
  });
}

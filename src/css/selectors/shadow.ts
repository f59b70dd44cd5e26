/** What selectors need to reach across the edge of a shadow tree (CSS Scoping 3.2, CSS Shadow Parts 1). */
import { type Element, ShadowRoot } from '../../dom/node.ts';
import { assignedSlotOf, flatParentOf, treeRootOf } from '../../dom/shadow.ts';
import type { Test } from './selector.ts';

export function hostOfTree(element: Element): Element | undefined {
  const root = treeRootOf(element);
  return root instanceof ShadowRoot ? root.host : undefined;
}

/** The slot in a host's shadow tree that takes an element, perhaps by way of other slots. */
export function slotIn(host: Element | undefined, element: Element): Element | undefined {
  let slot = assignedSlotOf(element);
  while (slot && hostOfTree(slot) !== host) slot = assignedSlotOf(slot);
  return slot;
}

export const isHost: Test = (element, context) => element === context.host;

export const isInContext =
  (test: Test): Test =>
  (element, context) => {
    for (let each: Element | null = element; each; each = flatParentOf(each)) if (test(each, context)) return true;
    return false;
  };

export const hasParts =
  (names: readonly string[]): Test =>
  (element) => {
    const own = element.getAttribute('part')?.split(/\s+/) ?? [];
    return names.every((name) => own.includes(name));
  };

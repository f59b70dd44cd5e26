import type { Element } from '../../../dom/node.ts';
import { flatParentOf } from '../../../dom/shadow.ts';
import { isConnected } from '../dom/nodes.ts';
import type { ScriptHost } from '../host.ts';

/** Whether an element has a box, or would have one but for `display: contents`. It takes no layout to tell. */
export function isRendered(host: ScriptHost, element: Element): boolean {
  if (!isConnected(host, element)) return false;
  const { styles } = host.rendering();
  for (let each: Element | null = element; each; each = flatParentOf(each))
    if (styles.of(each).display === 'none') return false;
  return true;
}

/** The directionality of an element (HTML 3.2.6.4). */
import { lazily } from '../../base/lazily.ts';
import { type Element, isHtml } from '../../dom/node.ts';

type Direction = 'ltr' | 'rtl';

const FIRST_STRONG = lazily(() => /[\p{L}\u200e\u200f]/u);
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const SKIPPED = new Set(['bdi', 'script', 'style', 'textarea']);

function declaredDirection(element: Element): Direction | 'auto' | undefined {
  const value = element.getAttribute('dir')?.toLowerCase();
  if (value === 'ltr' || value === 'rtl' || value === 'auto') return value;
  return isHtml(element, 'bdi') ? 'auto' : undefined;
}

function firstStrongCharacter(element: Element): string | undefined {
  for (const child of element.childNodes) {
    const isOwnContent = child.kind === 'element' && !SKIPPED.has(child.localName) && !declaredDirection(child);
    const found = isOwnContent
      ? firstStrongCharacter(child)
      : child.kind === 'text' && FIRST_STRONG().exec(child.data)?.[0];
    if (found) return found;
  }
  return undefined;
}

/** The direction that the element sets for itself, if it does. */
export function ownDirection(element: Element): Direction | undefined {
  const declared = declaredDirection(element);
  if (declared !== 'auto') return declared;
  return RIGHT_TO_LEFT.test(firstStrongCharacter(element) ?? '') ? 'rtl' : 'ltr';
}

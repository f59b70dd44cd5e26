/** The numbers of list items (HTML §4.4.8). Chrome keeps them apart from the `list-item` counter. */
import { isListItem } from '../../css/properties/display.ts';
import { clampCounter } from '../../css/properties/lists.ts';
import type { ComputedStyle, DocumentStyles } from '../../css/style.ts';
import { type Element, HTML_NAMESPACE, isHtml } from '../../dom/node.ts';
import { type ImpliedChanges, LIST_ITEM, listItemChange } from './counters.ts';

export const isList = ({ localName, namespaceURI }: Element): boolean =>
  (localName === 'ul' || localName === 'ol' || localName === 'menu') && namespaceURI === HTML_NAMESPACE;

function integerAttribute(element: Element, localName: string, name: string): number | undefined {
  const value = isHtml(element, localName) ? Number.parseInt(element.getAttribute(name) ?? '', 10) : Number.NaN;
  return clampCounter(value) === value ? value : undefined;
}

const stepOf = (list: Element): number => (isHtml(list, 'ol') && list.hasAttribute('reversed') ? -1 : 1);

/** The nearest list around an item whose parent is `parent`, or else that parent. */
function ownerOf(parent: Element): Element {
  let list: Element | null = parent;
  while (list && !isList(list)) list = list.parentElement;
  return list ?? parent;
}

export function impliedChanges(element: Element, style: ComputedStyle): ImpliedChanges {
  if (isList(element)) {
    const step = stepOf(element);
    return { reset: (integerAttribute(element, 'ol', 'start') ?? Math.max(0, step)) - step };
  }
  return isHtml(element, 'li') && isListItem(style) ? { increment: stepOf(ownerOf(element)) } : {};
}

function totalIncrement({ counterIncrement }: ComputedStyle): number | undefined {
  const changes = counterIncrement.filter(({ name }) => name === LIST_ITEM);
  return changes.length > 0 ? changes.reduce((sum, { value }) => sum + value, 0) : undefined;
}

export class Ordinals {
  readonly #styles: DocumentStyles;
  readonly #latest = new Map<Element, number>();

  constructor(styles: DocumentStyles) {
    this.#styles = styles;
  }

  /** The number of the next list item in tree order. */
  next(element: Element, pseudo: string | undefined, style: ComputedStyle): number {
    const list = ownerOf(pseudo ? element : (element.parentElement ?? element));
    const step = stepOf(list);
    const previous =
      this.#latest.get(list) ??
      (integerAttribute(list, 'ol', 'start') ?? (step < 0 ? this.#countItems(list) : 1)) - step;
    const value =
      listItemChange(style.counterSet) ??
      (pseudo ? undefined : integerAttribute(element, 'li', 'value')) ??
      clampCounter(previous + (totalIncrement(style) ?? step));
    this.#latest.set(list, value);
    return value;
  }

  #countItems(parent: Element): number {
    const pseudos = [this.#styles.ofPseudo(parent, 'before'), this.#styles.ofPseudo(parent, 'after')];
    let count = pseudos.filter((style) => style && isListItem(style)).length;
    for (const child of parent.childNodes) {
      if (child.kind !== 'element') continue;
      const style = this.#styles.of(child);
      if (isListItem(style)) count++;
      if (style.display !== 'none' && !isList(child)) count += this.#countItems(child);
    }
    return count;
  }
}

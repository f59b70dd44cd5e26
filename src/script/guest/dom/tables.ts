import { DOMException } from '../runtime/index.ts';
import { type HTMLCollection, liveCollection } from './collections.ts';
import type { Element } from './element.ts';
import { defineHtml, HTMLElement } from './html-element.ts';
import type { Node } from './node.ts';
import { host, idOf, mainDocument } from './wrappers.ts';

const matching = (root: Element, ...selectors: string[]): HTMLCollection =>
  liveCollection(() => selectors.flatMap((selector) => host.queryAll(idOf(root), selector)));

const create = (tag: string): Element => mainDocument().createElement(tag);

function checkIndex(index: number, last: number): void {
  if (index < -1 || index > last)
    throw new DOMException(`The index provided (${index}) is outside the range [-1, ${last}].`, 'IndexSizeError');
}

function insertAt(parent: Node, items: HTMLCollection, index: number, tag: string): Element {
  checkIndex(index, items.length);
  const before = items[index] ?? null;
  return (before?.parentNode ?? parent).insertBefore(create(tag), before);
}

function deleteAt(items: HTMLCollection, index: number): void {
  checkIndex(index, items.length - 1);
  [...items].at(index)?.remove();
}

class HTMLTableElement extends HTMLElement {
  get caption(): Element | null {
    return this.querySelector(':scope > caption');
  }
  get tHead(): Element | null {
    return this.querySelector(':scope > thead');
  }
  get tFoot(): Element | null {
    return this.querySelector(':scope > tfoot');
  }
  get tBodies(): HTMLCollection {
    return matching(this, ':scope > tbody');
  }
  get rows(): HTMLCollection {
    return matching(this, ':scope > thead > tr', ':scope > tr, :scope > tbody > tr', ':scope > tfoot > tr');
  }

  createCaption(): Element {
    return this.caption ?? this.insertBefore(create('caption'), this.firstChild);
  }
  createTHead(): Element {
    return this.tHead ?? this.insertBefore(create('thead'), this.querySelector(':scope > :not(caption, colgroup)'));
  }
  createTFoot(): Element {
    return this.tFoot ?? this.appendChild(create('tfoot'));
  }
  createTBody(): Element {
    return this.insertBefore(create('tbody'), [...this.tBodies].at(-1)?.nextSibling ?? null);
  }
  deleteRow(index: number): void {
    deleteAt(this.rows, index);
  }

  insertRow(index = -1): Element {
    const { rows } = this;
    return insertAt(
      rows[rows.length - 1]?.parentNode ?? [...this.tBodies].at(-1) ?? this.createTBody(),
      rows,
      index,
      'tr',
    );
  }
}

class HTMLTableSectionElement extends HTMLElement {
  get rows(): HTMLCollection {
    return matching(this, ':scope > tr');
  }
  insertRow(index = -1): Element {
    return insertAt(this, this.rows, index, 'tr');
  }
  deleteRow(index: number): void {
    deleteAt(this.rows, index);
  }
}

class HTMLTableRowElement extends HTMLElement {
  get cells(): HTMLCollection {
    return matching(this, ':scope > :is(td, th)');
  }
  get rowIndex(): number {
    return [...(this.closest<HTMLTableElement>('table')?.rows ?? [])].indexOf(this);
  }
  get sectionRowIndex(): number {
    return [...((this.parentNode as HTMLTableSectionElement | null)?.rows ?? [])].indexOf(this);
  }
  insertCell(index = -1): Element {
    return insertAt(this, this.cells, index, 'td');
  }
  deleteCell(index: number): void {
    deleteAt(this.cells, index);
  }
}

class HTMLTableCellElement extends HTMLElement {
  get cellIndex(): number {
    return [...((this.parentNode as HTMLTableRowElement | null)?.cells ?? [])].indexOf(this);
  }
}

defineHtml('Table', 'table', { strings: 'align border width bgColor cellPadding cellSpacing' }, HTMLTableElement);
defineHtml('TableSection', 'thead tbody tfoot', { strings: 'align vAlign' }, HTMLTableSectionElement);
defineHtml('TableRow', 'tr', { strings: 'align vAlign bgColor' }, HTMLTableRowElement);
defineHtml(
  'TableCell',
  'td th',
  { numbers: 'colSpan=1 rowSpan=1', strings: 'align vAlign bgColor width height scope headers' },
  HTMLTableCellElement,
);
defineHtml('TableCol', 'col colgroup', { numbers: 'span=1', strings: 'width' });
defineHtml('TableCaption', 'caption');

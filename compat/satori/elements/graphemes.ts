/** `graphemeImages` in the lines that the engine lays out. Satori's text boxes draw theirs themselves. */
import { Element, HTML_NAMESPACE, isElement } from '../../../src/dom/node.ts';
import { treeAdapter } from '../../../src/dom/tree-adapter.ts';
import { graphemesOf } from '../assets.ts';

const SQUARE = 'all:initial;font-size:inherit;visibility:inherit;width:1em;height:1em;vertical-align:-0.125em';
const RAW_TEXT = new Set(['style', 'script', 'title', 'textarea', 'option']);

const mixesInlines = (element: Element): boolean =>
  /display:\s*(block|inline)\s*(;|$)/.test(element.getAttribute('style') ?? '') && element.childNodes.some(isElement);

function appendText(parent: Element, text: string, images: ReadonlyMap<string, string>): void {
  for (const grapheme of graphemesOf(text)) {
    const src = images.get(grapheme);
    if (src === undefined) treeAdapter.insertText(parent, grapheme);
    else {
      const attributes = [
        { name: 'src', value: src },
        { name: 'style', value: SQUARE },
      ];
      treeAdapter.appendChild(parent, new Element('img', HTML_NAMESPACE, attributes));
    }
  }
}

export function insertGraphemeImages(element: Element, images: ReadonlyMap<string, string>, isInLines: boolean): void {
  if (element.namespaceURI !== HTML_NAMESPACE || RAW_TEXT.has(element.localName)) return;
  const holdsLines = isInLines || mixesInlines(element);
  for (const child of element.childNodes.splice(0)) {
    if (isElement(child)) insertGraphemeImages(child, images, holdsLines);
    if (holdsLines && child.kind === 'text') appendText(element, child.data, images);
    else treeAdapter.appendChild(element, child);
  }
}

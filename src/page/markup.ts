/** What the markup alone tells, before any style is known. */
import type { SourceLocation, Warn } from '../base/warning.ts';
import { type Document, describeElement, type Element, isHtml } from '../dom/node.ts';
import { scriptTypeOf } from '../dom/script-type.ts';
import { embedsImage } from '../image/source-set.ts';
import { isDataUrl } from '../load/data-url.ts';
import type { Loader } from '../load/loader.ts';

const NOT_DRAWN = new Map([
  ['iframe', 'Frames are not loaded, so it is left empty.'],
  ['frame', 'Frames are not loaded, so it is left empty.'],
  ['math', 'MathML is not laid out as mathematics.'],
]);

const locate = (element: Element, { url }: Document): SourceLocation => ({
  url,
  line: element.line,
  element: describeElement(element),
});

/** Warns about what Chrome would draw and we do not. */
export function reportUnsupported(element: Element, document: Document, warn: Warn): void {
  const why = whyUnsupported(element);
  if (why) warn({ code: 'unsupported-html', what: `<${element.localName}>`, where: locate(element, document), why });
}

function whyUnsupported(element: Element): string | undefined {
  switch (element.localName) {
    case 'audio':
      return element.hasAttribute('controls') ? 'Audio controls are not drawn.' : undefined;
    case 'video':
      if (!element.hasAttribute('poster') || element.hasAttribute('autoplay')) return 'Video is not drawn.';
      return element.hasAttribute('controls') ? 'Video controls are not drawn.' : undefined;
    case 'embed':
    case 'object':
      return embedsImage(element) ? undefined : 'Embedded content other than an image is not loaded.';
    case 'meta':
      return element.getAttribute('http-equiv')?.toLowerCase() === 'refresh' ? 'A refresh is not followed.' : undefined;
    default:
      return NOT_DRAWN.get(element.localName);
  }
}

/** Other handlers need a user or a script, and so do not run by themselves. */
export const hasScript = (element: Element): boolean =>
  (element.localName === 'script' && scriptTypeOf(element) !== undefined) ||
  element.hasAttribute('onload') ||
  element.hasAttribute('onerror');

/** Starts a script loading before the parser has come to it. */
export function preloadScript(element: Element, document: Document, loader: Loader): void {
  const source = isHtml(element, 'script') && scriptTypeOf(element) && element.getAttribute('src');
  if (source) loader.get(URL.parse(source, document.baseUrl)?.href ?? source, 'script', locate(element, document));
}

/** Starts an `<img>` loading beside the style sheets, if its address does not depend on style or viewport. */
export function preloadImage(element: Element, document: Document, loader: Loader): void {
  if (!isHtml(element, 'img') || element.hasAttribute('srcset') || element.getAttribute('loading') === 'lazy') return;
  const source = element.getAttribute('src')?.trim();
  if (!source || isDataUrl(source) || element.parentElement?.localName === 'picture') return;
  loader.get(URL.parse(source, document.baseUrl)?.href ?? source, 'image', locate(element, document));
}

/** Whether a phone would lay the page out at the viewport's own width. */
export const fitsDeviceWidth = (element: Element): boolean =>
  isHtml(element, 'meta') &&
  element.getAttribute('name')?.toLowerCase() === 'viewport' &&
  /width\s*=\s*device-width/i.test(element.getAttribute('content') ?? '');

/** Makes the drawing the document's root, as it is in its file. */
export function unwrapSvg(document: Document): void {
  const svg = document.body?.childNodes.find((node) => node.kind === 'element');
  if (!svg) return;
  document.childNodes.splice(0, Infinity, svg);
  svg.parentNode = document;
}

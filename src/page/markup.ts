/** What the markup alone tells, before any style is known. */
import type { SourceLocation, Warn } from '../base/warning.ts';
import { type Document, describeElement, type Element, isHtml } from '../dom/node.ts';
import { embedsImage } from '../image/source-set.ts';
import { isDataUrl } from '../load/data-url.ts';
import type { Loader } from '../load/loader.ts';

const SCRIPT_TYPE = /^\s*(?:|module|(?:text|application)\/(?:x-)?(?:java|ecma)script)\s*$/i;
const NOT_DRAWN = new Map([
  ['iframe', 'Frames are not loaded, so it is left empty.'],
  ['frame', 'Frames are not loaded, so it is left empty.'],
  ['canvas', 'Scripts are not run, so the canvas is left blank.'],
  ['math', 'MathML is not laid out as mathematics.'],
]);

const locate = (element: Element, { url }: Document): SourceLocation => ({
  url,
  line: element.line,
  element: describeElement(element),
});

/** Warns about what Chrome would run or draw and we do not. */
export function reportUnsupported(element: Element, document: Document, warn: Warn): void {
  const why = whyUnsupported(element);
  if (why) warn({ code: 'unsupported-html', what: `<${element.localName}>`, where: locate(element, document), why });
}

function whyUnsupported(element: Element): string | undefined {
  switch (element.localName) {
    case 'script':
      return SCRIPT_TYPE.test(element.getAttribute('type') ?? '') ? 'Scripts are not run.' : undefined;
    case 'audio':
      return element.hasAttribute('controls') ? 'Audio controls are not drawn.' : undefined;
    case 'video':
      if (!element.hasAttribute('poster') || element.hasAttribute('autoplay')) return 'Video is not drawn.';
      return element.hasAttribute('controls') ? 'Video controls are not drawn.' : undefined;
    case 'embed':
    case 'object':
      return embedsImage(element) ? undefined : 'Embedded content other than an image is not loaded.';
    case 'template':
      return element.hasAttribute('shadowrootmode') ? 'Shadow roots are not attached.' : undefined;
    case 'meta':
      return element.getAttribute('http-equiv')?.toLowerCase() === 'refresh' ? 'A refresh is not followed.' : undefined;
    default:
      return NOT_DRAWN.get(element.localName) ?? whyHandlerIsIgnored(element);
  }
}

/** Other handlers need a user, and so do not run in Chrome either. */
const whyHandlerIsIgnored = (element: Element): string | undefined =>
  element.hasAttribute('onload') ? 'Scripts are not run, so its onload attribute has no effect.' : undefined;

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

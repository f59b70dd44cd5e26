/** The interfaces of HTML's elements, but for forms and tables. */
import { URL_PARTS } from '../../url-parts.ts';
import { DOMException } from '../runtime/index.ts';
import type { Element } from './element.ts';
import { BODY_EVENTS, defineEventHandlers, fire, window } from './event-target.ts';
import { ACTIVATE, defineHtml, elementClass, HTMLElement } from './html-element.ts';
import { childrenOf } from './mutation.ts';
import type { DocumentFragment, Node } from './node.ts';
import { host, INFO, idOf, mainDocument, wrap, wrapAll } from './wrappers.ts';

class ElementWithText extends HTMLElement {
  get text(): string {
    return this.textContent ?? '';
  }
  set text(value: string) {
    this.textContent = value;
  }
}

class HTMLAnchorElement extends ElementWithText {
  declare href: string;
  override toString(): string {
    return this.href;
  }

  /** A download, or a link to another window, leaves this page as it is. */
  override [ACTIVATE](click: () => boolean): void {
    if (!click() || !this.matches('[href]:not([download], [target=_blank i], [href^="javascript:" i])')) return;
    Reflect.get(window, 'location').assign(this.href);
  }
}

for (const part of URL_PARTS.filter((each) => each !== 'href')) {
  Object.defineProperty(HTMLAnchorElement.prototype, part, {
    get(this: HTMLAnchorElement): string {
      return (this.href && host.urlPart(this.href, part)) || (part === 'protocol' ? ':' : '');
    },
    set(this: HTMLAnchorElement, value: string): void {
      if (this.href) this.href = host.withUrlPart(this.href, part, String(value));
    },
    configurable: true,
  });
}

/** An image's rendered size if it has one, or else its attribute, or else its natural size. */
function dimensionOf(image: HTMLImageElement, side: 'width' | 'height'): number {
  const boxed = image as unknown as Record<string, number | undefined>;
  const rendered = image.isConnected ? boxed[side === 'width' ? 'clientWidth' : 'clientHeight'] : 0;
  return rendered || Number.parseInt(image.getAttribute(side) ?? '', 10) || host.image(idOf(image))[side];
}

class HTMLImageElement extends HTMLElement {
  get complete(): boolean {
    return host.image(idOf(this)).state !== 'pending';
  }
  get currentSrc(): string {
    return host.image(idOf(this)).url;
  }
  get naturalWidth(): number {
    return host.image(idOf(this)).width;
  }
  get naturalHeight(): number {
    return host.image(idOf(this)).height;
  }
  get width(): number {
    return dimensionOf(this, 'width');
  }
  set width(value: number) {
    this.setAttribute('width', value >>> 0);
  }
  get height(): number {
    return dimensionOf(this, 'height');
  }
  set height(value: number) {
    this.setAttribute('height', value >>> 0);
  }

  async decode(): Promise<void> {
    if (!(await host.imageLoaded(idOf(this))))
      throw new DOMException('The source image cannot be decoded.', 'EncodingError');
  }
}

export function Image(width?: number, height?: number): Element {
  const image = mainDocument().createElement('img') as HTMLImageElement;
  if (width !== undefined) image.width = width;
  if (height !== undefined) image.height = height;
  return image;
}
Image.prototype = HTMLImageElement.prototype;

class HTMLScriptElement extends ElementWithText {
  static supports(type: string): boolean {
    return ['classic', 'module', 'importmap'].includes(type);
  }
}

class HTMLTemplateElement extends HTMLElement {
  get content(): DocumentFragment | null {
    return wrap<DocumentFragment>(host.templateContent(idOf(this)));
  }
}

class HTMLSlotElement extends HTMLElement {
  assignedNodes(options?: { flatten?: boolean }): Node[] {
    const assigned = wrapAll<Node>(host.assignedNodes(idOf(this)));
    if (!options?.flatten) return assigned;
    return (assigned.length > 0 ? assigned : childrenOf(this)).flatMap((node) =>
      node instanceof HTMLSlotElement ? node.assignedNodes(options) : node,
    );
  }

  assignedElements(options?: { flatten?: boolean }): Node[] {
    return this.assignedNodes(options).filter((node) => node[INFO].kind === 'element');
  }
}

class HTMLDialogElement extends HTMLElement {
  declare open: boolean;
  declare returnValue: string | undefined;

  show(): void {
    this.open = true;
  }

  close(returnValue?: string): void {
    if (!this.open) return;
    this.open = false;
    this.returnValue = returnValue ?? this.returnValue;
    fire(this, 'close');
  }
}

const FETCH_OPTIONS = 'crossOrigin referrerPolicy fetchPriority';

defineHtml(
  'Anchor',
  'a',
  { urls: 'href', strings: 'target download rel hreflang type name referrerPolicy', tokens: 'relList' },
  HTMLAnchorElement,
);
defineHtml(
  'Image',
  'img',
  { urls: 'src', strings: `alt srcset sizes loading decoding name useMap ${FETCH_OPTIONS}` },
  HTMLImageElement,
);
defineHtml(
  'Script',
  'script',
  { urls: 'src', strings: `type charset integrity ${FETCH_OPTIONS}`, flags: 'async defer noModule' },
  HTMLScriptElement,
);
defineHtml('Link', 'link', {
  urls: 'href',
  strings: `rel as type media hreflang integrity ${FETCH_OPTIONS}`,
  flags: 'disabled',
  tokens: 'relList sizes',
});
defineHtml('Style', 'style', { strings: 'media type' });
defineHtml('Meta', 'meta', { strings: 'name content httpEquiv media' });
defineHtml('Base', 'base', { urls: 'href', strings: 'target' });
defineHtml('Title', 'title', {}, class extends ElementWithText {});
defineHtml('Template', 'template', {}, HTMLTemplateElement);
defineHtml('Slot', 'slot', { strings: 'name' }, HTMLSlotElement);
defineHtml('Dialog', 'dialog', { flags: 'open' }, HTMLDialogElement);
defineHtml('Details', 'details', { flags: 'open', strings: 'name' });
defineHtml('Canvas', 'canvas', { numbers: 'width=300 height=150' });
defineHtml('IFrame', 'iframe', { urls: 'src', strings: 'srcdoc name width height allow loading', tokens: 'sandbox' });
defineHtml('Embed', 'embed', { urls: 'src', strings: 'type width height' });
defineHtml('Object', 'object', { urls: 'data', strings: 'type name width height' });
defineHtml('Source', 'source', { urls: 'src', strings: 'type srcset sizes media' });
defineHtml('Media', 'audio video', { urls: 'src', strings: 'preload crossOrigin', flags: 'autoplay loop controls' });
const HTMLMediaElement = elementClass('video');
defineHtml('Audio', 'audio', {}, class extends HTMLMediaElement {});
defineHtml(
  'Video',
  'video',
  { urls: 'poster', numbers: 'width height', flags: 'playsInline' },
  class extends HTMLMediaElement {},
);
defineHtml('OList', 'ol', { numbers: 'start=1', flags: 'reversed', strings: 'type' });
defineHtml('LI', 'li', { numbers: 'value' });
defineHtml('Time', 'time', { strings: 'dateTime' });
defineHtml('Data', 'data', { strings: 'value' });
defineHtml('Quote', 'blockquote q', { urls: 'cite' });
defineHtml('Mod', 'ins del', { urls: 'cite', strings: 'dateTime' });
defineHtml('Font', 'font', { strings: 'color face size' });
defineHtml('Body', 'body', { strings: 'bgColor background' });
defineEventHandlers(elementClass('body'), BODY_EVENTS, window);
defineHtml('Div', 'div', { strings: 'align' });
defineHtml('Paragraph', 'p', { strings: 'align' });
defineHtml('Heading', 'h1 h2 h3 h4 h5 h6', { strings: 'align' });
defineHtml('UList', 'ul');
defineHtml('DList', 'dl');
for (const name of 'Html Head Span Pre BR HR Picture Menu Map Area Track Legend DataList'.split(' '))
  defineHtml(name, name.toLowerCase());

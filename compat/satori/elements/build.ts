/** From tags and text to the engine's document. */
import { Document, Element, HTML_NAMESPACE, SVG_NAMESPACE } from '../../../src/dom/node.ts';
import { parseHtmlFragment } from '../../../src/dom/parse.ts';
import { treeAdapter } from '../../../src/dom/tree-adapter.ts';
import { describeValue, ElementError, messageOf } from '../errors.ts';
import { toCss } from '../style/declarations.ts';
import type { Layout } from '../style/readings.ts';
import { attributesOf, setAttribute, shapeCss } from './attributes.ts';
import { type Expanded, invalid, type Props, pathOf, type Tag } from './expand.ts';
import { treatAsImage } from './inline-svg.ts';
import { escapeRawSvg, withRawSvgEscaped } from './raw-svg.ts';

/** A document, with what its elements were made from. */
export interface Source {
  readonly document: Document;
  /** In tree order. Elements that were parsed from markup have no tag. */
  readonly tags: ReadonlyMap<Element, Tag>;
  /** Images that were given as bytes, by the addresses that stand for them. */
  readonly buffers: ReadonlyMap<string, Uint8Array>;
}

export interface BuildOptions {
  readonly layout: Layout;
  /** Absent if no element has `tw`. */
  readonly tailwind: ((tw: string, element: Element) => Props) | undefined;
}

export const usesTailwind = (node: Expanded): boolean =>
  typeof node !== 'string' &&
  (Array.isArray(node) ? node.some(usesTailwind) : Boolean(node.props.tw) || node.children.some(usesTailwind));

function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  // `instanceof` fails for a buffer of another realm, as under Jest.
  const isBuffer = Object.prototype.toString.call(value) === '[object ArrayBuffer]';
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

const holdsShapes = ({ namespaceURI, localName }: Element): boolean =>
  namespaceURI === SVG_NAMESPACE && localName !== 'foreignObject';

class Builder implements Source {
  readonly document = new Document();
  readonly tags = new Map<Element, Tag>();
  readonly buffers = new Map<string, Uint8Array>();
  readonly #options: BuildOptions;

  constructor(options: BuildOptions) {
    this.#options = options;
  }

  append(parent: Element, node: Expanded): void {
    if (Array.isArray(node)) for (const child of node) this.append(parent, child);
    else if (typeof node !== 'string') this.#appendTag(parent, node);
    else treeAdapter.insertText(parent, node);
  }

  #appendTag(parent: Element, tag: Tag): void {
    const isShape = holdsShapes(parent);
    const isSvg = isShape || tag.name === 'svg';
    const element = isSvg
      ? new Element(tag.name, SVG_NAMESPACE, attributesOf(tag.props, true))
      : new Element(tag.name.toLowerCase(), HTML_NAMESPACE, attributesOf(tag.props, false));
    treeAdapter.appendChild(parent, element);
    this.tags.set(element, tag);

    const css = this.#cssOf(tag, element, isShape);
    if (css) element.attributes.push({ name: 'style', value: css });
    if (tag.name === 'img') this.#readImage(tag, element);
    if (isSvg && !isShape && this.#options.layout === 'yoga') treatAsImage(element);

    const markup = (tag.props.dangerouslySetInnerHTML as Props | undefined)?.__html;
    if (markup === undefined || markup === null) this.append(element, tag.children);
    else
      for (const child of parseHtmlFragment(String(markup), element).childNodes)
        treeAdapter.appendChild(element, child);
  }

  #cssOf(tag: Tag, element: Element, isShape: boolean): string {
    const { style, tw } = tag.props;
    if (!style && !tw) return '';
    if (style && typeof style !== 'object' && typeof style !== 'string')
      throw invalid(tag, `style must be an object or a string, but is ${describeValue(style)}`);
    try {
      const write = (object: Props): string =>
        isShape ? shapeCss(object) : toCss(withRawSvgEscaped(object), this.#options.layout);
      const utilities = tw && typeof tw === 'string' ? this.#options.tailwind?.(tw, element) : undefined;
      if (typeof style === 'string') return `${utilities ? write(utilities) : ''};${style}`;
      return write(utilities ? { ...utilities, ...(style as Props) } : (style as Props) || {});
    } catch (error) {
      throw new ElementError(pathOf(tag), `its style cannot be read: ${messageOf(error)}`, error);
    }
  }

  #readImage(tag: Tag, image: Element): void {
    const bytes = bytesOf(tag.props.src);
    if (bytes) {
      const url = `buffer:${this.buffers.size}`;
      // A copy, as caches outlive the call and the caller may fill its buffer anew.
      this.buffers.set(url, bytes.slice());
      setAttribute(image.attributes, 'src', url);
    } else if (typeof tag.props.src === 'string' && tag.props.src) {
      setAttribute(image.attributes, 'src', escapeRawSvg(tag.props.src));
    } else if (!image.getAttribute('src') && !image.getAttribute('srcset')) {
      throw invalid(tag, `src must be an address or the bytes of an image, but is ${describeValue(tag.props.src)}`);
    }
  }
}

/** The document element stands for the picture, and holds `nodes` with no body between. */
export function buildDocument(nodes: Expanded[], options: BuildOptions): Source {
  const builder = new Builder(options);
  const root = new Element('html', HTML_NAMESPACE, []);
  treeAdapter.appendChild(builder.document, root);
  builder.append(root, nodes);
  return builder;
}

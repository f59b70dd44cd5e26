/** Which elements are replaced, and by what (HTML §15.4). */
import type { Rect } from '../../base/geometry.ts';
import { isSameOrigin, resolveUrl } from '../../base/url.ts';
import { inputTypeOf } from '../../css/html/controls.ts';
import { effects } from '../../css/properties/effects.ts';
import type { ComputedStyle, DocumentStyles } from '../../css/style.ts';
import { parseTokens } from '../../css/syntax/tokens.ts';
import { isImage } from '../../css/values/content.ts';
import { Input } from '../../css/values/input.ts';
import { resolveLength } from '../../css/values/length-percentage.ts';
import type { StyleImage } from '../../css/values/types.ts';
import { type ChildNode, type Document, type Element, HTML_NAMESPACE, isHtml, SVG_NAMESPACE } from '../../dom/node.ts';
import { canvasSize } from '../../image/canvas.ts';
import type { Image, Images, NaturalSize } from '../../image/image.ts';
import { withoutOrientation } from '../../image/images.ts';
import { embedsImage, type ImageSource, selectImageSource } from '../../image/source-set.ts';
import { naturalSizeOfSvg } from '../../image/svg-size.ts';
import { parseTransform } from '../../image/svg-syntax.ts';
import type { ReplacedContent } from '../box.ts';
import type { BoxTreeInputs } from './build.ts';

const NO_NATURAL_SIZE: NaturalSize = { width: undefined, height: undefined, ratio: undefined };
const NOTHING: ReplacedContent = { type: 'empty', natural: { width: 0, height: 0, ratio: undefined } };

const BLANK: ReplacedContent = { type: 'empty', natural: NO_NATURAL_SIZE };
/** A density of zero would make an image endless. */
const MAX_SIZE = 2 ** 25;

const ADDRESS_ATTRIBUTES = new Map([
  ['img', 'src'],
  ['input', 'src'],
  ['embed', 'src'],
  ['object', 'data'],
  ['video', 'poster'],
]);

export const isImageElement = (element: Element): boolean =>
  isHtml(element, 'img') || (element.localName === 'input' && inputTypeOf(element) === 'image');

export function replacedContentOf(
  element: Element,
  style: ComputedStyle,
  pseudo: string | undefined,
  { images, styles }: BoxTreeInputs,
  document: Document,
): ReplacedContent | undefined {
  if (pseudo) return undefined;
  if (typeof style.content !== 'string' && style.content.length === 1 && isImage(style.content[0]))
    return contentOfImage(style.content[0], style, images);
  if (element.namespaceURI === SVG_NAMESPACE)
    return { type: 'svg', natural: scaled(naturalSizeOfSvg(element), style.effectiveZoom) };
  if (element.namespaceURI !== HTML_NAMESPACE) return undefined;
  const attribute = ADDRESS_ATTRIBUTES.get(element.localName);
  if (attribute === undefined) return placeholderOf(element, style);
  if (element.localName === 'input' && !isImageElement(element)) return undefined;
  const source = element.localName === 'img' ? selectImageSource(element, styles.media) : sourceIn(element, attribute);
  const url = source && resolveUrl(source.address, document.baseUrl);
  const image = url === undefined ? undefined : images.get(url);
  if (!image || !url) return placeholderOf(element, style);
  // Chrome will not show how another origin's image is stored.
  const isAsStored = style.imageOrientation === 'none' && (url.startsWith('data:') || isSameOrigin(url, document.url));
  return shown(isAsStored ? withoutOrientation(image) : image, source.density, style);
}

/** The style of a replaced box, with what its attributes mean beyond the cascade. */
export function replacedStyleOf(element: Element, style: ComputedStyle, styles: DocumentStyles): ComputedStyle {
  if (element.namespaceURI === SVG_NAMESPACE) return withTransformAttribute(element, style);
  const source = element.parentElement?.localName === 'picture' && selectImageSource(element, styles.media)?.owner;
  return source && source !== element ? withSizeOfSource(element, source, style) : style;
}

/** A chosen `<source>` with dimensions overrides those that the `<img>` has from its own attributes (HTML §15.4.3). */
function withSizeOfSource(img: Element, source: Element, style: ComputedStyle): ComputedStyle {
  if (!source.hasAttribute('width') && !source.hasAttribute('height')) return style;
  const [width, height] = (['width', 'height'] as const).map((name) => {
    const [own, given] = [img, source].map(
      (each) => Number.parseFloat(each.getAttribute(name) ?? '') * style.effectiveZoom,
    );
    if (style[name] !== own) return style[name];
    return given >= 0 ? given : 'auto';
  });
  return { ...style, width, height };
}

/** The `transform` attribute of an outermost `<svg>` moves its box, unless CSS does. */
function withTransformAttribute(element: Element, style: ComputedStyle): ComputedStyle {
  const attribute = style.transform.length === 0 && element.getAttribute('transform');
  if (!attribute) return style;
  const transform = new Input(parseTokens(`matrix(${parseTransform(attribute)})`)).readAll(effects.transform.grammar);
  return transform ? { ...style, transform } : style;
}

function sourceIn(element: Element, attribute: string): ImageSource | undefined {
  const address = element.getAttribute(attribute)?.trim();
  const isEmbedding = element.localName === 'object' || element.localName === 'embed';
  return address && (!isEmbedding || embedsImage(element)) ? { address, density: 1 } : undefined;
}

/** What an element without a picture leaves. An `<img>` and an `<object>` have fallback content instead. */
function placeholderOf(element: Element, style: ComputedStyle): ReplacedContent | undefined {
  switch (element.localName) {
    case 'canvas':
      return { type: 'empty', natural: scaled(naturalSizeOfCanvas(element), style.effectiveZoom) };
    case 'embed':
    case 'iframe':
    case 'video':
      return BLANK;
    case 'object':
      return element.childNodes.some(isFallback) ? undefined : BLANK;
    default:
      return undefined;
  }
}

const isFallback = (node: ChildNode): boolean =>
  node.kind === 'text' ? node.data.trim() !== '' : node.kind === 'element' && node.localName !== 'param';

export function contentOfImage(source: StyleImage, style: ComputedStyle, images: Images): ReplacedContent {
  if (source.type !== 'url') return { type: 'gradient', gradient: source, natural: NO_NATURAL_SIZE };
  const image = images.get(source.url);
  return image ? shown(image, source.density ?? 1, style) : NOTHING;
}

/** An image of which `object-view-box` shows a part. `natural` is that part's size. */
export interface ImageView extends Extract<ReplacedContent, { type: 'image' }> {
  /** Where the whole image lies, in the part's own widths and heights. */
  readonly whole?: Rect;
}

function shown(image: Image, density: number, { effectiveZoom, objectViewBox }: ComputedStyle): ImageView {
  const natural = scaled(image, effectiveZoom / density);
  const { width, height } = natural;
  if (objectViewBox === 'none' || objectViewBox.type !== 'inset' || !width || !height)
    return { type: 'image', image, natural };
  const { top, right, bottom, left } = objectViewBox.edges;
  const [x, y] = [resolveLength(left, width), resolveLength(top, height)];
  const [across, down] = [width - x - resolveLength(right, width), height - y - resolveLength(bottom, height)];
  if (across <= 0 || down <= 0) return { type: 'image', image, natural };
  const whole = { x: -x / across, y: -y / down, width: width / across, height: height / down };
  return { type: 'image', image, natural: { width: across, height: down, ratio: across / down }, whole };
}

function scaled(natural: NaturalSize, factor: number): NaturalSize {
  if (factor === 1) return natural;
  const [width, height] = [natural.width, natural.height].map((size) => size && Math.min(size * factor, MAX_SIZE));
  return { width, height, ratio: natural.ratio };
}

function naturalSizeOfCanvas(element: Element): NaturalSize {
  const { width, height } = canvasSize(element);
  return { width, height, ratio: width > 0 && height > 0 ? width / height : undefined };
}

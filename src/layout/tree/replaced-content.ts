/** Which elements are replaced, and by what (HTML §15.4). */
import { resolveUrl } from '../../base/url.ts';
import { inputTypeOf } from '../../css/html/controls.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { isImage } from '../../css/values/content.ts';
import type { StyleImage } from '../../css/values/types.ts';
import { type Document, type Element, HTML_NAMESPACE, isHtml, SVG_NAMESPACE } from '../../dom/node.ts';
import type { Images, NaturalSize } from '../../image/image.ts';
import { naturalSizeOfSvg } from '../../image/svg-size.ts';
import type { ReplacedContent } from '../box.ts';
import type { BoxTreeInputs } from './build.ts';

const NO_NATURAL_SIZE: NaturalSize = { width: undefined, height: undefined, ratio: undefined };
const NOTHING: ReplacedContent = { type: 'empty', natural: { width: 0, height: 0, ratio: undefined } };

export const isImageElement = (element: Element): boolean =>
  isHtml(element, 'img') || (element.localName === 'input' && inputTypeOf(element) === 'image');

export function replacedContentOf(
  element: Element,
  style: ComputedStyle,
  pseudo: string | undefined,
  { images }: BoxTreeInputs,
  { baseUrl }: Document,
): ReplacedContent | undefined {
  if (pseudo) return undefined;
  const [only, ...others] = typeof style.content === 'string' ? [] : style.content;
  if (only && isImage(only) && others.length === 0) return contentOfImage(only, style, images);
  if (element.namespaceURI === SVG_NAMESPACE) return { type: 'svg', natural: naturalSizeOfSvg(element) };
  if (element.namespaceURI !== HTML_NAMESPACE) return undefined;
  switch (element.localName) {
    case 'img':
      return contentOfImg(element, images, baseUrl);
    case 'input':
      return isImageElement(element) ? contentOfImg(element, images, baseUrl) : undefined;
    case 'canvas':
      return { type: 'empty', natural: canvasSize(element) };
    case 'embed':
    case 'iframe':
    case 'video':
      return { type: 'empty', natural: NO_NATURAL_SIZE };
    default:
      return undefined;
  }
}

export function contentOfImage(source: StyleImage, style: ComputedStyle, images: Images): ReplacedContent {
  if (source.type !== 'url') return { type: 'gradient', gradient: source, natural: NO_NATURAL_SIZE };
  const image = images.get(source.url);
  return image ? { type: 'image', image, natural: image } : NOTHING;
}

function contentOfImg(element: Element, images: Images, baseUrl: string): ReplacedContent | undefined {
  const source = element.getAttribute('src')?.trim();
  const image = source ? images.get(resolveUrl(source, baseUrl)) : undefined;
  return image && { type: 'image', image, natural: image };
}

function canvasSize(element: Element): NaturalSize {
  const dimension = (name: string, fallback: number): number => {
    const value = Number.parseInt(element.getAttribute(name) ?? '', 10);
    return value >= 0 ? value : fallback;
  };
  const [width, height] = [dimension('width', 300), dimension('height', 150)];
  return { width, height, ratio: width > 0 && height > 0 ? width / height : undefined };
}

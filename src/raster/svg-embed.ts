/**
 * resvg takes an image's address for a file to read, at any depth of nesting. Chrome lets an SVG image hold only `data:`
 * addresses. So every address is taken out here, and only bytes that we have checked ourselves are put back.
 */
import type { Size } from '../base/geometry.ts';
import { descendants, type Element, SVG_NAMESPACE } from '../dom/node.ts';
import { BadImageError, readBitmapHeader } from '../image/bitmap-header.ts';
import { abbreviate } from '../image/images.ts';
import { attributeRecord, parseSvg, serializeChildren, xmlElement } from '../image/svg-document.ts';
import { naturalSizeOfSvg } from '../image/svg-size.ts';
import type { Problem } from './images.ts';
import { skia } from './skia.ts';

const FLAT_SIDE = 1024;

const takesImage = (localName: string): boolean => localName === 'image' || localName === 'feImage';

const dataUrl = (type: string, content: Buffer): string => `data:image/${type};base64,${content.toString('base64')}`;

/** Absent for any other kind of address. */
export function bytesOfDataUrl(url: string): Buffer | undefined {
  const header = /^data:([^,]*),/i.exec(url);
  if (!header) return undefined;
  const body = Buffer.from(url.slice(header[0].length))
    .toString('latin1')
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(body, /;\s*base64\s*$/i.test(header[1]) ? 'base64' : 'latin1');
}

/** resvg skips some formats, and ignores a JPEG's orientation. */
async function bitmapUrl(bytes: Buffer, format: string): Promise<string> {
  if (format === 'png' || (format === 'jpeg' && !bytes.includes('Exif\0'))) return dataUrl(format, bytes);
  const { createCanvas, loadImage } = skia();
  const image = await loadImage(bytes);
  const canvas = createCanvas(image.width, image.height);
  canvas.getContext('2d').drawImage(image, 0, 0);
  return dataUrl('png', await canvas.encode('png'));
}

/** Draws an SVG image at a size, as a PNG. */
export type Flatten = (bytes: Uint8Array, size: Size) => Promise<Buffer>;

async function checkedUrl(url: string, flatten: Flatten): Promise<string> {
  const bytes = bytesOfDataUrl(url);
  if (!bytes) throw new BadImageError('is not at a data: address');
  const header = readBitmapHeader(bytes);
  if (header) return bitmapUrl(bytes, header.format);
  const root = parseSvg(bytes);
  if (!descendants(root).some(({ localName }) => takesImage(localName) || localName === 'text')) {
    const markup = xmlElement('svg', { ...attributeRecord(root), xmlns: SVG_NAMESPACE }, serializeChildren(root));
    return dataUrl('svg+xml', Buffer.from(markup));
  }
  // resvg draws no images inside a nested image.
  const ratio = naturalSizeOfSvg(root).ratio ?? 1;
  const [width, height] = [Math.min(1, ratio), Math.min(1, 1 / ratio)].map((share) => Math.ceil(share * FLAT_SIDE));
  return dataUrl('png', await flatten(bytes, { width, height }));
}

/** What resvg finds by id. For any other fragment it would look for a file. */
const GRAPHICS = new Set([
  'g',
  'use',
  'path',
  'rect',
  'circle',
  'ellipse',
  'line',
  'polyline',
  'polygon',
  'text',
  'image',
]);

/** Leaves no address below `root` that leads out of the image. */
export async function embedImages(root: Element, problems: Problem[], flatten: Flatten): Promise<void> {
  const elements = descendants(root);
  const graphics = new Set(elements.filter((it) => GRAPHICS.has(it.localName)).map((it) => it.getAttribute('id')));
  for (const { localName, attributes } of elements) {
    const index = attributes.findIndex(({ name }) => name === 'href');
    if (index < 0 || !takesImage(localName)) continue;
    const url = attributes.splice(index, 1)[0].value.trim();
    const isLocal = localName === 'feImage' && /^#[\w-]+$/.test(url) && graphics.has(url.slice(1));
    try {
      attributes.push({ name: 'href', value: isLocal ? url : await checkedUrl(url, flatten) });
    } catch (error) {
      const reason = error instanceof BadImageError ? error.message : 'cannot be decoded';
      problems.push({ part: abbreviate(url), cause: `holds another that ${reason}, which is not drawn` });
    }
  }
}

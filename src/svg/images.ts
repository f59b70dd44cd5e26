/** Images. Each bitmap is inlined once, as a `data:` address. */
import { IDENTITY, type Matrix, multiply, type Size } from '../base/geometry.ts';
import { RecurringCache } from '../base/recurring-cache.ts';
import { isSideways } from '../image/bitmap-header.ts';
import type { Bitmap, Image } from '../image/image.ts';
import { abbreviate } from '../image/images.ts';
import type { ImageItem } from '../paint/display-list.ts';
import { rectShape } from '../paint/shapes.ts';
import type { Context } from './context.ts';
import { type Asset, createAsset } from './definitions.ts';
import { confine } from './layers.ts';
import { type Attributes, element, group, type Markup, type Reference, transformOf } from './markup.ts';
import { clipPathOf } from './shapes.ts';
import { writeSvgImage } from './svg-image.ts';

/** What every renderer reads, and SVG images, which are written as shapes. */
const COMMON_FORMATS = ['png', 'jpeg', 'gif', 'svg'];
const BASE64 = Uint8Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/', (digit) =>
  digit.charCodeAt(0),
);
/** From the unit square as it is stored to the same as it is shown, by EXIF orientation from 2. */
const TURNS: readonly Matrix[] = [
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
];
/** Browsers read a property's name in either case. resvg does not, and keeps to the older keyword. */
const PIXELATED = { 'image-rendering': 'optimizeSpeed', style: 'IMAGE-RENDERING:pixelated' };

const assets = new RecurringCache<Asset>({
  maxSize: 32 * 2 ** 20,
  sizeCalculation: ({ rest }, key) => rest.length + key.length + 150,
});

export const needsTranscoding = (image: Image | Bitmap): boolean =>
  'pixels' in image || !COMMON_FORMATS.includes(image.format);

export function writeImage(item: ImageItem, context: Context): Markup {
  const { image, crop } = item;
  const isVector = 'format' in image && image.format === 'svg';
  const drawn = isVector ? writeSvgImage(item, image, context) : writeBitmap(item, context);
  return crop && drawn
    ? group({ 'clip-path': clipPathOf(rectShape(crop), context) }, confine(drawn, item.rect, context))
    : drawn;
}

function writeBitmap({ image, rect, smooth }: ImageItem, context: Context): Markup {
  const { definitions, options } = context;
  const png = options.transcoded?.get(image);
  if (!png && needsTranscoding(image)) warnOfFormat(image, context);
  const orientation = png || 'pixels' in image ? undefined : image.orientation;
  const isTurned = orientation !== undefined && 'format' in image && !image.ignoresOrientation;
  const { width = 1, height = 1 } = image;
  const size = isTurned && isSideways(orientation) ? { width: height, height: width } : { width, height };
  let href: Reference;
  if ('pixels' in image) {
    if (!png) return '';
    href = definitions.define('image', imageAttributes('png', size, png));
  } else {
    const key = `${size.width} ${png ? 'png' : ''} ${image.id}`;
    const read = (): Uint8Array => png ?? (orientation ? withoutExif(image) : image.bytes);
    href = definitions.asset(key, () => bitmapAsset(key, png ? 'png' : image.format, size, read));
  }
  const shown = multiply([rect.width, 0, 0, rect.height, rect.x, rect.y], isTurned ? TURNS[orientation - 2] : IDENTITY);
  const transform = transformOf(multiply(shown, [1 / size.width, 0, 0, 1 / size.height, 0, 0]));
  return element('use', { href, transform, ...(!smooth && PIXELATED) });
}

function warnOfFormat(image: Image | Bitmap, { options }: Context): void {
  const [what, why] =
    'pixels' in image
      ? ['<canvas>', 'Its pixels cannot be encoded here, so it is not drawn.']
      : [
          abbreviate(image.name ?? `${image.format.toUpperCase()} image`),
          `It is inlined as ${image.format.toUpperCase()}, which browsers draw but resvg does not.`,
        ];
  options.warn({ code: 'bad-image', what, where: {}, why });
}

const imageAttributes = (format: string, { width, height }: Size, bytes: Uint8Array): Attributes => ({
  width,
  height,
  preserveAspectRatio: 'none',
  href: `data:image/${format};base64,${toBase64(bytes)}`,
});

/** `key` names the content and the size. */
export function bitmapAsset(key: string, format: string, size: Size, read: () => Uint8Array): Asset {
  let asset = assets.get(key);
  if (!asset) {
    asset = createAsset('image', imageAttributes(format, size, read()));
    assets.set(key, asset);
  }
  return asset;
}

function toBase64(bytes: Uint8Array): string {
  const digits = new Uint8Array(4 * Math.ceil(bytes.length / 3));
  for (let from = 0, to = 0; from < bytes.length; from += 3, to += 4) {
    const bits = (bytes[from] << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0);
    digits[to] = BASE64[bits >> 18];
    digits[to + 1] = BASE64[(bits >> 12) & 63];
    digits[to + 2] = BASE64[(bits >> 6) & 63];
    digits[to + 3] = BASE64[bits & 63];
  }
  digits.fill('='.charCodeAt(0), Math.ceil((bytes.length * 4) / 3));
  return new TextDecoder().decode(digits);
}

/** Some renderers obey a file's orientation and some do not, so it is taken out, and a transform does the turning. */
function withoutExif({ bytes, format }: Image): Uint8Array {
  const marker = format === 'png' ? 'eXIf' : 'Exif\0';
  const at = bytes.findIndex(
    (_, i) =>
      bytes[i + 1] === marker.charCodeAt(1) && String.fromCharCode(...bytes.subarray(i, i + marker.length)) === marker,
  );
  if (at < 4) return bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  // A PNG chunk and a JPEG segment both start four bytes before their name.
  const end = Math.min(
    bytes.length,
    format === 'png' ? at + 8 + view.getUint32(at - 4) : at - 2 + view.getUint16(at - 2),
  );
  const rest = new Uint8Array(at - 4 + bytes.length - end);
  rest.set(bytes.subarray(0, at - 4));
  rest.set(bytes.subarray(end), at - 4);
  return rest;
}

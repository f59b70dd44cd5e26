import { LRUCache } from 'lru-cache';
import { limitsKey } from '../base/budget.ts';
import type { Content, Resources } from '../base/resources.ts';
import { decodeFragment } from '../base/url.ts';
import type { Warn, Warning } from '../base/warning.ts';
import type { FontLibrary } from '../fonts/library.ts';
import { BadImageError, isSideways, readBitmapHeader } from './bitmap-header.ts';
import type { Image, Images, NaturalSize } from './image.ts';
import { parseSvg } from './svg-document.ts';
import { applyView, naturalSizeOfSvg } from './svg-size.ts';

const SIZE_ENTRY_BYTES = 256;

/** Only a whole parse tells that an SVG image is well-formed, so its outcome is kept. */
const svgSizes = new LRUCache<string, NaturalSize>({ maxSize: 1 << 18, sizeCalculation: () => SIZE_ENTRY_BYTES });

/**
 * Knows an image by its bytes alone, whatever its name or content type.
 * @throws {BadImageError}
 */
export function identifyImage({ id, bytes }: Content): Image {
  const header = readBitmapHeader(bytes);
  if (header) return { id, bytes, ...header, ratio: header.width / header.height };
  return { id, bytes, format: 'svg', ...sizeOfSvg({ id, bytes }, '') };
}

function sizeOfSvg({ id, bytes }: Content, fragment: string): NaturalSize {
  const key = `${id}#${fragment}`;
  let size = svgSizes.get(key);
  if (!size) {
    const root = parseSvg(bytes);
    if (fragment) applyView(root, fragment);
    size = naturalSizeOfSvg(root);
    svgSizes.set(key, size);
  }
  return size;
}

/** The image as `image-orientation: none` shows it. */
export function withoutOrientation(image: Image): Image {
  const { id, width, height, ratio = 1, orientation } = image;
  if (orientation === undefined) return image;
  const size = isSideways(orientation) && { width: height, height: width, ratio: 1 / ratio };
  return { ...image, ...size, id: `${id} as stored`, ignoresOrientation: true };
}

/** An address short enough for a warning, which a `data:` address need not be. */
export const abbreviate = (url: string): string => (url.length > 200 ? `${url.slice(0, 60)}…` : url);

/** `problem` completes "The image ...". */
export const badImage = (what: string, problem: string): Warning => ({
  code: 'bad-image',
  what: abbreviate(what),
  where: {},
  why: `The image ${problem}, so it is not drawn.`,
});

const libraryNumbers = new WeakMap<FontLibrary, number>();
let libraryCount = 0;

/** What an SVG image shows also depends on its address's fragment, the fonts at hand and the limits, and so must its id. */
function inContext(image: Image, url: string, fonts: FontLibrary | undefined): Image {
  const hash = url.indexOf('#');
  const fragment = hash < 0 ? '' : decodeFragment(url.slice(hash + 1));
  if (fonts && !libraryNumbers.has(fonts)) libraryNumbers.set(fonts, libraryCount++);
  const view = fragment ? sizeOfSvg(image, fragment) : undefined;
  return {
    ...image,
    ...view,
    id: `${image.id} ${fonts && libraryNumbers.get(fonts)} ${limitsKey()} #${fragment}`,
    fragment,
    fonts,
  };
}

export function createImages(resources: Resources, warn: Warn, fonts?: FontLibrary): Images {
  const byContent = new Map<string, Image | BadImageError>();
  return {
    get(url: string): Image | undefined {
      const resource = resources.get(url, 'image');
      if (resource.state !== 'loaded') return undefined;
      let image = byContent.get(resource.id);
      try {
        image ??= { ...identifyImage(resource), name: abbreviate(url) };
      } catch (error) {
        if (!(error instanceof BadImageError)) throw error;
        image = error;
      }
      byContent.set(resource.id, image);
      if (!(image instanceof BadImageError)) return image.format === 'svg' ? inContext(image, url, fonts) : image;
      warn(badImage(url, image.message));
      return undefined;
    },
  };
}

/** What `drawImage` and `createPattern` draw from (HTML §4.12.5.1.15). */
import { createHash } from 'node:crypto';
import type { Size } from '../../../base/geometry.ts';
import type { LoadedResource } from '../../../base/resources.ts';
import { isSameOrigin, resolveUrl } from '../../../base/url.ts';
import type { Element } from '../../../dom/node.ts';
import { BadImageError } from '../../../image/bitmap-header.ts';
import { identifyImage } from '../../../image/images.ts';
import { selectImageSource } from '../../../image/source-set.ts';
import { concreteSize } from '../../../paint/tiling.ts';
import type { Drawable } from '../../../raster/images.ts';
import { imageNow } from '../../../raster/images-now.ts';
import { GuestError } from '../../wire.ts';
import type { ScriptHost } from '../host.ts';
import { badArgument } from './checks.ts';
import { surfacesOf } from './surface.ts';
import type { ImageSource } from './types.ts';

export interface UsableImage {
  readonly size: Size;
  readonly isTainted: boolean;
  /** A vector image is drawn at about `deviceSize`. */
  pixels(deviceSize: Size): Drawable | undefined;
}

/** Absent while the image loads. An SVG image takes what it lacks of a size from `defaultSize`. */
export function usableImage(host: ScriptHost, source: ImageSource, defaultSize: Size): UsableImage | undefined {
  if ('surface' in source) {
    const { size, isTainted, isEmpty, canvas } = surfacesOf(host).get(source.surface);
    if (isEmpty) throw new GuestError('InvalidStateError', 'The image is a canvas with a width or height of 0.');
    return { size, isTainted, pixels: () => canvas };
  }
  const element = host.nodeOf(source.element);
  if (element.kind !== 'element') throw badArgument('a node that is no image');
  const chosen = selectImageSource(element, host.media);
  if (!chosen) return undefined;
  const url = resolveUrl(chosen.address, host.document.baseUrl);
  const resource = host.resources.get(url, 'image');
  if (resource.state === 'pending') return undefined;
  const image = host.rendering().images.get(url);
  if (!image || resource.state === 'failed')
    throw new GuestError('InvalidStateError', "The HTMLImageElement provided is in the 'broken' state.");
  const { width, height } = concreteSize(image, defaultSize);
  return {
    size: { width: width / chosen.density, height: height / chosen.density },
    isTainted: !mayRead(host.document.url, element, url, resource),
    pixels: (deviceSize) => imageNow(image, deviceSize, host.warn, { width, height }),
  };
}

/** A bitmap image from a file's bytes, such as a `Blob` holds. */
export function decodedImage(host: ScriptHost, bytes: Uint8Array): UsableImage {
  if (!(bytes instanceof Uint8Array)) throw badArgument('something other than bytes');
  try {
    const image = identifyImage({ id: createHash('sha256').update(bytes).digest('base64'), bytes });
    const size = concreteSize(image, { width: 0, height: 0 });
    const pixels = image.format !== 'svg' && imageNow(image, size, host.warn, size);
    if (pixels) return { size, isTainted: false, pixels: () => pixels };
  } catch (error) {
    if (!(error instanceof BadImageError)) throw error;
  }
  throw new GuestError('InvalidStateError', 'The source image could not be decoded.');
}

function mayRead(documentUrl: string, element: Element, url: string, resource: LoadedResource): boolean {
  if (/^(data|blob):/i.test(url)) return true;
  if (isSameOrigin(url, documentUrl) && isSameOrigin(resource.url, documentUrl)) return true;
  const mode = element.getAttribute('crossorigin')?.toLowerCase();
  if (mode === undefined) return false;
  const { allowedOrigin } = resource;
  return allowedOrigin === '*'
    ? mode !== 'use-credentials'
    : allowedOrigin === (URL.parse(documentUrl)?.origin ?? 'null');
}

/** A display list to the bytes of an image file. */
import { keepBudget } from '../base/budget.ts';
import { ScreenshotError } from '../base/errors.ts';
import type { Warn } from '../base/warning.ts';
import { withHeap } from '../kernels/heap.ts';
import type { DisplayList } from '../paint/display-list.ts';
import { drawBands, preparePicture } from '../raster/picture.ts';
import { freeSkiaMemory } from '../raster/skia.ts';
import { garbageWatch } from './garbage.ts';
import { encodeLossy } from './lossy.ts';
import { drawPng } from './png.ts';

export interface PictureOptions {
  /** In device pixels. */
  readonly width: number;
  readonly height: number;
  /** Device pixels for each CSS px. */
  readonly scale: number;
  readonly type: 'png' | 'jpeg' | 'webp';
  /** From 0 to 100, for JPEG and WebP. */
  readonly quality?: number;
  /** A PNG is then made sooner, and is somewhat larger. */
  readonly optimizeForSpeed?: boolean;
  /** False draws glyphs where they fall and adds no contrast, as an SVG renderer draws their outlines. */
  readonly snapsText?: boolean;
  readonly warn: Warn;
}

const DEFAULT_QUALITY = 80;

export async function encodePicture(list: DisplayList, options: PictureOptions): Promise<Uint8Array> {
  const { width, height, scale, type, quality = DEFAULT_QUALITY, optimizeForSpeed = false, warn } = options;
  if (![width, height].every((length) => Number.isInteger(length) && length > 0)) {
    throw new ScreenshotError(`A picture cannot be ${width} by ${height} pixels.`);
  }
  const resume = keepBudget();
  const picture = await preparePicture(list, options, scale, warn);
  const file = resume(() =>
    withHeap((heap) =>
      type === 'png'
        ? drawPng(heap, picture, optimizeForSpeed)
        : encodeLossy(heap, picture, drawBands(heap, picture), type, quality),
    ),
  );
  garbageWatch.notePicture();
  await freeSkiaMemory();
  return file;
}

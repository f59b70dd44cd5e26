/** The pixels of a page's canvases, within a budget. */

import type { Canvas, Path2D, SKRSContext2D } from '@napi-rs/canvas';
import { activeLimits } from '../../../base/budget.ts';
import { IDENTITY, type Matrix, type Size } from '../../../base/geometry.ts';
import { describeLimit } from '../../../base/limits.ts';
import type { Element } from '../../../dom/node.ts';
import { canvasBitmaps } from '../../../image/canvas.ts';
import type { Bitmap } from '../../../image/image.ts';
import { release, skia } from '../../../raster/skia.ts';
import { strokePath } from '../../../raster/stroke.ts';
import { GuestError } from '../../wire.ts';
import type { ScriptHost } from '../host.ts';
import { badArgument, finite } from './checks.ts';
import type { SurfaceId } from './types.ts';

const MAX_SIDE = 65_535;
const MAX_PIXELS = 2 ** 25;
const MAX_PAGE_PIXELS = 2 ** 26;
/** What a canvas costs besides its pixels, counted in pixels. */
const OVERHEAD = 2 ** 10;
/** How many pixels the drawing that Skia has put off may cover or hold on to. */
const MAX_PENDING_PIXELS = 2 ** 25;
/** A pixel that is drawn through a filter counts as so many. */
const FILTER_COST = 64;

export function checkedSize(width: number, height: number): Size {
  const size = { width: Math.trunc(finite(width)), height: Math.trunc(finite(height)) };
  if (size.width < 0 || size.height < 0) throw badArgument('a negative size');
  const most = Math.min(MAX_PIXELS, activeLimits().imagePixels);
  if (Math.max(size.width, size.height) <= MAX_SIDE && size.width * size.height <= most) return size;
  const limits = `at most ${MAX_SIDE} pixels a side and ${most} in all${most < MAX_PIXELS ? ` (${describeLimit('imagePixels', most)})` : ''}`;
  throw new GuestError('RangeError', `A canvas has ${limits}, and this one is ${size.width} by ${size.height}.`);
}

const costOf = ({ width, height }: Size): number => width * height + OVERHEAD;

export class Surface {
  readonly size: Size;
  readonly canvas: Canvas;
  readonly context: SKRSContext2D;
  readonly element: Element | undefined;
  /** Whether it shows something that the page may not read (HTML §4.12.5.7). */
  isTainted = false;
  matrix: Matrix = IDENTITY;
  /** Absent while the fill is a gradient or a pattern. */
  fillColor: string | undefined = '#000000';
  hasFilter = false;
  readonly #host: ScriptHost;
  #shown: Bitmap | undefined;
  #pendingPixels = 0;

  constructor(host: ScriptHost, size: Size, hasAlpha: boolean, element: Element | undefined) {
    this.#host = host;
    this.size = size;
    this.element = element;
    this.canvas = skia().createCanvas(size.width || 1, size.height || 1);
    this.context = this.canvas.getContext('2d', { alpha: hasAlpha });
    // A clip is undone by going back to this state.
    this.context.save();
  }

  get isEmpty(): boolean {
    return this.size.width === 0 || this.size.height === 0;
  }

  bitmap(): Bitmap | undefined {
    if (!this.isEmpty) this.#shown ??= { ...this.size, pixels: this.canvas.data() };
    return this.#shown;
  }

  stroke(path: Path2D): void {
    strokePath(this.context, path, this.matrix, { x: 0, y: 0, ...this.size });
  }

  /** Must follow all drawing. `heldPixels` measures what Skia has to keep until it draws, such as an image. */
  changed(heldPixels = 0): void {
    if (this.#shown) this.#host.invalidate();
    this.#shown = undefined;
    this.#pendingPixels += costOf(this.size) * (this.hasFilter ? FILTER_COST : 1) + heldPixels;
    if (this.#pendingPixels < MAX_PENDING_PIXELS) return;
    // Skia records commands until pixels are read. Reading keeps that work within the script's time and memory.
    this.context.getImageData(0, 0, 1, 1);
    this.#pendingPixels = 0;
  }

  checkReadable(): void {
    if (this.isTainted) throw new GuestError('SecurityError', 'The canvas has been tainted by cross-origin data.');
  }
}

class Surfaces {
  readonly #host: ScriptHost;
  readonly #all = new Map<SurfaceId, Surface>();
  #lastId = 0;
  #pixels = 0;

  constructor(host: ScriptHost) {
    this.#host = host;
    host.onReopen(() => {
      for (const [id, { element }] of this.#all) if (element) this.delete(id);
    });
  }

  create(size: Size, hasAlpha: boolean, element?: Element): SurfaceId {
    if (this.#pixels + costOf(size) > MAX_PAGE_PIXELS)
      throw new GuestError('RangeError', `A page's canvases have at most ${MAX_PAGE_PIXELS} pixels between them.`);
    const surface = new Surface(this.#host, size, hasAlpha, element);
    this.#pixels += costOf(size);
    this.#all.set(++this.#lastId, surface);
    if (element) {
      canvasBitmaps.set(element, () => surface.bitmap());
      this.#host.invalidate();
    }
    return this.#lastId;
  }

  get(id: SurfaceId): Surface {
    const surface = this.#all.get(id);
    if (!surface) throw new GuestError('InvalidStateError', 'The canvas or image has been closed.');
    return surface;
  }

  delete(id: SurfaceId): void {
    const surface = this.#all.get(id);
    if (!surface) return;
    this.#all.delete(id);
    this.#pixels -= costOf(surface.size);
    if (surface.element) {
      canvasBitmaps.delete(surface.element);
      this.#host.invalidate();
    }
    release(surface.canvas);
  }
}

const createSurfaces = (host: ScriptHost): Surfaces => new Surfaces(host);

export const surfacesOf = (host: ScriptHost): Surfaces => host.stateOf(createSurfaces);

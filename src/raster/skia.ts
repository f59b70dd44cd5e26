/** Skia, loaded on first use. It draws strokes, arcs and colour glyphs, and has the image codecs. */
import { createRequire } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import type { Canvas, SKRSContext2D } from '@napi-rs/canvas';
import type { Matrix, Rect } from '../base/geometry.ts';

export type Skia = typeof import('@napi-rs/canvas');

let loaded: Skia | undefined;
let hasGarbage = false;

export function skia(): Skia {
  hasGarbage = true;
  loaded ??= loadWithoutSystemFonts();
  return loaded;
}

/** Skia's memory is freed only when the event loop turns, which a loop of screenshots need never let it do. */
export async function freeSkiaMemory(): Promise<void> {
  if (!hasGarbage) return;
  hasGarbage = false;
  await setImmediate();
}

/** The addon reads this switch once, as it loads. A synchronous load means that no other code sees it set. */
function loadWithoutSystemFonts(): Skia {
  const before = process.env.DISABLE_SYSTEM_FONTS_LOAD;
  process.env.DISABLE_SYSTEM_FONTS_LOAD = '1';
  try {
    return createRequire(import.meta.url)('@napi-rs/canvas');
  } finally {
    if (before === undefined) delete process.env.DISABLE_SYSTEM_FONTS_LOAD;
    else process.env.DISABLE_SYSTEM_FONTS_LOAD = before;
  }
}

/** Draws under `matrix` on a transparent canvas over `area`, and returns its premultiplied RGBA pixels. */
export function drawWithSkia(area: Rect, matrix: Matrix, draw: (context: SKRSContext2D) => void): Uint8Array {
  const canvas = skia().createCanvas(area.width, area.height);
  const pixels = pixelsOf(canvas, area, matrix, draw);
  release(canvas);
  return pixels;
}

const MAX_SPARE_SIDE = 256;
let spare: Canvas | undefined;

/**
 * As `drawWithSkia`, for a `draw` that sets all the state which it depends on. Small areas share one canvas, as making
 * and collecting one for each took a fifth of the time of a page of strokes.
 */
export function traceWithSkia(area: Rect, matrix: Matrix, draw: (context: SKRSContext2D) => void): Uint8Array {
  if (Math.max(area.width, area.height) > MAX_SPARE_SIDE) return drawWithSkia(area, matrix, draw);
  const { createCanvas } = skia();
  spare ??= createCanvas(1, 1);
  // Setting its size clears it.
  spare.width = area.width;
  spare.height = area.height;
  return pixelsOf(spare, area, matrix, draw);
}

function pixelsOf(canvas: Canvas, area: Rect, matrix: Matrix, draw: (context: SKRSContext2D) => void): Uint8Array {
  const [a, b, c, d, e, f] = matrix;
  const context = canvas.getContext('2d');
  context.setTransform(a, b, c, d, e - area.x, f - area.y);
  draw(context);
  return canvas.data();
}

/** Frees a canvas's pixels now, and not when it is collected. */
export function release(canvas: Canvas): void {
  canvas.height = 1;
}

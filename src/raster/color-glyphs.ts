/** Draws a COLR paint graph or a bitmap glyph with Skia. */
import type { SKRSContext2D } from '@napi-rs/canvas';
import type { Color } from '../base/color.ts';
import { clamp, invert, type Matrix, mapRect, type Rect } from '../base/geometry.ts';
import type { ColorGlyph, ColorLine, GlyphColor } from '../fonts/font.ts';
import { skia } from './skia.ts';

type Gradient = Extract<ColorGlyph, { line: ColorLine }>;
type Stops = ColorLine['stops'];

/** Canvas gradients cannot repeat, so this many periods are written out on either side. */
const PERIODS = 8;

/** `bounds` holds all of the glyph's ink, in the context's current space. */
export function drawColorGlyph(context: SKRSContext2D, glyph: ColorGlyph, bounds: Rect, text: Color): void {
  context.save();
  switch (glyph.type) {
    case 'layers':
      for (const layer of glyph.layers) drawColorGlyph(context, layer, bounds, text);
      break;
    case 'transform':
      drawTransformed(context, glyph.matrix, glyph.child, bounds, text);
      break;
    case 'clip':
      context.clip(new (skia().Path2D)(glyph.path));
      drawColorGlyph(context, glyph.child, bounds, text);
      break;
    case 'composite': {
      const backdrop = drawApart(context, glyph.backdrop, bounds, text);
      backdrop.globalCompositeOperation = glyph.mode as SKRSContext2D['globalCompositeOperation'];
      overlay(backdrop, drawApart(context, glyph.source, bounds, text));
      overlay(context, backdrop);
      break;
    }
    case 'bitmap':
      drawBitmap(context, glyph.png, glyph.rect);
      break;
    default:
      context.fillStyle = glyph.type === 'solid' ? toCss(glyph.color, text) : toGradient(context, glyph, text);
      // Twice as large, so that the rectangle's own edges are never seen.
      context.fillRect(bounds.x - bounds.width / 2, bounds.y - bounds.height / 2, bounds.width * 2, bounds.height * 2);
  }
  context.restore();
}

function drawTransformed(context: SKRSContext2D, matrix: Matrix, glyph: ColorGlyph, bounds: Rect, text: Color): void {
  const inverse = invert(matrix);
  if (!inverse) return;
  context.transform(...matrix);
  drawColorGlyph(context, glyph, mapRect(inverse, bounds), text);
}

function drawApart(like: SKRSContext2D, glyph: ColorGlyph, bounds: Rect, text: Color): SKRSContext2D {
  const context = skia().createCanvas(like.canvas.width, like.canvas.height).getContext('2d');
  context.setTransform(like.getTransform());
  drawColorGlyph(context, glyph, bounds, text);
  return context;
}

function overlay(context: SKRSContext2D, source: SKRSContext2D): void {
  context.resetTransform();
  context.drawImage(source.canvas, 0, 0);
}

function drawBitmap(context: SKRSContext2D, png: Uint8Array, { x, y, width, height }: Rect): void {
  const image = new (skia().Image)();
  // A damaged bitmap leaves its glyph blank, as in Chrome.
  image.onerror = () => {};
  image.src = png;
  if (image.width === 0) return;
  context.imageSmoothingQuality = 'medium';
  context.drawImage(image, x, y, width, height);
}

function toCss(color: GlyphColor, text: Color): string {
  const { r, g, b, a } = 'foreground' in color ? { ...text, a: color.foreground } : color;
  return `rgba(${Math.round(r)},${Math.round(g)},${Math.round(b)},${a.toFixed(4)})`;
}

function toGradient(context: SKRSContext2D, glyph: Gradient, text: Color): SKRSContext2D['fillStyle'] {
  const stops = extend(glyph.line);
  if (stops.length === 0) return 'transparent';
  const [from, to] = rangeOf(glyph, stops);
  const gradient = createGradient(context, glyph, from, to);
  for (const { offset, color } of stops)
    gradient.addColorStop(clamp((offset - from) / (to - from), 0, 1), toCss(color, text));
  return gradient;
}

function extend({ extend, stops }: ColorLine): Stops {
  const sorted = stops.toSorted((a, b) => a.offset - b.offset);
  if (extend === 'pad' || sorted.length < 2) return sorted;
  const first = sorted[0].offset;
  const last = sorted[sorted.length - 1].offset;
  const mirrored = sorted.map(({ offset, color }) => ({ offset: first + last - offset, color })).reverse();
  return Array.from({ length: 2 * PERIODS + 1 }, (_, i) => i - PERIODS).flatMap((period) =>
    (extend === 'reflect' && period % 2 ? mirrored : sorted).map(({ offset, color }) => ({
      offset: offset + period * (last - first),
      color,
    })),
  );
}

/** The offsets on the colour line at which the canvas gradient starts and ends. */
function rangeOf(glyph: Gradient, stops: Stops): [number, number] {
  if (glyph.type === 'sweep') {
    const span = glyph.end - glyph.start || 1e-6;
    return [-glyph.start / span, (2 * Math.PI - glyph.start) / span];
  }
  const from = Math.min(0, stops[0].offset);
  const to = Math.max(1, stops[stops.length - 1].offset);
  if (glyph.type === 'linear' || glyph.r0 === glyph.r1) return [from, to];
  // No radius may be negative.
  const apex = glyph.r0 / (glyph.r0 - glyph.r1);
  return glyph.r1 > glyph.r0 ? [Math.max(from, apex), to] : [from, Math.min(to, apex)];
}

function createGradient(
  context: SKRSContext2D,
  glyph: Gradient,
  from: number,
  to: number,
): ReturnType<SKRSContext2D['createLinearGradient']> {
  if (glyph.type === 'sweep') return context.createConicGradient(0, glyph.x, glyph.y);
  const x = (t: number): number => glyph.x0 + t * (glyph.x1 - glyph.x0);
  const y = (t: number): number => glyph.y0 + t * (glyph.y1 - glyph.y0);
  if (glyph.type === 'linear') return context.createLinearGradient(x(from), y(from), x(to), y(to));
  const radius = (t: number): number => Math.max(0, glyph.r0 + t * (glyph.r1 - glyph.r0));
  return context.createRadialGradient(x(from), y(from), radius(from), x(to), y(to), radius(to));
}

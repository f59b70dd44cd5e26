/** Draws a line of text on a canvas. Skia gets pixels or outlines, and never sees a font. */
import type { Path2D } from '@napi-rs/canvas';
import { BLACK, type Color } from '../../../base/color.ts';
import {
  enclosingRect,
  inflateRect,
  intersectRect,
  isEmptyRect,
  type Matrix,
  mapRect,
  multiply,
} from '../../../base/geometry.ts';
import type { GlyphRun } from '../../../fonts/font.ts';
import type { GlyphsItem } from '../../../paint/display-list.ts';
import { boldGrowth } from '../../../paint/synthesis.ts';
import { release, skia } from '../../../raster/skia.ts';
import { drawOnCanvas } from '../../../raster/svg.ts';
import { matrixInit } from './path.ts';
import type { Surface } from './surface.ts';
import { inkOf, type Line } from './text-layout.ts';

/** How far outside the canvas text may lie and still cast a shadow or a blur on it. */
const MARGIN = 256;

const hasColors = ({ font, glyphs }: GlyphRun): boolean => glyphs.some((glyph) => font.typeface.colorGlyph(glyph));

function colorIn(style: string): Color {
  const channels = style.startsWith('#')
    ? style.match(/\w\w/g)?.map((hex) => Number.parseInt(hex, 16))
    : style.match(/[\d.]+/g)?.map(Number);
  const [r, g, b, a = 1] = channels ?? [0, 0, 0, 0];
  return { r, g, b, a };
}

/** `placement` takes the line's space to the context's. */
export function paintText(surface: Surface, line: Line, placement: Matrix, isStroke: boolean): void {
  const { context, fillColor } = surface;
  // Scripts draw a shadow alone by moving its text out of sight, further than is worth an image.
  const isShadowFar = Math.hypot(context.shadowOffsetX, context.shadowOffsetY) > MARGIN / 2;
  if (!isStroke && fillColor && !isShadowFar) {
    drawGlyphImages(surface, line, placement, colorIn(fillColor));
    return;
  }
  const plain = line.runs.filter((run) => !hasColors(run));
  const outline = outlineOf(plain).transform(matrixInit(placement));
  if (isStroke) surface.stroke(outline);
  else context.fill(outline);
  surface.changed(plain.reduce((sum, run) => sum + run.glyphs.length * 2 ** 8, 0));
  drawGlyphImages(surface, { ...line, runs: line.runs.filter(hasColors) }, placement, BLACK);
}

/** The same glyphs as the page's own text has, drawn as one image so that the rest of the state applies to them. */
function drawGlyphImages(surface: Surface, line: Line, placement: Matrix, color: Color): void {
  if (line.runs.length === 0) return;
  const { context, size } = surface;
  const toDevice = multiply(surface.matrix, placement);
  const ink = inflateRect(mapRect(toDevice, inflateRect(inkOf(line), line.font.size / 16)), 2);
  const area = enclosingRect(intersectRect(ink, inflateRect({ x: 0, y: 0, ...size }, MARGIN)));
  if (isEmptyRect(area)) return;
  const items = line.runs.map((run): GlyphsItem => ({ type: 'glyphs', run, origin: { x: 0, y: 0 }, color }));
  const matrix = multiply([1, 0, 0, 1, -area.x, -area.y], toDevice);
  const image = drawOnCanvas({ width: area.width, height: area.height, items, matrix, bitmaps: new Map() });
  context.resetTransform();
  context.drawImage(image, area.x, area.y);
  context.setTransform(...surface.matrix);
  surface.changed(area.width * area.height);
  release(image);
}

function outlineOf(runs: readonly GlyphRun[]): Path2D {
  const { Path2D, PathOp } = skia();
  const outline = new Path2D();
  for (const { font, glyphs, x, y } of runs) {
    const unit = font.size / font.typeface.unitsPerEm;
    glyphs.forEach((glyph, i) => {
      let path = new Path2D(font.typeface.outline(glyph));
      if (font.syntheticBold) {
        const growth = new Path2D(path).stroke({ width: boldGrowth(font) / unit });
        path = growth.op(path, PathOp.Union).asWinding();
      }
      outline.addPath(path, matrixInit([unit, 0, font.syntheticItalic ? -unit / 4 : 0, unit, x[i], y[i]]));
    });
  }
  return outline;
}

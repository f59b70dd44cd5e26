/** Text, as references to outlines that are defined once in font units. */
import { isEmptyRect, type Matrix, mapRect, type Point } from '../base/geometry.ts';
import type { GlyphsItem } from '../paint/display-list.ts';
import { boldGrowth, ITALIC_SKEW } from '../paint/synthesis.ts';
import { colorGlyphOf } from './color-glyphs.ts';
import type { Context } from './context.ts';
import { isOnStage } from './layers.ts';
import { type Attributes, group, hexOf, type Markup, opacityOf, transformOf, use } from './markup.ts';
import { outlineOf } from './outline.ts';
import { colorAttributes } from './paints.ts';
import { strokeAttributes } from './shapes.ts';
import { writeText } from './text.ts';

/** Chrome leaves larger glyphs where they fall. */
const MAX_SNAPPED_SIZE = 256;
const SUBPIXELS = 4;

export function writeGlyphs(item: GlyphsItem, context: Context): Markup {
  const { font, glyphs } = item.run;
  const { typeface } = font;
  const unit = font.size / typeface.unitsPerEm;
  const skew = font.syntheticItalic ? ITALIC_SKEW : 0;
  const place = placerOf(item, context);
  const { text } = item.run;
  if (context.options.embedFont === false && text !== undefined)
    return writeText(
      item.run,
      text,
      glyphs.map((_, i) => place(i, false)),
      inkOf(item, 1, 0),
    );
  const start = place(0, false);
  const { x: left, width } = context.visible;
  // Room for a synthetic slant, weight and strokes.
  const slack = font.size + 2 * (item.stroke?.width ?? 0);
  // Whole font units are fine enough unless they are large.
  const steps = unit * Math.hypot(context.matrix[0], context.matrix[1]) > 0.05 ? 100 : 1;
  const defined = context.definitions.glyphsOf(typeface.id);
  let [outlines, colored] = ['', ''];
  for (let i = 0; i < glyphs.length; i++) {
    const glyph = glyphs[i];
    const ink = typeface.bounds(glyph);
    const inkX = item.origin.x + item.run.x[i] + ink.x * unit;
    if (isEmptyRect(ink) || inkX > left + width + slack || inkX + ink.width * unit < left - slack) continue;
    const colors = typeface.colorGlyph(glyph);
    if (
      colors &&
      !isOnStage(
        mapRect([unit, 0, 0, unit, item.origin.x + item.run.x[i], item.origin.y + item.run.y[i]], ink),
        context,
      )
    )
      continue;
    let href = colors ? colorGlyphOf(colors, ink, item.color, `${glyph} ${typeface.id}`, context) : defined.get(glyph);
    if (!href) {
      const key = `${glyph} ${typeface.id}`;
      href = context.definitions.asset(key, () => outlineOf(typeface, glyph, key));
      defined.set(glyph, href);
    }
    const at = place(i, colors !== undefined);
    const down = (at.y - start.y) / unit;
    const x = Math.round(((at.x - start.x) / unit - skew * down) * steps) / steps;
    const placed = use(href, x, Math.round(down * steps) / steps);
    if (colors) colored += placed;
    else outlines += placed;
  }
  const matrix: Matrix = [unit, 0, skew * unit, unit, start.x, start.y];
  const transform = transformOf(matrix);
  return (
    group({ transform, ...inkOf(item, unit, font.syntheticBold ? boldGrowth(font) : 0) }, outlines) +
    group({ transform, opacity: opacityOf(item.color) }, colored)
  );
}

/** Gives each glyph's origin. Chrome puts a level baseline on a whole pixel, and glyphs on quarters along it. */
function placerOf(
  { run, origin }: GlyphsItem,
  { matrix, options }: Context,
): (index: number, isColored: boolean) => Point {
  const [a, b, c, d, e, f] = matrix;
  const snaps = options.snapsText !== false && b === 0 && c === 0 && run.font.size * Math.abs(d) <= MAX_SNAPPED_SIZE;
  return (index, isColored) => {
    const [x, y] = [origin.x + run.x[index], origin.y + run.y[index]];
    if (!snaps) return { x, y };
    const across = Math.round((a * x + e) * SUBPIXELS) / SUBPIXELS;
    return { x: ((isColored ? Math.floor(across) : across) - e) / a, y: (Math.round(d * y + f) - f) / d };
  };
}

/** How outlines are painted, `bold` px thicker, in a space whose unit is `unit` px long. */
function inkOf({ color, stroke }: GlyphsItem, unit: number, bold: number): Attributes {
  if (stroke) {
    const widened = strokeAttributes({ ...stroke, width: (stroke.width + bold) / unit });
    return { fill: 'none', ...colorAttributes('stroke', color), ...widened };
  }
  if (!bold) return colorAttributes('fill', color);
  return { fill: hexOf(color), stroke: hexOf(color), 'stroke-width': bold / unit, opacity: opacityOf(color) };
}

/** Text with its shadows and decorations, in the order of CSS Text Decoration 3 §5.1. */
import { BLACK, type Color } from '../base/color.ts';
import { enclosingRect, type Point } from '../base/geometry.ts';
import { type Shadow, usedColor } from '../css/values/types.ts';
import { boundsOfAll } from './bounds.ts';
import type { PaintContext } from './context.ts';
import { decorationsOf, paintDecorations } from './decoration.ts';
import type { DisplayItem, Filter, GlyphsItem } from './display-list.ts';
import { fill, rectShape } from './shapes.ts';
import type { BoxNode, TextNode } from './tree.ts';

export function paintText(node: TextNode, context: PaintContext): DisplayItem[] {
  const { style } = node.fragment;
  if (style.visibility !== 'visible') return [];
  const ink = paintInk(node, context, undefined);
  if (style.textShadow.length === 0) return ink;
  return [...style.textShadow.toReversed().map((shadow) => paintShadow(node, shadow, context)), ...ink];
}

/** The shapes of all the text that is painted with a box, for `background-clip: text`. */
export function textMask(node: BoxNode, context: PaintContext): DisplayItem[] {
  return node.children.flatMap((child) => {
    if (child.kind === 'box') return textMask(child, context);
    return child.fragment.style.visibility === 'visible' ? paintInk(child, context, BLACK) : [];
  });
}

function paintShadow(node: TextNode, { x, y, blur, color }: Shadow, context: PaintContext): DisplayItem {
  const moved = { ...node, rect: { ...node.rect, x: node.rect.x + x }, lineSnap: node.lineSnap + y };
  const tint = usedColor(color, node.fragment.style);
  const filters: Filter[] = [{ type: 'blur', deviation: blur / 2 }];
  const hasColorGlyphs = node.fragment.runs.some(({ font, glyphs }) =>
    glyphs.some((glyph) => font.typeface.colorGlyph(glyph)),
  );
  if (!hasColorGlyphs) return { type: 'group', items: paintInk(moved, context, tint), filters };
  // Emoji ignore the text's colour, yet cast a plain silhouette.
  const mask = paintInk(moved, context, BLACK);
  const silhouette = fill(rectShape(enclosingRect(boundsOfAll(mask))), tint);
  return { type: 'group', items: [{ type: 'group', items: [silhouette], mask }], filters };
}

/** Glyphs and decorations, in their own colours or all in `tint`. */
function paintInk(node: TextNode, context: PaintContext, tint: Color | undefined): DisplayItem[] {
  const origin = { x: node.rect.x, y: node.rect.y + node.lineSnap + node.fragment.font.metrics.ascent };
  const glyphs = paintGlyphs(node, origin, tint);
  const decorations = decorationsOf(node, context.shaper);
  if (decorations.length === 0) return glyphs;
  const { under, over } = paintDecorations(decorations, node.fragment, origin, tint);
  return [...under, ...glyphs, ...over];
}

function paintGlyphs({ fragment: { style, runs } }: TextNode, origin: Point, tint: Color | undefined): GlyphsItem[] {
  const color = tint ?? usedColor(style.textFillColor, style);
  const fills = runs.map((run): GlyphsItem => ({ type: 'glyphs', run, origin, color }));
  if (style.textStrokeWidth <= 0) return fills;
  const stroke = { width: style.textStrokeWidth, miterLimit: 4 };
  const strokes = fills.map((item) => ({ ...item, color: tint ?? usedColor(style.textStrokeColor, style), stroke }));
  const strokeFirst = style.paintOrder.indexOf('stroke') < style.paintOrder.indexOf('fill');
  return strokeFirst ? [...strokes, ...fills] : [...fills, ...strokes];
}

/** Text with its shadows and decorations, in the order of CSS Text Decoration 3 §5.1. */
import { BLACK, type Color } from '../base/color.ts';
import { enclosingRect, type Point } from '../base/geometry.ts';
import { type Shadow, usedColor } from '../css/values/types.ts';
import type { GlyphRun } from '../fonts/font.ts';
import { boundsOfAll } from './bounds.ts';
import type { PaintContext } from './context.ts';
import { paintDecorations } from './decoration.ts';
import type { DisplayItem, Filter, GlyphsItem } from './display-list.ts';
import { fill, rectShape } from './shapes.ts';
import type { BoxNode, TextNode } from './tree.ts';

export function paintText(node: TextNode, context: PaintContext): DisplayItem[] {
  const { style } = node.fragment;
  if (style.visibility !== 'visible') return [];
  const { under, fills, strokes, over } = inkOf(node, context, undefined);
  const shadows = style.textShadow.toReversed().map((shadow) => paintShadow(node, shadow, context));
  if (strokes.length === 0 || style.paintOrder.indexOf('fill') < style.paintOrder.indexOf('stroke')) {
    return [...shadows, ...under, ...fills, ...strokes, ...over];
  }
  // In Chrome the shadows of undecorated text go with its fill, which puts them over the stroke.
  if (under.length + over.length === 0) return [...strokes, ...shadows, ...fills];
  return [...shadows, ...under, ...strokes, ...fills, ...over];
}

/** The shapes of all the text that is painted with a box, for `background-clip: text`. */
export function textMask(node: BoxNode, context: PaintContext): DisplayItem[] {
  return node.children.flatMap((child) => {
    if (child.kind === 'box') return textMask(child, context);
    return child.fragment.style.visibility === 'visible' ? Object.values(inkOf(child, context, BLACK)).flat() : [];
  });
}

function paintShadow(node: TextNode, { x, y, blur, color }: Shadow, context: PaintContext): DisplayItem {
  const { style, runs } = node.fragment;
  const tint = usedColor(color, style);
  const cast = (paint: Color): DisplayItem[] => {
    const { under, fills, over } = inkOf(node, context, paint, { x, y });
    return [...under, ...fills, ...over];
  };
  const filters: Filter[] = [{ type: 'blur', deviation: blur / 2, isShadow: true }];
  if (!runs.some(hasColorGlyphs)) return { type: 'group', items: cast(tint), filters };
  // Emoji ignore the text's colour, yet cast a plain silhouette.
  const mask = cast(BLACK);
  const silhouette = fill(rectShape(enclosingRect(boundsOfAll(mask))), tint);
  return { type: 'group', items: [{ type: 'group', items: [silhouette], mask }], filters };
}

const hasColorGlyphs = ({ font, glyphs }: GlyphRun): boolean => glyphs.some((glyph) => font.typeface.colorGlyph(glyph));

/** Glyphs, and the decorations under and over them. */
type Ink = Record<'under' | 'fills' | 'strokes' | 'over', readonly DisplayItem[]>;

/** In the text's own colours, or all in `tint`. */
function inkOf(node: TextNode, context: PaintContext, tint: Color | undefined, offset: Point = { x: 0, y: 0 }): Ink {
  const { style, runs, font } = node.fragment;
  // Chrome puts baselines on whole CSS px at every device scale.
  const origin = { x: node.rect.x + offset.x, y: Math.round(node.rect.y) + font.metrics.ascent + offset.y };
  const color = tint ?? usedColor(style.textFillColor, style);
  const fills = runs.map((run): GlyphsItem => ({ type: 'glyphs', run, origin, color }));
  const stroke = { width: style.textStrokeWidth, miterLimit: 4 };
  const strokes =
    stroke.width > 0
      ? fills.map((item) => ({ ...item, color: tint ?? usedColor(style.textStrokeColor, style), stroke }))
      : [];
  const { under, over } = paintDecorations(node, origin, tint, context.shaper);
  return { under, fills, strokes, over };
}

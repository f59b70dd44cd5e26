/** Text with its shadows and decorations, in the order of CSS Text Decoration 3 §5.1. */
import { BLACK, type Color } from '../base/color.ts';
import { enclosingRect, type Matrix, type Point } from '../base/geometry.ts';
import { type Shadow, usedColor } from '../css/values/types.ts';
import type { GlyphRun } from '../fonts/font.ts';
import type { TextRule } from '../layout/inline/text-ink.ts';
import { boundsOfAll } from './bounds.ts';
import type { PaintContext } from './context.ts';
import { paintDecorations } from './decoration.ts';
import type { DisplayItem, Filter, GlyphsItem, Stroke } from './display-list.ts';
import { fill, rectShape } from './shapes.ts';
import type { BoxNode, TextNode } from './tree.ts';

export function paintText(node: TextNode, context: PaintContext): readonly DisplayItem[] {
  const { style } = node.fragment;
  if (style.visibility !== 'visible') return [];
  const { under, fills, strokes, over } = inkOf(node, context, undefined);
  if (style.textShadow.length + under.length + strokes.length + over.length === 0) return fills;
  const shadows = style.textShadow.toReversed().map((shadow) => paintShadow(node, shadow, context));
  if (node.fragment.ink) return [...shadows, ...strokes, ...fills, ...over];
  if (strokes.length === 0 || style.paintOrder.indexOf('fill') < style.paintOrder.indexOf('stroke')) {
    return [...shadows, ...under, ...fills, ...strokes, ...over];
  }
  // In Chrome the shadows of undecorated text go with its fill, which puts them over the stroke.
  if (under.length + over.length === 0) return [...strokes, ...shadows, ...fills];
  return [...shadows, ...under, ...strokes, ...fills, ...over];
}

/** The shapes of all the text that is painted with a box or in its inline boxes, for `background-clip: text`. */
export function textMask(node: BoxNode, context: PaintContext): DisplayItem[] {
  return [...node.children, ...(node.liftedInlines ?? [])].flatMap((child) => {
    if (child.kind === 'box') return textMask(child, context);
    return child.fragment.style.visibility === 'visible' ? Object.values(inkOf(child, context, BLACK)).flat() : [];
  });
}

function paintShadow(node: TextNode, { x, y, blur, color }: Shadow, context: PaintContext): DisplayItem {
  const { style, runs } = node.fragment;
  const tint = usedColor(color, style);
  const cast = (paint: Color): DisplayItem[] => {
    const { under, fills, strokes, over } = inkOf(node, context, paint, { x, y });
    return [...(node.fragment.ink ? strokes : under), ...fills, ...over];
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
  const { style, font, snapOffset, width, height } = node.fragment;
  // Chrome puts lines on whole CSS px at every device scale.
  const { x } = node.rect;
  const y = Math.round(node.rect.y - snapOffset) + snapOffset;
  const baseline = font.metrics.ascent + offset.y;
  if (style.writingMode === 'horizontal-tb')
    return inkOnLine(node, { x: x + offset.x, y: y + baseline }, context, tint);
  // In Chrome a shadow's offset turns with the line.
  const transform: Matrix =
    style.writingMode === 'sideways-lr' ? [0, -1, 1, 0, x, y + height] : [0, 1, -1, 0, x + width, y];
  const ink = inkOnLine(node, { x: offset.x, y: baseline }, context, tint);
  const turn = (items: readonly DisplayItem[]): DisplayItem[] =>
    items.length === 0 ? [] : [{ type: 'group', transform, items: items.map(standUpright) }];
  return { under: turn(ink.under), fills: turn(ink.fills), strokes: turn(ink.strokes), over: turn(ink.over) };
}

/** Turns an upright run's glyphs back, each about its own origin. */
function standUpright(item: DisplayItem): DisplayItem {
  if (item.type !== 'glyphs' || !item.run.isUpright) return item;
  const { font, glyphs, x, y, squeeze = 1 } = item.run;
  const run = { font, glyphs, x: y.map((across) => -across / squeeze), y: x };
  const origin = { x: -item.origin.y / squeeze, y: item.origin.x };
  return { type: 'group', transform: [0, -squeeze, 1, 0, 0, 0], items: [{ ...item, run, origin }] };
}

/** In the line's axes, with the baseline starting at `origin`. */
function inkOnLine(node: TextNode, origin: Point, context: PaintContext, tint: Color | undefined): Ink {
  const { style, runs, marks, ink } = node.fragment;
  const color = tint ?? usedColor(style.textFillColor, style);
  const fills = runs.map((run): GlyphsItem => ({ type: 'glyphs', run, origin, color }));
  if (marks)
    fills.push({ type: 'glyphs', run: marks, origin, color: tint ?? usedColor(style.textEmphasisColor, style) });
  const width = style.textStrokeWidth;
  const stroke: Stroke = ink ? { width, join: 'round' } : { width, miterLimit: 4 };
  const strokes =
    stroke.width > 0
      ? fills.map((item) => ({ ...item, color: tint ?? usedColor(style.textStrokeColor, style), stroke }))
      : [];
  if (ink) return { under: [], fills, strokes, over: ink.rules.map((rule) => paintRule(rule, origin, tint)) };
  const { under, over } = paintDecorations(node, origin, tint, context.shaper);
  return { under, fills, strokes, over };
}

function paintRule({ left, right, y, color, stroke }: TextRule, origin: Point, tint: Color | undefined): DisplayItem {
  const bounds = { x: origin.x + left, y: origin.y + y, width: right - left, height: 0 };
  const data = `M${bounds.x} ${bounds.y}h${bounds.width}`;
  const shape = { type: 'path', data, fillRule: 'nonzero', bounds } as const;
  return { type: 'stroke', shape, paint: { type: 'color', color: tint ?? color }, stroke };
}

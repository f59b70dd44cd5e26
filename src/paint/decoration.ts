/** Underlines, overlines and line-throughs (CSS Text Decoration 4 §2), placed as Chrome places them. */

import type { Color } from '../base/color.ts';
import { inflateRect, type Point, type Rect } from '../base/geometry.ts';
import type { ComputedStyle } from '../css/style.ts';
import { resolveLength } from '../css/values/length-percentage.ts';
import { usedColor } from '../css/values/types.ts';
import type { Font, GlyphRun } from '../fonts/font.ts';
import { inlineSizeOf } from '../layout/axes.ts';
import { type Box, isFloating, isOutOfFlow } from '../layout/box.ts';
import type { TextFragment } from '../layout/fragment.ts';
import type { Shaper } from '../text/shaper.ts';
import { emAscentOf, isTypographicallyVertical } from '../text/upright.ts';
import { boundsOfAll } from './bounds.ts';
import { dashedLine } from './dashes.ts';
import type { DisplayItem } from './display-list.ts';
import { fill, rectShape } from './shapes.ts';
import { inkCrossings, skippedGlyphs } from './skip-ink.ts';
import type { BoxNode, TextNode } from './tree.ts';

/** A decoration that reaches some text. */
interface Decoration {
  /** The style that asks for it. */
  readonly style: ComputedStyle;
  /** The decorating box's font. */
  readonly font: Font;
  /** Its computed size, which percentages refer to. */
  readonly fontSize: number;
  /** How far the decorating box's baseline lies below the text's. */
  readonly baselineShift: number;
}

type Line = ComputedStyle['textDecorationLine'][number];

/** The widest gap that is left on each side of a glyph. */
const MAX_INK_GAP = 13;
/** Enough to cross the widest picture. */
const MAX_WAVES = 10_000;

/** The decorations of a text's ancestors, outermost first. */
function decorationsOf(text: TextNode, shaper: Shaper): Decoration[] {
  if (text.fragment.isEllipsis) return [];
  const decorations: Decoration[] = [];
  const { style, font } = text.fragment;
  if (style.display === 'contents' && style.textDecorationLine.length > 0)
    decorations.push({ style, font, fontSize: style.fontSize, baselineShift: 0 });
  for (let box: Box | undefined = text.parent.fragment.box; box; box = stopsDecorations(box) ? undefined : box.parent) {
    if (box.style.textDecorationLine.length > 0) decorations.unshift(decorationFrom(box, text, shaper));
  }
  return decorations;
}

const stopsDecorations = (box: Box): boolean =>
  isOutOfFlow(box) || isFloating(box) || (box.type !== 'inline' && box.style.display.includes('inline'));

function decorationFrom(box: Box, text: TextNode, shaper: Shaper): Decoration {
  let node: BoxNode = text.parent;
  while (node.role === 'inline' && node.fragment.box !== box && node.parent) node = node.parent;
  const { box: decorating, border, padding } = node.fragment;
  const font = shaper.primaryFont(decorating.style);
  const { writingMode, fontSize } = decorating.style;
  const decoration = { style: box.style, font, fontSize, baselineShift: 0 };
  if (writingMode !== 'horizontal-tb') return decoration;
  if (node.role !== 'inline') return { ...decoration, baselineShift: -text.fragment.baselineShift };
  const baseline = node.rect.y + border.top + padding.top + font.metrics.ascent;
  return { ...decoration, baselineShift: baseline - text.rect.y - text.fragment.font.metrics.ascent };
}

/** What goes under the glyphs of a text whose baseline starts at `origin`, and what goes over them. */
export function paintDecorations(
  node: TextNode,
  origin: Point,
  tint: Color | undefined,
  shaper: Shaper,
): { under: DisplayItem[]; over: DisplayItem[] } {
  const text = node.fragment;
  const under: DisplayItem[] = [];
  const over: DisplayItem[] = [];
  for (const decoration of decorationsOf(node, shaper)) {
    const { style } = decoration;
    const thickness = thicknessOf(decoration);
    const color = tint ?? colorOf(style);
    for (const line of style.textDecorationLine) {
      const y = origin.y + topOf(line, decoration, text, thickness);
      const items = paintLine(
        line,
        style.textDecorationStyle,
        { x: origin.x, y, width: inlineSizeOf(text, text.style.writingMode), height: thickness },
        color,
      );
      if (line === 'line-through') over.push(...items);
      else under.push(...skipInk(items, skippedGlyphs(text, shaper), origin, thickness));
    }
  }
  return { under, over };
}

/** In Chrome, `currentcolor` here is the colour of the text's stroke, or else of its fill. */
function colorOf(style: ComputedStyle): Color {
  if (style.textDecorationColor !== 'currentcolor') return usedColor(style.textDecorationColor, style);
  const stroke = usedColor(style.textStrokeColor, style);
  return style.textStrokeWidth > 0 && stroke.a > 0 ? stroke : usedColor(style.textFillColor, style);
}

function thicknessOf({ style: { textDecorationThickness: thickness }, font, fontSize }: Decoration): number {
  if (thickness === 'auto') return Math.max(1, font.size / 10);
  return Math.max(
    1,
    thickness === 'from-font' ? font.metrics.underlineThickness : Math.round(resolveLength(thickness, fontSize)),
  );
}

/** CSS Text Decoration 4 §2.7: in vertical text, Japanese and Korean have their underlines on the right. */
function underlinePlace(style: ComputedStyle): 'auto' | 'from-font' | 'under' | 'over' {
  const position = style.textUnderlinePosition;
  if (!isTypographicallyVertical(style))
    return position[0] === 'under' || position[0] === 'from-font' ? position[0] : 'auto';
  return position.includes('right') || (/^(ja|ko)\b/i.test(style.lang) && !position.includes('left'))
    ? 'over'
    : 'under';
}

/** From the text's baseline to the top of a line. */
function topOf(
  line: Line,
  { style, font, fontSize, baselineShift }: Decoration,
  text: TextFragment,
  thickness: number,
): number {
  const { ascent } = text.font.metrics;
  const emAscent = emAscentOf(text.font, text.style);
  if (line === 'line-through') return (2 * font.metrics.ascent) / 3 - ascent - thickness / 2;
  const place = underlinePlace(style);
  const { textUnderlineOffset } = style;
  const offset =
    textUnderlineOffset === 'auto' || line === 'overline' ? 0 : resolveLength(textUnderlineOffset, fontSize);
  if (line === 'overline' && place !== 'over') return -ascent - Math.floor(thickness);
  if (line === 'underline' && place === 'over') return Math.floor(-emAscent - offset) - 1 - Math.floor(thickness);
  if (place === 'under' || place === 'over') return Math.floor(text.font.size - emAscent + offset) + 1;
  if (place === 'from-font') return baselineShift + Math.round(font.metrics.underlinePosition + offset);
  return baselineShift + (textUnderlineOffset === 'auto' ? Math.ceil(thickness / 2) : Math.round(offset));
}

function paintLine(line: Line, style: ComputedStyle['textDecorationStyle'], band: Rect, color: Color): DisplayItem[] {
  const { x, y, width, height: thickness } = band;
  const solid = (top: number): DisplayItem =>
    fill(rectShape({ x, y: Math.round(top), width, height: Math.floor(thickness) }), color);
  const away = line === 'overline' ? -(thickness + 1) : thickness + 1;
  switch (style) {
    case 'solid':
      return [solid(y)];
    case 'double':
      return [solid(y), solid(y + (line === 'line-through' ? Math.floor(away) : away))];
    case 'wavy':
      return [paintWave({ ...band, y: line === 'line-through' ? y : y + away }, color)];
    default: {
      const weight = Math.round(thickness);
      const middle = Math.floor(y + Math.max(thickness / 2, 0.5)) + (weight % 2) / 2;
      const [from, to] = [x, x + width].map((end) => ({ x: Math.trunc(end), y: middle }));
      const item = dashedLine(from, to, style, weight, color);
      return [{ ...item, stroke: { ...item.stroke, width: thickness, join: 'round' } }];
    }
  }
}

function paintWave({ x, y, width, height: thickness }: Rect, color: Color): DisplayItem {
  const wavelength = 1 + 2 * Math.round(2 * thickness + 0.5);
  const pull = 0.5 + Math.round(3 * thickness + 0.5);
  // The height that a cubic reaches between two control points that pull opposite ways.
  const amplitude = pull / (2 * Math.sqrt(3));
  const top = Math.floor(0.5 - amplitude - thickness / 2);
  const bottom = Math.ceil(0.5 + amplitude + thickness / 2);
  const axis = y + 0.5;
  const wave = `c${wavelength / 2} ${pull} ${wavelength / 2} ${-pull} ${wavelength} 0`;
  const count = Math.min(Math.ceil(width / wavelength) + 2, MAX_WAVES);
  const bounds = { x: x - wavelength, y: axis - amplitude, width: count * wavelength, height: 2 * amplitude };
  const stroke: DisplayItem = {
    type: 'stroke',
    shape: { type: 'path', data: `M${bounds.x} ${axis}${wave.repeat(count)}`, fillRule: 'nonzero', bounds },
    paint: { type: 'color', color },
    stroke: { width: thickness, join: 'round' },
  };
  return { type: 'group', clip: rectShape({ x, y: y + top, width, height: bottom - top }), items: [stroke] };
}

/** Cuts a line where glyphs cross it. */
function skipInk(items: DisplayItem[], runs: readonly GlyphRun[], origin: Point, thickness: number): DisplayItem[] {
  const band = boundsOfAll(items);
  const crossings = inkCrossings(runs, band.y + 0.5 - origin.y, band.y + band.height - 0.5 - origin.y);
  if (crossings.length === 0) return items;
  const gap = Math.min(thickness, MAX_INK_GAP);
  const pieces: DisplayItem[] = [];
  let x = band.x;
  const keepUpTo = (end: number): void => {
    if (end > x) pieces.push({ type: 'group', clip: rectShape({ ...inflateRect(band, 1), x, width: end - x }), items });
  };
  for (const { left, right } of crossings) {
    keepUpTo(Math.round(origin.x + left - gap));
    x = Math.max(x, Math.round(origin.x + right + gap));
  }
  keepUpTo(band.x + band.width);
  return pieces;
}

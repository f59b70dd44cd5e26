/** Underlines and line-throughs. Satori places them by the line's baseline, whatever the font says. */
import type { ComputedStyle } from '../../../src/css/style.ts';
import { usedColor } from '../../../src/css/values/types.ts';
import type { GlyphRun } from '../../../src/fonts/font.ts';
import type { Box } from '../../../src/layout/box.ts';
import type { TextRule } from '../../../src/layout/inline/text-ink.ts';
import { inkCrossings } from '../../../src/paint/skip-ink.ts';
import type { LineMetrics } from './metrics.ts';

/** How far below the baseline each line lies, as a share of the baseline's distance from the top. */
const DEPTHS: Readonly<Record<string, number | undefined>> = { underline: 0.1, 'line-through': -0.3, overline: -1 };

/** Decorations do not add up: the nearest is inherited. */
function decoratingStyle(start: Box): ComputedStyle | undefined {
  let box: Box | undefined = start;
  while (box && box.style.textDecorationLine.length === 0) box = box.parent;
  return box?.style;
}

function strokeOf({ textDecorationStyle }: ComputedStyle, width: number): TextRule['stroke'] {
  if (textDecorationStyle === 'dotted') return { width, cap: 'round', dashes: [0, 2 * width] };
  return textDecorationStyle === 'dashed'
    ? { width, cap: 'square', dashes: [1.2 * width, 2 * width] }
    : { width, cap: 'square' };
}

/** The parts of an underline that keep clear of the glyphs. */
function clearOfInk(runs: readonly GlyphRun[], width: number, y: number, thickness: number): [number, number][] {
  const gap = 1.85 * thickness;
  const spans: [number, number][] = [];
  let start = 0;
  for (const { left, right } of inkCrossings(runs, y - thickness / 2, y + thickness / 2)) {
    spans.push([start, Math.min(width, Math.floor(left) - gap)]);
    start = Math.max(start, Math.ceil(right) + gap);
  }
  spans.push([start, width]);
  return spans.filter(([left, right]) => right > left);
}

/** `style` is the text's own. */
export function rulesOf(
  box: Box,
  style: ComputedStyle,
  { baseline }: LineMetrics,
  runs: readonly GlyphRun[],
  width: number,
): TextRule[] {
  const decorating = decoratingStyle(box);
  if (!decorating) return [];
  const color = usedColor(decorating.textDecorationColor, decorating);
  const stroke = strokeOf(decorating, Math.max(1, style.fontSize / 10));
  const shifts = decorating.textDecorationStyle === 'double' ? [0, stroke.width + 1] : [0];
  return decorating.textDecorationLine.flatMap((line) => {
    const y = (DEPTHS[line] ?? 0) * baseline;
    const skips = line === 'underline' && style.textDecorationSkipInk !== 'none';
    const spans = skips ? clearOfInk(runs, width, y, stroke.width) : [[0, width]];
    return shifts.flatMap((shift) => spans.map(([left, right]) => ({ left, right, y: y + shift, color, stroke })));
  });
}

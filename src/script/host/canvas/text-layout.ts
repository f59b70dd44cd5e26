/** The text preparation algorithm (HTML §4.12.5.1.4), with the page's fonts and shaper. */
import { isEmptyRect, mapRect, type Point, type Rect, unionRect } from '../../../base/geometry.ts';
import type { ComputedStyle } from '../../../css/style.ts';
import type { Element } from '../../../dom/node.ts';
import type { Font, GlyphRun } from '../../../fonts/font.ts';
import { bidiLevels, visualOrder } from '../../../text/bidi.ts';
import type { Shaper } from '../../../text/shaper.ts';
import { GuestError } from '../../wire.ts';
import type { ScriptHost } from '../host.ts';
import type { TextState } from './types.ts';
import { isValueOf, styleOfCanvas, styleWith } from './values.ts';

const MAX_TEXT_LENGTH = 2 ** 17;
/** Chrome's place for the hanging baseline, as a share of the ascent. */
const HANGING = 0.8;

/** Glyphs from a pen that starts at 0 on the alphabetic baseline. */
export interface Line {
  readonly runs: readonly GlyphRun[];
  readonly width: number;
  readonly font: Font;
  /** Where the pen starts, from the point that the text is drawn at. */
  readonly origin: Point;
}

function textStyleOf(host: ScriptHost, state: TextState): ComputedStyle {
  const values = Object.entries({
    font: state.font,
    'letter-spacing': state.letterSpacing,
    'word-spacing': state.wordSpacing,
    'font-kerning': state.fontKerning,
    'font-stretch': state.fontStretch,
    'font-variant-caps': state.fontVariantCaps,
    'text-rendering': state.textRendering,
  }).filter(([name, value]) => !['normal', 'auto', '0px'].includes(value) && isValueOf(name, value));
  return styleWith(host, Object.fromEntries(values));
}

type Range = { start: number; end: number; level: number };

/** The text's ranges of one direction, from left to right. */
function rangesOf(text: string, direction: 'ltr' | 'rtl'): Range[] {
  const levels = bidiLevels(text, direction)?.levels;
  if (!levels) return [{ start: 0, end: text.length, level: 0 }];
  const ranges: Range[] = [];
  for (let start = 0, end = 1; start < text.length; end++) {
    if (levels[end] === levels[start]) continue;
    ranges.push({ start, end, level: levels[start] });
    start = end;
  }
  return visualOrder(ranges.map(({ level }) => level)).map((index) => ranges[index]);
}

function shapeLine(shaper: Shaper, text: string, style: ComputedStyle, direction: 'ltr' | 'rtl'): [GlyphRun[], number] {
  const runs: GlyphRun[] = [];
  let pen = 0;
  for (const { start, end, level } of rangesOf(text, direction)) {
    const inOrder = <T>(list: readonly T[]): readonly T[] => (level % 2 ? list.toReversed() : list);
    for (const run of inOrder(shaper.shape(text, start, end, style, level % 2 === 1))) {
      const advances = inOrder(run.advances);
      const x = inOrder(run.offsetsX).map((offset, i) => {
        pen += advances[i];
        return pen - advances[i] + offset;
      });
      runs.push({ font: run.font, glyphs: inOrder(run.glyphs), x, y: inOrder(run.offsetsY) });
    }
  }
  return [runs, pen];
}

/** How far the alphabetic baseline lies below the named one. */
function dropFrom(baseline: string, { size, metrics: { ascent, descent, emAscent } }: Font): number {
  switch (baseline) {
    case 'top':
      return emAscent;
    case 'hanging':
      return ascent * HANGING;
    case 'middle':
      return emAscent - size / 2;
    case 'bottom':
      return emAscent - size;
    case 'ideographic':
      return -descent;
    default:
      return 0;
  }
}

export function layOutText(host: ScriptHost, text: string, state: TextState, element: Element | undefined): Line {
  if (typeof text !== 'string' || text.length > MAX_TEXT_LENGTH)
    throw new GuestError('RangeError', `A canvas draws at most ${MAX_TEXT_LENGTH} characters at once.`);
  const given = state.direction === 'inherit' ? styleOfCanvas(host, element)?.direction : state.direction;
  const direction = given === 'rtl' ? 'rtl' : 'ltr';
  const style = textStyleOf(host, state);
  const { shaper } = host.rendering();
  const [runs, width] = shapeLine(shaper, text.replace(/[\t-\r]/g, ' '), style, direction);
  const font = shaper.primaryFont(style);
  const endsAtPoint = ['right', direction === 'rtl' ? 'start' : 'end'].includes(state.textAlign);
  const x = state.textAlign === 'center' ? -width / 2 : endsAtPoint ? -width : 0;
  return { runs, width, font, origin: { x, y: dropFrom(state.textBaseline, font) } };
}

/** With each glyph's bounds taken out to whole pixels, as Chrome has them. */
export function inkOf({ runs }: Line): Rect {
  const boxes = runs.flatMap(({ font: { typeface, size, syntheticItalic }, glyphs, x, y }) => {
    const unit = size / typeface.unitsPerEm;
    return glyphs.flatMap((glyph, i) => {
      const ink = mapRect([unit, 0, syntheticItalic ? -unit / 4 : 0, unit, 0, 0], typeface.bounds(glyph));
      if (isEmptyRect(ink)) return [];
      const [left, top] = [Math.floor(ink.x), Math.floor(ink.y)];
      const size = { width: Math.ceil(ink.x + ink.width) - left, height: Math.ceil(ink.y + ink.height) - top };
      return { x: x[i] + left, y: y[i] + top, ...size };
    });
  });
  return boxes.reduce(unionRect, boxes[0] ?? { x: 0, y: 0, width: 0, height: 0 });
}

export function metricsOf(line: Line): Record<string, number> {
  const { x, y } = line.origin;
  const { ascent, descent } = line.font.metrics;
  const ink = inkOf(line);
  return {
    width: Math.fround(line.width),
    actualBoundingBoxLeft: 0 - x - ink.x,
    actualBoundingBoxRight: x + ink.x + ink.width,
    actualBoundingBoxAscent: 0 - y - ink.y,
    actualBoundingBoxDescent: y + ink.y + ink.height,
    fontBoundingBoxAscent: ascent - y,
    fontBoundingBoxDescent: descent + y,
    hangingBaseline: ascent * HANGING - y,
    alphabeticBaseline: 0 - y,
    ideographicBaseline: -descent - y,
  };
}

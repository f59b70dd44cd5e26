/** `initial-letter` (CSS Inline 3 §7): a first letter that is sized and placed by the lines beside it. */

import type { InitialLetter } from '../../css/values/text.ts';
import type { ShapedRun } from '../../text/shaper.ts';
import { isTypographicallyVertical } from '../../text/upright.ts';
import { blockSum, inlineSum, physicalEdges, physicalOffset, physicalSize } from '../axes.ts';
import type { BlockContainer, SizedBox } from '../block/container.ts';
import type { Box } from '../box.ts';
import { NO_BASELINES } from '../contract.ts';
import type { BoxFragment, TextFragment } from '../fragment.ts';
import { ceilUnits, half, toUnits } from '../units.ts';
import { inlineEdgesOf, tabAdvance } from './advances.ts';
import { indentOf } from './align.ts';
import { placeGlyphs } from './glyphs.ts';
import { lineModeOf } from './line-axes.ts';
import { paragraphOf, shapeRange } from './paragraph.ts';
import { lineHeightOf, strutOf } from './vertical-align.ts';

export const initialLetterOf = (box: Box | undefined): InitialLetter | undefined =>
  box?.pseudo === 'first-letter' && box.style.initialLetter !== 'normal' ? box.style.initialLetter : undefined;

/** The ink around the start of the baseline, and where the pen ends. */
function inkOf(runs: readonly ShapedRun[]): { left: number; end: number; ascent: number; descent: number } {
  const ink = { left: Infinity, end: 0, ascent: -Infinity, descent: -Infinity };
  for (const { font, glyphs, advances } of runs) {
    const scale = font.size / font.typeface.unitsPerEm;
    glyphs.forEach((glyph, i) => {
      const { x, y, width, height } = font.typeface.bounds(glyph);
      ink.left = Math.min(ink.left, ink.end + Math.floor(x * scale));
      ink.ascent = Math.max(ink.ascent, Math.ceil(-y * scale));
      ink.descent = Math.max(ink.descent, Math.ceil((y + height) * scale));
      ink.end += i === glyphs.length - 1 ? Math.ceil((x + width) * scale) : advances[i];
    });
  }
  return ink;
}

/** How far a raised letter pushes the first line down. */
export const raiseOf = ({ size, sink }: InitialLetter, { sizing }: BlockContainer): number =>
  Math.max(0, Math.ceil(size) - sink) * lineHeightOf(sizing.box.style, sizing.context.shaper);

/** The letter as a float, whose block-start margin brings it to its place from the top of the raised room. */
export function layOutInitialLetter(
  box: Box,
  { size, sink }: InitialLetter,
  container: Pick<BlockContainer, 'sizing' | 'width'>,
): SizedBox {
  const {
    mode,
    context,
    box: { style: outer },
  } = container.sizing;
  const { shaper } = context;
  const lineHeight = lineHeightOf(outer, shaper);
  const capHeight = (size - 1) * lineHeight + shaper.primaryFont(outer).metrics.capHeight;
  const specified = shaper.primaryFont(box.style);
  const style = { ...box.style, fontSize: (capHeight * specified.size) / specified.metrics.capHeight || 0 };
  const font = shaper.primaryFont(style);
  const { text } = paragraphOf(box, shaper);
  const runs = shapeRange(text, 0, text.length, style, 0, shaper);
  const isCentral = isTypographicallyVertical(outer);
  const ink = inkOf(runs);
  if (runs[0].isUpright)
    Object.assign(ink, {
      left: 0,
      end: font.size,
      ascent: font.metrics.emAscent,
      descent: font.size - font.metrics.emAscent,
    });

  // Preserved tabs before the letter are part of its box.
  const tabs = [...text.matchAll(/\t/g)].reduce((at) => at + tabAdvance(box.style, outer, at, shaper), 0);
  if (outer.direction === 'ltr') ink.left -= tabs;
  else ink.end += tabs;

  const { margin, border, padding } = inlineEdgesOf(box.style, container.width, mode);
  const inlineSize = ceilUnits(ink.end - ink.left) + inlineSum(border) + inlineSum(padding);
  const blockSize = ceilUnits(ink.ascent + ink.descent) + blockSum(border) + blockSum(padding);
  const outerSize = physicalSize(inlineSize, blockSize, mode);
  const over = inlineEdgesOf(box.style, container.width, lineModeOf(mode));
  const baseline = over.border.blockStart + over.padding.blockStart + ink.ascent;
  const area = physicalSize(ceilUnits(ink.end), font.metrics.ascent + font.metrics.descent, mode);
  const letter: TextFragment = {
    kind: 'text',
    ...area,
    style,
    font,
    text,
    isEllipsis: false,
    runs: placeGlyphs(runs, false),
    marks: undefined,
    baselineShift: 0,
    snapOffset: 0,
  };
  const offset = physicalOffset(
    border.lineLeft + padding.lineLeft - ink.left,
    baseline - font.metrics.ascent,
    area,
    outerSize,
    lineModeOf(mode),
  );
  const fragment: BoxFragment = {
    kind: 'box',
    box,
    ...outerSize,
    border: physicalEdges(border, mode),
    padding: physicalEdges(padding, mode),
    children: [{ ...offset, fragment: letter }],
  };

  let top = toUnits(lineHeight * size) - strutOf(outer, shaper, false).descent - baseline;
  if (Math.ceil(size) < sink) top = lineHeight * sink - blockSize;
  else if (isCentral) top = half(lineHeight * Math.ceil(size) - blockSize);
  const margins = { ...margin, blockStart: margin.blockStart + top };
  const result = { fragment, intrinsicBlockSize: blockSize, baselines: NO_BASELINES, outOfFlow: [], flow: undefined };
  return { result, margins, inlineSize: inlineSize + inlineSum(margins), blockSize: blockSize + blockSum(margins) };
}

/** Puts the letter at the start of the line at `top`, after the indent, and makes the lines beside it keep clear. */
export function placeInitialLetter(box: Box, letter: InitialLetter, container: BlockContainer, top: number): void {
  const { exclusions, builder, sizing, width } = container;
  const { result, margins, inlineSize, blockSize } = layOutInitialLetter(box, letter, container);
  const band = exclusions.bandAt(top, blockSize);
  // Chrome indents both the line and the letter's own box.
  const indent = 2 * indentOf(sizing.box, width, true, false);
  const side = sizing.box.style.direction === 'ltr' ? 'left' : 'right';
  const left = side === 'left' ? band.left + indent : band.right - indent - inlineSize;
  exclusions.add({ side, edge: side === 'left' ? left + inlineSize : left, top, bottom: top + blockSize });
  builder.add(result, left + margins.lineLeft, top + margins.blockStart);
}

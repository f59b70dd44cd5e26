/** `lineClamp` and `text-overflow`. */
import type { ComputedStyle, DocumentStyles } from '../../../src/css/style.ts';
import { graphemeBreaks, wordBreaks } from '../../../src/text/unicode-breaks.ts';
import { isRtl, type Stretch } from './stretches.ts';
import { between, type Words } from './words.ts';

export interface Clamp {
  readonly lines: number;
  readonly ellipsis: string;
}

const ELLIPSIS = '…';
const NO_CLAMP: Clamp = { lines: Infinity, ellipsis: ELLIPSIS };

/** `style` is that of the text's element. */
export function clampOf(style: ComputedStyle, styles: DocumentStyles): Clamp {
  const { display, lineClamp, textOverflow } = style;
  if (lineClamp !== 'none' && display === 'block') {
    const custom = styles.customProperty(style, '--block-ellipsis')?.find((token) => token.type === 'string');
    return { lines: lineClamp, ellipsis: custom?.value ?? ELLIPSIS };
  }
  if (textOverflow !== 'ellipsis') return NO_CLAMP;
  if (lineClamp !== 'none' && display === '-webkit-box' && style.boxOrient === 'vertical')
    return { lines: lineClamp, ellipsis: ELLIPSIS };
  return style.overflowX !== 'visible' && style.textWrapMode === 'nowrap' ? { lines: 1, ellipsis: ELLIPSIS } : NO_CLAMP;
}

/** The longest start of a text that is no wider than `room`, but no shorter than `least` code units. */
function fittingStart(text: string, room: number, words: Words, rtl: boolean, least: number): string {
  let kept = '';
  for (const [, end] of between(graphemeBreaks(text), 0, text.length)) {
    if (kept.length >= least && words.shape(text.slice(0, end), rtl).width > room) break;
    kept = text.slice(0, end);
  }
  return kept;
}

/** The units that an ellipsis deals in: words, punctuation and spaces, each on its own. */
function unitsOf(text: string, { style }: Words): string[] {
  const breaks = style.wordBreak === 'break-all' ? graphemeBreaks(text) : wordBreaks(text);
  return Array.from(between(breaks, 0, text.length), ([from, to]) => text.slice(from, to));
}

/**
 * Ends the line in the first unit after which the ellipsis and a space do not fit, and keeps at least one of its
 * graphemes. If the whole line stays, it also takes as much as fits of the first unit of `following`.
 */
export function ellipsize(stretches: Stretch[], following: string, ellipsis: string, words: Words, end: number): void {
  const limit = end - words.shape(ellipsis).width;
  const space = words.shape(' ').width;
  const index = stretches.findIndex(({ x, width }) => x + width + space > limit);
  const isLast = index < 0 || index === stretches.length - 1;
  if (index >= 0) stretches.length = index + 1;
  if (stretches.length === 0) stretches.push({ text: '', x: 0, width: 0, level: 0 });
  const cut = stretches[stretches.length - 1];
  const rtl = isRtl(cut.level);
  const roomAfter = (text: string): number => limit - cut.x - words.shape(text, rtl).width;
  let kept = '';
  for (const unit of unitsOf(cut.text, words)) {
    const isTight = roomAfter(kept + unit) < space;
    kept += isTight ? fittingStart(unit, roomAfter(kept), words, rtl, 1) : unit;
    if (isTight) break;
  }
  if (isLast && kept === cut.text)
    kept += fittingStart(unitsOf(following, words).at(0) ?? '', roomAfter(kept), words, rtl, 0);
  cut.text = kept + ellipsis;
  cut.width = words.shape(cut.text, rtl).width;
}

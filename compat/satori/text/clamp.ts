/** `lineClamp` and `text-overflow`. */
import type { ComputedStyle, DocumentStyles } from '../../../src/css/style.ts';
import { graphemeBreaks } from '../../../src/text/unicode-breaks.ts';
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
export function fittingStart(text: string, room: number, words: Words, rtl: boolean, least: number): string {
  let kept = '';
  for (const [, end] of between(graphemeBreaks(text), 0, text.length)) {
    if (kept.length >= least && words.shape(text.slice(0, end), rtl).width > room) break;
    kept = text.slice(0, end);
  }
  return kept;
}

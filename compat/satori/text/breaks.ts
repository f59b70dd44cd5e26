/** Where a line may break. Satori follows UAX #14 as of Unicode 13, and the engine's breaker a later version. */
import type { ComputedStyle } from '../../../src/css/style.ts';
import { graphemeBreaks, untailoredBreaks, wordBreaks } from '../../../src/text/unicode-breaks.ts';

const RECLASSED = /[·–“”‘’«»‹›（「『【〈《〔［｛]/g;

/** A character that is still treated as this one was. */
function standIn(character: string): string {
  if (character === '·') return 'a';
  if (character === '–') return '|';
  return character > '\u3000' ? '(' : '"';
}

/** Each ends where no break was allowed: the old LB15, and the pairs of the old LB25. */
const JOINED = /["'] +(?=[([{])|\/(?=\d)|[)\]}、。」）](?=[$%+£€¥])|[$%+£€¥](?=[([{])/g;
/** Each ends where one was: after a hyphen that starts a word (LB20a). */
const PARTED = /(?<=^| )-(?=[\p{L}#&*@])/gu;

function unicode13Breaks(text: string): Uint8Array {
  const plain = text.replace(RECLASSED, standIn);
  const breaks = untailoredBreaks(plain);
  for (const { index, 0: match } of plain.matchAll(JOINED)) breaks[index + match.length] = 0;
  for (const { index } of plain.matchAll(PARTED)) breaks[index + 1] = 1;
  return breaks;
}

export function breaksOf(text: string, { wordBreak }: Pick<ComputedStyle, 'wordBreak'>): Uint8Array {
  if (wordBreak === 'break-all') return graphemeBreaks(text);
  return wordBreak === 'keep-all' ? wordBreaks(text) : unicode13Breaks(text);
}

/** Text: its colour, spacing, wrapping, alignment and decoration. */

import type { Color } from '../../base/color.ts';
import { color, quirkyColor } from '../values/color.ts';
import {
  anyOrder,
  grammar,
  keywordSet,
  keywords,
  map,
  named,
  or,
  orEmpty,
  string,
  withNamed,
  withUndrawn,
} from '../values/grammar.ts';
import type { Input } from '../values/input.ts';
import {
  fontRelativeLength,
  lengthPercentage,
  lineWidth,
  nonNegativeLength,
  nonNegativeNumber,
} from '../values/numeric.ts';
import { emphasisPosition, emphasisStyle, initialLetter, textEdge, textIndent } from '../values/text.ts';
import { serializeLength, serializeNumber } from '../values/units.ts';
import { alias, anyOf, inherited, prefixed, reset, type Shorthands, shorthand } from './define.ts';

const foreground = grammar<Color>(
  map(quirkyColor, (value, input) => (value === 'currentcolor' ? input.reading.context.parent.color : value)),
  color.serialize,
);

const ALIGNMENTS = ['start', 'end', 'left', 'right', 'center', 'justify'] as const;
type TextAlign = (typeof ALIGNMENTS)[number] | '-webkit-left' | '-webkit-right' | '-webkit-center';

/** `-internal-center` is for table headers, which are centred unless an ancestor has set an alignment. */
function parseTextAlign(input: Input): TextAlign | undefined {
  const relative = input.keyword('-webkit-match-parent', '-internal-center');
  if (!relative)
    return input.keyword('-webkit-auto')
      ? 'start'
      : input.keyword(...ALIGNMENTS, '-webkit-left', '-webkit-right', '-webkit-center');
  const { textAlign, direction } = input.reading.context.parent;
  if (relative === '-internal-center') return textAlign === 'start' ? 'center' : (textAlign as TextAlign);
  if (textAlign !== 'start' && textAlign !== 'end') return textAlign as TextAlign;
  return (textAlign === 'start') === (direction === 'ltr') ? 'left' : 'right';
}

const spacing = withNamed(fontRelativeLength(-Infinity), { normal: 0 });

const tabSize = grammar<number | { readonly spaces: number }>(
  (input) => input.read(map(nonNegativeNumber, (spaces) => ({ spaces }))) ?? input.read(nonNegativeLength),
  (value) => (typeof value === 'number' ? serializeLength(value) : serializeNumber(value.spaces)),
);

const decorationLine = grammar<readonly ('underline' | 'overline' | 'line-through')[]>(
  map(keywordSet(['underline'], ['overline'], ['line-through'], ['blink']), (lines) =>
    lines.filter((line) => line !== 'blink'),
  ),
  (lines) => lines.join(' '),
);

const verticalAlign = or(
  lengthPercentage,
  'baseline',
  'sub',
  'super',
  'text-top',
  'text-bottom',
  'middle',
  'top',
  'bottom',
  '-webkit-baseline-middle',
);

const quirky = true;
const webkit = true;

export const text = {
  color: inherited(foreground, 'black', { quirky }),
  verticalAlign: reset(verticalAlign, 'baseline', { quirky }),
  letterSpacing: inherited(spacing, 'normal', { quirky }),
  wordSpacing: inherited(spacing, 'normal', { quirky }),
  whiteSpaceCollapse: inherited(keywords('collapse', 'preserve', 'preserve-breaks', 'break-spaces'), 'collapse'),
  textWrapMode: inherited(keywords('wrap', 'nowrap'), 'wrap'),
  textWrapStyle: inherited(keywords('auto', 'balance', 'pretty', 'stable'), 'auto'),
  wordBreak: inherited(
    withUndrawn(keywords('normal', 'break-all', 'keep-all', 'break-word'), 'normal', 'auto-phrase'),
    'normal',
  ),
  lineBreak: inherited(
    withNamed(keywords('auto', 'loose', 'normal', 'strict', 'anywhere'), { 'after-white-space': 'auto' }),
    'auto',
    { webkit },
  ),
  overflowWrap: inherited(keywords('normal', 'break-word', 'anywhere'), 'normal'),
  hyphens: inherited(keywords('none', 'manual', 'auto'), 'manual'),
  /** A plain number is a length. */
  tabSize: inherited(tabSize, '8'),
  textAlign: inherited(grammar(parseTextAlign, String), 'start'),
  textAlignLast: inherited(keywords('auto', ...ALIGNMENTS), 'auto'),
  textIndent: inherited(textIndent, '0', { quirky }),
  textTransform: inherited(
    withUndrawn(keywords('none', 'uppercase', 'lowercase', 'capitalize'), 'none', 'math-auto'),
    'none',
  ),
  textOverflow: reset(keywords('clip', 'ellipsis'), 'clip'),
  textDecorationLine: reset(withUndrawn(orEmpty(decorationLine), [], 'spelling-error', 'grammar-error'), 'none'),
  textDecorationStyle: reset(keywords('solid', 'double', 'dotted', 'dashed', 'wavy'), 'solid'),
  textDecorationColor: reset(color, 'currentcolor'),
  textDecorationThickness: reset(or(lengthPercentage, 'auto', 'from-font'), 'auto'),
  textDecorationSkipInk: inherited(keywords('auto', 'none', 'all'), 'auto'),
  textUnderlineOffset: inherited(or(lengthPercentage, 'auto'), 'auto'),
  textUnderlinePosition: inherited(orEmpty(keywordSet(['from-font', 'under'], ['left', 'right']), 'auto'), 'auto'),
  textEmphasisStyle: inherited(or(emphasisStyle, 'none'), 'none', { webkit }),
  textEmphasisColor: inherited(color, 'currentcolor', { webkit }),
  textEmphasisPosition: inherited(emphasisPosition, 'over', { webkit }),
  textOrientation: inherited(
    withNamed(keywords('mixed', 'upright', 'sideways'), { 'sideways-right': 'sideways', 'vertical-right': 'mixed' }),
    'mixed',
    { webkit },
  ),
  textCombineUpright: inherited(keywords('none', 'all'), 'none'),
  rubyPosition: inherited(keywords('over', 'under'), 'over'),
  rubyAlign: inherited(keywords('space-around', 'start', 'center', 'space-between'), 'space-around'),
  rubyOverhang: inherited(withNamed(keywords('auto', 'none'), { spaces: 'none' }), 'auto'),
  initialLetter: reset(or(initialLetter, 'normal'), 'normal'),
  textBoxTrim: reset(keywords('none', 'trim-start', 'trim-end', 'trim-both'), 'none'),
  textBoxEdge: inherited(or(textEdge, 'auto'), 'auto'),
  baselineSource: reset(keywords('auto', 'first', 'last'), 'auto'),
  textJustify: inherited(
    withNamed(keywords('auto', 'none', 'inter-word', 'inter-character'), { distribute: 'inter-character' }),
    'auto',
  ),
  textAutospace: inherited(keywords('normal', 'no-autospace'), 'no-autospace'),
  textSpacingTrim: inherited(keywords('normal', 'space-all', 'space-first', 'trim-start'), 'normal'),
  textSecurity: inherited(keywords('none', 'disc', 'circle', 'square'), 'none', { name: '-webkit-text-security' }),
  hyphenateCharacter: inherited(or(string, 'auto'), 'auto', { webkit }),
  textFillColor: inherited(color, 'currentcolor', { name: '-webkit-text-fill-color' }),
  textStrokeColor: inherited(color, 'currentcolor', { name: '-webkit-text-stroke-color' }),
  textStrokeWidth: inherited(lineWidth, '0', { name: '-webkit-text-stroke-width' }),
};

const whiteSpaceKeyword = named<['collapse' | 'preserve' | 'preserve-breaks', 'wrap' | 'nowrap']>({
  normal: ['collapse', 'wrap'],
  pre: ['preserve', 'nowrap'],
  'pre-wrap': ['preserve', 'wrap'],
  'pre-line': ['preserve-breaks', 'wrap'],
});

const whiteSpaceParts = anyOrder(text.whiteSpaceCollapse.grammar, text.textWrapMode.grammar);

const textBoxParts = anyOrder(text.textBoxTrim.grammar, text.textBoxEdge.grammar);

export const textShorthands: Shorthands = {
  'white-space': shorthand(
    [text.whiteSpaceCollapse, text.textWrapMode],
    (input) => whiteSpaceKeyword(input) ?? whiteSpaceParts(input),
  ),
  'text-wrap': anyOf(text.textWrapMode, text.textWrapStyle),
  'word-wrap': alias(text.overflowWrap),
  'text-decoration': anyOf(
    text.textDecorationLine,
    text.textDecorationStyle,
    text.textDecorationColor,
    text.textDecorationThickness,
  ),
  'text-emphasis': prefixed(anyOf(text.textEmphasisStyle, text.textEmphasisColor)),
  'text-box': shorthand([text.textBoxTrim, text.textBoxEdge], (input): ReturnType<typeof textBoxParts> => {
    if (input.keyword('normal')) return ['none', 'auto'];
    const parts = input.read(textBoxParts);
    return parts && [parts[0] ?? 'trim-both', parts[1]];
  }),
  '-webkit-text-combine': shorthand(
    [text.textCombineUpright],
    named<['none' | 'all']>({ none: ['none'], horizontal: ['all'] }),
  ),
  '-webkit-ruby-position': shorthand(
    [text.rubyPosition],
    named<['over' | 'under']>({ before: ['over'], after: ['under'] }),
  ),
  '-webkit-text-stroke': anyOf(text.textStrokeWidth, text.textStrokeColor),
};

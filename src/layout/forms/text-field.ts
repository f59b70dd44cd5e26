/** Fields of one line, and text areas. */
import { fieldValueOf, type InputType, parseNumber, positiveInteger, stepOf } from '../../css/html/controls.ts';
import type { ComputedStyle } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import type { Shaper } from '../../text/shaper.ts';
import { isHorizontal } from '../axes.ts';
import type { Box } from '../box.ts';
import { lineHeightOf } from '../inline/vertical-align.ts';
import type { BoxSizing } from '../sizing.ts';
import type { DraftBox } from '../tree/wrap.ts';
import { isNative, laidOutAs, nest, type Overrides, type Parts, PREFORMATTED, SCROLLBAR_WIDTH } from './parts.ts';

const DEFAULT_COLUMNS = 20;
const DEFAULT_ROWS = 2;

/** Chrome distrusts the mean advance of these families by name, whichever font stands in for them. */
const UNTRUSTED_FAMILIES =
  /^(?:Helvetica|Times|Courier|Monaco|Geneva|Lucida Grande|Cochin|Chalkboard|American Typewriter|Marker Felt|Symbol)$/;

/** The width of a column, and what a field of one line adds so that its widest glyph fits. */
function columnOf({ box: { style }, context }: BoxSizing): { width: number; extra: number } {
  const { averageAdvance, maxGlyphWidth, zeroAdvance } = context.shaper.primaryFont(style).metrics;
  const isTrusted =
    averageAdvance > 0 && averageAdvance <= 1.7 * zeroAdvance && !UNTRUSTED_FAMILIES.test(style.fontFamily[0].name);
  const width = isTrusted ? Math.max(averageAdvance, Math.round(averageAdvance)) : zeroAdvance;
  return { width, extra: isTrusted ? Math.max(0, maxGlyphWidth - width) : 0 };
}

/** A number field with limits is as wide as the longest number that it can hold. */
function columnsOfNumber(element: Element): number | undefined {
  const numbers = [parseNumber(element.getAttribute('min')), parseNumber(element.getAttribute('max')), stepOf(element)];
  if (numbers.includes(undefined)) return undefined;
  const halves = numbers.map((number) => String(number).split('.'));
  const decimals = Math.max(...halves.map(([, fraction = '']) => fraction.length));
  return Math.max(...halves.map(([whole]) => whole.length)) + (decimals > 0 ? decimals + 1 : 0);
}

/** What only shows under the pointer, but always takes its room. */
function decorationsOf(parts: Parts, type: InputType | undefined, row: Box): Box[] {
  const boxes: DraftBox[] = [];
  const add = (name: string, nativeWidth: number): void => {
    const box = parts.part(name, row);
    if (isNative(box.style) && box.style.width === 'auto') box.style = { ...box.style, width: nativeWidth };
    boxes.push(box);
  };
  if (type === 'search')
    add('-webkit-search-cancel-button', Math.round(Math.min(21, Math.max(5, (parts.style.fontSize * 9) / 13))));
  if (parts.element.hasAttribute('list')) add('-webkit-calendar-picker-indicator', 0);
  if (type === 'number') add('-webkit-inner-spin-button', SCROLLBAR_WIDTH);
  return boxes;
}

function placeholderOf(parts: Parts, box: Box, text: string | undefined): Box[] {
  return text && !fieldValueOf(parts.element) ? [parts.write(parts.part('placeholder', box), text)] : [];
}

export function buildTextField(parts: Parts, type: InputType | undefined): DraftBox {
  const { element, style } = parts;
  const digits = type === 'number' ? columnsOfNumber(element) : undefined;
  const columns = type === 'number' ? digits : positiveInteger(element, 'size');
  const inlineSize = (sizing: BoxSizing): number => {
    const { width, extra } = columnOf(sizing);
    const spinner = digits === undefined ? undefined : decorations.at(-1)?.style;
    const spinnerWidth = spinner?.display !== 'none' && typeof spinner?.width === 'number' ? spinner.width : 0;
    return Math.ceil(width * (columns ?? DEFAULT_COLUMNS) + extra) + spinnerWidth;
  };
  const box = parts.host({
    arrangement: 'centered',
    widget: isNative(style) ? 'field' : undefined,
    inlineSize: style.fieldSizing === 'fixed' ? inlineSize : undefined,
  });
  const row = parts.anonymous(box, 'flex', { alignItems: { keyword: 'center', overflow: 'default' } });
  const decorations = decorationsOf(parts, type, row);
  const value = fieldValueOf(element);
  const text = type === 'password' ? '•'.repeat([...value].length) : value;
  const editor = laidOutAs(parts.anonymous(row, 'block', editorStyleOf(style)), {
    arrangement: 'flow',
    lineHeight: ({ context }) => editorLineHeight(style, context.shaper),
  });
  const placeholder = placeholderOf(parts, box, element.getAttribute('placeholder')?.replace(/[\r\n]/g, ''));
  return nest(box, nest(row, parts.write(editor, text), ...decorations), ...placeholder);
}

/** A field drops a line height that would clip its text, or that it has room for. */
function editorLineHeight(field: ComputedStyle, shaper: Shaper): ComputedStyle['lineHeight'] {
  const size = isHorizontal(field.writingMode) ? field.height : field.width;
  const lineHeight = lineHeightOf(field, shaper);
  const hasRoom = typeof size === 'object' || (typeof size === 'number' && size > lineHeight);
  return hasRoom || lineHeight < field.fontSize ? 'normal' : field.lineHeight;
}

const editorStyleOf = ({ textOverflow, unicodeBidi }: ComputedStyle): Overrides => ({
  ...PREFORMATTED,
  overflowX: 'hidden',
  overflowY: 'hidden',
  flexGrow: 1,
  // Room for the caret.
  minWidth: 1,
  textOverflow,
  unicodeBidi,
});

export function buildTextArea(parts: Parts): DraftBox {
  const { element, style } = parts;
  const { overflowX, overflowY } = style;
  const [inlineOverflow, blockOverflow] = isHorizontal(style.writingMode)
    ? [overflowX, overflowY]
    : [overflowY, overflowX];
  const inlineSize = (sizing: BoxSizing): number =>
    Math.ceil(columnOf(sizing).width * (positiveInteger(element, 'cols') ?? DEFAULT_COLUMNS)) +
    (blockOverflow === 'hidden' ? 0 : SCROLLBAR_WIDTH);
  const blockSize = ({ context }: BoxSizing): number =>
    lineHeightOf(style, context.shaper) * (positiveInteger(element, 'rows') ?? DEFAULT_ROWS) +
    (inlineOverflow === 'scroll' ? SCROLLBAR_WIDTH : 0);
  const box = parts.host(
    {
      arrangement: 'top',
      widget: isNative(style) ? 'field' : undefined,
      standsOn: 'margin',
      ...(style.fieldSizing === 'fixed' && { inlineSize, blockSize }),
    },
    style.overflowX === 'visible' ? { ...style, overflowX: 'auto', overflowY: 'auto' } : style,
  );
  // A line end at the very end opens one more line.
  const text = fieldValueOf(element).replace(/\n$/, '\n\u200b');
  const editor = parts.write(parts.anonymous(box, 'block', { unicodeBidi: style.unicodeBidi }), text);
  return nest(box, editor, ...placeholderOf(parts, box, element.getAttribute('placeholder') ?? undefined));
}

/** Text as `<text>`, for a renderer that has the fonts. */
import type { Point } from '../base/geometry.ts';
import type { GlyphRun } from '../fonts/font.ts';
import { type Attributes, element, escapeText, type Markup, numbers, short } from './markup.ts';

/** Scripts whose characters each keep their own glyph and their order, so that each can be given its place. */
const SIMPLE =
  /^[ -\u02ff\u0370-\u0482\u2010-\u2027\u20a0-\u20bf\u3000-\u3029\u3041-\u3096\u30a0-\u9fff\uac00-\ud7a3]*$/;
const PLAIN_NAME = /^[a-z][\w-]*( [a-z][\w-]*)*$/i;

const familyOf = (name: string): string =>
  PLAIN_NAME.test(name) ? name : `'${name.replace(/['\\]/g, '\\$&').replace(/[\n\r\f]/g, ' ')}'`;

/** `places` are the origins of the run's glyphs. */
export function writeText({ font, glyphs }: GlyphRun, text: string, places: readonly Point[], ink: Attributes): Markup {
  const isPlaced = text.length === glyphs.length && SIMPLE.test(text);
  const attributes = {
    x: isPlaced
      ? numbers(places.map(({ x }) => short(x)))
      : places.reduce((least, { x }) => Math.min(least, x), Infinity),
    y: places[0].y,
    'font-family': font.family && familyOf(font.family),
    'font-size': font.size,
    'font-weight': font.weight === 400 ? undefined : font.weight,
    'font-style': font.isItalic ? 'italic' : undefined,
    'xml:space': 'preserve',
    ...ink,
  };
  return element('text', attributes, escapeText(text));
}

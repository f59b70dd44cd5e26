/** The declarations that Satori reads otherwise than a browser, each rewritten as the CSS that has its effect. */
import { parseTokens, serializeString, splitAtCommas, type Token } from '../../../src/css/syntax/tokens.ts';

export type Style = Readonly<Record<string, unknown>>;
export type Layout = 'yoga' | 'browser';
export type Declarations = Readonly<Record<string, string>>;

/** Gives `undefined` where the declaration stands as it is. */
type Reading = (value: string, name: string, style: Style) => Declarations | undefined;

/** Holds what ends the last line of a clamped text, as a string. */
const ELLIPSIS_PROPERTY = '--block-ellipsis';

const CSS_WIDE = /^(?:inherit|initial|unset|revert(?:-layer)?)$/i;
const LINE_STYLE = /(?:^|\s)(?:none|hidden|solid|dashed|dotted|double|groove|ridge|inset|outset)(?:\s|$)/i;
const BARE_NUMBER = /(?<=^|[\s,(])[+-]?\d*\.?\d+(?=$|[\s,)])/g;
const OUTER_NUMBER = /(?<=^|[\s,])[+-]?\d*\.?\d+(?=$|[\s,])(?![^(]*\))/g;
const BARE_STOP = /([,(]\s*(?:#\w+|[a-z]+|\w+\([^()]*\))\s+)(\d*\.?\d+)(?=\s*[,)])/gi;
const FRACTIONAL_WIDTH = /(?<=^|\s)\d*\.\d+(?:px|r?em)(?=\s|$)(?![^(]*\))/g;
const PLAIN_FAMILY = /^(?:["']|-?[a-z_][\w-]*$)/i;
const SIMPLE_LENGTH = /^(\d*\.?\d+)(px|rem|em|%)?$/;

/** Widths are not rounded down to whole pixels. */
const keepFractions = (value: string): string => value.replace(FRACTIONAL_WIDTH, '-internal-exact($&)');

const borderWidth: Reading = (value, name) => ({ [name]: keepFractions(value) });

/** A border is solid unless it says otherwise. */
const border: Reading = (value, name) => {
  const isComplete = LINE_STYLE.test(value) || CSS_WIDE.test(value) || /var\(|!|^0(?:px)?$/.test(value);
  return { [name]: keepFractions(isComplete ? value : `${value} solid`) };
};

const lengths: Reading = (value, name) =>
  /(?:calc|min|max|clamp|path|var|url)\(/.test(value) ? undefined : { [name]: value.replace(BARE_NUMBER, '$&px') };

/** For values that hold colours, whose numbers are no lengths. */
const withPixels = (value: string): string => value.replace(OUTER_NUMBER, '$&px');

const boxShadow: Reading = (value, name) => ({ [name]: withPixels(value) });

/** A stop's bare position is in pixels. */
function mendGradients(value: string): string {
  if (!value.includes('-gradient(') || value.includes('url(')) return value;
  return value.replace(BARE_STOP, '$1$2px');
}

/** Any name may go unquoted, such as `Source Sans 3`. */
const fontFamily: Reading = (value, name) => {
  if (/var\(|!/.test(value)) return undefined;
  const families = (value.match(/"[^"]*"|'[^']*'|[^,\s][^,]*/g) ?? []).map((family) => family.trim());
  return { [name]: families.map((family) => (PLAIN_FAMILY.test(family) ? family : serializeString(family))).join() };
};

/** An address may hold spaces, quotes, brackets and line breaks, as the text of an SVG image does. */
const address: Reading = (value, name) => {
  if (!value.startsWith('url(') || !value.endsWith(')') || /\)\s*,\s*(?:url|var|[\w-]+-gradient)\(/.test(value))
    return undefined;
  const inner = value.slice('url('.length, -1).trim();
  const url = /^["']/.test(inner) && inner.endsWith(inner[0]) ? inner.slice(1, -1) : inner;
  return /[\s"'()]/.test(url) && !url.includes('\\') ? { [name]: `url(${serializeString(url)})` } : undefined;
};

const image: Reading = (value, name, style) => address(value, name, style) ?? { [name]: mendGradients(value) };

const isImage = ({ type, name }: Token): boolean => type === 'url' || name === 'url' || name.endsWith('-gradient');

/** The shorthand sets a colour or images, and leaves the other longhands as they are. */
const background: Reading = (value, _name, style) => {
  const isOneAddress = value.startsWith('url(') && value.endsWith(')') && !/\)[\s,]/.test(value);
  if (isOneAddress) return image(value, 'background-image', style);
  const layers = splitAtCommas(parseTokens(value));
  if (layers.some((layer) => layer.length !== 1)) return undefined;
  if (layers.every(([token]) => isImage(token))) return image(value, 'background-image', style);
  return layers.length > 1 || CSS_WIDE.test(value) || /^none$|var\(/.test(value)
    ? undefined
    : { 'background-color': value };
};

function toPixels(length: unknown): number | undefined {
  const [, number, unit = 'px'] = SIMPLE_LENGTH.exec(String(length)) ?? [];
  if (number === undefined) return undefined;
  return unit === 'px' ? Number(number) : unit === 'rem' ? 16 * Number(number) : undefined;
}

/** Every line height is inherited as a multiple of the font size. */
const lineHeight: Reading = (value, name, style) => {
  const [, number, unit] = SIMPLE_LENGTH.exec(value) ?? [];
  if (unit === undefined) return undefined;
  if (unit === 'em' || unit === '%') return { [name]: String(Number(number) / (unit === '%' ? 100 : 1)) };
  const [height, fontSize] = [toPixels(value), toPixels(style.fontSize ?? style['font-size'])];
  return { [name]: height !== undefined && fontSize ? String(height / fontSize) : `calc(${value} / 1em)` };
};

/** The first length serves both axes of a flex container. */
const gap: Reading = (value, name, style) =>
  lengths(String(style.display).endsWith('grid') || /[(!]/.test(value) ? value : value.split(/\s/)[0], name, style);

/** `2`, or `2 "… more"`. */
const lineClamp: Reading = (value) => {
  const [, lines = value, , ellipsis = '…'] = /^(\d+)\s+(["'])(.*)\2$/s.exec(value) ?? [];
  return { '-webkit-line-clamp': lines, [ELLIPSIS_PROPERTY]: serializeString(ellipsis) };
};

/** A browser clamps only a vertical `-webkit-box`. */
const boxLineClamp: Reading = (value, _name, style) => {
  if (!/^[1-9]/.test(value) || (style.display ?? 'block') !== 'block') return {};
  const box = { display: '-webkit-box !important', '-webkit-box-orient': 'vertical', overflow: 'hidden' };
  return { ...box, '-webkit-line-clamp': value.split(/\s/)[0] };
};

/** It never undoes a `white-space` that forbids wrapping. */
const textWrap: Reading = (value) =>
  /^(?:wrap|balance|pretty)$/.test(value) ? { 'text-wrap-style': value === 'wrap' ? 'auto' : value } : undefined;

/** The stroke lies behind the glyph. */
const textStroke: Reading = (value, name, style) =>
  'paintOrder' in style ? undefined : { [name]: withPixels(value), 'paint-order': 'stroke' };

const each = (names: string, reading: Reading): [string, Reading][] => names.split(' ').map((name) => [name, reading]);

const SHARED = [
  ...each('line-height', lineHeight),
  ...each('font-family', fontFamily),
  ...each('background-image mask-image -webkit-mask-image', image),
];

export const READINGS: Readonly<Record<Layout, ReadonlyMap<string, Reading>>> = {
  yoga: new Map([
    ...SHARED,
    ...each('border border-top border-right border-bottom border-left', border),
    ...each('border-width border-top-width border-right-width border-bottom-width border-left-width', borderWidth),
    ...each('background-size background-position mask-size mask-position object-position clip-path', lengths),
    ...each('-webkit-text-stroke -webkit-text-stroke-width', textStroke),
    ['background', background],
    ['line-clamp', lineClamp],
    ['gap', gap],
    ['text-wrap', textWrap],
    ['box-shadow', boxShadow],
  ]),
  browser: new Map([...SHARED, ['line-clamp', boxLineClamp]]),
};

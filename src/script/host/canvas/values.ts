/** The CSS values that a canvas takes, read by the style engine's own grammars. */
import { clamp } from '../../../base/geometry.ts';
import type { Matrix3D } from '../../../base/projection.ts';
import { cssWideKeyword } from '../../../css/declaration.ts';
import { PROPERTIES } from '../../../css/properties/table.ts';
import { type ComputedStyle, type DocumentStyles, serializeProperty } from '../../../css/style.ts';
import { parseTokens } from '../../../css/syntax/tokens.ts';
import { color } from '../../../css/values/color.ts';
import { Input } from '../../../css/values/input.ts';
import { usedColor } from '../../../css/values/types.ts';
import { Element, HTML_NAMESPACE } from '../../../dom/node.ts';
import { matrixOfSteps } from '../../../layout/transform.ts';
import { isConnected } from '../dom/nodes.ts';
import type { ScriptHost } from '../host.ts';

const MAX_VALUE_LENGTH = 4096;
const MAX_STYLES = 256;
/** Each `drop-shadow()` doubles Skia's work for the functions before it, and nothing can interrupt that. */
const MAX_BLURS = 8;

const stylesByText = new WeakMap<DocumentStyles, Map<string, ComputedStyle>>();

/** Whether `text` is one value of the property, and one that needs no cascade. */
export function isValueOf(name: string, text: string): boolean {
  const property = PROPERTIES.get(name);
  if (!property || typeof text !== 'string' || text.length > MAX_VALUE_LENGTH) return false;
  const tokens = parseTokens(text.trim());
  return !cssWideKeyword(tokens) && new Input(tokens).readAll(property.parse) !== undefined;
}

/** A style that has these values and no others. Relative ones go by `parent`. */
export function styleWith(host: ScriptHost, values: Record<string, string>, parent?: ComputedStyle): ComputedStyle {
  const { styles } = host.rendering();
  const declarations = Object.entries({ all: 'initial', ...values });
  const text = declarations.map(([name, value]) => `${name}:${value}!important`).join(';');
  const compute = (from: ComputedStyle): ComputedStyle =>
    styles.ofInstance(new Element('canvas', HTML_NAMESPACE, [{ name: 'style', value: text }]), from);
  if (parent) return compute(parent);
  const known = stylesByText.get(styles) ?? new Map<string, ComputedStyle>();
  stylesByText.set(styles, known);
  if (known.size > MAX_STYLES) known.clear();
  const style = known.get(text) ?? compute(styles.initial);
  known.set(text, style);
  return style;
}

/** The style of a canvas that is in the document. */
export function styleOfCanvas(host: ScriptHost, element: Element | undefined): ComputedStyle | undefined {
  return element && isConnected(host, element) ? host.rendering().styles.of(element) : undefined;
}

/** As `fillStyle` gives it back (HTML §2.3.6), or `undefined` if it is no colour. */
export function readColor(host: ScriptHost, text: string, element: Element | undefined): string | undefined {
  if (typeof text !== 'string' || text.length > MAX_VALUE_LENGTH) return undefined;
  const value = new Input(parseTokens(text.trim())).readAll(color);
  if (!value) return undefined;
  const isRelative = value === 'currentcolor' || value.resolve !== undefined;
  const current = (isRelative && styleOfCanvas(host, element)) || { color: { r: 0, g: 0, b: 0, a: 1 } };
  const { r, g, b, a } = usedColor(value, current);
  const channels = [r, g, b].map((channel) => clamp(Math.round(channel), 0, 255) || 0);
  if (a >= 1) return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
  // The shortest decimal that gives the same byte.
  const byte = Math.round(a * 255) || 0;
  const short = Math.round(byte / 2.55) / 100;
  return `rgba(${channels.join(', ')}, ${Math.round(short * 255) === byte ? short : Math.round(byte / 0.255) / 1000})`;
}

/** As `font` gives it back, with its size in px, or `undefined` if it is no font. */
export function readFont(host: ScriptHost, font: string, element: Element | undefined): string | undefined {
  if (!isValueOf('font', font)) return undefined;
  const isRelative = /\d(em|ex|ch|%)|larger|smaller|bolder|lighter/i.test(font);
  const parent = isRelative
    ? (styleOfCanvas(host, element) ?? styleWith(host, { font: '10px sans-serif' }))
    : undefined;
  const style = styleWith(host, { font }, parent);
  const keywords = ['font-style', 'font-weight', 'font-variant-caps', 'font-stretch']
    .map((name) => serializeProperty(style, name) ?? 'normal')
    .filter((value) => value !== 'normal' && value !== '400' && !value.endsWith('%'))
    .map((value) => (value === '700' ? 'bold' : value));
  return [...keywords, `${Number(style.fontSize.toPrecision(6))}px`, serializeProperty(style, 'font-family')].join(' ');
}

/** The 16 entries of a transform list that has only absolute lengths (Geometry Interfaces 1 §6.2). */
export function readTransform(host: ScriptHost, transform: string): Matrix3D | undefined {
  if (!isValueOf('transform', transform) || /\d(%|r?em|v[wh])/i.test(transform)) return undefined;
  return matrixOfSteps(styleWith(host, { transform }).transform, { width: 0, height: 0 });
}

/** In the plain form that Skia reads. */
export function filterFor(host: ScriptHost, filter: string): string {
  if (filter === 'none' || !isValueOf('filter', filter)) return 'none';
  const text = serializeProperty(styleWith(host, { filter }), 'filter') ?? 'none';
  const hasManyBlurs = text.split(/blur|drop-shadow/).length - 1 > MAX_BLURS;
  if (!text.includes('url(') && !hasManyBlurs) return text.replaceAll('currentcolor', 'black');
  host.warn({
    code: 'unsupported-css',
    what: `filter = ${filter}`,
    where: {},
    why: `A canvas does not support ${hasManyBlurs ? `more than ${MAX_BLURS} blurs and shadows in a filter` : 'SVG filters'}, so it is drawn without the filter.`,
  });
  return 'none';
}

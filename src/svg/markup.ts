/** The one writer of XML. Every value passes through here, so no text can break out of its place. */
import type { Color } from '../base/color.ts';
import { clamp, type Matrix } from '../base/geometry.ts';

/** Well-formed XML content. */
export type Markup = string;

/** Stands for a document's own prefix of ids until that is known. No escaped value can hold it. */
export const ID_PREFIX = '\0';

/** An element that others refer to. It is written as its attribute demands: `id`, `#id` or `url(#id)`. */
export interface Reference {
  readonly id: string;
}

export type Attributes = Readonly<Record<string, string | number | Reference | undefined>>;

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};
const MAY_BE_SPECIAL = /[^ !#-%'-;=?-~]/;
/** Also whatever is no `Char` (XML 1.0 §2.2), such as control characters and lone surrogates. */
const SPECIAL = /[&<>"]|[^ -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export const escapeText = (text: string): Markup =>
  MAY_BE_SPECIAL.test(text) ? text.replace(SPECIAL, (character) => ENTITIES[character] ?? '\ufffd') : text;

/** To a thousandth, which suits px. */
export const short = (value: number): number => Math.round(value * 1000) / 1000;

/** To seven digits, for factors and for lengths in a space of unknown scale. */
export const precise = (value: number): number =>
  Number.isInteger(value * 64) ? value : Math.abs(value) < 1e-12 ? 0 : Number(value.toPrecision(7));

export function element(name: string, attributes: Attributes, children: Markup = ''): Markup {
  let tag = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value === undefined) continue;
    if (typeof value === 'number') tag += ` ${key}="${precise(value)}"`;
    else if (typeof value === 'string') tag += ` ${key}="${escapeText(value)}"`;
    else if (key === 'id') tag += ` id="${ID_PREFIX}${value.id}"`;
    else tag += key === 'href' ? ` href="#${ID_PREFIX}${value.id}"` : ` ${key}="url(#${ID_PREFIX}${value.id})"`;
  }
  return children ? `${tag}>${children}</${name}>` : `${tag}/>`;
}

/** `element` for the one that every glyph needs, at a fraction of its cost. */
export const use = ({ id }: Reference, x: number, y: number): Markup =>
  `<use href="#${ID_PREFIX}${id}"${x ? ` x="${precise(x)}"` : ''}${y ? ` y="${precise(y)}"` : ''}/>`;

/** Nothing for no children, since resvg can abort on an empty group. */
export function group(attributes: Attributes, children: Markup): Markup {
  if (!children) return '';
  for (const key in attributes) if (attributes[key] !== undefined) return element('g', attributes, children);
  return children;
}

export const numbers = (values: readonly number[]): string => values.map(precise).join(' ');

/** Absent for the identity. */
export function transformOf(matrix: Matrix): string | undefined {
  const [a, b, c, d, e, f] = matrix;
  if (a !== 1 || b !== 0 || c !== 0 || d !== 1) return `matrix(${numbers(matrix)})`;
  return e || f ? `translate(${precise(e)} ${precise(f)})` : undefined;
}

const byte = (channel: number): number => Math.round(clamp(channel, 0, 255));

export const hexOf = ({ r, g, b }: Color): string =>
  `#${((1 << 24) | (byte(r) << 16) | (byte(g) << 8) | byte(b)).toString(16).slice(1)}`;

/** Absent for an opaque colour. */
export const opacityOf = ({ a }: Color): number | undefined => (a < 1 ? short(a) : undefined);

/** What follows a utility's name, such as `4`, `1/2`, `red-500/50` or `[3px]`, as a CSS value. */
import colorNames from 'color-name';
import type { Theme } from './theme.ts';

/** Gives `undefined` for a name that is not of its kind. A utility that stands alone has the name `DEFAULT`. */
export type Value = (name: string, theme: Theme) => string | undefined;

export const isNumber = (text: string): boolean => /^-?\d*\.?\d+$/.test(text);

const COLOR = /^(?:#|(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color|color-mix)\(|transparent$|currentcolor$)/i;
const HINT = /^(?:color|length|image|url|number|percentage|family-name):/;

/** What is written in square brackets. */
export function arbitrary(name: string): string | undefined {
  if (!name.startsWith('[') || !name.endsWith(']')) return undefined;
  const value = name.slice(1, -1).replace(HINT, '');
  if (value.includes('url(')) return value;
  const spaced = value.replaceAll('_', ' ');
  return spaced.includes('calc(') ? spaced.replace(/(?<=\d[a-z%]*|\))([+-])(?=[\d.(]|var\()/g, ' $1 ') : spaced;
}

function fromTheme(section: string): Value {
  return (name, theme) => {
    const value = theme.get(section, name);
    return value === undefined ? undefined : String(value);
  };
}

/** A value of the theme, one in brackets, or else any number. */
export function numeric(section: string, ofNumber: (number: number) => string = String): Value {
  const themed = fromTheme(section);
  return (name, theme) => themed(name, theme) ?? (isNumber(name) ? ofNumber(Number(name)) : arbitrary(name));
}

export function named(section: string): Value {
  const themed = fromTheme(section);
  return (name, theme) => themed(name, theme) ?? arbitrary(name);
}

/** Beyond Tailwind, Satori takes any number of quarter rems, any fraction, and units without brackets. */
export function length(section: string): Value {
  const themed = fromTheme(section);
  return (name, theme) => {
    const known = themed(name, theme);
    if (known !== undefined) return known;
    const text = arbitrary(name) ?? name;
    if (isNumber(text)) return `${4 * Number(text)}px`;
    const fraction = /^(\d+)\/(\d+)$/.exec(text);
    if (fraction) return `${(100 * Number(fraction[1])) / Number(fraction[2])}%`;
    return text !== name || /^\d*\.?\d+(?:px|r?em|%|v[wh])$/.test(text) ? text : undefined;
  };
}

export function negate(value: string): string {
  if (value.startsWith('-')) return value.slice(1);
  return /^[\d.]/.test(value) ? `-${value}` : `calc(-1 * ${value})`;
}

export function toPixels(value: string | undefined): number | undefined {
  const match = /^(-?\d*\.?\d+)(px|rem)$/.exec(value ?? '');
  return match ? Number(match[1]) * (match[2] === 'rem' ? 16 : 1) : undefined;
}

export const opacity: Value = numeric('opacity', (percent) => String(percent / 100));

export const withAlpha = (color: string, alpha: string): string => `rgb(from ${color} r g b / ${alpha})`;

/** Splits `red-500/50` and `xl/[1.2]`, but not `[rgb(0_0_0/50%)]`. */
export function splitModifier(name: string): [string, string?] {
  const match = /^(.+)\/([\w.]+|\[[^\]]*\])$/.exec(name);
  return match ? [match[1], match[2]] : [name];
}

export function color(section: string): Value {
  const themed = fromTheme(section);
  return (fullName, theme) => {
    const [name, modifier] = splitModifier(fullName);
    const written = arbitrary(name) ?? '';
    const isColor = COLOR.test(written) || Object.hasOwn(colorNames, written) || /^\[(?:color:|var\()/.test(name);
    const value = isColor ? written : themed(name, theme)?.replace('<alpha-value>', '1');
    if (value === undefined || modifier === undefined) return value;
    const alpha = opacity(modifier, theme);
    return alpha && withAlpha(value, alpha);
  };
}

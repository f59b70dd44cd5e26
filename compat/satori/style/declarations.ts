/** A React style object as CSS declarations. */
import { splitStatements } from '../../../src/css/syntax/statements.ts';
import { serializeString } from '../../../src/css/syntax/tokens.ts';
import { type Declarations, type Layout, READINGS, type Style } from './readings.ts';

/** The properties for which a bare number is not a length. */
const UNITLESS = new RegExp(
  `^(?:--.*|(?:-webkit-)?(?:${[
    'flex|flex-grow|flex-shrink|box-flex|order|z-index|aspect-ratio|zoom|scale|.*opacity',
    'font-weight|font-family|font-size-adjust|line-height|line-clamp|tab-size|initial-letter|orphans|widows',
    'columns|column-count|grid-area|grid-(?:row|column)(?:-start|-end)?',
    'border-image-(?:slice|width|outset)|stroke-miterlimit|animation-iteration-count',
  ].join('|')}))$`,
);

const NUMBER = /^[+-]?\d*\.?\d+(?:e[+-]?\d+)?$/i;
const NAME = /^[\w\u0080-\uffff-]+$/;
const STRUCTURE = /[{}()[\];"'\\/]/;

function toName(key: string): string {
  if (key.startsWith('--')) return key;
  const name = key.replace(/[A-Z]/g, '-$&').toLowerCase();
  return name.startsWith('webkit-') || name.startsWith('ms-') ? `-${name}` : name;
}

function toValue(name: string, given: string | number): string {
  let value = String(given).trim();
  // Styles that were pasted from a sheet often keep their semicolon.
  if (value.endsWith(';')) value = value.slice(0, -1).trimEnd();
  return NUMBER.test(value) && !UNITLESS.test(name) ? `${value}px` : value;
}

/** Whether the parser would end the declaration exactly where it was meant to end. */
function isSelfContained(declaration: string): boolean {
  if (!STRUCTURE.test(declaration)) return true;
  const [first] = splitStatements({ text: `${declaration};`, line: 1 }, 'declarations');
  return first.text.length === declaration.length && !first.block;
}

/** What could reach into its neighbours is quoted and made invalid, so that the parser drops it with a warning. */
function write(declarations: Declarations): string {
  let css = '';
  for (const name in declarations) {
    const text = `${name}:${declarations[name]}`;
    css += isSelfContained(text) ? `${text};` : `${name}:${serializeString(declarations[name])} !;`;
  }
  return css;
}

/** Values that are neither strings nor numbers are left out, as `condition && value` relies on. */
export function toCss(style: Style, layout: Layout = 'yoga'): string {
  let css = '';
  for (const key of Object.keys(style)) {
    const given = style[key];
    if (typeof given !== 'string' && typeof given !== 'number') continue;
    const name = toName(key);
    const value = toValue(name, given);
    if (value === '') continue;
    if (NAME.test(name)) css += write(READINGS[layout].get(name)?.(value, name, style) ?? { [name]: value });
    else css += `${serializeString(key)};`;
  }
  return css;
}

/** A React style object as CSS declarations. */
import { parseTokens, serializeTokens } from '../../../src/css/syntax/tokens.ts';

const UNITLESS =
  /^(?:--.*|flex(?:-grow|-shrink)?|font-weight|line-height|.*opacity|z-index|order|zoom|scale|aspect-ratio|tab-size|.*line-clamp|column-count|columns|grid-(?:area|row|column)(?:-start|-end)?)$/;

const toName = (key: string): string =>
  key.startsWith('--')
    ? key
    : key
        .replace(/[A-Z]/g, '-$&')
        .toLowerCase()
        .replace(/^webkit-/, '-webkit-');

export function toCss(style: Readonly<Record<string, unknown>>): string {
  let css = '';
  for (const [key, value] of Object.entries(style)) {
    if (typeof value !== 'string' && typeof value !== 'number') continue;
    const name = toName(key);
    const text = Number.isFinite(Number(value)) && !UNITLESS.test(name) ? `${value}px` : String(value);
    const tokens = parseTokens(text).filter(({ source }) => source !== ';');
    if (value !== '' && /^[\w-]+$/.test(name)) css += `${name}:${serializeTokens(tokens)};`;
  }
  return css;
}

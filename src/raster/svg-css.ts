/** Rewrites the CSS of an SVG image in the older terms that resvg knows: no `var()`, and only `rgba()` colours. */
import { parseTokens } from '../css/syntax/tokens.ts';
import { color } from '../css/values/color.ts';
import { Input } from '../css/values/input.ts';
import { descendants, type Element } from '../dom/node.ts';
import { rgba } from '../paint/inline-svg/markup.ts';
import type { Problem } from './images.ts';

/** A function's arguments, with brackets nested twice at most. */
const ARGUMENTS = String.raw`(?:[^()]|\((?:[^()]|\([^()]*\))*\))*`;
const VARIABLE = new RegExp(String.raw`var\(\s*(--[\w-]+)\s*(?:,(${ARGUMENTS}))?\)`, 'g');
const COLOR = new RegExp(
  String.raw`\b(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color|color-mix|light-dark)\(${ARGUMENTS}\)`,
  'g',
);
const DECLARATION = /(?<![\w-])(--[\w-]+)\s*:([^;}]*);?/g;
/** resvg skips these. Nearly all are for dark mode, which does not apply. */
const MEDIA_RULE = /@media([^{]*)\{(?:[^{}]|\{[^{}]*\})*\}/g;
const UNKNOWN_SELECTOR = /:(?:nth-[a-z-]+|last-[a-z-]+|first-of-type|only-[a-z-]+|not|is|where|has)\b/;
const MAX_SUBSTITUTION_DEPTH = 4;
const MAX_VALUE_LENGTH = 200;

/** Passes each style sheet and each attribute that may hold CSS through `rewrite`. */
export function rewriteCss(root: Element, rewrite: (css: string) => string): void {
  for (const element of [root, ...descendants(root)]) {
    for (const attribute of element.attributes) {
      if (/^(?:style|fill|stroke|font-|stop-|flood-|color|opacity)/.test(attribute.name))
        attribute.value = rewrite(attribute.value);
    }
    if (element.localName !== 'style') continue;
    for (const child of element.childNodes) if (child.kind === 'text') child.data = rewrite(child.data);
  }
}

function substitute(css: string, variables: ReadonlyMap<string, string>, depth = 0): string {
  return css.replace(VARIABLE, (_, name: string, fallback = 'inherit') => {
    const value = (variables.get(name) ?? fallback).trim();
    const result = depth < MAX_SUBSTITUTION_DEPTH ? substitute(value, variables, depth + 1) : value;
    return result.length > MAX_VALUE_LENGTH ? 'inherit' : result;
  });
}

function plainColor(css: string, problems: Problem[]): string {
  const value = new Input(parseTokens(css)).read(color);
  if (typeof value === 'object') return rgba(value);
  problems.push({ part: css, cause: 'has a colour that is not supported' });
  return css;
}

export function simplifyCss(root: Element, problems: Problem[]): void {
  const variables = new Map<string, string>();
  rewriteCss(root, (source) => {
    const css = source.replace(MEDIA_RULE, (_, query: string) => {
      if (!/dark|print|reduce/.test(query))
        problems.push({ part: `@media${query}`.trim(), cause: 'has a media rule, which is not applied' });
      return '';
    });
    for (const [, name, value] of css.matchAll(DECLARATION)) {
      if (!variables.has(name)) variables.set(name, value);
      if (variables.get(name) !== value)
        problems.push({ part: name, cause: 'gives a variable several values, and only the first is used' });
    }
    const selector = UNKNOWN_SELECTOR.exec(css)?.[0];
    if (selector)
      problems.push({ part: selector, cause: 'has a selector that is not supported, so its rule is not applied' });
    return css.replace(DECLARATION, '').replaceAll(':root', 'svg');
  });
  rewriteCss(root, (css) => substitute(css, variables).replace(COLOR, (call) => plainColor(call, problems)));
}

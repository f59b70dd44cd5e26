/** Feature queries (CSS Conditional 3 and 4). What Chrome supports counts as supported, so that pages choose alike. */
import { parseDeclaration, type SheetOrigin, toRawDeclaration } from './declaration.ts';
import { parseSelectorList } from './selectors/parse.ts';
import { evaluateCondition, TRUE } from './syntax/condition.ts';
import { isWellFormed } from './syntax/substitutions.ts';
import type { Token } from './syntax/tokens.ts';
import { Input } from './values/input.ts';

const ORIGIN: SheetOrigin = { url: undefined, baseUrl: 'about:blank', mode: 'standard' };

/** Properties of other engines that look like Chrome's own. Sheets test for them to tell Safari apart. */
const LACKING =
  /^(?:margin-trim|-webkit-(?:backdrop-filter|text-decoration(?:-[a-z]+)?|initial-letter|hyphenate-limit.*|scroll-.*|grid.*|cursor.*))$/;

const AT_RULES = `@container @counter-style @font-face @font-feature-values @font-palette-values @function @import
  @keyframes @layer @media @namespace @page @position-try @property @scope @starting-style @supports @view-transition`.split(
  /\s+/,
);

export function supportsDeclaration(tokens: readonly Token[]): boolean {
  const raw = toRawDeclaration(tokens);
  if (!raw || raw.name.startsWith('--')) return raw !== undefined && isWellFormed(raw.tokens);
  return !LACKING.test(raw.name) && parseDeclaration(raw, ORIGIN, 0) !== undefined;
}

function supportsFeature({ type, name, children }: Token): boolean {
  if (type === 'block') return supportsDeclaration(children);
  if (name === 'selector')
    return parseSelectorList(children, { namespaces: new Map(), parent: undefined, isStrict: true })?.length === 1;
  if (name === 'at-rule') return children.length === 1 && AT_RULES.includes(children[0].source.toLowerCase());
  if (name === 'font-format')
    return ['collection', 'opentype', 'truetype', 'woff', 'woff2'].includes(children[0]?.name);
  return name === 'font-tech' && !['color-svg', 'features-graphite', 'incremental'].includes(children[0]?.name);
}

export const supportsCondition = (tokens: readonly Token[]): boolean =>
  new Input(tokens).readAll((input) => evaluateCondition(input, (token) => Number(supportsFeature(token)))) === TRUE;

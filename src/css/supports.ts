/** Feature queries (CSS Conditional 3 and 4). What Chrome supports counts as supported, so that pages choose alike. */
import { parseDeclaration, type SheetOrigin, toRawDeclaration } from './declaration.ts';
import { parseSelectorList } from './selectors/parse.ts';
import { evaluateCondition, TRUE } from './syntax/condition.ts';
import type { Token } from './syntax/tokens.ts';
import { Input } from './values/input.ts';

const ORIGIN: SheetOrigin = { url: undefined, baseUrl: 'about:blank', mode: 'standard' };

export function supportsDeclaration(tokens: readonly Token[]): boolean {
  const raw = toRawDeclaration(tokens);
  return raw !== undefined && (raw.name.startsWith('--') || parseDeclaration(raw, ORIGIN, 0) !== undefined);
}

function supportsFeature({ type, name, children }: Token): boolean {
  if (type === 'block') return supportsDeclaration(children);
  if (name === 'selector') return parseSelectorList(children)?.length === 1;
  if (name === 'font-format')
    return ['collection', 'opentype', 'truetype', 'woff', 'woff2'].includes(children[0]?.name);
  return name === 'font-tech' && !['color-svg', 'features-graphite', 'incremental'].includes(children[0]?.name);
}

export const supportsCondition = (tokens: readonly Token[]): boolean =>
  new Input(tokens).readAll((input) => evaluateCondition(input, (token) => Number(supportsFeature(token)))) === TRUE;

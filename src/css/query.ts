import { descendants, type Element, type ParentNode } from '../dom/node.ts';
import { parseSelectorList } from './selectors/parse.ts';
import { MatchContext } from './selectors/selector.ts';
import { parseTokens } from './syntax/tokens.ts';

/** The elements below `root` that match, in tree order. Throws a SyntaxError for a bad selector. */
export function querySelectorAll(root: ParentNode, selector: string): Element[] {
  const selectors = parseSelectorList(parseTokens(selector))?.filter(({ pseudoElement }) => !pseudoElement);
  if (!selectors) throw new SyntaxError(`'${selector}' is not a valid selector.`);
  let top = root;
  while (top.kind === 'element' && top.parentNode) top = top.parentNode;
  const scope = root.kind === 'element' ? root : root.kind === 'document' ? root.documentElement : undefined;
  const context = new MatchContext(top.kind === 'document' && top.mode === 'quirks', scope);
  return descendants(root).filter((element) => selectors.some(({ matches }) => matches(element, context)));
}

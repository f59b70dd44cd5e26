/** Pseudo-classes, as they match on a page that nobody has touched (Selectors 7 to 14, HTML 4.16.3). */

import { decodeFragment } from '../../base/url.ts';
import { type Document, descendants, type Element, HTML_NAMESPACE, isHtml } from '../../dom/node.ts';
import { rootOf } from '../html/controls.ts';
import { ownDirection } from '../html/direction.ts';
import { serializeTokens, type Token } from '../syntax/tokens.ts';
import { FORM_STATES } from './form-states.ts';
import type { MatchContext, Test } from './selector.ts';

/** The `a` and `b` of `an+b`. */
export type AnPlusB = readonly [a: number, b: number];

export function parseAnPlusB(tokens: readonly Token[]): AnPlusB | undefined {
  const text = serializeTokens(tokens).toLowerCase();
  if (text === 'odd' || text === 'even') return [2, text === 'odd' ? 1 : 0];
  if (/^[+-]?\d+$/.test(text)) return [0, Number(text)];
  const match = /^([+-]?)(\d*)n(?: ?([+-]) ?(\d+))?$/.exec(text);
  return match ? [Number(match[1] + (match[2] || 1)), match[3] ? Number(match[3] + match[4]) : 0] : undefined;
}

/** For each sibling, how many of its group come before it and after it. */
function countInGroups(siblings: readonly Element[], groupOf: (element: Element) => unknown): [number, number][] {
  const totals = new Map<unknown, number>();
  const groups = siblings.map(groupOf);
  const before = groups.map((group) => {
    const count = totals.get(group) ?? 0;
    totals.set(group, count + 1);
    return count;
  });
  return before.map((count, index) => [count, (totals.get(groups[index]) ?? 0) - count - 1]);
}

export type Grouping = (element: Element, context: MatchContext) => unknown;

export const BY_TYPE: Grouping = (element) => element.localName;

/** Counts among all siblings, or among those for which `groupOf` gives the same as for the element. */
export const nth =
  ([a, b]: AnPlusB, fromEnd: boolean, groupOf?: Grouping): Test =>
  (element, context) => {
    const { siblings, index } = context.placeOf(element);
    let passed = fromEnd ? siblings.length - 1 - index : index;
    if (groupOf) {
      const counts = context.memo(groupOf, siblings[0], () =>
        countInGroups(siblings, (each) => groupOf(each, context)),
      );
      passed = counts[index][fromEnd ? 1 : 0];
    }
    const offset = passed + 1 - b;
    return a === 0 ? offset === 0 : offset % a === 0 && offset / a >= 0;
  };

const languageOf = (element: Element | null): string =>
  element ? (element.getAttribute('lang') ?? languageOf(element.parentElement)) : '';

export const hasLanguage =
  (range: string): Test =>
  (element) =>
    `${languageOf(element).toLowerCase()}-`.startsWith(`${range}-`);

const directionOf = (element: Element | null, context: MatchContext): string =>
  element
    ? context.memo(directionOf, element, () => ownDirection(element) ?? directionOf(element.parentElement, context))
    : 'ltr';

export const hasDirection =
  (direction: string): Test =>
  (element, context) =>
    directionOf(element, context) === direction;

const isLink = (element: Element): boolean =>
  (element.localName === 'a' || isHtml(element, 'area')) && element.hasAttribute('href');

/** HTML 7.4.6.3: the element that the fragment of the document's address names. */
function findTarget(document: Document): Element | undefined {
  const fragment = URL.parse(document.url)?.hash.slice(1);
  if (!fragment) return undefined;
  const elements = descendants(document);
  const named = (name: string): Element | undefined =>
    elements.find((each) => each.getAttribute('id') === name) ??
    elements.find((each) => isHtml(each, 'a') && each.getAttribute('name') === name);
  return named(fragment) ?? named(decodeFragment(fragment));
}

const isTarget: Test = (element, context) => {
  if (!element.hasAttribute('id') && !element.hasAttribute('name')) return false;
  const document = rootOf(element).parentNode;
  return document?.kind === 'document' && element === context.memo(findTarget, document, () => findTarget(document));
};

const FIRST: AnPlusB = [0, 1];
const both =
  (a: Test, b: Test): Test =>
  (element, context) =>
    a(element, context) && b(element, context);
export const never: Test = () => false;

/** States that need a user or a script. */
const NEVER_MATCHING = `active active-view-transition autofill -webkit-autofill -webkit-drag -webkit-full-screen
  -webkit-full-screen-ancestor -webkit-full-page-media corner-present current decrement double-button end
  fullscreen future horizontal hover increment interest-source interest-target
  modal no-button past picture-in-picture popover-open single-button start target-current
  target-after target-before user-invalid user-valid vertical visited window-inactive xr-overlay`.split(/\s+/);

export const PSEUDO_CLASSES: ReadonlyMap<string, Test> = new Map<string, Test>([
  ...NEVER_MATCHING.map((name) => [name, never] as const),
  ['root', (element) => element.parentNode?.kind === 'document'],
  ['scope', (element, context) => element === context.scope],
  [
    'empty',
    (element) => element.childNodes.every((node) => node.kind === 'comment' || (node.kind === 'text' && !node.data)),
  ],
  ['first-child', nth(FIRST, false)],
  ['last-child', nth(FIRST, true)],
  ['only-child', (element, context) => context.placeOf(element).siblings.length === 1],
  ['first-of-type', nth(FIRST, false, BY_TYPE)],
  ['last-of-type', nth(FIRST, true, BY_TYPE)],
  ['only-of-type', both(nth(FIRST, false, BY_TYPE), nth(FIRST, true, BY_TYPE))],
  ['target', isTarget],
  ['link', isLink],
  ['any-link', isLink],
  ['-webkit-any-link', isLink],
  [
    'defined',
    (element) =>
      element.namespaceURI !== HTML_NAMESPACE || !element.localName.includes('-') || !!element.state?.isDefined,
  ],
  ['open', (element) => (isHtml(element, 'details') || isHtml(element, 'dialog')) && element.hasAttribute('open')],
  ...Object.entries(FORM_STATES),
]);

/**
 * Where many rules share a key, as `.a p` and `.b p` do, testing each on every element would cost their product. So they
 * are filed again, under the rarest thing that they need of the element or of its ancestors.
 */
import type { Element } from '../dom/node.ts';
import type { Candidate } from './match.ts';
import type { Simple } from './selectors/compound.ts';
import { type MatchContext, type Selector, valueKey } from './selectors/selector.ts';
import { keysOf } from './sheet.ts';

/** Fewer rules are tested sooner than they are filed. */
const CROWD = 64;
/** Nested rules would otherwise multiply their parents' needs, and the keys in each. */
const MAX_NEEDS = 16;

/** Keys, of which the subject or one of its ancestors must have one. */
type Need = readonly string[];

const isValueKey = (key: string): boolean => key[0] === '[' && key.includes('=');
const isQualifier = ([key]: Need): boolean => '#.['.includes(key[0]);

class NeedFinder {
  readonly #known = new Map<Selector, Need[]>();

  of(selector: Selector): Need[] {
    let needs = this.#known.get(selector);
    if (needs) return needs;
    needs = [];
    const { steps = [] } = selector;
    for (let i = steps.length - 1; i >= 0; i--) {
      const next = steps[i + 1]?.combinator ?? ' ';
      if (next === 'slotted' || next === 'part') break;
      if (next === '+' || next === '~' || steps[i].isHost) continue;
      for (const part of steps[i].parts) if (needs.length < MAX_NEEDS) needs.push(...this.#ofSimple(part));
    }
    this.#known.set(selector, needs);
    return needs;
  }

  #ofSimple({ key, exactKey = key, alternatives }: Simple): Need[] {
    if (!alternatives) return exactKey && exactKey[0] !== ':' ? [[exactKey]] : [];
    if (alternatives.length === 1) return this.of(alternatives[0]).slice(0, MAX_NEEDS);
    const keys: string[] = [];
    for (const alternative of alternatives) {
      const needs = this.of(alternative);
      if (needs.length === 0 || keys.length > MAX_NEEDS) return [];
      keys.push(...(needs.find(isQualifier) ?? needs[0]));
    }
    return keys.length > 0 && keys.length <= MAX_NEEDS ? [keys] : [];
  }
}

export class RuleIndex {
  readonly #byKey = new Map<string, Candidate[]>();
  /** The attributes whose values are keys here. */
  readonly #attributes = new Set<string>();

  constructor(entries: readonly (readonly [Candidate, Need])[]) {
    for (const [candidate, need] of entries) {
      for (const key of need) {
        if (!this.#byKey.get(key)?.push(candidate)) this.#byKey.set(key, [candidate]);
        if (isValueKey(key)) this.#attributes.add(key.slice(1, key.indexOf('=')));
      }
    }
  }

  /** The rules whose need an element or one of its ancestors meets. */
  find(element: Element, context: MatchContext): Candidate[] {
    const found = new Set<Candidate>();
    for (let at: Element | null = element; at; at = at.parentElement) {
      const holder = at;
      for (const candidate of context.memo(this, holder, () => this.#metBy(holder))) found.add(candidate);
    }
    return [...found];
  }

  #metBy(element: Element): Candidate[] {
    const keys = keysOf(element);
    for (const { name, value } of element.attributes)
      if (this.#attributes.has(name.toLowerCase())) keys.add(valueKey(name, value));
    return [...keys].flatMap((key) => this.#byKey.get(key) ?? []);
  }
}

/** The rules under one key. Each is in one of the three. */
export interface FiledRules {
  readonly listed: readonly Candidate[];
  /** It finds the same for all elements of a lineage. */
  readonly byLineage?: RuleIndex;
  /** A lineage holds no attribute values, so this must be asked for each element. */
  readonly byValue?: RuleIndex;
}

export function fileRules(candidates: readonly Candidate[]): FiledRules {
  if (candidates.length < CROWD) return { listed: candidates };
  const finder = new NeedFinder();
  const needsOfEach = candidates.map(({ rule }) => finder.of(rule.selector));
  const counts = new Map<string, number>();
  for (const key of needsOfEach.flat(2)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const commonness = (need: Need): number => need.reduce((sum, key) => sum + (counts.get(key) ?? 0), 0);

  const listed: Candidate[] = [];
  const byLineage: [Candidate, Need][] = [];
  const byValue: [Candidate, Need][] = [];
  for (const [i, candidate] of candidates.entries()) {
    const [rarest] = needsOfEach[i].toSorted((a, b) => commonness(a) - commonness(b));
    if (rarest) (rarest.some(isValueKey) ? byValue : byLineage).push([candidate, rarest]);
    else listed.push(candidate);
  }
  const indexOf = (entries: [Candidate, Need][]): RuleIndex | undefined => {
    if (entries.length >= CROWD / 2) return new RuleIndex(entries);
    for (const [candidate] of entries) listed.push(candidate);
    return undefined;
  };
  return { listed, byLineage: indexOf(byLineage), byValue: indexOf(byValue) };
}

/** Simple selectors, and the compounds that they make. */
import { allOf, type Combinator, type Step } from './combinators.ts';
import { never } from './pseudo-classes.ts';
import { type Selector, SHADOW_KEYS, type Test } from './selector.ts';

/** A simple selector. Of a compound's keys, that of the most specific part is the rarest. */
export interface Simple {
  readonly test?: Test;
  readonly specificity: number;
  readonly key?: string;
  /** Of `[name=value]`, whose `key` has only the name. */
  readonly exactKey?: string;
  /** The selectors of which one must match, as in `:is()`. */
  readonly alternatives?: readonly Selector[];
  /** Whether the element's lineage decides `test`. If not, it may still decide a part of it. */
  readonly isOfLineage?: boolean;
  readonly lineageTest?: Test;
  readonly pseudoElement?: string;
  /** From here on, the compound is about an element of another tree. */
  readonly crossing?: 'slotted' | 'part';
}

/** Matches as any of the selectors does, with the highest specificity among them. */
export function anyOf(
  selectors: readonly Pick<Selector, 'matches' | 'matchesLineage' | 'specificity'>[],
): Simple & { test: Test } {
  return {
    test: (element, context) => selectors.some(({ matches }) => matches(element, context)),
    specificity: selectors.reduce((highest, { specificity }) => Math.max(highest, specificity), 0),
    isOfLineage: selectors.every(({ matches, matchesLineage }) => matches === matchesLineage),
    lineageTest: (element, context) =>
      selectors.some(({ matchesLineage }) => matchesLineage?.(element, context) ?? true),
  };
}

export function keyOf(parts: readonly Simple[]): string {
  const crossing = parts.find((part) => part.crossing)?.crossing;
  if (crossing) return SHADOW_KEYS[crossing];
  const keys = parts.map(({ key }) => key ?? '*').filter((key) => key !== '*');
  return keys.find((key) => key[0] === '#') ?? keys.find((key) => key[0] === '.') ?? keys[0] ?? '*';
}

export function stepOf(combinator: Combinator, parts: readonly Simple[], isHost: boolean): Step {
  const tests: Test[] = [];
  const lineageTests: Test[] = [];
  let isDecided = true;
  for (const { test, isOfLineage, lineageTest } of parts) {
    if (!test) continue;
    tests.push(test);
    if (isOfLineage) lineageTests.push(test);
    else if (lineageTest) lineageTests.push(lineageTest);
    isDecided &&= isOfLineage === true;
  }
  const test = tests.includes(never) ? never : allOf(tests);
  return { combinator, parts, test, lineageTest: isDecided ? undefined : allOf(lineageTests), isHost };
}

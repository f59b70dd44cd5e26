import { tick } from '../../base/budget.ts';
import type { Element } from '../../dom/node.ts';
import type { Simple } from './compound.ts';
import type { MatchContext, Test } from './selector.ts';
import { hostOfTree, slotIn } from './shadow.ts';

/** The last two lead from an element to the slot that takes it, and to the host that it is a part of. */
export type Combinator = ' ' | '>' | '+' | '~' | 'slotted' | 'part';

/** A compound selector, and how it relates to the one before it. */
export interface Step {
  readonly combinator: Combinator;
  readonly parts: readonly Simple[];
  readonly test: Test;
  /** The part of `test` that an element's lineage decides, if that is not all of it. */
  readonly lineageTest?: Test;
  /** From inside its shadow tree, a host has no features that another selector could match. */
  readonly isHost?: boolean;
}

/** A failure tells which other candidates would fail too. Without that, backtracking takes exponential time. */
type Outcome = 'matches' | 'fails' | 'fails-for-siblings' | 'fails-for-ancestors';

function matchFrom(steps: readonly Step[], last: number, element: Element, context: MatchContext): Outcome {
  const { combinator, test } = steps[last];
  if (!test(element, context)) return 'fails';
  if (last === 0) return 'matches';
  if (combinator === ' ' || combinator === '>') {
    for (let ancestor = element.parentElement; ancestor; ancestor = ancestor.parentElement) {
      const outcome = matchFrom(steps, last - 1, ancestor, context);
      if (outcome === 'matches' || outcome === 'fails-for-ancestors') return outcome;
      if (combinator === '>') return 'fails-for-siblings';
    }
    const { host } = context;
    const mayBeHost =
      host && host !== element && steps[last - 1].isHost && (combinator === ' ' || !element.parentElement);
    return mayBeHost && last === 1 && steps[0].test(host, context) ? 'matches' : 'fails-for-ancestors';
  }
  if (combinator === 'slotted' || combinator === 'part') {
    const origin = combinator === 'part' ? hostOfTree(element) : slotIn(context.host, element);
    return origin ? matchFrom(steps, last - 1, origin, context) : 'fails';
  }
  const { siblings, index } = context.placeOf(element);
  tick();
  if (combinator === '+')
    return index > 0 ? matchFrom(steps, last - 1, siblings[index - 1], context) : 'fails-for-siblings';
  const first = context.memo(steps[last], siblings[0], () =>
    siblings.findIndex((sibling) => matchFrom(steps, last - 1, sibling, context) === 'matches'),
  );
  return first >= 0 && first < index ? 'matches' : 'fails-for-siblings';
}

export function chain(steps: readonly Step[]): Test {
  if (steps.length === 1) return steps[0].test;
  return (element, context) => matchFrom(steps, steps.length - 1, element, context) === 'matches';
}

const leadsUp = ({ combinator }: Step): boolean => combinator === ' ' || combinator === '>';

export const followsFromLineage = (steps: readonly Step[]): boolean =>
  steps.every((step) => leadsUp(step) && !step.lineageTest);

/** What a chain asks of the subject's lineage. */
export function lineageChain(steps: readonly Step[]): Test {
  const upwards = steps.slice(
    Math.max(
      0,
      steps.findLastIndex((step) => !leadsUp(step)),
    ),
  );
  return chain(upwards.map((step) => ({ ...step, test: step.lineageTest ?? step.test })));
}

export function allOf(tests: readonly Test[]): Test {
  if (tests.length === 1) return tests[0];
  return (element, context) => {
    for (const test of tests) if (!test(element, context)) return false;
    return true;
  };
}

/** `:has()` with one relative selector, whose steps are followed forwards from the anchor. */
export function hasRelative(steps: readonly Step[]): Test {
  const follow = (position: number, from: Element, context: MatchContext): boolean => {
    if (position === steps.length) return true;
    tick();
    const step = steps[position];
    const leadsOn = (next: Element): boolean => step.test(next, context) && follow(position + 1, next, context);
    if (step.combinator === '+' || step.combinator === '~') {
      const { siblings, index } = context.placeOf(from);
      if (step.combinator === '~')
        return index < context.memo(step, siblings[0], () => siblings.findLastIndex(leadsOn));
      return index + 1 < siblings.length && leadsOn(siblings[index + 1]);
    }
    const goesDeeper = step.combinator === ' ';
    return context.memo(step, from, () =>
      from.childNodes.some(
        (child) => child.kind === 'element' && (leadsOn(child) || (goesDeeper && follow(position, child, context))),
      ),
    );
  };
  return (element, context) => follow(0, element, context);
}

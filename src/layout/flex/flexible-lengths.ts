/** Resolving flexible lengths (CSS Flexbox 1 §9.7). */
import { tick } from '../../base/budget.ts';
import { within } from '../sizing.ts';
import { roundUnits, toUnits } from '../units.ts';
import type { FlexItem } from './item.ts';
import { lengthOf } from './lines.ts';

interface Flexing {
  readonly item: FlexItem;
  readonly factor: number;
  target: number;
  violation: number;
}

/** The main size of each item of a line. */
export function resolveFlexibleLengths(items: readonly FlexItem[], mainSize: number, gap: number): number[] {
  const slack = mainSize - lengthOf(items, gap);
  if (slack === 0) return items.map((item) => item.hypotheticalSize);
  const grows = slack > 0;
  const all = items.map(
    (item): Flexing => ({ item, factor: grows ? item.grow : item.shrink, target: item.hypotheticalSize, violation: 0 }),
  );
  let unfrozen = all.filter(
    ({ item, factor }) =>
      factor > 0 && (grows ? item.baseSize <= item.hypotheticalSize : item.baseSize >= item.hypotheticalSize),
  );
  const freeSpace = (): number => {
    for (const entry of unfrozen) entry.target = entry.item.baseSize;
    return all.reduce(
      (free, { item, target }) => free - target - item.mainMarginSum,
      mainSize - gap * (all.length - 1),
    );
  };

  const initialFreeSpace = freeSpace();
  while (unfrozen.length > 0) {
    tick();
    const factors = unfrozen.reduce((sum, { factor }) => sum + factor, 0);
    const [remaining, fraction] = [freeSpace(), toUnits(initialFreeSpace * factors)];
    const free = factors < 1 && Math.abs(fraction) < Math.abs(remaining) ? fraction : remaining;
    if (free > 0 === grows) distributeFreeSpace(unfrozen, free, grows);
    const total = fixViolations(unfrozen);
    unfrozen = total === 0 ? [] : unfrozen.filter(({ violation }) => Math.sign(violation) !== Math.sign(total));
  }
  return all.map(({ target }) => target);
}

/** Each share is taken from what is left, so that rounding loses nothing. */
function distributeFreeSpace(unfrozen: readonly Flexing[], free: number, grows: boolean): void {
  const weightOf = ({ item, factor }: Flexing): number => (grows ? factor : factor * (item.baseSize - item.mainInset));
  let weights = unfrozen.reduce((sum, entry) => sum + weightOf(entry), 0);
  let left = free;
  for (const entry of unfrozen.toReversed()) {
    const weight = weightOf(entry);
    const fraction = weight > 0 ? weight / Math.max(weights, weight) : 0;
    const share = Math.sign(left) * roundUnits(Math.abs(left) * fraction);
    entry.target += share;
    left -= share;
    weights -= weight;
  }
}

function fixViolations(unfrozen: readonly Flexing[]): number {
  let total = 0;
  for (const entry of unfrozen) {
    const limited = within(entry.target, entry.item.range);
    entry.violation = limited - entry.target;
    entry.target = limited;
    total += entry.violation;
  }
  return total;
}

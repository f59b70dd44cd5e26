/** Collects flex items into lines (CSS Flexbox 1 §9.3, and Flexbox 2 for `flex-wrap: balance`). */
import type { FlexContainer } from './container.ts';
import type { FlexItem } from './item.ts';

export const lengthOf = (items: readonly FlexItem[], gap: number): number =>
  items.reduce((sum, item) => sum + item.outerHypotheticalSize, gap * Math.max(0, items.length - 1));

export function collectLines(
  items: readonly FlexItem[],
  container: FlexContainer,
  limit: number,
): (readonly FlexItem[])[] {
  if (items.length === 0) return [];
  if (!container.wraps) return [items];
  const sizes = items.map((item) => item.outerHypotheticalSize);
  const ends = container.balances
    ? balancedEnds(sizes, container.mainGap, limit, container.style.flexLineCount)
    : greedyEnds(sizes, container.mainGap, limit);
  return ends.map((end, i) => items.slice(ends[i - 1] ?? 0, end));
}

/** The index after each line's last item, when every line takes all that fits. */
function greedyEnds(sizes: readonly number[], gap: number, limit: number): number[] {
  const ends: number[] = [];
  let length = sizes[0];
  for (let i = 1; i < sizes.length; i++) {
    length += gap + sizes[i];
    if (length <= limit) continue;
    ends.push(i);
    length = sizes[i];
  }
  return [...ends, sizes.length];
}

/** The same for the breaks with the least sum of squared lengths. In a tie, the earlier line takes more. */
export function balancedEnds(outerSizes: readonly number[], gap: number, limit: number, minLines: number): number[] {
  const sizes = outerSizes.map((size) => Math.max(0, size));
  const count = Math.max(greedyEnds(sizes, gap, limit).length, Math.min(minLines, sizes.length));
  // `costs[start]` is the best for the items from `start` on, in one line more with each round.
  let costs: number[] = [...sizes.map(() => Infinity), 0];
  const choices: number[][] = [];
  for (let lines = 1; lines <= count; lines++) {
    const next = costs.map(() => Infinity);
    const choice: number[] = [];
    for (let start = count - lines; start <= sizes.length - lines; start++) {
      let length = -gap;
      for (let end = start + 1; end <= sizes.length; end++) {
        length += gap + sizes[end - 1];
        if (length > limit && end > start + 1) break;
        const cost = length ** 2 + costs[end];
        if (cost <= next[start]) [next[start], choice[start]] = [cost, end];
      }
    }
    costs = next;
    choices.unshift(choice);
  }
  let at = 0;
  return choices.map((choice) => {
    at = choice[at];
    return at;
  });
}

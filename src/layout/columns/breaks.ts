/** Where a tall column of laid-out content may be cut (CSS Fragmentation 3 §4). */
import { firstIndexWhere } from '../../base/search.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { hasTransform, isFloating, isOutOfFlow, isScrollContainer } from '../box.ts';
import { physicalMarginsOf } from '../edges.ts';
import type { BoxFragment, Fragment, Placed } from '../fragment.ts';

export interface Interval {
  readonly top: number;
  readonly bottom: number;
}

/** One column would end at `end`, and the next start at `start`. The margins between them are dropped. */
export interface BreakPoint {
  readonly end: number;
  readonly start: number;
  readonly isForced: boolean;
  /** 0 is best; 1 leaves too few orphans or widows; 2 goes against an `avoid`. */
  readonly penalty: 0 | 1 | 2;
}

export interface Breaks {
  /** From top to bottom. */
  readonly points: readonly BreakPoint[];
  /** Empty stretches of boxes, which may be cut anywhere. */
  readonly blanks: readonly Interval[];
  /** The tallest content that should not be cut. */
  readonly tallest: number;
  /** Where the content ends. A margin after that needs no room. */
  readonly bottom: number;
}

export const isMonolithic = (fragment: Fragment): boolean =>
  fragment.kind !== 'box' ||
  fragment.box.type === 'replaced' ||
  fragment.box.type === 'control' ||
  fragment.box.style.writingMode !== 'horizontal-tb' ||
  isScrollContainer(fragment.box) ||
  hasTransform(fragment.box);

const avoids = (value: ComputedStyle['breakBefore']): boolean => value === 'avoid' || value === 'avoid-column';

/** A break value on a first or last child stands for its parent's (§3.1.1). */
function breakValues(
  fragment: Fragment | undefined,
  side: 'breakBefore' | 'breakAfter',
): ComputedStyle['breakBefore'][] {
  if (fragment?.kind !== 'box') return [];
  const edge = isMonolithic(fragment) ? undefined : fragment.children.at(side === 'breakBefore' ? 0 : -1);
  return [fragment.box.style[side], ...breakValues(edge?.fragment, side)];
}

export function findBreaks(column: BoxFragment): Breaks {
  const finder = new BreakFinder();
  finder.visit(column, 0, false);
  const solids = finder.solids.sort((a, b) => a.top - b.top);
  // What stands side by side can only be cut where all of it can.
  const reaches = [-Infinity];
  for (const solid of solids) reaches.push(Math.max(reaches[reaches.length - 1], solid.bottom));
  const reachOfSolidsAbove = (offset: number): number => reaches[firstIndexWhere(solids, ({ top }) => top >= offset)];
  const points = finder.points
    .sort((a, b) => a.start - b.start)
    .filter(({ start }) => reachOfSolidsAbove(start) <= start);
  const blanks = finder.blanks.filter(({ top, bottom }) => reachOfSolidsAbove(bottom) <= top);
  const ends = column.children.map(({ y, fragment }) => y + fragment.height);
  const bottom = [...ends, ...solids.map((solid) => solid.bottom)].reduce((a, b) => Math.max(a, b), 0);
  return { points, blanks: blanks.filter(({ top }) => top < bottom), tallest: finder.tallest, bottom };
}

class BreakFinder {
  readonly points: BreakPoint[] = [];
  readonly solids: Interval[] = [];
  readonly blanks: Interval[] = [];
  tallest = 0;

  visit(fragment: Fragment, top: number, isAvoided: boolean): void {
    const bottom = top + fragment.height;
    if (fragment.kind !== 'box' || isMonolithic(fragment)) {
      this.solids.push({ top, bottom });
      this.tallest = Math.max(this.tallest, fragment.height);
      return;
    }
    const avoidsInside = avoids(fragment.box.style.breakInside);
    if (avoidsInside) this.tallest = Math.max(this.tallest, fragment.height);
    const children = fragment.children.filter(({ fragment: child }) => child.kind !== 'box' || !isOutOfFlow(child.box));
    for (const child of children) this.visit(child.fragment, top + child.y, isAvoided || avoidsInside);

    const stacked = children
      .filter(({ fragment: child }) => (child.kind === 'box' ? !isFloating(child.box) : child.height > 0))
      .sort((a, b) => a.y - b.y);
    let end = top + fragment.border.top + fragment.padding.top;
    for (const [i, child] of stacked.entries()) {
      if (i > 0 && top + child.y > top + stacked[i - 1].y) {
        this.points.push(pointBefore(stacked, i, top, end, fragment.box.style, isAvoided || avoidsInside));
      }
      end = Math.max(end, top + child.y + child.fragment.height);
    }
    const contentEnd = bottom - fragment.border.bottom - fragment.padding.bottom;
    if (contentEnd > end && !isAvoided && !avoidsInside) this.blanks.push({ top: end, bottom: contentEnd });
  }
}

function pointBefore(
  siblings: readonly Placed[],
  index: number,
  top: number,
  end: number,
  parent: ComputedStyle,
  isAvoided: boolean,
): BreakPoint {
  const { y, fragment } = siblings[index];
  const start = top + y;
  if (fragment.kind !== 'box') {
    const isLonely = index < parent.orphans || index > Math.max(parent.orphans, siblings.length - parent.widows);
    return { end, start, isForced: false, penalty: isAvoided ? 2 : isLonely ? 1 : 0 };
  }
  const values = [...breakValues(siblings[index - 1].fragment, 'breakAfter'), ...breakValues(fragment, 'breakBefore')];
  if (values.includes('column')) {
    // The margin after a forced break is kept (§5.2).
    return {
      end,
      start: Math.max(end, start - physicalMarginsOf(fragment.box.style, 0).top),
      isForced: true,
      penalty: 0,
    };
  }
  return { end: Math.min(end, start), start, isForced: false, penalty: isAvoided || values.some(avoids) ? 2 : 0 };
}

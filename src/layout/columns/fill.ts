/** Shares content out among columns, and balances them (CSS Multi-column 1 §7). */
import { tick } from '../../base/budget.ts';
import { ceilUnits } from '../units.ts';
import type { BreakPoint, Breaks, Interval } from './breaks.ts';

/** A bound on the columns that spill out beside a container that is too short. */
const MAX_COLUMNS = 1000;

export interface Filling {
  readonly height: number;
  /** The stretch of the content that each column shows. */
  readonly slices: readonly Interval[];
  /** The least extra height that would let some column take more. */
  readonly shortage: number;
  /** Whether some break is one that should be avoided, or leaves a column overfull. */
  readonly isFlawed: boolean;
}

/** Fills columns of a given height, one after the other. */
export function fill({ points, blanks, bottom }: Breaks, height: number): Filling {
  const slices: Interval[] = [];
  let [top, shortage, isFlawed] = [0, Infinity, false];
  while (slices.length < MAX_COLUMNS - 1) {
    tick();
    const limit = top + Math.max(1, height);
    const ahead = points.filter(({ end, start }) => end > top && start > top);
    let point = ahead.find(({ end, isForced }) => isForced && end <= limit);
    if (!point && bottom <= limit) break;
    if (!point) {
      const overflowing = ahead.find(({ end, penalty }) => end > limit && penalty < 2);
      shortage = Math.min(shortage, (overflowing?.end ?? bottom) - limit);
      const cutsBlank = blanks.some((blank) => blank.top <= limit && limit < blank.bottom);
      point = cutsBlank
        ? { end: limit, start: limit, isForced: false, penalty: 0 }
        : (bestWithin(ahead, limit) ?? ahead[0]);
      isFlawed ||= !point || point.penalty > 0 || point.end > limit;
    }
    if (!point) break;
    slices.push({ top, bottom: point.start });
    top = point.start;
  }
  return { height, slices: [...slices, { top, bottom: Infinity }], shortage, isFlawed };
}

/** The last of the least harmful points. */
function bestWithin(points: readonly BreakPoint[], limit: number): BreakPoint | undefined {
  let best: BreakPoint | undefined;
  for (const point of points) if (point.end <= limit && point.penalty <= (best?.penalty ?? 2)) best = point;
  return best;
}

/** Starts from an even share, and grows by the least that helps until the content fits. */
export function balance(breaks: Breaks, total: number, count: number, maxHeight: number): Filling {
  const forced = breaks.points.filter(({ isForced }) => isForced);
  let filling = fill(breaks, Math.min(maxHeight, Math.max(breaks.tallest, evenShare(forced, total, count))));
  const columns = Math.max(count, forced.length + 1);
  while (
    (filling.slices.length > columns || filling.isFlawed) &&
    filling.height < maxHeight &&
    filling.shortage < Infinity
  ) {
    filling = fill(breaks, Math.min(maxHeight, filling.height + filling.shortage));
  }
  return filling;
}

/** Each spare column goes to the run between forced breaks whose columns are then the tallest. */
function evenShare(forced: readonly BreakPoint[], total: number, count: number): number {
  const ends = [...forced.map(({ end }) => end), total];
  const runs = ends.map((end, i) => ({ length: end - (forced[i - 1]?.start ?? 0), columns: 1 }));
  const tallest = () => runs.reduce((a, b) => (b.length / b.columns > a.length / a.columns ? b : a));
  for (let spare = count - runs.length; spare > 0; spare--) tallest().columns++;
  return ceilUnits(tallest().length / tallest().columns);
}

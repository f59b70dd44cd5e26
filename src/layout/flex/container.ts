/** A flex container's axes and settings, with the old `-webkit-box` properties read as flex ones. */
import type { ComputedStyle } from '../../css/style.ts';
import type { Alignment, AlignmentKeyword } from '../../css/values/types.ts';
import { isHorizontal } from '../axes.ts';
import type { Box } from '../box.ts';
import { type AxisConstraint, type Constraints, constraintsFor, offer, withAvailable } from '../contract.ts';
import { usedLength } from '../edges.ts';
import type { BoxSizing } from '../sizing.ts';
import { toUnits } from '../units.ts';

const LEGACY_KEYWORDS: Record<ComputedStyle['boxPack' | 'boxAlign'], AlignmentKeyword> = {
  start: 'flex-start',
  end: 'flex-end',
  center: 'center',
  justify: 'space-between',
  stretch: 'stretch',
  baseline: 'baseline',
};

export class FlexContainer {
  readonly sizing: BoxSizing;
  readonly style: ComputedStyle;
  readonly isLegacy: boolean;
  readonly isRow: boolean;
  readonly isReversed: boolean;
  readonly wraps: boolean;
  readonly wrapsReversed: boolean;
  /** The content box's sizes, where definite. */
  readonly mainSize: number | undefined;
  readonly crossSize: number | undefined;
  readonly mainGap: number;
  readonly crossGap: number;

  constructor(sizing: BoxSizing, inlineSize: number | undefined, blockSize: number | undefined) {
    const { style } = sizing.box;
    this.sizing = sizing;
    this.style = style;
    this.isLegacy = style.display.startsWith('-webkit-');
    this.isRow = this.isLegacy ? style.boxOrient === 'horizontal' : style.flexDirection.startsWith('row');
    this.isReversed = this.isLegacy ? style.boxDirection === 'reverse' : style.flexDirection.endsWith('reverse');
    this.wraps = !this.isLegacy && style.flexWrap !== 'nowrap';
    this.wrapsReversed = this.wraps && style.flexWrap.startsWith('wrap-reverse');
    this.mainSize = this.isRow ? inlineSize : blockSize;
    this.crossSize = this.isRow ? blockSize : inlineSize;
    this.mainGap = gapOf(this.isRow ? style.columnGap : style.rowGap, this.mainSize);
    this.crossGap = gapOf(this.isRow ? style.rowGap : style.columnGap, this.crossSize);
  }

  get mainIsHorizontal(): boolean {
    return this.isRow === isHorizontal(this.sizing.mode);
  }

  /** Whether main-start is the line-right or block-end side. */
  get mainIsFlipped(): boolean {
    return this.isReversed !== (this.isRow && this.style.direction === 'rtl');
  }

  get crossIsFlipped(): boolean {
    return this.wrapsReversed !== (!this.isRow && this.style.direction === 'rtl');
  }

  get balances(): boolean {
    return this.wraps && this.style.flexWrap.endsWith('balance');
  }

  get justifyContent(): Alignment {
    return this.isLegacy
      ? { keyword: LEGACY_KEYWORDS[this.style.boxPack], overflow: 'safe' }
      : this.style.justifyContent;
  }

  alignmentOf({ style }: Box): Alignment {
    if (this.isLegacy) return { keyword: LEGACY_KEYWORDS[this.style.boxAlign], overflow: 'default' };
    return style.alignSelf.keyword === 'auto' ? this.style.alignItems : style.alignSelf;
  }

  /** The cross axis as an item sees it before its line's size is known. */
  crossOffer(stretches: boolean): AxisConstraint {
    const { crossSize, crossGap, wraps, style } = this;
    if (crossSize === undefined || !wraps)
      return offer(crossSize, stretches && crossSize !== undefined ? 'stretch' : 'fit-content');
    const lines = style.flexLineCount;
    return withAvailable(offer(crossSize), Math.max(0, toUnits((crossSize - crossGap * (lines - 1)) / lines)));
  }

  constraints(child: Box, main: AxisConstraint, cross: AxisConstraint, indefiniteBlock = false): Constraints {
    const { mode } = this.sizing;
    return constraintsFor(child, mode, this.isRow ? main : cross, this.isRow ? cross : main, indefiniteBlock);
  }
}

function gapOf(gap: ComputedStyle['rowGap'], basis: number | undefined): number {
  return gap === 'normal' ? 0 : Math.max(0, usedLength(gap, basis ?? 0));
}

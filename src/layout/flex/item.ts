/** A flex item's sizes before flexing (CSS Flexbox 1 §9.2 and §4.5). All are of the border box. */
import type { Alignment, SizeValue } from '../../css/values/types.ts';
import { blockSum, inlineSum, isOrthogonal, type LogicalEdges } from '../axes.ts';
import { type Box, isOutOfFlow, isScrollContainer } from '../box.ts';
import { boxModelOf, type SizeProperties, withoutCalculation } from '../box-model.ts';
import { type AxisConstraint, type Constraints, offer, withFixed } from '../contract.ts';
import { autoMarginsOf, marginsOf } from '../edges.ts';
import { sizingOf } from '../replaced.ts';
import { type BoxSizing, isContentKeyword, type SizeRange, within } from '../sizing.ts';
import type { FlexContainer } from './container.ts';

/** The two ends of an axis: line-left or block-start first. */
export type Ends<T> = readonly [T, T];

const endsOf = <T>(edges: LogicalEdges<T>, inlineAxis: boolean): Ends<T> =>
  inlineAxis ? [edges.lineLeft, edges.lineRight] : [edges.blockStart, edges.blockEnd];

export const itemsOf = (container: FlexContainer): FlexItem[] =>
  container.sizing.box.children.filter((child) => !isOutOfFlow(child)).map((child) => new FlexItem(child, container));

export class FlexItem {
  readonly box: Box;
  readonly grow: number;
  readonly shrink: number;
  readonly alignment: Alignment;
  readonly mainMargins: Ends<number>;
  readonly crossMargins: Ends<number>;
  readonly mainMarginSum: number;
  readonly crossMarginSum: number;
  readonly mainAutoMargins: Ends<boolean>;
  readonly crossAutoMargins: Ends<boolean>;
  /** Whether the item's own inline axis is the main one. */
  readonly mainIsInline: boolean;
  readonly stretches: boolean;
  readonly crossOffer: AxisConstraint;
  readonly sizing: BoxSizing;
  readonly baseSize: number;
  readonly hasDefiniteBasis: boolean;
  readonly hypotheticalSize: number;
  readonly outerHypotheticalSize: number;
  readonly #container: FlexContainer;
  #range: SizeRange | undefined = undefined;

  constructor(box: Box, container: FlexContainer) {
    const { style } = box;
    const { isRow, isLegacy, mainSize, crossSize } = container;
    const { mode, context } = container.sizing;
    const edgeBasis = (isRow ? mainSize : crossSize) ?? 0;
    const margins =
      style.writingMode === mode ? boxModelOf(style, edgeBasis).margins : marginsOf(style, edgeBasis, mode);
    const autoMargins = autoMarginsOf(style, mode);
    this.box = box;
    this.#container = container;
    this.grow = isLegacy ? style.boxFlex : style.flexGrow;
    this.shrink = isLegacy ? style.boxFlex : style.flexShrink;
    this.alignment = container.alignmentOf(box);
    this.mainMargins = endsOf(margins, isRow);
    this.crossMargins = endsOf(margins, !isRow);
    this.mainMarginSum = this.mainMargins[0] + this.mainMargins[1];
    this.crossMarginSum = this.crossMargins[0] + this.crossMargins[1];
    this.mainAutoMargins = endsOf(autoMargins, isRow);
    this.crossAutoMargins = endsOf(autoMargins, !isRow);
    this.mainIsInline = isRow !== isOrthogonal(mode, style.writingMode);
    this.stretches =
      (this.alignment.keyword === 'normal' || this.alignment.keyword === 'stretch') &&
      (container.mainIsHorizontal ? style.height : style.width) === 'auto' &&
      !this.crossAutoMargins.includes(true);
    this.crossOffer = container.crossOffer(this.stretches);
    this.sizing = sizingOf(
      box,
      container.constraints(box, offer(mainSize), this.crossOffer, !this.mainIsInline),
      context,
    );

    const given = withoutCalculation(style.flexBasis);
    const basis = isLegacy || given === 'auto' ? this.main.size : given;
    const size = basis === 'content' ? undefined : this.resolveMain(basis);
    this.hasDefiniteBasis = size !== undefined && basis !== 'content' && !isContentKeyword(basis);
    this.baseSize = size ?? this.contentSize();
    if (this.main.calculated && given === 'auto')
      this.baseSize = this.sizing.calculate(this.main.calculated.size, this.baseSize, this.mainIsInline);
    if (given !== style.flexBasis)
      this.baseSize = this.sizing.calculate(style.flexBasis, this.baseSize, this.mainIsInline);
    // Measuring the automatic minimum is dear, and it exceeds neither the main size property nor the content size.
    const clearsMinimum =
      this.sizing.ratio === undefined &&
      !this.main.calculated &&
      given === style.flexBasis &&
      (size === undefined || basis === this.main.size);
    this.hypotheticalSize = within(this.baseSize, clearsMinimum ? this.specifiedRange() : this.range);
    this.outerHypotheticalSize = this.hypotheticalSize + this.mainMarginSum;
  }

  get mainInset(): number {
    return this.mainIsInline ? inlineSum(this.sizing.inset) : blockSum(this.sizing.inset);
  }

  /** The limits on the main size, with the automatic minimum. */
  get range(): SizeRange {
    if (!this.#range) {
      const { min, max } = this.specifiedRange();
      const isAutomatic = this.main.min === 'auto' && !isScrollContainer(this.box) && !this.#container.isLegacy;
      const low = isAutomatic
        ? this.sizing.calculate(this.main.calculated?.min, Math.min(this.contentBasedMinimum(), max), this.mainIsInline)
        : min;
      this.#range = { min: low, max };
    }
    return this.#range;
  }

  /** §9.8: a flexed size is definite only if the container's main size or the flex basis is. */
  constraintsAt(mainSize: number, cross: AxisConstraint): Constraints {
    const container = this.#container;
    const isDefinite =
      this.mainIsInline || this.hasDefiniteBasis || container.mainSize !== undefined || this.sizing.ratio !== undefined;
    return container.constraints(this.box, withFixed(offer(container.mainSize), mainSize), cross, !isDefinite);
  }

  private get main(): SizeProperties {
    return this.mainIsInline ? this.sizing.inline : this.sizing.block;
  }

  private resolveMain(value: SizeValue): number | undefined {
    if (this.mainIsInline) return this.sizing.resolveInline(value);
    return this.sizing.resolveBlock(value, isContentKeyword(value) ? this.contentSize() : undefined);
  }

  private specifiedRange(): SizeRange {
    if (this.mainIsInline) return this.sizing.inlineRange();
    const { min, max } = this.main;
    return this.sizing.blockRange(isContentKeyword(min) || isContentKeyword(max) ? this.contentSize() : undefined);
  }

  private contentSize(): number {
    const { sizing } = this;
    if (this.mainIsInline) return sizing.intrinsicInlineSizes().max;
    return sizing.ratio === undefined ? this.intrinsicBlockSize() : sizing.blockFromInline(sizing.inlineSize);
  }

  private intrinsicBlockSize(): number {
    return this.sizing.context.layout(this.box, this.sizing.constraints).intrinsicBlockSize;
  }

  private contentBasedMinimum(): number {
    const { sizing } = this;
    const content = this.mainIsInline
      ? Math.max(sizing.intrinsicInlineSizes().min, sizing.contentInlineSizes().min)
      : Math.max(this.contentSize(), this.intrinsicBlockSize());
    const transferred = this.mainIsInline ? sizing.transferredInlineRange() : sizing.transferredBlockRange();
    return Math.min(within(content, transferred), this.resolveMain(this.main.size) ?? Infinity);
  }
}

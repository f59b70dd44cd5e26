/** Replaced elements (CSS 2 §10.3.2, §10.4 and §10.6.2). */
import type { Size } from '../base/geometry.ts';
import { blockSizeOf, blockSum, inlineSizeOf, inlineSum, isHorizontal } from './axes.ts';
import type { Box } from './box.ts';
import { FragmentBuilder } from './builder.ts';
import { containedSize } from './containment.ts';
import {
  type Constraints,
  type FormattingContext,
  type IntrinsicSizes,
  type LayoutContext,
  NO_BASELINES,
} from './contract.ts';
import { BoxSizing, isContentKeyword, within } from './sizing.ts';
import { constraintsInCell, hasPercentageHeight } from './table/cell-contents.ts';
import { TableSizing } from './table/sizing.ts';
import { toUnits } from './units.ts';

const DEFAULT_OBJECT_SIZE: Size = { width: 300, height: 150 };

class ReplacedSizing extends BoxSizing {
  override blockSize(content: number): number {
    return (
      this.constraints.block.fixed ?? within(this.specifiedBlockSize(content) ?? content, this.blockRange(content))
    );
  }

  override intrinsicInlineSizes(): IntrinsicSizes {
    const size = this.ratio === undefined ? this.naturalInlineSize() : this.inlineSizeByRatio();
    return { min: size, max: size };
  }

  override contentInlineSizes(): IntrinsicSizes {
    return this.intrinsicInlineSizes();
  }

  /** The block size that `auto` gives. */
  automaticBlockSize(): number {
    if (this.ratio !== undefined) return this.blockFromInline(this.inlineSize);
    return (
      (this.natural(false) ?? blockSizeOf(DEFAULT_OBJECT_SIZE, this.mode) * this.box.style.effectiveZoom) +
      blockSum(this.inset)
    );
  }

  protected override computeInlineSize(): number {
    const { size } = this.inline;
    const stretches = size === 'auto' && this.constraints.inline.auto === 'stretch';
    const specified = isContentKeyword(size) ? undefined : this.resolveInline(stretches ? 'stretch' : size);
    return within(specified ?? this.intrinsicInlineSizes().max, this.inlineRange());
  }

  private natural(inlineAxis: boolean): number | undefined {
    const contained = containedSize(this.box, inlineAxis ? 'inline-size' : 'block-size');
    if (contained !== undefined) return contained;
    const natural = this.box.replaced?.natural;
    const size = inlineAxis === isHorizontal(this.mode) ? natural?.width : natural?.height;
    return size === undefined ? undefined : toUnits(size);
  }

  private naturalInlineSize(): number {
    return (
      (this.natural(true) ?? inlineSizeOf(DEFAULT_OBJECT_SIZE, this.mode) * this.box.style.effectiveZoom) +
      inlineSum(this.inset)
    );
  }

  private inlineSizeByRatio(): number {
    const blockSize = this.extrinsicBlockSize();
    if (blockSize !== undefined) return this.inlineFromBlock(blockSize);
    // A flex base size is measured without the limits on the main size.
    if (this.constraints.indefiniteBlock) return this.unconstrainedInlineSize();
    return within(this.unconstrainedInlineSize(), this.transferredInlineRange());
  }

  private unconstrainedInlineSize(): number {
    if (this.natural(true) !== undefined) return this.naturalInlineSize();
    const blockSize = this.natural(false);
    if (blockSize !== undefined) return this.inlineFromBlock(blockSize + blockSum(this.inset));
    // With only a ratio, as an SVG with only a viewBox has, it fills the room.
    const unmeasured = typeof this.inline.size === 'object' ? this.naturalInlineSize() : inlineSum(this.inset);
    return this.resolveInline('stretch') ?? unmeasured;
  }
}

export function sizingOf(box: Box, given: Constraints, context: LayoutContext): BoxSizing {
  const constraints = hasPercentageHeight(box.style) ? constraintsInCell(box, given) : given;
  if (box.type === 'replaced') return new ReplacedSizing(box, constraints, context);
  return box.type === 'table' ? new TableSizing(box, constraints, context) : new BoxSizing(box, constraints, context);
}

export const replacedLayout: FormattingContext = {
  layout(sizing) {
    const content = (sizing as ReplacedSizing).automaticBlockSize();
    return new FragmentBuilder(sizing).finish(sizing.blockSize(content), content, NO_BASELINES);
  },
  measure(sizing) {
    const size = sizing.intrinsicInlineSizes().max - inlineSum(sizing.inset);
    return { min: size, max: size };
  },
};

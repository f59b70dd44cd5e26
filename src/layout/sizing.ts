/** A box's own size, from its sizing properties and its constraints (CSS Sizing 3 and 4). Sizes are of the border box. */
import { clamp, type Edges } from '../base/geometry.ts';
import { isCalculatedSize } from '../css/values/calc-size.ts';
import type { MaxSizeValue, SizeValue } from '../css/values/types.ts';
import {
  blockSum,
  inlineSizeOf,
  inlineSum,
  isHorizontal,
  type LogicalEdges,
  logicalEdges,
  type WritingMode,
} from './axes.ts';
import { type Box, isFloating, isOutOfFlow, isScrollContainer, sharesFormattingContext } from './box.ts';
import { type BoxModel, boxModelOf, boxModelWithGutter, type SizeProperties } from './box-model.ts';
import { containedSize, hasContainment } from './containment.ts';
import type { AxisConstraint, Constraints, IntrinsicSizes, LayoutContext } from './contract.ts';
import { addEdges, borderOf, gutterOf, paddingOf, usedLength } from './edges.ts';
import { toUnits } from './units.ts';

export interface SizeRange {
  readonly min: number;
  readonly max: number;
}

const UNLIMITED: SizeRange = { min: 0, max: Infinity };

export const within = (size: number, { min, max }: SizeRange): number => (size > max ? max : size < min ? min : size);

export const isContentKeyword = (value: SizeValue | MaxSizeValue): boolean =>
  value === 'min-content' || value === 'max-content' || value === 'fit-content';

function modelOf(box: Box, basis: number): BoxModel {
  const { style } = box;
  if (!box.parent) return boxModelWithGutter(style, basis, box.children[0]?.style ?? style);
  return style.scrollbarGutter !== 'auto' && isScrollContainer(box)
    ? boxModelWithGutter(style, basis)
    : boxModelOf(style, basis);
}

function ratioOf(box: Box): number | undefined {
  const { auto, ratio } = box.style.aspectRatio;
  const physical = (auto && !hasContainment(box, 'inline-size') ? box.replaced?.natural.ratio : undefined) ?? ratio;
  return physical === undefined || isHorizontal(box.style.writingMode) ? physical : 1 / physical;
}

export class BoxSizing {
  readonly box: Box;
  readonly constraints: Constraints;
  readonly context: LayoutContext;
  readonly mode: WritingMode;
  readonly border: Edges;
  readonly padding: Edges;
  /** Border plus padding. */
  readonly inset: LogicalEdges;
  readonly margins: LogicalEdges;
  /** The preferred aspect ratio, as inline size over block size. */
  readonly ratio: number | undefined;
  readonly inline: SizeProperties;
  readonly block: SizeProperties;
  #inlineSize: number | undefined = undefined;

  constructor(box: Box, constraints: Constraints, context: LayoutContext) {
    const model = modelOf(box, constraints.edgeBasis);
    this.box = box;
    this.constraints = constraints;
    this.context = context;
    this.mode = box.style.writingMode;
    this.border = model.border;
    this.padding = model.padding;
    this.inset = model.inset;
    this.margins = model.margins;
    this.inline = model.inline;
    this.block = model.block;
    this.ratio = box.replaced || box.style.aspectRatio.ratio ? ratioOf(box) : undefined;
  }

  get inlineSize(): number {
    this.#inlineSize ??=
      this.constraints.inline.fixed ??
      (this.inline.calculated ? this.calculatedInlineSize() : this.computeInlineSize());
    return this.#inlineSize;
  }

  get contentInlineSize(): number {
    return Math.max(0, this.inlineSize - inlineSum(this.inset));
  }

  /** The content box's block size, if the contents may rely on it. */
  get definiteContentBlockSize(): number | undefined {
    return this.toContentBlockSize(this.preferredBlockSize(undefined));
  }

  /** The same, while the inline size is still being found. */
  get extrinsicContentBlockSize(): number | undefined {
    return this.toContentBlockSize(this.extrinsicBlockSize());
  }

  /** The used block size, given the one that the contents ask for. */
  blockSize(natural: number): number {
    const { fixed } = this.constraints.block;
    if (fixed !== undefined) return fixed;
    const content = this.containedBlockSize() ?? natural;
    const range = this.blockRange(content);
    const preferred = this.preferredBlockSize(content) ?? content;
    const size = within(
      this.block.calculated ? this.calculate(this.block.calculated.size, preferred, false) : preferred,
      range,
    );
    const isRatioDependent =
      this.ratio !== undefined && this.block.size === 'auto' && this.specifiedBlockSize(undefined) === undefined;
    if (!isRatioDependent || !this.hasAutomaticMinimum(this.block)) return size;
    return Math.max(size, within(this.calculate(this.block.calculated?.min, content, false), range));
  }

  /** The intrinsic block size under size containment, which ignores the contents. */
  containedBlockSize(): number | undefined {
    const size = containedSize(this.box, 'block-size');
    return size === undefined ? undefined : size + blockSum(this.inset);
  }

  /** The block size, if it depends on neither the contents nor the inline size. */
  extrinsicBlockSize(): number | undefined {
    const { fixed } = this.constraints.block;
    if (fixed !== undefined) return fixed;
    const size = this.constraints.indefiniteBlock ? undefined : this.specifiedBlockSize(undefined);
    return size === undefined ? undefined : within(size, this.blockRange(undefined));
  }

  /** What `min-content` and `max-content` mean on the inline axis. */
  intrinsicInlineSizes(): IntrinsicSizes {
    const blockSize = this.ratio === undefined ? undefined : this.extrinsicBlockSize();
    if (blockSize !== undefined) {
      const size = this.inlineFromBlock(blockSize);
      return { min: size, max: size };
    }
    const sizes = this.contentInlineSizes();
    if (this.ratio === undefined) return sizes;
    const range = this.transferredInlineRange();
    return { min: within(sizes.min, range), max: within(sizes.max, range) };
  }

  /** The intrinsic inline sizes of the contents alone, with border and padding. */
  contentInlineSizes(): IntrinsicSizes {
    const inset = inlineSum(this.inset);
    const contained = containedSize(this.box, 'inline-size');
    if (contained !== undefined) return { min: contained + inset, max: contained + inset };
    const { min, max } = this.context.measure(this);
    return { min: min + inset, max: max + inset };
  }

  /** Absent for `auto` and `none`, and for what refers to an indefinite size. */
  resolveInline(value: SizeValue | MaxSizeValue): number | undefined {
    if (value === 'auto') return undefined;
    const { inline } = this.constraints;
    if (!isContentKeyword(value)) return this.resolve(value, inline, inlineSum);
    const { min, max } = this.intrinsicInlineSizes();
    if (value !== 'fit-content') return value === 'min-content' ? min : max;
    const available = inline.available ?? inlineSizeOf(this.context.viewport, this.mode);
    return clamp(available - inlineSum(this.margins), min, max);
  }

  resolveBlock(value: SizeValue | MaxSizeValue, content: number | undefined): number | undefined {
    if (value === 'auto') return undefined;
    if (!isContentKeyword(value)) return this.resolve(value, this.constraints.block, blockSum);
    return content === undefined || this.ratio === undefined ? content : this.blockFromInline(this.inlineSize);
  }

  inlineRange(): SizeRange {
    const { min, max, calculated } = this.inline;
    if (calculated) return this.calculatedRange(true, (value) => this.resolveInline(value));
    if (min === 'auto' && max === 'none') return { min: inlineSum(this.inset), max: Infinity };
    return this.toRange(this.resolveInline(min), this.resolveInline(max), min, inlineSum(this.inset));
  }

  blockRange(content: number | undefined): SizeRange {
    const { min, max, calculated } = this.block;
    if (calculated) return this.calculatedRange(false, (value) => this.resolveBlock(value, content));
    if (min === 'auto' && max === 'none') return { min: blockSum(this.inset), max: Infinity };
    return this.toRange(this.resolveBlock(min, content), this.resolveBlock(max, content), min, blockSum(this.inset));
  }

  inlineFromBlock(blockSize: number): number {
    return this.transfer(blockSize, this.ratio ?? 1, blockSum(this.inset), inlineSum(this.inset));
  }

  blockFromInline(inlineSize: number): number {
    return this.transfer(inlineSize, 1 / (this.ratio ?? 1), inlineSum(this.inset), blockSum(this.inset));
  }

  /** The block axis's limits, carried through the aspect ratio (CSS Sizing 4 §5.4). */
  transferredInlineRange(): SizeRange {
    if (this.ratio === undefined) return UNLIMITED;
    const { min, max } = this.blockRange(undefined);
    return { min: this.inlineFromBlock(min), max: max === Infinity ? max : this.inlineFromBlock(max) };
  }

  transferredBlockRange(): SizeRange {
    if (this.ratio === undefined) return UNLIMITED;
    const { min, max } = this.inlineRange();
    return { min: this.blockFromInline(min), max: max === Infinity ? max : this.blockFromInline(max) };
  }

  /** What a `calc-size()` makes of the size of its keyword. Any other value leaves that as it is. */
  calculate(value: unknown, size: number, isInline: boolean): number {
    if (!isCalculatedSize(value)) return size;
    const inset = isInline ? inlineSum(this.inset) : blockSum(this.inset);
    const { percentBasis = 0 } = isInline ? this.constraints.inline : this.constraints.block;
    return this.toBorderBox(
      toUnits(value.at(this.box.style.boxSizing === 'border-box' ? size : size - inset, percentBasis)),
      inset,
    );
  }

  private calculatedInlineSize(): number {
    const given = this.inline.calculated?.size;
    if (!isCalculatedSize(given)) return this.computeInlineSize();
    return within(this.calculate(given, this.computeInlineSize(UNLIMITED), true), this.inlineRange());
  }

  private calculatedRange(
    isInline: boolean,
    resolve: (value: SizeValue | MaxSizeValue) => number | undefined,
  ): SizeRange {
    const { min, max, calculated } = isInline ? this.inline : this.block;
    const inset = isInline ? inlineSum(this.inset) : blockSum(this.inset);
    const [low, high] = [resolve(min) ?? (min === 'auto' ? inset : undefined), resolve(max)];
    return this.toRange(
      low === undefined ? low : this.calculate(calculated?.min, low, isInline),
      high === undefined ? high : this.calculate(calculated?.max, high, isInline),
      min,
      inset,
    );
  }

  protected computeInlineSize(range: SizeRange = this.inlineRange()): number {
    const specified = this.resolveInline(this.inline.size);
    const { auto } = this.constraints.inline;
    if (this.ratio === undefined || (specified === undefined && auto === 'stretch')) {
      return within(specified ?? this.automaticInlineSize(auto !== 'fit-content'), range);
    }
    if (specified !== undefined && !isContentKeyword(this.inline.size)) return within(specified, range);
    if (this.extrinsicBlockSize() === undefined) {
      return within(
        specified ?? within(this.automaticInlineSize(auto === 'fill'), this.transferredInlineRange()),
        range,
      );
    }
    const minimum = this.hasAutomaticMinimum(this.inline)
      ? this.calculate(this.inline.calculated?.min, this.contentInlineSizes().min, true)
      : 0;
    return within(Math.max(this.intrinsicInlineSizes().max, minimum), range);
  }

  /** The block size before its limits, if `height` or the container's stretching gives one. */
  protected specifiedBlockSize(content: number | undefined): number | undefined {
    const { size } = this.block;
    const { auto } = this.constraints.block;
    const inlineIsOpen = this.inline.size === 'auto' && this.constraints.inline.auto === 'fit-content';
    const fills = auto === 'fill' && this.box.type !== 'replaced' && (this.ratio === undefined || inlineIsOpen);
    const stretches = size === 'auto' && (auto === 'stretch' || fills);
    return this.resolveBlock(stretches ? 'stretch' : size, content);
  }

  private automaticInlineSize(fills: boolean): number {
    return (fills ? this.resolveInline('stretch') : undefined) ?? this.resolveInline('fit-content') ?? 0;
  }

  private preferredBlockSize(content: number | undefined): number | undefined {
    const size = this.constraints.block.fixed ?? this.specifiedBlockSize(content);
    return size ?? (this.ratio === undefined ? undefined : this.blockFromInline(this.inlineSize));
  }

  private toContentBlockSize(size: number | undefined): number | undefined {
    if (size === undefined || this.constraints.indefiniteBlock) return undefined;
    const limited = this.constraints.block.fixed ?? within(size, this.blockRange(undefined));
    return Math.max(0, limited - blockSum(this.inset));
  }

  /** A size that comes from the aspect ratio still makes room for the contents (CSS Sizing 4 §5.3). */
  private hasAutomaticMinimum({ min }: SizeProperties): boolean {
    return min === 'auto' && !isScrollContainer(this.box);
  }

  private resolve(value: SizeValue | MaxSizeValue, axis: AxisConstraint, sum: typeof inlineSum): number | undefined {
    if (typeof value === 'string') {
      // While intrinsic sizes are measured, the room is an infinite probe and not a size to stretch to.
      if (value !== 'stretch' || axis.available === undefined || !Number.isFinite(axis.available)) return undefined;
      return Math.max(sum(this.inset), axis.available - (sum === blockSum ? this.stretchMargins() : sum(this.margins)));
    }
    if (typeof value !== 'number' && axis.percentBasis === undefined) return undefined;
    const length = usedLength(value, axis.percentBasis ?? 0);
    const gutter = this.box.style.scrollbarGutter === 'auto' ? 0 : this.contentBoxGutter(sum);
    return this.toBorderBox(length - gutter, sum(this.inset));
  }

  /** A scrollbar gutter is counted with the padding, but takes its room from the content box. */
  private contentBoxGutter(sum: typeof inlineSum): number {
    const { box, mode } = this;
    return box.style.boxSizing === 'content-box' && isScrollContainer(box)
      ? sum(logicalEdges(gutterOf(box.style), mode))
      : 0;
  }

  /** CSS Sizing 4 §7.1: a margin that could collapse with the parent's takes no room from a stretched block. */
  private stretchMargins(): number {
    const { box, margins, mode } = this;
    const { parent } = box;
    const isInFlow = !isOutOfFlow(box) && !isFloating(box) && !box.style.display.startsWith('inline');
    if (!parent?.parent || !isInFlow || !sharesFormattingContext(parent, parent.parent)) return blockSum(margins);
    const edges = logicalEdges(addEdges(borderOf(parent.style), paddingOf(parent.style, 100)), mode);
    return (edges.blockStart > 0 ? margins.blockStart : 0) + (edges.blockEnd > 0 ? margins.blockEnd : 0);
  }

  private toBorderBox(length: number, inset: number): number {
    return this.box.style.boxSizing === 'border-box' ? Math.max(length, inset) : Math.max(0, length) + inset;
  }

  private toRange(min: number | undefined, max: number | undefined, minValue: SizeValue, inset: number): SizeRange {
    // A minimum's percentage of an indefinite size counts as zero (CSS Sizing 3 §5.2.1).
    const low = min ?? (typeof minValue === 'object' ? this.toBorderBox(usedLength(minValue, 0), inset) : inset);
    return { min: low, max: Math.max(low, max ?? Infinity) };
  }

  private transfer(size: number, factor: number, fromInset: number, toInset: number): number {
    const { boxSizing, aspectRatio } = this.box.style;
    if (boxSizing === 'border-box' && !aspectRatio.auto && aspectRatio.ratio !== undefined) {
      return Math.max(toInset, toUnits(size * factor));
    }
    return toUnits(Math.max(0, size - fromInset) * factor) + toInset;
  }
}

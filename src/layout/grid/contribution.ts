/** What a grid item asks of the tracks of one axis (CSS Grid 2 §6.6 and §12.5). */
import type { Span } from '../../css/values/grid.ts';
import { blockSizeOf, blockSum, inlineSum } from '../axes.ts';
import { type Box, isScrollContainer } from '../box.ts';
import { type Constraints, INDEFINITE, type LayoutResult, withAvailable, withFixed } from '../contract.ts';
import { sizingOf } from '../replaced.ts';
import type { BoxSizing } from '../sizing.ts';
import type { GridItem } from './item.ts';
import type { Contributor } from './track.ts';
import { type Axis, COLUMNS, type Pair } from './tracks.ts';

/** An item in the tracks of a grid, which is not its own if it is in a subgrid. */
export class ItemContribution implements Contributor {
  /** Absent for the edge of a subgrid, which needs room even where no item stands. */
  readonly item: GridItem | undefined;
  /** The axis of the item's own grid, and whether that runs against the one that is sized. */
  readonly axis: Axis;
  isReversed = false;
  start: number;
  end: number;
  /** What the subgrids around the item add to its margins. */
  extraMargins: Pair<number> = [0, 0];
  /** What baseline alignment adds to them. */
  shim = 0;
  #measure: ItemMeasure | undefined = undefined;

  constructor(item: GridItem | undefined, axis: Axis, { start, end }: Span) {
    this.item = item;
    this.axis = axis;
    this.start = start;
    this.end = end;
  }

  get measure(): ItemMeasure | undefined {
    this.#measure ??= this.item && new ItemMeasure(this.item, this.axis);
    return this.#measure;
  }

  minContent(): number {
    return Math.max(0, (this.measure?.minContent ?? 0) + this.outside());
  }

  maxContent(): number {
    return Math.max(0, (this.measure?.maxContent ?? 0) + this.outside());
  }

  minimum(automaticLimit: number | undefined): number {
    const outside = this.outside();
    const limit = automaticLimit === undefined ? undefined : automaticLimit - outside;
    return Math.max(0, (this.measure?.minimum(limit) ?? 0) + outside);
  }

  private outside(): number {
    return (this.measure?.margins ?? 0) + this.extraMargins[0] + this.extraMargins[1] + this.shim;
  }
}

/** An item's border-box sizes along one axis of its grid, each found when first needed. */
class ItemMeasure {
  readonly constraints: Constraints;
  readonly margins: number;
  readonly #item: GridItem;
  readonly #isInline: boolean;
  #min: number | undefined = undefined;
  #max: number | undefined = undefined;

  constructor(item: GridItem, axis: Axis) {
    this.#item = item;
    this.#isInline = item.ownAxis(axis) === COLUMNS;
    this.constraints = item.constraints(axis);
    const [before, after] = item.margins(axis, this.constraints.edgeBasis);
    this.margins = before + after;
  }

  get minContent(): number {
    if (!this.#isInline) return this.maxContent;
    if (this.#min === undefined) {
      const sizing = this.sizingIn(-Infinity);
      this.#min = isCompressible(sizing) ? sizing.inlineRange().min : sizing.inlineSize;
    }
    return this.#min;
  }

  get maxContent(): number {
    this.#max ??= this.#isInline
      ? this.sizingIn(Infinity).inlineSize
      : blockSizeOf(this.layout().fragment, this.#item.box.style.writingMode);
    return this.#max;
  }

  minimum(automaticLimit: number | undefined): number {
    const { box, grid } = this.#item;
    const sizing = sizingOf(box, this.constraints, grid.sizing.context);
    const { size, min } = this.#isInline ? sizing.inline : sizing.block;
    if (typeof size === 'number' || size === 'min-content' || size === 'max-content') return this.minContent;
    if (min !== 'auto' || automaticLimit === undefined || isScrollContainer(box)) {
      return (this.#isInline ? sizing.inlineRange() : sizing.blockRange(undefined)).min;
    }
    const inset = this.#isInline ? inlineSum(sizing.inset) : blockSum(sizing.inset);
    return Math.max(inset, Math.min(this.minContent, automaticLimit));
  }

  /** Without a known inline size to fit, it takes its max-content one. */
  layout(): LayoutResult {
    const { box, grid } = this.#item;
    const { constraints } = this;
    if (constraints.inline.available !== undefined) return grid.sizing.context.layout(box, constraints);
    const inline = withFixed(constraints.inline, this.sizingIn(Infinity).inlineSize);
    return grid.sizing.context.layout(box, { ...constraints, inline });
  }

  private sizingIn(room: number): BoxSizing {
    const { box, grid } = this.#item;
    return sizingOf(box, { ...this.constraints, inline: withAvailable(INDEFINITE, room) }, grid.sizing.context);
  }
}

/** CSS Sizing 3 §5.2.2: a replaced box with a percentage size can shrink to nothing. */
function isCompressible({ box, inline }: BoxSizing): boolean {
  return box.type === 'replaced' && (typeof inline.size === 'object' || typeof inline.max === 'object');
}

/** Whether a box's inline size may change with the block size that it is given. */
export function dependsOnBlockSize({ type, style, children, inlineItems }: Box): boolean {
  if (type === 'replaced' || style.aspectRatio.ratio !== undefined) return true;
  if (type === 'flex' && style.flexWrap !== 'nowrap' && style.flexDirection.startsWith('column')) return true;
  const passesOn = (child: Box): boolean => {
    const { height, minHeight, maxHeight } = child.style;
    const isRelative = [height, minHeight, maxHeight].some((size) => typeof size === 'object' || size === 'stretch');
    return (isRelative || type !== 'flow' || !child.element) && dependsOnBlockSize(child);
  };
  return children.some(passesOn) || (inlineItems ?? []).some((item) => 'box' in item && passesOn(item.box));
}

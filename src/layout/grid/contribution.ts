/** What a grid item asks of the tracks of one axis (CSS Grid 2 §6.6 and §12.5). */
import type { Span } from '../../css/values/grid.ts';
import { blockSizeOf, blockSum, inlineSum } from '../axes.ts';
import { type Box, isScrollContainer } from '../box.ts';
import { type AxisConstraint, type Constraints, type LayoutResult, withFixed } from '../contract.ts';
import { ALL_ROOM, isCompressible, NO_ROOM } from '../contribution.ts';
import { sizingOf } from '../replaced.ts';
import type { BoxSizing } from '../sizing.ts';
import type { GridItem } from './item.ts';
import { type InheritedAxis, insetsOf } from './subgrid.ts';
import type { Contributor } from './track.ts';
import { type Axis, COLUMNS, type Pair } from './tracks.ts';

/** Something that takes room in the tracks of a grid, which is not its own if it is in a subgrid. */
class Occupant implements Span {
  start: number;
  end: number;
  /** Whether its own grid's axis runs against the one that is sized. */
  isReversed = false;
  /** What the subgrids around it add to its margins. */
  extraMargins: Pair<number> = [0, 0];

  constructor({ start, end }: Span) {
    this.start = start;
    this.end = end;
  }

  /** Moves it from the tracks of a subgrid into those of the parent, where the subgrid covers `area`. */
  hoist(subgrid: InheritedAxis, area: Span): void {
    const { start, end, extraMargins } = this;
    const { isReversed } = subgrid;
    const insets = insetsOf(subgrid, this);
    const [before, after] = [extraMargins[0] + insets[0], extraMargins[1] + insets[1]];
    this.extraMargins = isReversed ? [after, before] : [before, after];
    this.start = isReversed ? area.end - end : area.start + start;
    this.end = isReversed ? area.end - start : area.start + end;
    this.isReversed = this.isReversed !== isReversed;
  }
}

/** A subgrid's first or last track, which holds its margin, border and padding even where no item stands. */
export class SubgridEdge extends Occupant {
  readonly #isOuter: Pair<boolean>;

  constructor(track: number, trackCount: number) {
    super({ start: track, end: track + 1 });
    this.#isOuter = [track === 0, track === trackCount - 1];
  }

  get size(): number {
    const [before, after] = this.isReversed ? this.#isOuter.toReversed() : this.#isOuter;
    return (before ? this.extraMargins[0] : 0) + (after ? this.extraMargins[1] : 0);
  }
}

/** An item's sizes along one axis of its own grid, each found when first needed. */
export class ItemContribution extends Occupant implements Contributor {
  readonly item: GridItem;
  readonly axis: Axis;
  /** What baseline alignment adds to its margins. */
  shim = 0;
  readonly #isInline: boolean;
  #constraints: Constraints | undefined = undefined;
  #margins: Pair<number> | undefined = undefined;
  #narrowSizing: BoxSizing | undefined = undefined;
  #max: number | undefined = undefined;

  constructor(item: GridItem, axis: Axis) {
    super(item.area[axis]);
    this.item = item;
    this.axis = axis;
    this.#isInline = item.ownAxis(axis) === COLUMNS;
  }

  get constraints(): Constraints {
    this.#constraints ??= this.item.constraints(this.axis);
    return this.#constraints;
  }

  minContent(): number {
    return Math.max(0, this.minSize() + this.outside());
  }

  maxContent(): number {
    return Math.max(0, this.maxSize() + this.outside());
  }

  minimum(automaticLimit: number | undefined): number {
    const sizing = this.narrowSizing();
    const { size, min } = this.#isInline ? sizing.inline : sizing.block;
    if (typeof size === 'number' || size === 'min-content' || size === 'max-content') return this.minContent();
    if (min === 'auto' && automaticLimit !== undefined && !isScrollContainer(sizing.box)) {
      const inset = this.#isInline ? inlineSum(sizing.inset) : blockSum(sizing.inset);
      return Math.max(inset + this.outside(), Math.min(this.minContent(), automaticLimit));
    }
    return Math.max(0, (this.#isInline ? sizing.inlineRange() : sizing.blockRange(undefined)).min + this.outside());
  }

  /** Without a known inline size to fit, it takes its max-content one. */
  layout(): LayoutResult {
    const { box, grid } = this.item;
    const { constraints } = this;
    if (constraints.inline.available !== undefined) return grid.sizing.context.layout(box, constraints);
    const inline = withFixed(constraints.inline, this.sizingIn(ALL_ROOM).inlineSize);
    return grid.sizing.context.layout(box, { ...constraints, inline });
  }

  private outside(): number {
    this.#margins ??= this.item.margins(this.axis, this.constraints.edgeBasis);
    return this.#margins[0] + this.#margins[1] + this.extraMargins[0] + this.extraMargins[1] + this.shim;
  }

  private minSize(): number {
    if (!this.#isInline) return this.maxSize();
    const sizing = this.narrowSizing();
    return isCompressible(sizing) ? sizing.inlineRange().min : sizing.inlineSize;
  }

  private maxSize(): number {
    this.#max ??= this.#isInline
      ? this.sizingIn(ALL_ROOM).inlineSize
      : blockSizeOf(this.layout().fragment, this.item.box.style.writingMode);
    return this.#max;
  }

  private narrowSizing(): BoxSizing {
    this.#narrowSizing ??= this.sizingIn(this.#isInline ? NO_ROOM : this.constraints.inline);
    return this.#narrowSizing;
  }

  private sizingIn(inline: AxisConstraint): BoxSizing {
    const { box, grid } = this.item;
    return sizingOf(box, { ...this.constraints, inline }, grid.sizing.context);
  }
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

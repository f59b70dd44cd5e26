/** Collects a box's children in logical axes, and gives its fragment in physical ones. */
import type { Point, Rect, Size } from '../base/geometry.ts';
import { flipped, selfAlignment } from './alignment.ts';
import { isHorizontal, physicalOffset, physicalSize } from './axes.ts';
import type { Box } from './box.ts';
import type { Anchor, Baselines, FlowOutput, LayoutResult, StaticPosition } from './contract.ts';
import { relativeOffset } from './edges.ts';
import type { BoxFragment, Fragment, Placed } from './fragment.ts';
import { placeOutOfFlow } from './out-of-flow.ts';
import type { BoxSizing } from './sizing.ts';

export const NO_SHIFT: Point = { x: 0, y: 0 };
const NO_SIZE: Size = { width: 0, height: 0 };

/** A fragment with the out-of-flow boxes that are still looking for their containing block. */
export interface Child {
  readonly fragment: Fragment;
  readonly outOfFlow: readonly StaticPosition[];
}

export interface LogicalPosition {
  readonly inline: number;
  readonly block: number;
}

interface LogicalChild extends LogicalPosition {
  readonly child: Child;
  readonly shift: Point;
}

/** A static position, with anchors counted from the line-left and block-start edges. */
export interface LogicalStaticPosition extends LogicalPosition {
  readonly box: Box;
  readonly inlineAnchor: Anchor;
  readonly blockAnchor: Anchor;
  /** The height of the line that a box which was inline stands on. */
  readonly lineHeight?: number;
}

export class FragmentBuilder {
  readonly #sizing: BoxSizing;
  readonly #areaOf: ((box: Box) => Rect) | undefined;
  readonly #children: LogicalChild[] = [];
  readonly #statics: LogicalStaticPosition[] = [];

  /** `areaOf` gives a positioned box its containing block, where that is not the padding box. */
  constructor(sizing: BoxSizing, areaOf?: (box: Box) => Rect) {
    this.#sizing = sizing;
    this.#areaOf = areaOf;
  }

  /** Adds a child at offsets from this border box's line-left and block-start edges. */
  add(child: Child, inline: number, block: number, shift: Point = this.relativeShift(child.fragment)): void {
    this.#children.push({ child, inline, block, shift });
  }

  get children(): readonly LogicalChild[] {
    return this.#children;
  }

  /** Moves the children from the one at `index` on along the block axis. */
  moveChildren(index: number, distance: number): void {
    for (const child of this.#children.splice(index)) this.#children.push({ ...child, block: child.block + distance });
  }

  addOutOfFlow(position: LogicalStaticPosition): void {
    this.#statics.push(this.#sizing.box.type === 'flow' ? selfAligned(position, this.#sizing) : position);
  }

  /** How far relative positioning moves a box that this one is the containing block of. */
  relativeShiftOf({ style }: Box): Point {
    if (style.position !== 'relative') return NO_SHIFT;
    const { box, mode, contentInlineSize: inline, definiteContentBlockSize: block } = this.#sizing;
    return isHorizontal(mode)
      ? relativeOffset(style, box.style, inline, block)
      : relativeOffset(style, box.style, block, inline);
  }

  /** `contentShift` moves everything added so far along the block axis. */
  finish(
    blockSize: number,
    intrinsicBlockSize: number,
    baselines: Baselines,
    flow?: FlowOutput,
    contentShift = 0,
  ): LayoutResult {
    const { box, mode, inlineSize, border, padding, context } = this.#sizing;
    const size = physicalSize(inlineSize, blockSize, mode);
    const children: Placed[] = [];
    const pending = this.#statics.map((position) => this.toPhysical(position, size, contentShift));
    for (const { child, inline, block, shift } of this.#children) {
      const offset = physicalOffset(inline, block + contentShift, child.fragment, size, mode);
      const placed = { x: offset.x + shift.x, y: offset.y + shift.y, fragment: child.fragment };
      children.push(placed);
      for (const position of child.outOfFlow) pending.push(movedBy(position, placed));
    }
    const fragment: BoxFragment = {
      kind: 'box',
      box,
      width: size.width,
      height: size.height,
      border,
      padding,
      children,
    };
    const outOfFlow =
      pending.length === 0 ? pending : placeOutOfFlow(pending, fragment, children, context, this.#areaOf);
    return { fragment, intrinsicBlockSize, baselines, outOfFlow, flow };
  }

  private relativeShift(fragment: Fragment): Point {
    return fragment.kind === 'box' ? this.withInlineShifts(this.relativeShiftOf(fragment.box), fragment.box) : NO_SHIFT;
  }

  /** A block, a float or a static position inside an inline box moves with it. */
  private withInlineShifts(point: Point, box: Box): Point {
    let shift = point;
    for (let outer = box.parent; outer?.type === 'inline'; outer = outer.parent) {
      const { x, y } = this.relativeShiftOf(outer);
      shift = { x: shift.x + x, y: shift.y + y };
    }
    return shift;
  }

  private toPhysical(position: LogicalStaticPosition, size: Size, contentShift: number): StaticPosition {
    const { mode } = this.#sizing;
    const point = physicalOffset(position.inline, position.block + contentShift, NO_SIZE, size, mode);
    const { x, y } = this.withInlineShifts(point, position.box);
    const anchor = physicalOffset(position.inlineAnchor, position.blockAnchor, NO_SIZE, { width: 1, height: 1 }, mode);
    return { box: position.box, x, y, anchorX: anchor.x as Anchor, anchorY: anchor.y as Anchor };
  }
}

export const movedBy = (position: StaticPosition, { x, y }: Point): StaticPosition => ({
  ...position,
  x: position.x + x,
  y: position.y + y,
});

/** CSS Positioned Layout 3 §2.2: in flow, a box aligns itself across its block's width, or else its line's height. */
function selfAligned(
  position: LogicalStaticPosition,
  { box, mode, inset, contentInlineSize }: BoxSizing,
): LogicalStaticPosition {
  const { style } = position.box;
  if (style.justifySelf.keyword === 'auto' && style.alignSelf.keyword === 'auto') return position;
  const horizontal = isHorizontal(mode);
  const inlineAnchor = flipped(
    selfAlignment(style.justifySelf.keyword, style, box.style, horizontal),
    box.style.direction === 'rtl',
  );
  const blockAnchor = selfAlignment(style.alignSelf.keyword, style, box.style, !horizontal);
  return style.wasInlineLevel || box.inlineItems
    ? { ...position, inlineAnchor, blockAnchor, block: position.block + blockAnchor * (position.lineHeight ?? 0) }
    : { ...position, inlineAnchor, blockAnchor, inline: inset.lineLeft + inlineAnchor * contentInlineSize };
}

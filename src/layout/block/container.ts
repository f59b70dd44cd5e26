/** What blocks and lines share inside one block container: its content box, its floats and its fragment. */
import { isHtml } from '../../dom/node.ts';
import { blockSizeOf, blockSum, inlineSizeOf, inlineSum, type LogicalEdges } from '../axes.ts';
import { type Box, isAnonymous, isFlexOrGridItem, isOutOfFlow } from '../box.ts';
import { FragmentBuilder } from '../builder.ts';
import { type AxisConstraint, constraintsFor, type LayoutResult, offer } from '../contract.ts';
import { marginsOf } from '../edges.ts';
import type { BoxSizing } from '../sizing.ts';
import { type Band, ExclusionSpace, sideOf } from './exclusions.ts';

/** A float or an atomic inline, laid out but not yet placed. */
export interface SizedBox {
  readonly result: LayoutResult;
  readonly margins: LogicalEdges;
  /** Of the margin box, in the container's axes. */
  readonly inlineSize: number;
  readonly blockSize: number;
}

/** Quirks Mode §3.6 and §3.7: the root and the body are at least as tall as the viewport allows. */
function fillsViewport({ box, context }: BoxSizing): boolean {
  if (context.mode !== 'quirks' || !box.element || box.pseudo || isOutOfFlow(box) || box.style.float !== 'none') {
    return false;
  }
  return (isHtml(box.element, 'html') || isHtml(box.element, 'body')) && !box.style.display.startsWith('inline');
}

/** The least block size that this quirk gives, or 0. The inner margins are those that collapse with the box's own. */
export function viewportFill(sizing: BoxSizing, innerStartMargin: number, innerEndMargin: number): number {
  const { available } = sizing.constraints.block;
  if (available === undefined || !fillsViewport(sizing)) return 0;
  const { margins } = sizing;
  const excess = (inner: number, own: number): number => (inner > 0 ? Math.max(0, inner - Math.max(0, own)) : inner);
  return (
    available -
    blockSum(margins) -
    excess(innerStartMargin, margins.blockStart) -
    excess(innerEndMargin, margins.blockEnd)
  );
}

/** What a block container offers its children on the block axis, given its own definite content size. */
export function blockOffer(sizing: BoxSizing, contentSize: number | undefined): AxisConstraint {
  const { box, context, constraints } = sizing;
  if (contentSize !== undefined) return offer(contentSize);
  if (isAnonymous(box) && !isFlexOrGridItem(box)) return constraints.block;
  if (context.mode !== 'quirks' || isOutOfFlow(box) || isFlexOrGridItem(box)) return offer(undefined);
  // Quirks Mode §3.5: percentages look past ancestors whose height is auto, but not as far as a cell.
  if (box.parent?.style.display === 'table-cell') return offer(undefined);
  const { available, percentBasis } = constraints.block;
  if (available === undefined || !fillsViewport(sizing)) return { ...offer(undefined), percentBasis };
  return offer(Math.max(0, available - blockSum(sizing.margins) - blockSum(sizing.inset)));
}

export class BlockContainer {
  readonly sizing: BoxSizing;
  readonly builder: FragmentBuilder;
  readonly content: Band;
  readonly width: number;
  readonly exclusions: ExclusionSpace;
  readonly blockOffer: AxisConstraint;

  constructor(sizing: BoxSizing) {
    this.sizing = sizing;
    this.builder = new FragmentBuilder(sizing);
    this.width = sizing.contentInlineSize;
    this.content = { left: sizing.inset.lineLeft, right: sizing.inset.lineLeft + this.width };
    this.exclusions = new ExclusionSpace(sizing.constraints.flow?.floats, this.content);
    this.blockOffer = blockOffer(sizing, sizing.definiteContentBlockSize);
  }

  shrinkToFit(box: Box): SizedBox {
    const { context, mode } = this.sizing;
    const result = context.layout(box, constraintsFor(box, mode, offer(this.width), this.blockOffer));
    const margins = marginsOf(box.style, this.width, mode);
    return {
      result,
      margins,
      inlineSize: inlineSizeOf(result.fragment, mode) + inlineSum(margins),
      blockSize: blockSizeOf(result.fragment, mode) + blockSum(margins),
    };
  }

  /** CSS 2 §9.5.1: as high as possible, from `minTop` down, then as far to its side as possible. */
  placeFloat({ result, margins, inlineSize, blockSize }: SizedBox, minTop: number): void {
    const { style } = result.fragment.box;
    const container = this.sizing.box.style;
    const from = Math.max(minTop, this.exclusions.clearance(style.clear, container));
    const { top, band } = this.exclusions.findRoom(from, inlineSize, blockSize);
    const side = sideOf(style.float, container) === 'left' ? 'left' : 'right';
    const left = side === 'left' ? band.left : band.right - inlineSize;
    const edge = side === 'left' ? left + Math.max(0, inlineSize) : band.right - Math.max(0, inlineSize);
    this.exclusions.add({ side, edge, top, bottom: top + Math.max(0, blockSize) });
    this.builder.add(result, left + margins.lineLeft, top + margins.blockStart);
  }
}

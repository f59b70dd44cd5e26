/** Stacks block-level boxes, with margin collapsing (CSS 2 §8.3.1) and clearance (§9.5.2). */
import { ScratchMap } from '../../base/scratch-map.ts';
import { blockSizeOf, inlineSizeOf, type LogicalEdges } from '../axes.ts';
import { type Box, isFloating, isOutOfFlow, sharesFormattingContext } from '../box.ts';
import {
  type Baselines,
  type Constraints,
  constraintsFor,
  type FlowOutput,
  type LayoutResult,
  offer,
  withAvailable,
} from '../contract.ts';
import { marginsOf } from '../edges.ts';
import { staticPositionOnEmptyLine } from '../inline/align.ts';
import { sizingOf } from '../replaced.ts';
import type { BlockContainer } from './container.ts';
import { type Band, moveExclusion } from './exclusions.ts';
import { automaticSizeOf, inlineOffsetIn } from './inline-offset.ts';
import { adjoin, collapsed, type MarginStrut, NO_MARGIN, strutOf, withoutQuirky } from './margin-strut.ts';

/** A block container's contents, once laid out. */
export interface FlowContents {
  /** The offset of the last border edge or line. */
  readonly end: number;
  /** The margins that adjoin the container's own at its start, and those that follow `end`. */
  readonly startStrut: MarginStrut;
  readonly endStrut: MarginStrut;
  /** Whether nothing in the container separates its two margins. */
  readonly isEmpty: boolean;
  /** Whether the last child is an empty one with clearance, whose margins stay inside. */
  readonly endsInClearance: boolean;
  readonly baselines: Baselines;
  readonly lineCount: number;
  readonly clampedAt: number | undefined;
}

interface Placement {
  readonly result: LayoutResult;
  readonly inline: number;
  readonly block: number;
  /** The margins before the child, its own and its contents' included. */
  readonly strut: MarginStrut;
  /** Whether floats pushed it down, which parts its margin from those before. */
  readonly pushed: boolean;
}

/** The margins inside a block that its last layout found, as the first guess at where it will stand. */
const knownStartStruts = new ScratchMap<Box, MarginStrut>();

export function stackBlocks(container: BlockContainer, linesLeft: number | undefined, quirky: boolean): FlowContents {
  const stack = new BlockStack(container, linesLeft, quirky);
  for (const child of container.sizing.box.children) stack.add(child);
  return stack.contents();
}

class BlockStack {
  readonly #container: BlockContainer;
  readonly #linesLeft: number | undefined;
  /** The last border edge, and the margins since. */
  #cursor: number;
  #strut = NO_MARGIN;
  /** While true, margins go out through the container's start edge and take no room inside it. */
  #startIsOpen: boolean;
  #dropsQuirky: boolean;
  #startStrut = NO_MARGIN;
  #endsInClearance = false;
  #baselines: { -readonly [Key in keyof Baselines]: Baselines[Key] } = {
    first: undefined,
    last: undefined,
    inlineBlock: undefined,
  };
  #lineCount = 0;
  #clampedAt: number | undefined = undefined;

  constructor(container: BlockContainer, linesLeft: number | undefined, dropsQuirky: boolean) {
    const { inset, constraints } = container.sizing;
    this.#container = container;
    this.#linesLeft = linesLeft;
    this.#cursor = inset.blockStart;
    this.#startIsOpen = constraints.flow !== undefined && inset.blockStart === 0;
    this.#dropsQuirky = dropsQuirky;
  }

  add(child: Box): void {
    const container = this.#container;
    if (isOutOfFlow(child)) {
      container.builder.addOutOfFlow(staticPositionOnEmptyLine(child, container, this.offsetAfter(this.#strut)));
    } else if (isFloating(child)) {
      container.placeFloat(container.shrinkToFit(child), this.offsetAfter(this.#strut));
    } else {
      const margins = marginsOf(child.style, container.width, container.sizing.mode);
      const shares = sharesFormattingContext(child, container.sizing.box);
      this.commit(shares ? this.placeInFlow(child, margins) : this.placeBesideFloats(child, margins), margins);
    }
  }

  contents(): FlowContents {
    const isEmpty = this.#startIsOpen;
    return {
      end: this.#cursor,
      startStrut: isEmpty ? this.#strut : this.#startStrut,
      endStrut: isEmpty ? NO_MARGIN : this.#strut,
      isEmpty,
      endsInClearance: this.#endsInClearance,
      baselines: this.#baselines,
      lineCount: this.#lineCount,
      clampedAt: this.#clampedAt,
    };
  }

  private offsetAfter(strut: MarginStrut): number {
    return this.#startIsOpen ? 0 : this.#cursor + collapsed(strut);
  }

  private strutBefore(child: Box, margins: LogicalEdges, inner: MarginStrut): MarginStrut {
    const own = strutOf(margins.blockStart, child.style.quirkyMarginStart);
    const strut = adjoin(this.#strut, adjoin(own, inner));
    return this.#dropsQuirky ? withoutQuirky(strut) : strut;
  }

  /** Where floats push a child that clears them, if they do. */
  private clearedOffset(child: Box, strut: MarginStrut): number | undefined {
    const { exclusions, sizing } = this.#container;
    if (child.style.clear === 'none') return undefined;
    const clearance = exclusions.clearance(child.style.clear, sizing.box.style);
    if (!this.#startIsOpen) return clearance > this.offsetAfter(strut) ? clearance : undefined;
    // The margin would move the container, and with it the floats inside, so it cannot get past those.
    if (exclusions.own.some(({ bottom }) => bottom === clearance)) return clearance;
    const outer = sizing.constraints.flow?.strut ?? NO_MARGIN;
    return clearance > collapsed(adjoin(outer, strut)) - collapsed(outer) ? clearance : undefined;
  }

  /** The child's position depends on its contents' margins, and its contents on the floats at that position. */
  private placeInFlow(child: Box, margins: LogicalEdges): Placement {
    const { exclusions, sizing, content, width, blockOffer } = this.#container;
    const { context, mode } = sizing;
    const base = constraintsFor(child, mode, offer(width, automaticSizeOf(child, sizing.box.style)), blockOffer);
    const linesLeft = this.#linesLeft === undefined ? undefined : Math.max(0, this.#linesLeft - this.#lineCount);
    const offsetOf = (size: number): number => inlineOffsetIn(content, child, size, margins, sizing.box.style);
    const inline = exclusions.isEmpty ? 0 : offsetOf(sizingOf(child, base, context).inlineSize);

    const attempt = (inner: MarginStrut): { result: LayoutResult; block: number } => {
      const strut = this.strutBefore(child, margins, inner);
      const block = this.clearedOffset(child, strut) ?? this.offsetAfter(strut);
      const outer = this.#startIsOpen ? adjoin(sizing.constraints.flow?.strut ?? NO_MARGIN, strut) : strut;
      const flow = { floats: exclusions.seenFrom(inline, block), strut: outer, linesLeft };
      const { edgeBasis, indefiniteBlock } = base;
      const constraints: Constraints = { inline: base.inline, block: base.block, edgeBasis, indefiniteBlock, flow };
      return { result: context.layout(child, constraints), block };
    };
    let { result, block: guess } = attempt((!exclusions.isEmpty && knownStartStruts.get(child)) || NO_MARGIN);
    const inner = result.flow?.startStrut ?? NO_MARGIN;
    const strut = this.strutBefore(child, margins, inner);
    const cleared = this.clearedOffset(child, strut);
    const block = cleared ?? this.offsetAfter(strut);
    if (block !== guess && exclusions.nextEdge(Math.min(block, guess)) !== undefined) {
      knownStartStruts.set(child, inner);
      result = attempt(inner).result;
    }
    return {
      result,
      inline: offsetOf(inlineSizeOf(result.fragment, mode)),
      block,
      strut,
      pushed: cleared !== undefined,
    };
  }

  /** CSS 2 §9.5: an independent formatting context's border box never overlaps a float. */
  private placeBesideFloats(child: Box, margins: LogicalEdges): Placement {
    const { exclusions, sizing, content, width, blockOffer } = this.#container;
    const { context, mode } = sizing;
    const strut = this.strutBefore(child, margins, NO_MARGIN);
    const cleared = this.clearedOffset(child, strut);
    const start = this.offsetAfter(strut);
    const auto = automaticSizeOf(child, sizing.box.style);
    let height = 0;
    for (let block = cleared ?? start; ; ) {
      const free = exclusions.bandAt(block, height);
      // A margin may lie under a float.
      const band: Band = {
        left: free.left > content.left ? Math.max(content.left, free.left - margins.lineLeft) : content.left,
        right: free.right < content.right ? Math.min(content.right, free.right + margins.lineRight) : content.right,
      };
      const room = withAvailable(offer(width, auto), Math.max(0, band.right - band.left));
      const result = context.layout(child, constraintsFor(child, mode, room, blockOffer));
      const [inlineSize, blockSize] = [inlineSizeOf(result.fragment, mode), blockSizeOf(result.fragment, mode)];
      const whole = exclusions.bandAt(block, blockSize);
      if (whole.left > free.left || whole.right < free.right) {
        height = blockSize;
        continue;
      }
      const inline = inlineOffsetIn(band, child, inlineSize, margins, sizing.box.style);
      const overlaps =
        (free.left > content.left && inline < free.left) ||
        (free.right < content.right && inline + inlineSize > free.right) ||
        (exclusions.isNarrowed(free) && inlineSize > free.right - free.left);
      const next = overlaps ? exclusions.nextEdge(block) : undefined;
      if (next === undefined) return { result, inline, block, strut, pushed: cleared !== undefined || block > start };
      [block, height] = [next, 0];
    }
  }

  private commit({ result, inline, block, strut, pushed }: Placement, margins: LogicalEdges): void {
    const { builder, sizing } = this.#container;
    const { fragment, flow } = result;
    const endStrut = adjoin(flow?.endStrut ?? NO_MARGIN, strutOf(margins.blockEnd, fragment.box.style.quirkyMarginEnd));
    builder.add(result, inline, block);
    this.takeBaselines(result, block);
    if (flow) this.takeFlow(flow, inline, block);

    if (flow?.collapsesThrough && !pushed) {
      this.#strut = adjoin(strut, this.#dropsQuirky ? withoutQuirky(endStrut) : endStrut);
      return;
    }
    if (this.#startIsOpen) this.#startStrut = pushed ? this.#strut : strut;
    this.#startIsOpen = false;
    this.#dropsQuirky = false;
    this.#endsInClearance = flow?.collapsesThrough ?? false;
    if (flow?.collapsesThrough) {
      // Clearance lies above the child's start margin, which still collapses with what follows.
      const own = adjoin(strutOf(margins.blockStart, false), flow.startStrut);
      this.#cursor = block - collapsed(own);
      this.#strut = adjoin(own, endStrut);
    } else {
      this.#cursor = block + blockSizeOf(fragment, sizing.mode);
      this.#strut = endStrut;
    }
  }

  private takeFlow(flow: FlowOutput, inline: number, block: number): void {
    for (const float of flow.exclusions) this.#container.exclusions.add(moveExclusion(float, inline, block));
    this.#lineCount += flow.lineCount;
    if (flow.clampedAt !== undefined) this.#clampedAt ??= block + flow.clampedAt;
  }

  private takeBaselines({ baselines, fragment }: LayoutResult, block: number): void {
    if (fragment.box.style.writingMode !== this.#container.sizing.mode || this.#clampedAt !== undefined) return;
    if (baselines.first !== undefined) this.#baselines.first ??= block + baselines.first;
    if (baselines.last !== undefined) this.#baselines.last = block + baselines.last;
    if (baselines.inlineBlock !== undefined) this.#baselines.inlineBlock = block + baselines.inlineBlock;
  }
}

/** What every formatting context takes and gives. All of it is in the writing mode of the box that is laid out. */
import type { Size } from '../base/geometry.ts';
import type { DocumentStyles } from '../css/style.ts';
import type { DocumentMode } from '../dom/node.ts';
import type { Shaper } from '../text/shaper.ts';
import { isOrthogonal, type WritingMode } from './axes.ts';
import type { Exclusion, OuterFloats } from './block/exclusions.ts';
import type { MarginStrut } from './block/margin-strut.ts';
import type { Box } from './box.ts';
import type { BoxFragment } from './fragment.ts';
import type { Subgrid } from './grid/subgrid.ts';
import type { BoxSizing } from './sizing.ts';

/** What a container offers on one axis. An absent size is indefinite. */
export interface AxisConstraint {
  /** The room for the margin box. */
  readonly available: number | undefined;
  readonly percentBasis: number | undefined;
  /** A border-box size that the container has decided. */
  readonly fixed: number | undefined;
  /** What `auto` means. `fill` gives way to an aspect ratio and to a natural size, and `stretch` does not. */
  readonly auto: 'fit-content' | 'fill' | 'stretch';
}

/** What a block takes from the block formatting context that it shares with its parent. */
export interface FlowInput {
  /** Absent if none reach it. */
  readonly floats: OuterFloats | undefined;
  /** The margins that its position already allows for. */
  readonly strut: MarginStrut;
  /** How many more lines a line clamp shows. */
  readonly linesLeft: number | undefined;
}

export interface Constraints {
  readonly inline: AxisConstraint;
  readonly block: AxisConstraint;
  /** What percentage margins and padding refer to. */
  readonly edgeBasis: number;
  /** Whether the contents must treat the block size as indefinite, even if it is known. */
  readonly indefiniteBlock: boolean;
  /** Absent if the box establishes an independent formatting context. */
  readonly flow: FlowInput | undefined;
  /** How far a table cell's alignment moves its contents along the block axis. */
  readonly contentOffset?: number;
  /** The tracks that a subgrid takes from its parent. */
  readonly subgrid?: Subgrid;
}

/** What a block hands back to the block formatting context that it shares with its parent. */
export interface FlowOutput {
  /** Its contents' margins that collapse with its own at each end. */
  readonly startStrut: MarginStrut;
  readonly endStrut: MarginStrut;
  readonly collapsesThrough: boolean;
  /** The floats inside it, from its border box's corner. */
  readonly exclusions: readonly Exclusion[];
  readonly lineCount: number;
  /** The block offset at which a line clamp ran out inside it. */
  readonly clampedAt: number | undefined;
}

/** Offsets from the block-start border edge. */
export interface Baselines {
  readonly first: number | undefined;
  readonly last: number | undefined;
  /** The one that an inline block around this box sits on. */
  readonly inlineBlock: number | undefined;
}

export const NO_BASELINES: Baselines = { first: undefined, last: undefined, inlineBlock: undefined };

/** Which point of a margin box lies at a position: 0 for its left or top edge, 0.5 for its centre, 1 for the far edge. */
export type Anchor = 0 | 0.5 | 1;

/** An out-of-flow box on its way up to its containing block, with its static position in physical axes. */
export interface StaticPosition {
  readonly box: Box;
  readonly x: number;
  readonly y: number;
  readonly anchorX: Anchor;
  readonly anchorY: Anchor;
}

export interface LayoutResult {
  readonly fragment: BoxFragment;
  /** The border-box block size that the contents ask for. */
  readonly intrinsicBlockSize: number;
  readonly baselines: Baselines;
  readonly outOfFlow: readonly StaticPosition[];
  readonly flow: FlowOutput | undefined;
}

/** The min-content and max-content sizes. */
export interface IntrinsicSizes {
  readonly min: number;
  readonly max: number;
}

export interface FormattingContext {
  layout(sizing: BoxSizing): LayoutResult;
  /** The content box's intrinsic inline sizes. */
  measure(sizing: BoxSizing): IntrinsicSizes;
}

/** Gives the formatting context that takes the place of the engine's own for a box, if any does. */
export type FormattingOverride = (box: Box) => FormattingContext | undefined;

/** One layout pass. Formatting contexts reach each other through it, and it caches what they give. */
export interface LayoutContext {
  readonly shaper: Shaper;
  readonly styles: DocumentStyles;
  readonly viewport: Size;
  readonly mode: DocumentMode;
  layout(box: Box, constraints: Constraints): LayoutResult;
  measure(sizing: BoxSizing): IntrinsicSizes;
}

export const offer = (available: number | undefined, auto: AxisConstraint['auto'] = 'fit-content'): AxisConstraint => ({
  available,
  percentBasis: available,
  fixed: undefined,
  auto,
});

export const withFixed = ({ available, percentBasis, auto }: AxisConstraint, fixed: number): AxisConstraint => ({
  available,
  percentBasis,
  fixed,
  auto,
});

export const withAvailable = ({ percentBasis, fixed, auto }: AxisConstraint, available: number): AxisConstraint => ({
  available,
  percentBasis,
  fixed,
  auto,
});

export const INDEFINITE: AxisConstraint = offer(undefined);

/** Constraints for an independent child, from what its container offers in the container's own axes. */
export function constraintsFor(
  child: Box,
  containerMode: WritingMode,
  inline: AxisConstraint,
  block: AxisConstraint,
  indefiniteBlock = false,
): Constraints {
  const turned = isOrthogonal(containerMode, child.style.writingMode);
  return {
    inline: turned ? block : inline,
    block: turned ? inline : block,
    edgeBasis: inline.percentBasis ?? 0,
    indefiniteBlock,
    flow: undefined,
  };
}

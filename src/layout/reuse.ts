/** When a layout that was made to measure a box can serve again, under other constraints that give it the same size. */
import { ScratchMap } from '../base/scratch-map.ts';
import type { ComputedStyle } from '../css/style.ts';
import type { Box } from './box.ts';
import { hasPercentageEdges } from './box-model.ts';
import type { AxisConstraint, Constraints, FlowInput, LayoutResult } from './contract.ts';
import type { BoxSizing } from './sizing.ts';

export interface CachedLayout {
  readonly constraints: Constraints;
  readonly result: LayoutResult;
}

const sameAxis = (a: AxisConstraint, b: AxisConstraint): boolean =>
  a.fixed === b.fixed && a.available === b.available && a.percentBasis === b.percentBasis && a.auto === b.auto;

/** Without floats beside it, a block comes out the same wherever it stands. */
const sameFlow = (a: FlowInput | undefined, b: FlowInput | undefined): boolean =>
  a && b ? !a.floats && !b.floats && a.linesLeft === b.linesLeft : a === b;

export const sameConstraints = (a: Constraints, b: Constraints): boolean =>
  sameAxis(a.inline, b.inline) &&
  sameAxis(a.block, b.block) &&
  a.edgeBasis === b.edgeBasis &&
  a.contentOffset === b.contentOffset &&
  a.subgrid?.key === b.subgrid?.key &&
  a.indefiniteBlock === b.indefiniteBlock &&
  sameFlow(a.flow, b.flow);

export function findReusable(layouts: readonly CachedLayout[], sizing: BoxSizing): LayoutResult | undefined {
  const { box, constraints, context } = sizing;
  const mayFillViewport = context.mode === 'quirks' && !box.parent?.parent?.parent;
  if (constraints.flow || constraints.contentOffset !== undefined || mayFillViewport || !isPlain(box)) return undefined;
  for (const { constraints: earlier, result } of layouts) {
    // Only a layout that was left to find its own height knows how much its contents need.
    const foundItsHeight =
      earlier.block.fixed === undefined &&
      earlier.block.auto === 'fit-content' &&
      (earlier.indefiniteBlock || !constraints.indefiniteBlock || box.style.height === 'auto');
    if (!foundItsHeight || earlier.flow || earlier.contentOffset !== undefined) continue;
    const { width, height } = result.fragment;
    if (width === sizing.inlineSize && height === sizing.blockSize(result.intrinsicBlockSize)) return result;
  }
  return undefined;
}

const plainBoxes = new ScratchMap<Box, boolean>();

/** Whether nothing in a box can tell whether a height is definite, or how much room there is around the box. */
function isPlain(box: Box): boolean {
  let plain = plainBoxes.get(box);
  if (plain === undefined) {
    plain =
      isPlainKind(box) &&
      isPlainStyle(box.style) &&
      box.children.every(isPlain) &&
      (box.inlineItems?.every((item) => item.type === 'text' || isPlain(item.box)) ?? true);
    plainBoxes.set(box, plain);
  }
  return plain;
}

function isPlainKind({ type, style }: Box): boolean {
  if (type === 'replaced') return typeof style.width === 'number' && typeof style.height === 'number';
  if (style.aspectRatio.ratio !== undefined) return false;
  if (type === 'flex')
    return (style.flexWrap === 'nowrap' || style.flexDirection === 'row') && typeof style.rowGap !== 'object';
  const isSingleColumn = style.columnCount === 'auto' && style.columnWidth === 'auto';
  return (type === 'flow' || type === 'inline') && isSingleColumn;
}

const isRelative = (value: ComputedStyle['flexBasis' | 'maxHeight']): boolean =>
  typeof value === 'object' || value === 'stretch';

const isPlainStyle = (style: ComputedStyle): boolean =>
  style.writingMode === 'horizontal-tb' &&
  !hasPercentageEdges(style) &&
  !(isRelative(style.height) || isRelative(style.minHeight) || isRelative(style.maxHeight)) &&
  !(isRelative(style.flexBasis) || isRelative(style.top) || isRelative(style.bottom));

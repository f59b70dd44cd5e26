/** Block containers (CSS 2 §9.4.1 and §10.6): their size, and the margins that collapse through their edges. */
import { clamp } from '../../base/geometry.ts';
import { isHtml } from '../../dom/node.ts';
import { isScrollContainer, lineClampOf } from '../box.ts';
import type { Baselines, FormattingContext, LayoutResult } from '../contract.ts';
import { layoutLines } from '../inline/lines.ts';
import { placeOutsideMarker } from '../lists/outside-marker.ts';
import type { BoxSizing } from '../sizing.ts';
import { half } from '../units.ts';
import { BlockContainer, viewportFill } from './container.ts';
import { collapsed, NO_MARGIN, withoutQuirky } from './margin-strut.ts';
import { measureFlow } from './measure.ts';
import { type FlowContents, stackBlocks } from './stack.ts';

export const flowLayout: FormattingContext = { layout: layoutFlow, measure: measureFlow };

function layoutFlow(sizing: BoxSizing): LayoutResult {
  let container = new BlockContainer(sizing);
  let contents = layoutContents(container, sizing.constraints.flow?.linesLeft);
  const maxLines = lineClampOf(sizing.box.style);
  if (maxLines !== undefined && contents.lineCount > maxLines) {
    container = new BlockContainer(sizing);
    contents = layoutContents(container, maxLines);
  }
  const { marker } = sizing.box;
  return finish(container, marker ? placeOutsideMarker(marker, container, contents) : contents);
}

function layoutContents(container: BlockContainer, linesLeft: number | undefined): FlowContents {
  const { box } = container.sizing;
  return box.inlineItems
    ? layoutLines(container, linesLeft)
    : stackBlocks(container, linesLeft, dropsQuirkyMargins(container.sizing));
}

function dropsQuirkyMargins({ box, context }: BoxSizing): boolean {
  if (context.mode !== 'quirks') return false;
  return (
    box.style.display === 'table-cell' || (box.element !== undefined && !box.pseudo && isHtml(box.element, 'body'))
  );
}

function finish(container: BlockContainer, contents: FlowContents): LayoutResult {
  const { sizing, builder, exclusions } = container;
  const { inset, constraints } = sizing;
  const isIndependent = constraints.flow === undefined;
  const endIsOpen = !isIndependent && inset.blockEnd === 0 && !contents.endsInClearance;

  let end = contents.end;
  if (!endIsOpen) end += collapsed(dropsQuirkyMargins(sizing) ? withoutQuirky(contents.endStrut) : contents.endStrut);
  if (isIndependent) end = Math.max(end, exclusions.clearance('both', sizing.box.style));
  const natural = Math.max(contents.clampedAt ?? end, inset.blockStart) + inset.blockEnd;
  const intrinsic =
    sizing.containedBlockSize() ??
    Math.max(
      natural,
      viewportFill(
        sizing,
        contents.isEmpty ? 0 : collapsed(contents.startStrut),
        endIsOpen ? collapsed(contents.endStrut) : 0,
      ),
    );
  const blockSize = sizing.blockSize(intrinsic);

  const shift = constraints.contentOffset ?? contentAlignmentShift(sizing, blockSize - natural);
  const baselines = baselinesOf(sizing, contents.baselines, shift, blockSize);
  if (isIndependent) return builder.finish(blockSize, intrinsic, baselines, undefined, shift);
  // The last child's margin only reaches past a box whose size its contents gave.
  const passesEnd = endIsOpen && blockSize === intrinsic && sizing.definiteContentBlockSize === undefined;
  return builder.finish(blockSize, intrinsic, baselines, {
    startStrut: contents.startStrut,
    endStrut: passesEnd ? contents.endStrut : NO_MARGIN,
    collapsesThrough: contents.isEmpty && blockSize === 0,
    exclusions: exclusions.own,
    lineCount: contents.lineCount,
    clampedAt: contents.clampedAt === undefined ? undefined : natural,
  });
}

/** CSS Box Alignment 3 §5.1.1: `align-content` moves a block container's contents as one. */
function contentAlignmentShift({ box }: BoxSizing, free: number): number {
  const { keyword, overflow } = box.style.alignContent;
  if (free < 0 && overflow !== 'unsafe') return 0;
  if (keyword === 'end' || keyword === 'flex-end') return free;
  return keyword === 'center' || keyword === 'space-around' || keyword === 'space-evenly' ? half(free) : 0;
}

function baselinesOf(sizing: BoxSizing, inner: Baselines, shift: number, blockSize: number): Baselines {
  // CSS 2 §10.8.1: an inline block that scrolls sits on its bottom margin edge.
  const scrolls = isScrollContainer(sizing.box);
  if (shift === 0 && !scrolls) return inner;
  const moved = (baseline: number | undefined): number | undefined => {
    if (baseline === undefined) return undefined;
    return scrolls ? clamp(baseline + shift, 0, blockSize) : baseline + shift;
  };
  return {
    first: moved(inner.first),
    last: moved(inner.last),
    inlineBlock: scrolls ? blockSize + sizing.margins.blockEnd : moved(inner.inlineBlock),
  };
}

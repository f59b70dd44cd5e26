/** Places an outside marker before its list item's border box, on the item's first baseline. */
import { physicalOffset, physicalSize } from '../axes.ts';
import type { BlockContainer, SizedBox } from '../block/container.ts';
import { NO_MARGIN } from '../block/margin-strut.ts';
import type { FlowContents } from '../block/stack.ts';
import { type Box, isFloating } from '../box.ts';
import { NO_SHIFT } from '../builder.ts';

/** Adds the marker to a list item whose contents are laid out, and gives them as the marker leaves them. */
export function placeOutsideMarker(marker: Box, container: BlockContainer, contents: FlowContents): FlowContents {
  const sized = container.shrinkToFit(marker);
  const ascent = sized.result.baselines.first ?? sized.blockSize;
  const { first } = contents.baselines;
  if (first === undefined) return placeWithoutLine(sized, ascent, container, contents);

  const { builder } = container;
  const index = builder.children.findLastIndex(
    ({ child: { fragment }, block }) =>
      block < first && fragment.width + fragment.height > 0 && !(fragment.kind === 'box' && isFloating(fragment.box)),
  );
  // A marker that is taller than the line or block that holds the baseline pushes that down.
  const push = index < 0 ? 0 : Math.max(0, ascent - (first - builder.children[index].block));
  if (push > 0) builder.moveChildren(index, push);
  const top = first + push - ascent;
  addMarker(sized, top, floatIntrusion(container, top), container);
  return push > 0 ? movedDown(contents, push) : contents;
}

/** With no baseline to sit on, the marker stands at the item's start, and the item is at least as tall. */
function placeWithoutLine(
  sized: SizedBox,
  ascent: number,
  container: BlockContainer,
  contents: FlowContents,
): FlowContents {
  addMarker(sized, 0, 0, container);
  if (sized.blockSize <= contents.end) return contents;
  return {
    ...contents,
    end: sized.blockSize,
    endStrut: contents.isEmpty ? NO_MARGIN : contents.endStrut,
    isEmpty: false,
    baselines: { ...contents.baselines, first: ascent },
  };
}

function movedDown(contents: FlowContents, distance: number): FlowContents {
  const moved = (offset: number | undefined): number | undefined => (offset === undefined ? offset : offset + distance);
  const { first, last, inlineBlock } = contents.baselines;
  return {
    ...contents,
    end: contents.end + distance,
    baselines: { first: moved(first), last: moved(last), inlineBlock: moved(inlineBlock) },
    clampedAt: moved(contents.clampedAt),
  };
}

/** How far floats from outside the item reach into its start side. The marker moves along with the text. */
function floatIntrusion({ sizing, content, exclusions }: BlockContainer, top: number): number {
  const side = sizing.box.style.direction === 'ltr' ? 'left' : 'right';
  let intrusion = 0;
  for (const float of exclusions.outerBetween(top, top)) {
    if (float.side !== side) continue;
    intrusion = Math.max(intrusion, side === 'left' ? float.edge - content.left : content.right - float.edge);
  }
  return intrusion;
}

/** The marker gets a line of its own, as it is painted like an inline block. */
function addMarker(sized: SizedBox, top: number, intrusion: number, { sizing, builder }: BlockContainer): void {
  const { fragment } = sized.result;
  const size = physicalSize(sized.inlineSize, sized.blockSize, sizing.mode);
  const children = [{ ...physicalOffset(0, 0, fragment, size, sizing.mode), fragment }];
  const inline = sizing.box.style.direction === 'ltr' ? intrusion - sized.inlineSize : sizing.inlineSize - intrusion;
  builder.add({ fragment: { kind: 'line', cutOverflow: 0, ...size, children }, outOfFlow: [] }, inline, top, NO_SHIFT);
}

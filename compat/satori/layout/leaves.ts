/** What Yoga measures but does not look into: text, and boxes that the engine lays out. */
import { MeasureMode } from 'yoga-layout/load';
import type { Size } from '../../../src/base/geometry.ts';
import { NO_EDGES } from '../../../src/base/geometry.ts';
import type { Box } from '../../../src/layout/box.ts';
import {
  type Constraints,
  constraintsFor,
  INDEFINITE,
  type LayoutContext,
  type LayoutResult,
  offer,
  withFixed,
} from '../../../src/layout/contract.ts';
import { addEdges, borderOf, paddingOf } from '../../../src/layout/edges.ts';
import { sizingOf } from '../../../src/layout/replaced.ts';
import { textLeafOf } from '../text/index.ts';
import type { GraphemeImages } from '../text/words.ts';

export type Laid = Pick<LayoutResult, 'fragment' | 'baselines' | 'outOfFlow'>;

export interface Leaf {
  /** The size of the content box. */
  measure(width: number, mode: MeasureMode): Size;
  /** `size` is that of the border box, and `container` that of the parent's content box. */
  layOut(size: Size, container: Size): Laid;
}

export function leafOf(box: Box, context: LayoutContext, images: GraphemeImages | undefined): Leaf {
  const text = box.element === undefined && box.inlineItems ? textLeafOf(box, context, images) : undefined;
  if (!text) return engineLeaf(box, context);
  return {
    measure: (width) => text.measure(width),
    layOut({ width, height }, container) {
      const children = text.place({ width, height }, container.width);
      return {
        fragment: { kind: 'box', box, width, height, border: NO_EDGES, padding: NO_EDGES, children },
        baselines: { first: text.baseline, last: text.baseline, inlineBlock: text.baseline },
        outOfFlow: [],
      };
    },
  };
}

function engineLeaf(box: Box, context: LayoutContext): Leaf {
  // While Yoga measures, percentages of padding have no basis. It adds them itself.
  const inset = addEdges(borderOf(box.style), paddingOf(box.style, 0));
  const [across, down] = [inset.left + inset.right, inset.top + inset.bottom];
  const isHorizontal = box.style.writingMode === 'horizontal-tb';
  const open: Constraints = constraintsFor(box, 'horizontal-tb', INDEFINITE, INDEFINITE, true);

  function widthWithin(room: number, mode: MeasureMode): number {
    if (mode === MeasureMode.Exactly) return room;
    if (!isHorizontal) return context.layout(box, open).fragment.width - across;
    const { min, max } = sizingOf(box, open, context).contentInlineSizes();
    return mode === MeasureMode.Undefined ? max - across : Math.max(min - across, Math.min(room, max - across));
  }

  function heightAt(width: number): number {
    const inline = withFixed(INDEFINITE, width);
    const result = context.layout(box, constraintsFor(box, 'horizontal-tb', inline, INDEFINITE, true));
    return isHorizontal ? result.intrinsicBlockSize : result.fragment.height;
  }

  return {
    measure(room, mode) {
      const width = widthWithin(room, mode);
      return { width, height: heightAt(width + across) - down };
    },
    layOut({ width, height }, container) {
      const [inline, block] = [withFixed(offer(container.width), width), withFixed(offer(container.height), height)];
      // A height that only came from the contents is no basis for their percentages.
      const isIndefinite = box.style.height === 'auto' && Math.abs(heightAt(width) - height) < 2;
      return context.layout(box, constraintsFor(box, 'horizontal-tb', inline, block, isIndefinite));
    },
  };
}

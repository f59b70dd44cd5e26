/** Layout's front door: from a styled document to the viewport's fragment. */
import type { Size } from '../base/geometry.ts';
import type { Document } from '../dom/node.ts';
import type { Shaper } from '../text/shaper.ts';
import { startsAtFarEdge } from './axes.ts';
import { CachingContext } from './context.ts';
import { constraintsFor, type FormattingOverride, offer, withFixed } from './contract.ts';
import type { BoxFragment } from './fragment.ts';
import { LayoutMemory } from './memory/memory.ts';
import { scrollableOverflow } from './overflow.ts';
import { scrollContainers, scrollPositions, scrollViewport, UNSCROLLED } from './scroll.ts';
import { applyStickyOffsets, holdsSticky } from './sticky.ts';
import { type BoxTreeInputs, buildBoxTree } from './tree/build.ts';

export interface LayoutInputs extends BoxTreeInputs {
  readonly shaper: Shaper;
  readonly viewport: Size;
  readonly override?: FormattingOverride | undefined;
}

/** A class, since V8 keeps a getter in an object literal, and all that it sees, until a major collection. */
export class DocumentLayout {
  /** The viewport's fragment, which is the initial containing block. */
  readonly root: BoxFragment;
  #scrollSize: Size | undefined;

  constructor(root: BoxFragment) {
    this.root = root;
  }

  /** How much there is to scroll through; never less than the viewport. */
  get scrollSize(): Size {
    this.#scrollSize ??= scrollSizeOf(this.root);
    return this.#scrollSize;
  }
}

export function layoutDocument(document: Document, inputs: LayoutInputs): DocumentLayout {
  const { shaper, styles, viewport } = inputs;
  const box = buildBoxTree(document, inputs);
  const [width, height] = [viewport.width, viewport.height].map((size) => withFixed(offer(size), size));
  const environment = `${document.mode} ${viewport.width} ${viewport.height}`;
  const memory = shaper.sharing && !inputs.override ? new LayoutMemory(box, shaper.sharing, environment) : undefined;
  const context = new CachingContext(shaper, styles, viewport, document.mode, inputs.override, memory);
  const { fragment } = context.layout(box, constraintsFor(box, 'horizontal-tb', width, height));
  const positions = scrollPositions.get(document);
  const scrolled = positions
    ? scrollViewport(
        scrollContainers(fragment, positions),
        positions.get(document) ?? UNSCROLLED,
        scrollSizeOf(fragment),
      )
    : fragment;
  return new DocumentLayout(holdsSticky(box) ? applyStickyOffsets(scrolled) : scrolled);
}

/** What overflows on a start side cannot be scrolled to. */
function scrollSizeOf(root: BoxFragment): Size {
  const { x, y, width, height } = scrollableOverflow(root);
  return {
    width: startsAtFarEdge(root.box.style, true) ? root.width - x : x + width,
    height: startsAtFarEdge(root.box.style, false) ? root.height - y : y + height,
  };
}

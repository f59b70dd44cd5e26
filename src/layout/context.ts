/** Sends each box to its formatting context, and keeps the answers, so that nesting never costs exponential time. */
import { tick } from '../base/budget.ts';
import type { Size } from '../base/geometry.ts';
import type { DocumentStyles } from '../css/style.ts';
import type { DocumentMode } from '../dom/node.ts';
import type { Shaper } from '../text/shaper.ts';
import { flowLayout } from './block/flow.ts';
import type { Box, BoxType } from './box.ts';
import { columnsLayout, isMultiColumn } from './columns/columns.ts';
import { asksForContainment, hasContainment } from './containment.ts';
import type {
  Constraints,
  FormattingContext,
  FormattingOverride,
  IntrinsicSizes,
  LayoutContext,
  LayoutResult,
} from './contract.ts';
import { NO_BASELINES } from './contract.ts';
import { flexLayout } from './flex/flex.ts';
import { controlLayout } from './forms/layout.ts';
import { gridLayout } from './grid/grid.ts';
import type { LayoutMemory } from './memory/memory.ts';
import { replacedLayout, sizingOf } from './replaced.ts';
import { type CachedLayout, findReusable, sameConstraints } from './reuse.ts';
import type { BoxSizing } from './sizing.ts';
import { tableLayout } from './table/table.ts';

/** Functions, since the build loads the rarer ones on their first use. */
const FORMATTING_CONTEXTS: Record<Exclude<BoxType, 'inline' | 'flow'>, () => FormattingContext> = {
  flex: () => flexLayout,
  grid: () => gridLayout,
  table: () => tableLayout,
  control: () => controlLayout,
  replaced: () => replacedLayout,
};

function formattingContextOf({ type, style }: Box): FormattingContext {
  if (type !== 'flow' && type !== 'inline') return FORMATTING_CONTEXTS[type]();
  return isMultiColumn(style) ? columnsLayout : flowLayout;
}

interface BoxCache {
  /** Present if the box's subtree has been seen in an earlier pass. */
  readonly memoryKey: string | undefined;
  readonly layouts: CachedLayout[];
  /** Intrinsic sizes depend on the block size, through the aspect ratios of the contents, and on inherited tracks. */
  readonly measures: { readonly key: string | number | undefined; readonly sizes: IntrinsicSizes }[];
}

export class CachingContext implements LayoutContext {
  readonly shaper: Shaper;
  readonly styles: DocumentStyles;
  readonly viewport: Size;
  readonly mode: DocumentMode;
  readonly #caches = new Map<Box, BoxCache>();
  readonly #override: FormattingOverride | undefined;
  readonly #memory: LayoutMemory | undefined;

  constructor(
    shaper: Shaper,
    styles: DocumentStyles,
    viewport: Size,
    mode: DocumentMode,
    override?: FormattingOverride,
    memory?: LayoutMemory,
  ) {
    this.#memory = memory;
    this.#override = override;
    this.shaper = shaper;
    this.styles = styles;
    this.viewport = viewport;
    this.mode = mode;
  }

  layout(box: Box, constraints: Constraints): LayoutResult {
    const { layouts, memoryKey } = this.cacheOf(box);
    for (const entry of layouts) if (sameConstraints(entry.constraints, constraints)) return entry.result;
    tick();
    const result =
      this.#memory && memoryKey
        ? this.#memory.layout(memoryKey, box, constraints, () => this.layOut(box, constraints, layouts))
        : this.layOut(box, constraints, layouts);
    // A result stays filed under the constraints that made it, from which `findReusable` tells what it knows.
    if (!layouts.some((entry) => entry.result === result)) layouts.push({ constraints, result });
    return result;
  }

  measure(sizing: BoxSizing): IntrinsicSizes {
    const { measures, memoryKey } = this.cacheOf(sizing.box);
    const blockSize = sizing.extrinsicContentBlockSize;
    const { subgrid } = sizing.constraints;
    const key = subgrid ? `${blockSize} ${subgrid.key}` : blockSize;
    for (const entry of measures) if (entry.key === key) return entry.sizes;
    tick();
    const algorithm = this.#override?.(sizing.box) ?? formattingContextOf(sizing.box);
    const sizes =
      this.#memory && memoryKey
        ? this.#memory.measure(memoryKey, sizing.constraints, () => algorithm.measure(sizing))
        : algorithm.measure(sizing);
    measures.push({ key, sizes });
    return sizes;
  }

  private layOut(box: Box, constraints: Constraints, earlier: readonly CachedLayout[]): LayoutResult {
    const sizing = sizingOf(box, constraints, this);
    const override = this.#override?.(box);
    // What may be reused follows from the engine's own algorithms.
    const reusable = earlier.length > 0 && !constraints.subgrid && !override && findReusable(earlier, sizing);
    if (reusable) return reusable;
    const result = (override ?? formattingContextOf(box)).layout(sizing);
    return asksForContainment(box.style) ? contained(result, sizing) : result;
  }

  private cacheOf(box: Box): BoxCache {
    let cache = this.#caches.get(box);
    if (!cache) {
      cache = { memoryKey: this.#memory?.keyOf(box), layouts: [], measures: [] };
      this.#caches.set(box, cache);
    }
    return cache;
  }
}

/** What containment hides from a box's container. */
function contained(result: LayoutResult, sizing: BoxSizing): LayoutResult {
  const baselines = hasContainment(sizing.box, 'layout') ? NO_BASELINES : result.baselines;
  return { ...result, baselines, intrinsicBlockSize: sizing.containedBlockSize() ?? result.intrinsicBlockSize };
}

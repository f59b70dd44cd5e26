/**
 * Keeps the layouts of subtrees that recur. The pages of one template differ in a few texts, so only the boxes around
 * those are laid out again.
 */
import { cutCount, limitsKey } from '../../base/budget.ts';
import { ScratchMap } from '../../base/scratch-map.ts';
import type { FontSharing } from '../../text/shaper.ts';
import type { Box } from '../box.ts';
import type { Constraints, IntrinsicSizes, LayoutResult } from '../contract.ts';
import type { BoxFragment, Fragment } from '../fragment.ts';
import { type CachedLayout, sameConstraints } from '../reuse.ts';
import { createBox } from '../tree/wrap.ts';
import { Likenesses, UNLIKE } from './likeness.ts';
import { rebind } from './rebind.ts';

const BUDGET_BYTES = 4 * 2 ** 20;
const ENTRY_BYTES = 120;
const FRAGMENT_BYTES = 600;
const CHARACTER_BYTES = 40;
/** A box whose room changes with every page would otherwise collect a layout for each. */
const MAX_VARIANTS = 12;

/** What is known of one subtree in one setting. Its boxes are stand-ins, numbered from the subtree's root. */
interface Recollection {
  readonly layouts: CachedLayout[];
  readonly measures: { readonly constraints: Constraints; readonly sizes: IntrinsicSizes }[];
}

/** When it is full it is replaced as a whole: a template is learnt again within three pages. */
class Store {
  readonly ids = new Map<string, number>();
  readonly recollections = new Map<string, Recollection>();
  bytes = 0;

  get isFull(): boolean {
    return this.bytes > BUDGET_BYTES;
  }

  readonly intern = (description: string): number => {
    const known = this.ids.get(description);
    if (known !== undefined || this.isFull) return known ?? UNLIKE;
    this.bytes += ENTRY_BYTES + 2 * description.length;
    return this.ids.set(description, this.ids.size + 1).size;
  };
}

/** Going through the memory takes more stack for each box, which the deepest trees cannot spare. */
const MAX_DEPTH = 32;

function isShallow(box: Box): boolean {
  let depth = 0;
  for (let above = box.parent; above && depth <= MAX_DEPTH; above = above.parent) depth++;
  return depth <= MAX_DEPTH;
}

let currentStore = new Store();

const originals = new ScratchMap<BoxFragment, BoxFragment>();

/** The kept fragment that this one was just copied from. It is the same object for every page. */
export const originalOf = (fragment: BoxFragment): BoxFragment | undefined => originals.get(fragment);

/** One layout pass's view of the store. */
export class LayoutMemory {
  readonly #store: Store;
  readonly #fonts: FontSharing;
  readonly #likenesses: Likenesses;
  /** Subtrees with a later number have not been seen before, and most never will be again. */
  readonly #lastKnownId: number;
  /** Only the largest subtrees are kept, as they hold the others. */
  #isInRecurring = false;
  readonly #cutsBefore = cutCount();
  /** Pairs this pass's results with the store's, both ways: one layout often answers several constraints. */
  readonly #twins = new Map<LayoutResult, LayoutResult>();

  constructor(viewport: Box, fonts: FontSharing, environment: string) {
    if (currentStore.isFull) currentStore = new Store();
    this.#store = currentStore;
    this.#fonts = fonts;
    this.#lastKnownId = currentStore.ids.size;
    this.#likenesses = new Likenesses(
      viewport,
      fonts,
      `${fonts.id} ${limitsKey()} ${environment}`,
      currentStore.intern,
    );
  }

  /** Absent for a subtree that has not been seen before, and for a lone box, which is as quickly laid out. */
  keyOf(box: Box): string | undefined {
    if (box.children.length === 0 && !box.inlineItems) return undefined;
    const contents = this.#likenesses.contentsOf(box);
    const setting = contents !== UNLIKE && contents <= this.#lastKnownId && this.#likenesses.settingOf(box);
    return setting && isShallow(box) ? `${setting} ${contents}` : undefined;
  }

  layout(key: string, box: Box, constraints: Constraints, layOut: () => LayoutResult): LayoutResult {
    if (!standsAlone(constraints)) return layOut();
    const known = this.#store.recollections.get(key)?.layouts;
    const match = known?.find((entry) => sameConstraints(entry.constraints, constraints));
    if (match) return this.#attach(match.result, box);

    const result = this.#within(layOut);
    const layouts = this.#roomFor(key)?.layouts;
    const detached = layouts && layouts.length < MAX_VARIANTS && this.#detach(result, box);
    if (detached) {
      layouts.push({ constraints, result: detached });
      this.#store.bytes += FRAGMENT_BYTES + bytesOf(result.fragment);
    }
    return result;
  }

  measure(key: string, constraints: Constraints, measure: () => IntrinsicSizes): IntrinsicSizes {
    if (!standsAlone(constraints)) return measure();
    const known = this.#store.recollections.get(key)?.measures;
    const match = known?.find((entry) => sameConstraints(entry.constraints, constraints));
    if (match) return match.sizes;
    const sizes = this.#within(measure);
    const measures = this.#roomFor(key)?.measures;
    if (measures && measures.length < MAX_VARIANTS) {
      measures.push({ constraints, sizes });
      this.#store.bytes += FRAGMENT_BYTES;
    }
    return sizes;
  }

  #within<T>(work: () => T): T {
    const wasInRecurring = this.#isInRecurring;
    this.#isInRecurring = true;
    const result = work();
    this.#isInRecurring = wasInRecurring;
    return result;
  }

  /** Nothing is kept once text or a limit has given a warning, which a later page must give too. */
  #roomFor(key: string): Recollection | undefined {
    const store = this.#store;
    const hasWarned = this.#fonts.hasWarned() || cutCount() !== this.#cutsBefore;
    if (this.#isInRecurring || store.isFull || hasWarned) return undefined;
    let recollection = store.recollections.get(key);
    if (!recollection) {
      recollection = { layouts: [], measures: [] };
      store.recollections.set(key, recollection);
      store.bytes += ENTRY_BYTES;
    }
    return recollection;
  }

  #attach(kept: LayoutResult, root: Box): LayoutResult {
    const twin = this.#twins.get(kept);
    if (twin?.fragment.box === root) return twin;
    const result = rebind(kept, ({ index }) => this.#likenesses.boxes[root.index + index]);
    this.#twins.set(kept, result).set(result, kept);
    originals.set(result.fragment, kept.fragment);
    return result;
  }

  /** Lets go of the document. Absent if layout made boxes of its own, as it does for columns. */
  #detach(result: LayoutResult, root: Box): LayoutResult | undefined {
    const twin = this.#twins.get(result);
    if (twin && result.fragment.box === root) return twin;
    let hasOnlyTreeBoxes = true;
    const detached = rebind(result, (box) => {
      hasOnlyTreeBoxes &&= this.#likenesses.boxes[box.index] === box;
      const standIn = createBox(box.type, root.style, undefined, undefined, undefined);
      standIn.index = box.index - root.index;
      return standIn;
    });
    if (!hasOnlyTreeBoxes) return undefined;
    this.#twins.set(result, detached);
    return detached;
  }
}

const standsAlone = ({ subgrid, flow }: Constraints): boolean => !subgrid && !flow?.floats;

const bytesOf = (fragment: Fragment): number =>
  fragment.kind === 'text'
    ? FRAGMENT_BYTES + CHARACTER_BYTES * fragment.text.length
    : fragment.children.reduce((sum, child) => sum + bytesOf(child.fragment), FRAGMENT_BYTES);

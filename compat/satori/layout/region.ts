/** A connected region of flex containers, as one tree of Yoga nodes. */
import { Direction, Display, type Node, type Yoga } from 'yoga-layout/load';
import type { Size } from '../../../src/base/geometry.ts';
import type { DocumentStyles } from '../../../src/css/style.ts';
import { resolveLength } from '../../../src/css/values/length-percentage.ts';
import type { ChildNode } from '../../../src/dom/node.ts';
import { type Box, isOutOfFlow } from '../../../src/layout/box.ts';
import { containingBlockOf } from '../../../src/layout/containing-block.ts';
import { constraintsFor, INDEFINITE, type LayoutContext } from '../../../src/layout/contract.ts';
import { sizingOf } from '../../../src/layout/replaced.ts';
import type { GraphemeImages } from '../text/words.ts';
import { innerSizeOf } from './fragments.ts';
import { isYogaContainer } from './items.ts';
import { type Leaf, leafOf } from './leaves.ts';
import {
  type Axis,
  type Length,
  type SetLength,
  styleContainer,
  styleEdges,
  styleItem,
  styleSize,
  UNSET_SHRINK,
  type YogaLength,
} from './node-style.ts';
import { preferredSizeOf } from './preferred-size.ts';

export interface Tools {
  readonly yoga: Yoga;
  readonly graphemeImages: GraphemeImages | undefined;
}

export interface Item {
  readonly box: Box;
  readonly node: Node;
  readonly parent: Item | undefined;
  readonly children: Item[];
  /** The children that the engine places: fixed ones, and absolute ones whose containing block is further out. */
  readonly escaping: Box[];
  leaf: Leaf | undefined;
}

/** A `calc()` or the like, which Yoga can only take in pixels, once the size that it refers to is known. */
interface Calculation {
  readonly evaluate: () => number;
  readonly set: (length: number) => void;
  value: number | undefined;
}

/** Each level of nested calculations takes a round of layout. */
const MAX_ROUNDS = 16;
const NO_SIZE: Size = { width: 0, height: 0 };

const isText = (box: Box): boolean => box.element === undefined;

/** Text inside a child with `display: contents` has that child's style, and does not count. */
const holdsText = ({ children, style }: Box): boolean =>
  children.some((child) => {
    const first = isText(child) ? child.inlineItems?.[0] : undefined;
    return first?.type === 'text' && first.style === style;
  });

function isHiddenAndFlexible(node: ChildNode, styles: DocumentStyles): boolean {
  if (node.kind !== 'element') return false;
  const { display, flexGrow, flexShrink } = styles.of(node);
  if (display !== 'none' || node.localName === 'style') return false;
  return (
    flexGrow > 0 || (flexShrink === UNSET_SHRINK ? node.childNodes.some(({ kind }) => kind === 'text') : flexShrink > 0)
  );
}

export class Region {
  readonly root: Item;
  readonly #tools: Tools;
  readonly #context: LayoutContext;
  /** Parents come first. */
  readonly #nodes: Node[] = [];
  readonly #calculations: Calculation[] = [];
  #failure: { readonly error: unknown } | undefined;

  /** Takes over `node`, which the caller styles. Must be freed. */
  constructor(tools: Tools, context: LayoutContext, box: Box, node: Node) {
    this.#tools = tools;
    this.#context = context;
    this.#nodes.push(node);
    this.root = { box, node, parent: undefined, children: [], escaping: [], leaf: undefined };
  }

  free(): void {
    for (const node of this.#nodes) node.free();
  }

  addChildren(parent: Item): void {
    for (const box of parent.box.children) {
      if (this.#escapes(box, parent)) parent.escaping.push(box);
      else this.#add(box, parent);
    }
    // Yoga gives a lone flexible child a basis of zero, and counts hidden ones among the flexible.
    const hidesFlexible = parent.box.element?.childNodes.some((node) =>
      isHiddenAndFlexible(node, this.#context.styles),
    );
    if (hidesFlexible && !parent.box.children.every(isOutOfFlow)) {
      const node = this.#append(parent);
      node.setDisplay(Display.None);
      node.setFlexGrow(1);
    }
  }

  /** An absent size is left to the root's style and contents. */
  calculate(width?: number, height?: number): void {
    const direction = this.root.box.style.direction === 'rtl' ? Direction.RTL : Direction.LTR;
    for (let round = 1; ; round++) {
      this.root.node.calculateLayout(width, height, direction);
      if (this.#failure) throw this.#failure.error;
      if (round === MAX_ROUNDS || !this.#recalculate()) return;
    }
  }

  lengthSetterOf(item: Item): SetLength {
    return (value, axis, set) => {
      if (typeof value === 'number') set(value);
      else this.#setRelative(item, value, axis, set);
    };
  }

  #escapes(box: Box, parent: Item): boolean {
    if (box.style.position !== 'absolute') return box.style.position === 'fixed';
    const container = containingBlockOf(box);
    for (let item: Item | undefined = parent; item; item = item.parent) if (item.box === container) return false;
    return true;
  }

  #append(parent: Item): Node {
    const node = this.#tools.yoga.Node.createDefault();
    this.#nodes.push(node);
    parent.node.insertChild(node, parent.children.length);
    return node;
  }

  #add(box: Box, parent: Item): void {
    const node = this.#append(parent);
    const item: Item = { box, node, parent, children: [], escaping: [], leaf: undefined };
    parent.children.push(item);
    if (isText(box)) {
      this.#makeLeaf(item);
      return;
    }
    const { style } = box;
    const setLength = this.lengthSetterOf(item);
    const isContainer = isYogaContainer(box);
    const mainAxis = parent.box.style.flexDirection.startsWith('row') ? 'width' : 'height';
    styleItem(node, style, mainAxis, isContainer ? holdsText(box) : !box.replaced, setLength);
    styleSize(node, style, preferredSizeOf(box), setLength);
    styleEdges(node, style, setLength);
    if (isContainer) {
      if (style.direction !== parent.box.style.direction)
        node.setDirection(style.direction === 'rtl' ? Direction.RTL : Direction.LTR);
      styleContainer(node, style, setLength);
      this.addChildren(item);
    } else if (!box.replaced) this.#makeLeaf(item);
  }

  #makeLeaf(item: Item): void {
    const leaf = leafOf(item.box, this.#context, this.#tools.graphemeImages);
    item.leaf = leaf;
    item.node.setMeasureFunc((width, mode) => {
      // An exception that passed through WebAssembly would leave its stack pointer where it was, for good.
      try {
        return leaf.measure(width, mode);
      } catch (error) {
        this.#failure ??= { error };
        return NO_SIZE;
      }
    });
  }

  #setRelative(item: Item, value: Exclude<Length, number>, axis: Axis, set: (length: YogaLength) => void): void {
    if (typeof value === 'string') {
      const { box } = item;
      if (axis === 'height' || !value.endsWith('-content')) return;
      const sizing = sizingOf(box, constraintsFor(box, 'horizontal-tb', INDEFINITE, INDEFINITE), this.#context);
      const { min, max } = this.#context.measure(sizing);
      const inset = box.style.boxSizing === 'border-box' ? sizing.inset.lineLeft + sizing.inset.lineRight : 0;
      set((value === 'min-content' ? min : max) + inset);
    } else if ('percent' in value && value.px === 0) set(`${value.percent}%`);
    else {
      const evaluate = (): number => resolveLength(value, basisOf(item, value)[axis]);
      // The percentage alone is a first guess that does not make the container grow.
      if ('percent' in value) set(`${value.percent}%`);
      this.#calculations.push({ evaluate, set, value: undefined });
    }
  }

  /** Whether any calculation has a new result. */
  #recalculate(): boolean {
    const changed = this.#calculations.filter((calculation) => {
      const previous = calculation.value;
      calculation.value = calculation.evaluate();
      return calculation.value !== previous;
    });
    for (const { set, value = 0 } of changed) set(value);
    return changed.length > 0;
  }
}

/** What a length's percentages refer to. */
function basisOf(item: Item, value: Length): Size {
  const { style } = item.box;
  let container = item.parent;
  if (!container || value === style.rowGap || value === style.columnGap) return innerSizeOf(item, true);
  if (style.position !== 'absolute') return innerSizeOf(container, true);
  while (container.parent && container.box.style.position === 'static') container = container.parent;
  return innerSizeOf(container, false);
}

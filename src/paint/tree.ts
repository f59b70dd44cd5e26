/** Sorts fragments into layers, and gives each its place and its clips. */
import type { Point, Rect } from '../base/geometry.ts';
import { type Matrix3D, multiply3D, translation3D } from '../base/projection.ts';
import { type Box, isFlexOrGridItem, isFloating } from '../layout/box.ts';
import type { BoxFragment, Placed, TextFragment } from '../layout/fragment.ts';
import { elementParentOf, NO_TRANSFORM, perspectiveOf, preserves3D, transform3DOf } from '../layout/transform.ts';
import type { PlacedBox, Slice } from './box-shape.ts';
import { type ClipChain, withClipProperty, withOverflowClip } from './clips.ts';
import { hasLayer, isStackingContext, turnsWithParent } from './layers.ts';
import { type Painting, paintingOf } from './memory.ts';

/** The step of its layer's painting in which a box has its turn. `atomic` is all at once, among the text. */
export type Role = 'block' | 'float' | 'inline' | 'atomic';

/** Coordinates are those of the nearest transformed box, or else the document's. */
export interface BoxNode extends PlacedBox {
  readonly kind: 'box';
  readonly role: Role;
  readonly clip: ClipChain;
  /** The box fragment around this one. */
  readonly parent: BoxNode | undefined;
  /** The children that are painted in the same layer. */
  readonly children: PaintNode[];
  /** The inline boxes among the children that are painted in layers of their own. */
  liftedInlines: BoxNode[] | undefined;
  slice: Slice | undefined;
  /** Where an inline box has several fragments, all of them. */
  fragments: readonly BoxNode[] | undefined;
  /** Present if the subtree recurs between pages. Once that has items, the node needs no children. */
  readonly painting: Painting | undefined;
}

export interface TextNode {
  readonly kind: 'text';
  readonly fragment: TextFragment;
  readonly rect: Rect;
  readonly clip: ClipChain;
  readonly parent: BoxNode;
}

export type PaintNode = BoxNode | TextNode;

/** A stacking context, or a positioned box that is painted like one but leaves its layers to the context around it. */
export interface Layer {
  readonly box: Box;
  /** The box's fragments. For an inline box, also the blocks and floats that it holds. */
  readonly nodes: BoxNode[];
  /** Unsorted. */
  readonly children: Layer[];
  /** From the coordinates of the nodes to those outside, and the clips that hold there. */
  transform: { readonly matrix: Matrix3D; readonly clip: ClipChain } | undefined;
}

/** The viewport's layer. */
export function buildLayers(root: BoxFragment): Layer {
  const builder = new LayerBuilder();
  builder.addBox(root, { x: 0, y: 0 }, { parent: undefined, clip: undefined, isOnLine: false });
  for (const nodes of builder.inlineBoxes.values()) if (nodes.length > 1) assignSlices(nodes);
  return builder.layerOf(root.box);
}

interface Surroundings {
  readonly parent: BoxNode | undefined;
  readonly clip: ClipChain;
  readonly isOnLine: boolean;
}

class LayerBuilder {
  readonly inlineBoxes = new Map<Box, BoxNode[]>();
  readonly #layers = new Map<Box, Layer>();

  /** The layer that paints a box. */
  layerOf(box: Box): Layer {
    let layer = this.#layers.get(box);
    if (layer) return layer;
    if (box.parent && !hasLayer(box)) layer = this.layerOf(box.parent);
    else {
      layer = { box, nodes: [], children: [], transform: undefined };
      let context = box.parent;
      while (context && !isStackingContext(context)) context = context.parent;
      if (context) this.layerOf(context).children.push(layer);
    }
    this.#layers.set(box, layer);
    return layer;
  }

  addBox(fragment: BoxFragment, offset: Point, { parent, clip: given, isOnLine }: Surroundings): void {
    const { box, width, height } = fragment;
    const outerClip = box.style.position === 'fixed' ? this.#withClipsPassed(given, box, parent) : given;
    const layer = this.layerOf(box);
    const space = layer.box === box ? transformedSpace(fragment, offset, parent) : undefined;
    if (space) layer.transform = { matrix: space.matrix, clip: outerClip };
    const { x, y } = space?.origin ?? offset;
    const rect = { x, y, width, height };
    // V8 builds a literal that holds another in its runtime, which is several times slower.
    const children: PaintNode[] = [];
    const role = roleOf(box, isOnLine);
    const node: BoxNode = {
      kind: 'box',
      fragment,
      rect,
      role,
      clip: withClipProperty(space ? undefined : outerClip, { fragment, rect }),
      parent,
      isInTransform: space !== undefined || parent?.isInTransform === true,
      children,
      liftedInlines: undefined,
      slice: undefined,
      fragments: undefined,
      painting: role === 'atomic' ? paintingOf(fragment, offset) : undefined,
    };
    if (parent && this.layerOf(parent.fragment.box) === layer) parent.children.push(node);
    else {
      layer.nodes.push(node);
      if (parent && box.type === 'inline' && !parent.liftedInlines?.push(node)) parent.liftedInlines = [node];
    }
    if (box.type === 'inline') this.#noteInline(node);
    if (node.painting?.items) return;
    const clip = withOverflowClip(node.clip, node);
    this.#addChildren(fragment.children, rect, node, clip, box.type === 'inline');
  }

  #addChildren(children: readonly Placed[], origin: Point, parent: BoxNode, clip: ClipChain, isOnLine: boolean): void {
    for (const child of children) {
      const { fragment } = child;
      const x = origin.x + child.x;
      const y = origin.y + child.y;
      if (fragment.kind === 'box') this.addBox(fragment, { x, y }, { parent, clip, isOnLine });
      else if (fragment.kind === 'line') this.#addChildren(fragment.children, { x, y }, parent, clip, true);
      else {
        const rect = { x, y, width: fragment.width, height: fragment.height };
        parent.children.push({ kind: 'text', fragment, rect, clip, parent });
      }
    }
  }

  /** Unlike `overflow`, the `clip` property also holds for fixed boxes that it is not the containing block of. */
  #withClipsPassed(chain: ClipChain, { parent: box }: Box, containingBlock: BoxNode | undefined): ClipChain {
    if (!box || box === containingBlock?.fragment.box) return chain;
    const outer = this.#withClipsPassed(chain, box, containingBlock);
    const node =
      box.style.clip === 'auto' ? undefined : this.layerOf(box).nodes.find((each) => each.fragment.box === box);
    return node ? withClipProperty(outer, node) : outer;
  }

  #noteInline(node: BoxNode): void {
    const nodes = this.inlineBoxes.get(node.fragment.box);
    if (nodes) nodes.push(node);
    else this.inlineBoxes.set(node.fragment.box, [node]);
  }
}

function roleOf(box: Box, isOnLine: boolean): Role {
  if (box.type === 'inline') return 'inline';
  if (isFloating(box)) return 'float';
  return isOnLine || isFlexOrGridItem(box) ? 'atomic' : 'block';
}

/**
 * Chrome starts a transformed box's coordinates on a whole pixel. The fraction that is left over carries on inside
 * under a mere translation, and is dropped otherwise.
 */
function transformedSpace(
  fragment: BoxFragment,
  offset: Point,
  parent: BoxNode | undefined,
): { matrix: Matrix3D; origin: Point } | undefined {
  const { box } = fragment;
  const willMove = box.type !== 'inline' && box.style.willChange.includes('transform');
  const transform =
    transform3DOf(fragment) ?? (willMove || preserves3D(box) || turnsWithParent(box) ? NO_TRANSFORM : undefined);
  if (!transform) return undefined;
  const x = Math.round(offset.x);
  const y = Math.round(offset.y);
  const keepsFraction = !willMove && transform.every((value, i) => i === 12 || i === 13 || value === NO_TRANSFORM[i]);
  const matrix = multiply3D(translation3D(x, y), transform);
  const perspective = perspectiveOn(box, parent);
  return {
    matrix: perspective ? multiply3D(perspective, matrix) : matrix,
    origin: keepsFraction ? { x: offset.x - x, y: offset.y - y } : { x: 0, y: 0 },
  };
}

function perspectiveOn(box: Box, around: BoxNode | undefined): Matrix3D | undefined {
  const parent = elementParentOf(box);
  if (parent?.style.perspective === 'none') return undefined;
  let node = around;
  while (node && node.fragment.box !== parent) node = node.parent;
  return node && perspectiveOf(node.fragment, Math.round(node.rect.x), Math.round(node.rect.y));
}

function assignSlices(nodes: readonly BoxNode[]): void {
  const { style } = nodes[0].fragment.box;
  for (const node of nodes) node.fragments = nodes;
  if (style.boxDecorationBreak === 'clone') return;
  const isVertical = style.writingMode !== 'horizontal-tb';
  const [axis, extent] = isVertical ? (['y', 'height'] as const) : (['x', 'width'] as const);
  const inOrder = (style.direction === 'ltr') === (style.writingMode === 'sideways-lr') ? nodes.toReversed() : nodes;
  const length = nodes.reduce((sum, node) => sum + node.rect[extent], 0);
  let before = 0;
  inOrder.forEach((node, i) => {
    const whole = { ...node.rect, [axis]: node.rect[axis] - before, [extent]: length };
    const [isFirst, isLast] = [i === 0, i === nodes.length - 1];
    const has = isVertical
      ? { top: isFirst, right: true, bottom: isLast, left: true }
      : { top: true, right: isLast, bottom: true, left: isFirst };
    node.slice = { whole, has };
    before += node.rect[extent];
  });
}

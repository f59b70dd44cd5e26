/** Paints layers in the order of CSS 2 Appendix E. */
import { tick } from '../base/budget.ts';
import { type Matrix3D, multiply3D } from '../base/projection.ts';
import { elementParentOf, preserves3D } from '../layout/transform.ts';
import { paintBackground } from './background.ts';
import { paintBorder } from './border.ts';
import { paintBorderImage } from './border-image.ts';
import { paintInsetShadows, paintOuterShadows } from './box-shadow.ts';
import { type ClipChain, type ClippedItems, clipPropertyOf, commonClip, nestClips } from './clips.ts';
import type { PaintContext } from './context.ts';
import type { DisplayItem, GroupItem } from './display-list.ts';
import { withEffects } from './effects.ts';
import { decoratedBoxOf, paintControl } from './forms/decorations.ts';
import { blends } from './inline-svg/effects.ts';
import {
  byStackingOrder,
  hasEffects,
  isBackdropRoot,
  isComposited,
  isStackingContext,
  stackLevelOf,
} from './layers.ts';
import { keep } from './memory.ts';
import { paintOutline } from './outline.ts';
import { type Plane, placePlane, sortPlanes } from './planes.ts';
import { paintReplaced } from './replaced.ts';
import { paintCollapsedBorders, paintTablePart } from './table.ts';
import { paintText } from './text.ts';
import type { BoxNode, Layer, PaintNode } from './tree.ts';

/** Paints the root element's layer over the canvas's background. */
export function paintRoot(root: Layer, canvas: readonly DisplayItem[], context: PaintContext): DisplayItem[] {
  const painter = new Painter(context);
  painter.recorded.push({ items: canvas, clip: undefined });
  // The root's opacity and filters take in the canvas's background, but its transform does not.
  painter.layer(root, root.transform ? 1 : 0);
  return nestClips(painter.recorded, undefined);
}

class Painter {
  readonly recorded: ClippedItems[] = [];
  readonly #context: PaintContext;
  /** How many backdrop filters have been painted whose backdrop root is still open. */
  #backdrops = 0;
  /** Likewise, `<svg>` elements with shapes that blend, whose stacking context is still open. */
  #blendingShapes = 0;

  constructor(context: PaintContext) {
    this.#context = context;
  }

  /** The layer's effects apply to all that is recorded from `start` on. */
  layer(layer: Layer, start: number = this.recorded.length): void {
    const { box, transform } = layer;
    if (transform && preserves3D(box)) {
      this.#record(sortPlanes(this.#planes(layer, transform.matrix)), transform.clip);
      return;
    }
    const isolated = this.#paintFlat(layer);
    if (transform) {
      const placed = placePlane(this.#plane(layer, start, transform.matrix, isolated));
      if (placed) this.#record([placed], transform.clip);
    } else if (isolated || hasEffects(box.style)) {
      const inside = this.recorded.splice(start);
      // A positioned descendant can escape clips that hold for a translucent box itself.
      const shared = inside.reduce((clip, each) => commonClip(clip, each.clip), layer.nodes.at(0)?.clip);
      this.#record([this.#group(layer, nestClips(inside, shared), isolated)], shared);
    }
  }

  /** Says whether what was painted must be kept from blending with, or filtering, what is behind the layer. */
  #paintFlat(layer: Layer): boolean {
    const backdrops = this.#backdrops;
    const shapes = this.#blendingShapes;
    this.#paintInOrder(layer, (child) => this.layer(child));
    const holdsBackdrop = this.#backdrops > backdrops && isBackdropRoot(layer.box);
    if (holdsBackdrop) this.#backdrops = backdrops;
    if (layer.box.style.backdropFilter.length > 0) this.#backdrops++;
    const holdsShapes = this.#blendingShapes > shapes && isStackingContext(layer.box);
    if (holdsShapes) this.#blendingShapes = shapes;
    return holdsBackdrop || holdsShapes || layer.children.some(({ box }) => box.style.mixBlendMode !== 'normal');
  }

  #paintInOrder(layer: Layer, paintChild: (child: Layer) => void): void {
    const children = layer.children.toSorted((a, b) => byStackingOrder(a.box, b.box));
    const own = layer.nodes.filter((node) => node.fragment.box === layer.box && node.role !== 'inline');
    const contents = own.length > 0 ? own.flatMap((node) => node.children) : layer.nodes;

    for (const node of own) this.#boxDecorations(node);
    for (const child of children) if (stackLevelOf(child.box) < 0) paintChild(child);
    for (const node of own) this.#replacedContent(node);
    this.#contents(contents, own.at(0));
    for (const node of own) this.#outline(node);
    for (const child of children) if (stackLevelOf(child.box) >= 0) paintChild(child);
  }

  #group({ box, nodes }: Layer, items: DisplayItem[], isolated: boolean): GroupItem {
    const own = nodes.filter((node) => node.fragment.box === box);
    if (!hasEffects(box.style) || own.length === 0) return { type: 'group', items, isolated };
    const group = { ...withEffects(items, own, this.#context), isolated };
    return this.#context.overrides?.effects(group, box) ?? group;
  }

  /** Takes what was recorded from `start` on, which is in a transformed layer's own space. */
  #plane(layer: Layer, start: number, matrix: Matrix3D, isolated: boolean): Plane {
    const { style } = layer.box;
    const node = layer.nodes.at(0);
    // The `clip` property also cuts what a filter spreads.
    const cut = node && style.filter.length > 0 ? clipPropertyOf(node) : undefined;
    const group = this.#group(layer, nestClips(this.recorded.splice(start), cut && node?.clip), isolated);
    const content: GroupItem = cut
      ? { type: 'group', items: [{ ...group, blend: undefined }], clip: cut, blend: group.blend }
      : group;
    return {
      content,
      matrix,
      hidesBackface: style.backfaceVisibility === 'hidden',
      isComposited: isComposited(layer.box),
    };
  }

  /** The planes that a layer adds to a 3D rendering context, in painting order. */
  #planes(layer: Layer, matrix: Matrix3D): Plane[] {
    const start = this.recorded.length;
    if (!preserves3D(layer.box)) return [this.#plane(layer, start, matrix, this.#paintFlat(layer))];
    const planes: Plane[] = [];
    const endPlane = (): void => {
      if (this.recorded.length > start) planes.push(this.#plane(layer, start, matrix, false));
    };
    this.#paintInOrder(layer, (child) => {
      if (!child.transform || elementParentOf(child.box) !== layer.box) return this.layer(child);
      endPlane();
      for (const plane of this.#planes(child, multiply3D(matrix, child.transform.matrix))) planes.push(plane);
    });
    endPlane();
    return planes;
  }

  #contents(nodes: readonly PaintNode[], owner: BoxNode | undefined): void {
    this.#blockBackgrounds(nodes);
    if (owner) this.#collapsedBorders(owner);
    this.#floats(nodes);
    this.#foreground(nodes);
    this.#outlines(nodes);
  }

  #atomically(node: BoxNode): void {
    const { painting } = node;
    if (painting?.items) {
      this.#record(painting.items, node.clip);
      return;
    }
    const start = this.recorded.length;
    this.#boxDecorations(node);
    this.#replacedContent(node);
    if (node.children.length > 0 || node.fragment.table) this.#contents(node.children, node);
    this.#outline(node);
    if (painting) keep(painting, this.recorded.slice(start).flatMap(itemsOf));
  }

  #blockBackgrounds(nodes: readonly PaintNode[]): void {
    for (const node of nodes) {
      if (node.kind === 'text' || node.role !== 'block') continue;
      this.#boxDecorations(node);
      this.#blockBackgrounds(node.children);
      this.#collapsedBorders(node);
    }
  }

  #floats(nodes: readonly PaintNode[]): void {
    for (const node of nodes) {
      if (node.kind === 'text' || node.role === 'atomic') continue;
      if (node.role === 'float') this.#atomically(node);
      else this.#floats(node.children);
    }
  }

  #foreground(nodes: readonly PaintNode[]): void {
    for (const node of nodes) {
      if (node.kind === 'text') this.#record(paintText(node, this.#context), node.clip);
      else if (node.role === 'atomic') this.#atomically(node);
      else if (node.role !== 'float') {
        if (node.role === 'inline') this.#boxDecorations(node);
        else this.#replacedContent(node);
        this.#foreground(node.children);
      }
    }
  }

  #outlines(nodes: readonly PaintNode[]): void {
    for (const node of nodes) {
      if (node.kind === 'text' || node.role === 'atomic' || node.role === 'float') continue;
      this.#outlines(node.children);
      this.#outline(node);
    }
  }

  #boxDecorations(node: BoxNode): void {
    if (!isVisible(node)) return;
    const tablePart = node.fragment.table && paintTablePart(node, this.#context);
    if (tablePart) {
      this.#record(tablePart, node.clip);
      return;
    }
    const decorated = node.fragment.box.style.boxShadow.length > 0 ? decoratedBoxOf(node) : node;
    const start = this.recorded.length;
    this.#record(paintOuterShadows(decorated, this.#context), node.clip);
    const control = paintControl(node, this.#context);
    this.#record(control ?? paintBackground(node, this.#context), node.clip);
    this.#record(paintInsetShadows(decorated), node.clip);
    if (control) return;
    const hasImage = node.fragment.box.style.borderImageSource !== 'none';
    const { images, overrides } = this.#context;
    const border = (hasImage && paintBorderImage(node, images)) || overrides?.border(node);
    this.#record(border ?? paintBorder(node), node.clip);
    if (overrides) this.#record(overrides.decorations(this.recorded.splice(start).flatMap(itemsOf)), node.clip);
  }

  #collapsedBorders(node: BoxNode): void {
    if (node.fragment.table) this.#record(paintCollapsedBorders(node), node.clip);
  }

  #replacedContent(node: BoxNode): void {
    const { replaced } = node.fragment.box;
    if (!replaced) return;
    const items = paintReplaced(node, this.#context);
    if (replaced.type === 'svg' && blends(items)) this.#blendingShapes++;
    this.#record(items, node.clip);
  }

  #outline(node: BoxNode): void {
    if (node.fragment.box.style.outlineStyle === 'none' || !isVisible(node)) return;
    const fragments = node.fragments ?? [node];
    if (node === fragments.at(-1)) this.#record(paintOutline(fragments), node.clip);
  }

  #record(items: readonly DisplayItem[], clip: ClipChain): void {
    tick();
    if (items.length > 0) this.recorded.push({ items, clip });
  }
}

const itemsOf = ({ items }: ClippedItems): readonly DisplayItem[] => items;
const isVisible = (node: BoxNode): boolean => node.fragment.box.style.visibility === 'visible';

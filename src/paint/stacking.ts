/** Paints layers in the order of CSS 2 Appendix E. */
import type { ComputedStyle } from '../css/style.ts';
import { usedColor } from '../css/values/types.ts';
import { paintBackground } from './background.ts';
import { paintBorder } from './border.ts';
import { paintInsetShadows, paintOuterShadows } from './box-shadow.ts';
import { type ClipChain, type ClippedItems, clipPropertyOf, commonClip, nestClips } from './clips.ts';
import type { PaintContext } from './context.ts';
import type { DisplayItem, Filter, GroupItem } from './display-list.ts';
import { paintControl } from './forms/decorations.ts';
import { byStackingOrder, stackLevelOf } from './layers.ts';
import { paintOutline } from './outline.ts';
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

  constructor(context: PaintContext) {
    this.#context = context;
  }

  /** The layer's effects apply to all that is recorded from `start` on. */
  layer(layer: Layer, start: number = this.recorded.length): void {
    const children = layer.children.toSorted((a, b) => byStackingOrder(a.box, b.box));
    const own = layer.nodes.filter((node) => node.fragment.box === layer.box && node.role !== 'inline');
    const contents = own.length > 0 ? own.flatMap((node) => node.children) : layer.nodes;

    for (const node of own) this.#boxDecorations(node);
    for (const child of children) if (stackLevelOf(child.box) < 0) this.layer(child);
    for (const node of own) this.#replacedContent(node);
    this.#contents(contents, own.at(0));
    for (const node of own) this.#outline(node);
    for (const child of children) if (stackLevelOf(child.box) >= 0) this.layer(child);
    this.#applyEffects(layer, start);
  }

  #applyEffects({ box: { style }, nodes, transform }: Layer, start: number): void {
    if (!transform && style.opacity === 1 && style.filter.length === 0) return;
    const inside = this.recorded.splice(start);
    const node: BoxNode | undefined = nodes[0];
    // A positioned descendant can escape clips that hold for a translucent box itself.
    const shared = transform ? undefined : inside.reduce((clip, each) => commonClip(clip, each.clip), node?.clip);
    const cut = node && style.filter.length > 0 ? clipPropertyOf(node) : undefined;
    const group: GroupItem = {
      type: 'group',
      items: nestClips(inside, transform && cut ? node?.clip : shared),
      filters: style.filter.length > 0 ? filtersOf(style) : undefined,
      clip: transform && cut,
      opacity: style.opacity < 1 ? style.opacity : undefined,
      transform: transform?.matrix,
    };
    this.#record([group], transform ? transform.clip : shared);
  }

  #contents(nodes: readonly PaintNode[], owner: BoxNode | undefined): void {
    this.#blockBackgrounds(nodes);
    if (owner) this.#collapsedBorders(owner);
    this.#floats(nodes);
    this.#foreground(nodes);
    this.#outlines(nodes);
  }

  #atomically(node: BoxNode): void {
    this.#boxDecorations(node);
    this.#replacedContent(node);
    this.#contents(node.children, node);
    this.#outline(node);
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
    this.#record(paintOuterShadows(node, this.#context), node.clip);
    const control = paintControl(node, this.#context);
    this.#record(control ?? paintBackground(node, this.#context), node.clip);
    this.#record(paintInsetShadows(node), node.clip);
    if (!control) this.#record(paintBorder(node), node.clip);
  }

  #collapsedBorders(node: BoxNode): void {
    if (node.fragment.table) this.#record(paintCollapsedBorders(node), node.clip);
  }

  #replacedContent(node: BoxNode): void {
    if (node.fragment.box.replaced) this.#record(paintReplaced(node, this.#context), node.clip);
  }

  #outline(node: BoxNode): void {
    if (node.fragment.box.style.outlineStyle === 'none' || !isVisible(node)) return;
    const fragments = node.fragments ?? [node];
    if (node === fragments.at(-1)) this.#record(paintOutline(fragments), node.clip);
  }

  #record(items: readonly DisplayItem[], clip: ClipChain): void {
    if (items.length > 0) this.recorded.push({ items, clip });
  }
}

const isVisible = (node: BoxNode): boolean => node.fragment.box.style.visibility === 'visible';

/** References to SVG filters are left out, as the cascade has warned. */
const filtersOf = (style: ComputedStyle): Filter[] =>
  style.filter.flatMap((filter): Filter | [] => {
    if (filter.type === 'url') return [];
    return filter.type === 'drop-shadow' ? { ...filter, color: usedColor(filter.color, style) } : filter;
  });

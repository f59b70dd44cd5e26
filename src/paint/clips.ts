/** Clips follow containing blocks, not painting order, so each item is recorded with its own chain of them. */
import { isOutOfFlow, isScrollContainer } from '../layout/box.ts';
import { outsetShape, type PlacedBox, shapeOf } from './box-shape.ts';
import type { DisplayItem, RectShape, Shape } from './display-list.ts';
import { rectShape, snapRect, uniformEdges } from './shapes.ts';
import { collapsedClipEdge } from './table.ts';

export interface Clip {
  readonly shape: Shape;
  readonly parent: ClipChain;
  readonly depth: number;
}

export type ClipChain = Clip | undefined;

export interface ClippedItems {
  readonly items: readonly DisplayItem[];
  readonly clip: ClipChain;
}

/** Beyond any coordinate that layout gives. */
const FAR = 2 ** 26;

const depthOf = (clip: ClipChain): number => clip?.depth ?? 0;

const extend = (parent: ClipChain, shape: Shape): Clip => ({ shape, parent, depth: depthOf(parent) + 1 });

/** What is left of overflow that is cut at `edge` on the given axes. Corners count only where both are cut. */
export function overflowClipOf(edge: RectShape, clipsX: boolean, clipsY: boolean): Shape | undefined {
  if (clipsX === clipsY) return clipsX ? edge : undefined;
  return rectShape(clipsX ? { ...edge.rect, y: -FAR, height: 2 * FAR } : { ...edge.rect, x: -FAR, width: 2 * FAR });
}

/** Adds the clip that `overflow` puts on a box's contents. */
export function withOverflowClip(chain: ClipChain, placed: PlacedBox): ClipChain {
  const { clipsX, clipsY } = placed.fragment.box;
  const shape =
    (clipsX || clipsY) && overflowClipOf(collapsedClipEdge(placed) ?? overflowClipEdge(placed), clipsX, clipsY);
  return shape ? extend(chain, shape) : chain;
}

/** `overflow-clip-margin` moves the edge of a box that clips both ways without scrolling (CSS Overflow 4 §3.2). */
function overflowClipEdge(placed: PlacedBox): RectShape {
  const { box } = placed.fragment;
  if (!box.clipsX || !box.clipsY || isScrollContainer(box)) return shapeOf(placed, 'padding-box');
  const { box: edge, margin } = box.style.overflowClipMargin;
  return margin !== 0 ? outsetShape(shapeOf(placed, edge), uniformEdges(margin)) : shapeOf(placed, edge);
}

/** The region that the `clip` property leaves of a box (CSS 2 §11.1.2). */
export function clipPropertyOf({ fragment: { box }, rect }: PlacedBox): Shape | undefined {
  const { clip } = box.style;
  if (clip === 'auto' || !isOutOfFlow(box)) return undefined;
  const left = clip.left === 'auto' ? 0 : clip.left;
  const top = clip.top === 'auto' ? 0 : clip.top;
  const width = Math.max(0, (clip.right === 'auto' ? rect.width : clip.right) - left);
  const height = Math.max(0, (clip.bottom === 'auto' ? rect.height : clip.bottom) - top);
  return rectShape(snapRect({ x: rect.x + left, y: rect.y + top, width, height }));
}

export function withClipProperty(chain: ClipChain, placed: PlacedBox): ClipChain {
  const shape = clipPropertyOf(placed);
  return shape ? extend(chain, shape) : chain;
}

/** The clips that two chains share. */
export function commonClip(first: ClipChain, second: ClipChain): ClipChain {
  let [a, b] = [first, second];
  while (a !== b) {
    if (depthOf(a) > depthOf(b)) a = a?.parent;
    else b = b?.parent;
  }
  return a;
}

/** Turns chains into nested groups, one for each run of items under a clip. `base` is taken as already applied. */
export function nestClips(recorded: readonly ClippedItems[], base: ClipChain): DisplayItem[] {
  const top: DisplayItem[] = [];
  const open = new Map<ClipChain, DisplayItem[]>([[base, top]]);
  const itemsUnder = (clip: ClipChain): DisplayItem[] => {
    const known = open.get(clip);
    if (known || !clip) return known ?? top;
    const items: DisplayItem[] = [];
    itemsUnder(clip.parent).push({ type: 'group', clip: clip.shape, items });
    open.set(clip, items);
    return items;
  };
  let current = base;
  for (const { items, clip } of recorded) {
    for (const shared = commonClip(current, clip); current !== shared; current = current?.parent) open.delete(current);
    const target = itemsUnder(clip);
    for (const item of items) target.push(item);
    current = clip;
  }
  return top;
}

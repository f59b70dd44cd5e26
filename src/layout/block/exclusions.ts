/** The room that floats leave (CSS 2 §9.5). Offsets count from a block's line-left and block-start border edges. */
import { tick } from '../../base/budget.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { FloatIndex } from './float-index.ts';

export type FloatSide = 'left' | 'right';

/** A float's margin box, of which only the edge that faces the contents matters. */
export interface Exclusion {
  readonly side: FloatSide;
  readonly edge: number;
  readonly top: number;
  readonly bottom: number;
}

/** A stretch of the inline axis. */
export interface Band {
  readonly left: number;
  readonly right: number;
}

const NO_EXCLUSIONS: readonly Exclusion[] = [];

/** The line-relative side that a value of `float` or `clear` names. */
export function sideOf<T extends ComputedStyle['clear']>(value: T, container: ComputedStyle): FloatSide | T {
  if (value !== 'inline-start' && value !== 'inline-end') return value;
  return (value === 'inline-start') === (container.direction === 'ltr') ? 'left' : 'right';
}

export const moveExclusion = ({ side, edge, top, bottom }: Exclusion, inline: number, block: number): Exclusion => ({
  side,
  edge: edge + inline,
  top: top + block,
  bottom: bottom + block,
});

/** The floats around a block that end below its start edge. Good only while that block is being laid out. */
export interface OuterFloats {
  readonly space: ExclusionSpace;
  /** The block's corner in that space. */
  readonly inline: number;
  readonly block: number;
}

export class ExclusionSpace {
  readonly #outer: OuterFloats | undefined;
  readonly #content: Band;
  /** Made by the first float that is added here. */
  #own: { readonly list: Exclusion[]; readonly index: FloatIndex } | undefined = undefined;
  #leftBottom = -Infinity;
  #rightBottom = -Infinity;

  constructor(outer: OuterFloats | undefined, content: Band) {
    this.#outer = outer;
    this.#content = content;
  }

  /** The floats that were added here. */
  get own(): readonly Exclusion[] {
    return this.#own?.list ?? NO_EXCLUSIONS;
  }

  get isEmpty(): boolean {
    return !this.#own && !this.#outer;
  }

  add(exclusion: Exclusion): void {
    this.#own ??= { list: [], index: new FloatIndex() };
    this.#own.list.push(exclusion);
    this.#own.index.add(exclusion);
    if (exclusion.side === 'left') this.#leftBottom = Math.max(this.#leftBottom, exclusion.bottom);
    else this.#rightBottom = Math.max(this.#rightBottom, exclusion.bottom);
  }

  /** The floats that reach a child with this corner, if any do. */
  seenFrom(inline: number, block: number): OuterFloats | undefined {
    return !this.isEmpty && this.#bottomOf('both') > block ? { space: this, inline, block } : undefined;
  }

  /** Those of the outer floats that end below `from` and start no lower than `to`. */
  outerBetween(from: number, to: number): Exclusion[] {
    if (!this.#outer) return [];
    const { space, inline, block } = this.#outer;
    const floats = space.#between(Math.max(0, from) + block, to + block);
    return floats.map((float) => moveExclusion(float, -inline, -block));
  }

  /** The room that is free all the way from `top` over `height`. */
  bandAt(top: number, height: number): Band {
    if (this.isEmpty) return this.#content;
    let { left, right } = this.#content;
    for (const float of this.#between(top, top + Math.max(0, height))) {
      if (float.bottom <= float.top || (float.top > top && float.top >= top + height)) continue;
      if (float.side === 'left') left = Math.max(left, float.edge);
      else right = Math.min(right, float.edge);
    }
    return { left, right };
  }

  isNarrowed({ left, right }: Band): boolean {
    return left > this.#content.left || right < this.#content.right;
  }

  /** The next offset below `top` at which a float ends. */
  nextEdge(top: number): number | undefined {
    const next = this.#nextBottom(top);
    return next === Infinity ? undefined : next;
  }

  /** Where the floats end that a value of `clear` names. */
  clearance(clear: ComputedStyle['clear'], container: ComputedStyle): number {
    return this.#bottomOf(sideOf(clear, container));
  }

  /** Finds the place for a float's margin box, at `top` or below and never above an earlier float. */
  findRoom(top: number, width: number, height: number): { top: number; band: Band } {
    let at = Math.max(top, this.#lastTop(-Infinity) ?? top);
    for (;;) {
      tick();
      const band = this.bandAt(at, height);
      const next = band.right - band.left < width && this.isNarrowed(band) ? this.nextEdge(at) : undefined;
      if (next === undefined) return { top: at, band };
      at = next;
    }
  }

  #between(from: number, to: number): Exclusion[] {
    const outer = this.outerBetween(from, to);
    return this.#own ? outer.concat(this.#own.index.between(from, to)) : outer;
  }

  #nextBottom(from: number): number {
    const own = this.#own?.index.nextBottom(from) ?? Infinity;
    if (!this.#outer) return own;
    const { space, block } = this.#outer;
    return Math.min(own, space.#nextBottom(Math.max(0, from) + block) - block);
  }

  #lastTop(from: number): number | undefined {
    const own = this.#own?.index.lastTop(from);
    if (own !== undefined || !this.#outer) return own;
    const { space, block } = this.#outer;
    const top = space.#lastTop(Math.max(0, from) + block);
    return top === undefined ? undefined : top - block;
  }

  #bottomOf(side: ComputedStyle['clear']): number {
    const left = side === 'left' || side === 'both' ? this.#leftBottom : -Infinity;
    const right = side === 'right' || side === 'both' ? this.#rightBottom : -Infinity;
    const outer = this.#outer ? this.#outer.space.#bottomOf(side) - this.#outer.block : 0;
    return Math.max(left, right, outer > 0 ? outer : -Infinity);
  }
}

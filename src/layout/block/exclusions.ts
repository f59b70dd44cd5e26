/** The room that floats leave (CSS 2 §9.5). Offsets count from a block's line-left and block-start border edges. */
import type { ComputedStyle } from '../../css/style.ts';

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

export const NO_EXCLUSIONS: readonly Exclusion[] = [];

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

export class ExclusionSpace {
  readonly #all: Exclusion[];
  readonly #inherited: number;
  readonly #content: Band;

  constructor(inherited: readonly Exclusion[], content: Band) {
    this.#all = [...inherited];
    this.#inherited = inherited.length;
    this.#content = content;
  }

  /** The floats that were added here. */
  get own(): readonly Exclusion[] {
    return this.#all.length === this.#inherited ? NO_EXCLUSIONS : this.#all.slice(this.#inherited);
  }

  get isEmpty(): boolean {
    return this.#all.length === 0;
  }

  add(exclusion: Exclusion): void {
    this.#all.push(exclusion);
  }

  /** The floats that reach a child, from the child's corner. */
  seenFrom(inline: number, block: number): readonly Exclusion[] {
    if (this.isEmpty) return NO_EXCLUSIONS;
    return this.#all.filter(({ bottom }) => bottom > block).map((float) => moveExclusion(float, -inline, -block));
  }

  /** The room that is free all the way from `top` over `height`. */
  bandAt(top: number, height: number): Band {
    if (this.isEmpty) return this.#content;
    let { left, right } = this.#content;
    for (const float of this.#all) {
      if (float.bottom <= Math.max(top, float.top) || (float.top > top && float.top >= top + height)) continue;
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
    let next = Infinity;
    for (const { bottom } of this.#all) if (bottom > top) next = Math.min(next, bottom);
    return next === Infinity ? undefined : next;
  }

  /** Where the floats end that a value of `clear` names. */
  clearance(clear: ComputedStyle['clear'], container: ComputedStyle): number {
    const side = sideOf(clear, container);
    let offset = -Infinity;
    if (side === 'none') return offset;
    for (const float of this.#all) if (side === 'both' || side === float.side) offset = Math.max(offset, float.bottom);
    return offset;
  }

  /** Finds the place for a float's margin box, at `top` or below and never above an earlier float. */
  findRoom(top: number, width: number, height: number): { top: number; band: Band } {
    let at = Math.max(top, this.#all.at(-1)?.top ?? top);
    for (;;) {
      const band = this.bandAt(at, height);
      const next = band.right - band.left < width && this.isNarrowed(band) ? this.nextEdge(at) : undefined;
      if (next === undefined) return { top: at, band };
      at = next;
    }
  }
}

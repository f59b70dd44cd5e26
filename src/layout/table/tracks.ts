/** Where columns and rows lie. */
import type { Span } from './structure.ts';

export interface Extent {
  readonly offset: number;
  readonly size: number;
}

/** Lays tracks end to end, with spacing before each. An absent size is a track that takes neither room nor spacing. */
export class Tracks {
  readonly #extents: Extent[] = [];
  readonly #isShown: boolean[] = [];
  readonly #spacing: number;
  /** The far edge of the last track. */
  end: number;

  constructor(origin: number, spacing: number) {
    this.end = origin;
    this.#spacing = spacing;
  }

  add(size: number | undefined): void {
    const offset = this.end + (size === undefined && this.#extents.length > 0 ? 0 : this.#spacing);
    this.#extents.push({ offset, size: size ?? 0 });
    this.#isShown.push(size !== undefined);
    if (size !== undefined) this.end = offset + size;
  }

  isShown(index: number): boolean {
    return this.#isShown[index];
  }

  /** The position of the grid line before a track, or after the last. */
  line(index: number): number {
    return this.#extents[index]?.offset ?? this.end;
  }

  extentOf({ start, end }: Span): Extent {
    let [first, last] = [start, Math.min(end, this.#extents.length) - 1];
    while (first <= last && !this.#isShown[first]) first++;
    while (last > first && !this.#isShown[last]) last--;
    if (first > last) return { offset: this.line(start), size: 0 };
    const { offset } = this.#extents[first];
    return { offset, size: this.#extents[last].offset + this.#extents[last].size - offset };
  }
}

/** Rectangles (Geometry Interfaces 3). */
import type { Rect } from '../../../base/geometry.ts';

export class DOMRectReadOnly {
  readonly #rect: { -readonly [Key in keyof Rect]: number };

  constructor(x = 0, y = 0, width = 0, height = 0) {
    this.#rect = { x: Number(x), y: Number(y), width: Number(width), height: Number(height) };
  }

  static fromRect({ x, y, width, height }: Partial<Rect> = {}): DOMRectReadOnly {
    return new DOMRect(x, y, width, height);
  }

  declare x: number;
  declare y: number;
  declare width: number;
  declare height: number;

  // As in a browser these are accessors, so that `evaluate` returns an empty object for a rectangle.
  static {
    for (const key of ['x', 'y', 'width', 'height'] as const) {
      Object.defineProperty(DOMRectReadOnly.prototype, key, {
        enumerable: true,
        configurable: true,
        get(this: DOMRectReadOnly): number {
          return this.#rect[key];
        },
        set(this: DOMRectReadOnly, value: unknown): void {
          if (this instanceof DOMRect) this.#rect[key] = Number(value);
        },
      });
    }
  }

  get top(): number {
    return Math.min(this.y, this.y + this.height);
  }

  get right(): number {
    return Math.max(this.x, this.x + this.width);
  }

  get bottom(): number {
    return Math.max(this.y, this.y + this.height);
  }

  get left(): number {
    return Math.min(this.x, this.x + this.width);
  }

  toJSON(): Record<string, number> {
    const { x, y, width, height, top, right, bottom, left } = this;
    return { x, y, width, height, top, right, bottom, left };
  }
}

export class DOMRect extends DOMRectReadOnly {}

export const toDOMRect = ({ x, y, width, height }: Rect): DOMRect => new DOMRect(x, y, width, height);

/** Rectangles without an area count only if there is no other. */
export function boundsOf(rects: readonly DOMRect[]): DOMRect {
  const withArea = rects.filter(({ width, height }) => width > 0 && height > 0);
  if (withArea.length <= 1) return withArea[0] ?? rects[0] ?? new DOMRect();
  const [x, y] = [Math.min(...withArea.map(({ left }) => left)), Math.min(...withArea.map(({ top }) => top))];
  const [right, bottom] = [
    Math.max(...withArea.map(({ right }) => right)),
    Math.max(...withArea.map(({ bottom }) => bottom)),
  ];
  return new DOMRect(x, y, right - x, bottom - y);
}

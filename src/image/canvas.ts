/** What layout and paint know of a `<canvas>`. */
import type { Size } from '../base/geometry.ts';
import type { Element } from '../dom/node.ts';
import type { Bitmap } from './image.ts';

/** For each canvas that a script has drawn on, a way to its pixels as they are now. Later drawing leaves those alone. */
export const canvasBitmaps = new WeakMap<Element, () => Bitmap | undefined>();

export function canvasSize(element: Element): Size {
  const dimension = (name: string, fallback: number): number => {
    const value = Number.parseInt(element.getAttribute(name) ?? '', 10);
    return value >= 0 && value < 2 ** 31 ? value : fallback;
  };
  return { width: dimension('width', 300), height: dimension('height', 150) };
}

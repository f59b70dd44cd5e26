/** An `<svg>` among the elements, sized as Satori sizes it. */
import type { Element } from '../../../src/dom/node.ts';
import { setAttribute } from './attributes.ts';

/** Keeps the unit, even a percentage: `width="50%"` of a 2:1 drawing makes its height 25%. */
function scaled(length: string, factor: number): string {
  const [, number, unit] = /^\s*([\d.]+)(.*)$/.exec(length) ?? [];
  return number ? `${Number(number) * factor}${unit}` : length;
}

/** Satori takes the sides that an `<svg>` does not state from its `viewBox`, where a browser would fill the room. */
function sizeFromViewBox(svg: Element): void {
  const [, , boxWidth, boxHeight] = (svg.getAttribute('viewBox') ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const [width, height] = [svg.getAttribute('width'), svg.getAttribute('height')];
  if (!(boxWidth > 0 && boxHeight > 0) || (width && height)) return;
  if (!width) setAttribute(svg.attributes, 'width', height ? scaled(height, boxWidth / boxHeight) : `${boxWidth}`);
  if (!height) setAttribute(svg.attributes, 'height', width ? scaled(width, boxHeight / boxWidth) : `${boxHeight}`);
}

/** To Satori a drawing is an image, which is always stretched to its box. */
export function treatAsImage(svg: Element): void {
  sizeFromViewBox(svg);
  setAttribute(svg.attributes, 'preserveAspectRatio', 'none');
}

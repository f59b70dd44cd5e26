/** The width, height and aspect ratio that Satori gives Yoga for a box. */
import type { SizeValue } from '../../../src/css/values/types.ts';
import type { Element } from '../../../src/dom/node.ts';
import type { Box } from '../../../src/layout/box.ts';
import type { Axis, PreferredSize } from './node-style.ts';

const FULL: SizeValue = { px: 0, percent: 100 };

export function preferredSizeOf(box: Box): PreferredSize {
  const { style, replaced, element } = box;
  const { width, height, aspectRatio } = style;
  const isOpen = typeof width === 'string' || typeof height === 'string';
  if (!isOpen) return { width, height, ratio: undefined };
  const ownRatio = aspectRatio.auto && replaced ? undefined : aspectRatio.ratio;
  if (ownRatio === undefined && replaced?.type === 'svg' && element) return svgSize(box, element);
  return replaced ? imageSize(box, ownRatio ?? replaced.natural.ratio) : { width, height, ratio: ownRatio };
}

/** An image never has its natural size: without any, it is as wide as its container. */
function imageSize({ style }: Box, ratio: number | undefined): PreferredSize {
  const { width, height } = style;
  if (ratio !== undefined && typeof width === 'number') return { width, height: width / ratio, ratio: undefined };
  if (ratio !== undefined && typeof height === 'number') return { width: height * ratio, height, ratio: undefined };
  return { width: typeof width === 'string' && typeof height === 'string' ? FULL : width, height, ratio };
}

/** The attributes and the view box give both sides, and a style then replaces either one without regard to the other. */
function svgSize({ style, replaced }: Box, element: Element): PreferredSize {
  const [, , boxWidth, boxHeight] = (element.getAttribute('viewBox') ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const hasViewBox = boxWidth > 0 && boxHeight > 0;
  const sideOf = (axis: Axis, other: Axis, own: number, across: number): SizeValue => {
    if (typeof style[axis] !== 'string') return style[axis];
    if (!hasViewBox) return replaced?.natural[axis] ?? 'auto';
    const given = element.getAttribute(other);
    if (given === null) return own;
    const scaled = (Number.parseFloat(given) * own) / across;
    if (given.endsWith('%') && scaled >= 0) return { px: 0, percent: scaled };
    if (/\d(px)?$/.test(given) && scaled >= 0) return scaled;
    const computed = style[other];
    return typeof computed === 'number' ? (computed * own) / across : own;
  };
  return {
    width: sideOf('width', 'height', boxWidth, boxHeight),
    height: sideOf('height', 'width', boxHeight, boxWidth),
    ratio: undefined,
  };
}

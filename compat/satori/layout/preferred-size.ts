/** The width, height and aspect ratio that Satori gives Yoga for a box. */
import type { SizeValue } from '../../../src/css/values/types.ts';
import type { Box } from '../../../src/layout/box.ts';
import type { PreferredSize } from './node-style.ts';

const FULL: SizeValue = { px: 0, percent: 100 };

export function preferredSizeOf(box: Box): PreferredSize {
  const { style, replaced } = box;
  const { width, height, aspectRatio } = style;
  const isOpen = typeof width === 'string' || typeof height === 'string';
  if (!isOpen) return { width, height, ratio: undefined };
  const ownRatio = aspectRatio.auto && replaced ? undefined : aspectRatio.ratio;
  if (!replaced || replaced.type === 'svg') return { width, height, ratio: ownRatio };
  return imageSize(box, ownRatio ?? replaced.natural.ratio);
}

/** An image never has its natural size: without any, it is as wide as its container. */
function imageSize({ style }: Box, ratio: number | undefined): PreferredSize {
  const { width, height } = style;
  if (ratio !== undefined && typeof width === 'number') return { width, height: width / ratio, ratio: undefined };
  if (ratio !== undefined && typeof height === 'number') return { width: height * ratio, height, ratio: undefined };
  return { width: typeof width === 'string' && typeof height === 'string' ? FULL : width, height, ratio };
}

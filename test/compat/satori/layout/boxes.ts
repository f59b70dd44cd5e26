import type theirs from 'satori';
import { FONTS } from '../parity/case.ts';

export interface PictureSize {
  readonly width?: number;
  readonly height?: number;
}

/** Left, top, width and height of each element that takes up any room, in tree order. */
export async function boxesOf(
  satori: unknown,
  element: unknown,
  size: PictureSize = { width: 300, height: 200 },
): Promise<number[][]> {
  const boxes: number[][] = [];
  const options: Parameters<typeof theirs>[1] = {
    ...(size as Required<PictureSize>),
    fonts: FONTS,
    onNodeDetected({ left, top, width, height }) {
      if (width > 0 && height > 0) boxes.push([left, top, width, height]);
    },
  };
  await (satori as (element: unknown, options: unknown) => Promise<string>)(element, options);
  return boxes;
}

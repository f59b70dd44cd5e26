import { create } from './dom.ts';
import { pictureAddress } from './report.ts';

/** The smallest rectangle round a diff's red and magenta pixels, which are its only ones with so little green. */
export async function changedArea(diffId: string): Promise<DOMRect | undefined> {
  const image = new Image();
  image.src = pictureAddress(diffId);
  await image.decode();
  const { width, height } = image;
  const context = Object.assign(create('canvas', ''), { width, height }).getContext('2d');
  if (!context) return undefined;
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (data[at] - data[at + 1] < 64) continue;
      left = Math.min(left, x);
      right = Math.max(right, x + 1);
      top = Math.min(top, y);
      bottom = y + 1;
    }
  }
  return right > left ? new DOMRect(left, top, right - left, bottom - top) : undefined;
}

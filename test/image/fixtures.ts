import { createCanvas } from '@napi-rs/canvas';

/** A picture whose left half is red and whose right half is blue. */
export function bitmap(format: 'png' | 'jpeg' | 'webp' | 'avif', width = 40, height = 20): Buffer {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  context.fillStyle = '#00f';
  context.fillRect(0, 0, width, height);
  context.fillStyle = '#f00';
  context.fillRect(0, 0, width / 2, height);
  if (format === 'png') return canvas.encodeSync('png');
  return format === 'avif' ? canvas.encodeSync('avif') : canvas.encodeSync(format, 100);
}

export function withOrientation(jpeg: Buffer, orientation: number): Buffer {
  const exif = `ffe10022 457869660000 4d4d002a00000008 0001 0112000300000001000${orientation}0000 00000000`;
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from(exif.replaceAll(' ', ''), 'hex'), jpeg.subarray(2)]);
}

export const svg = (attributes: string, content = ''): Buffer =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`);

export const contentOf = (bytes: Uint8Array) => ({ id: Buffer.from(bytes).toString('base64'), bytes });

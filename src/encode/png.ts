/** A picture as a PNG: RGB if it is opaque, and else RGBA. A strip seen before is neither drawn nor compressed again. */
import { LRUCache } from 'lru-cache';
import type { Heap } from '../kernels/heap.ts';
import { drawBand, type Picture } from '../raster/picture.ts';
import { cutIntoStrips, type Strip } from '../raster/strips.ts';
import { type Channels, encodePart, joinParts, type Part } from './png-file.ts';

interface EncodedStrip {
  readonly part: Part;
  readonly channels: Channels;
  readonly isOpaque: boolean;
  readonly isHasty: boolean;
}

const ENTRY_OVERHEAD = 600;

const cache = new LRUCache<string, EncodedStrip>({
  maxSize: 4 * 2 ** 20,
  sizeCalculation: ({ part }, key) => part.chunk.length + key.length + ENTRY_OVERHEAD,
});

export function drawPng(heap: Heap, picture: Picture, isHasty: boolean): Uint8Array {
  const strips = cutIntoStrips(picture);
  const encoded = strips.map(({ key }) => (key ? cache.get(key) : undefined));
  let channels: Channels = encoded.some((strip) => strip && !strip.isOpaque) ? 4 : 3;
  const parts: Part[] = [];
  while (parts.length < strips.length) {
    const i = parts.length;
    let strip = encoded[i];
    if (strip?.channels !== channels || strip.isHasty !== isHasty) {
      strip = encoded[i] = encodeStrip(heap, picture, strips[i], channels, isHasty);
      const { key } = strips[i];
      if (key) cache.set(key, strip);
    }
    if (strip.channels === channels) parts.push(strip.part);
    else {
      // The strips above need alpha too.
      channels = strip.channels;
      parts.length = 0;
    }
  }
  return joinParts(heap, picture, channels, parts);
}

/** With more than the `least` channels if it needs them. */
function encodeStrip(heap: Heap, picture: Picture, strip: Strip, least: Channels, isHasty: boolean): EncodedStrip {
  const { top } = heap;
  const layer = drawBand(heap, picture, strip);
  const isOpaque = heap.kernels.isOpaque(layer.address, layer.area.width * layer.area.height) === 1;
  const channels = isOpaque ? least : 4;
  const part = encodePart(heap, layer, channels, isHasty);
  heap.top = top;
  return { part, channels, isOpaque, isHasty };
}

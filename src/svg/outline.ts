/** Glyph outlines as short path data, kept from one document to the next. */
import { LRUCache } from 'lru-cache';
import type { Typeface } from '../fonts/font.ts';
import { type Asset, createAsset } from './definitions.ts';

const outlines = new LRUCache<string, Asset>({
  maxSize: 2 ** 20,
  sizeCalculation: ({ rest }, key) => rest.length + key.length + 150,
});

/** `key` names the typeface and the glyph. */
export function outlineOf(typeface: Typeface, glyph: number, key: string): Asset {
  let asset = outlines.get(key);
  if (!asset) {
    asset = createAsset('path', { d: relative(typeface.outline(glyph)) });
    outlines.set(key, asset);
  }
  return asset;
}

/** Rewrites absolute M, L, Q, C and Z commands as relative ones, which take about a third less room. */
export function relative(outline: string): string {
  let data = '';
  let [x, y, startX, startY] = [0, 0, 0, 0];
  for (const [, command, text] of outline.matchAll(/([A-Z])([^A-Z]*)/g)) {
    if (command === 'Z') {
      data += 'z';
      [x, y] = [startX, startY];
      continue;
    }
    const points = text.split(' ').map(Number);
    const steps = points.map((value, i) => Math.round((value - (i % 2 ? y : x)) * 100) / 100);
    if (command === 'L' && steps[1] === 0) data += `h${steps[0]}`;
    else if (command === 'L' && steps[0] === 0) data += `v${steps[1]}`;
    else data += command.toLowerCase() + steps.join(' ');
    [x, y] = points.slice(-2);
    if (command === 'M') [startX, startY] = [x, y];
  }
  return data.replaceAll(' -', '-');
}

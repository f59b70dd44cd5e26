import { PNG } from 'pngjs';
import { TRANSPARENT } from '../../src/base/color.ts';
import type { Resources } from '../../src/base/resources.ts';
import { computeStyles } from '../../src/css/cascade.ts';
import { collectRules } from '../../src/css/rules.ts';
import { parseHtml } from '../../src/dom/parse.ts';
import { encodePicture } from '../../src/encode/picture.ts';
import { createImages } from '../../src/image/images.ts';
import { layoutDocument } from '../../src/layout/document.ts';
import { openFontLibrary } from '../../src/load/font-files.ts';
import type { DisplayItem } from '../../src/paint/display-list.ts';
import { paintDocument } from '../../src/paint/document.ts';
import { createShaper } from '../../src/text/shaper.ts';

const SIZE = 100;
const viewport = { width: SIZE, height: SIZE };

/** 20 by 10: red on the left, blue on the right. */
export const FLAG = (() => {
  const png = new PNG({ width: 20, height: 10 });
  for (let i = 0; i < 200; i++) png.data.set(i % 20 < 10 ? [255, 0, 0, 255] : [0, 0, 255, 255], i * 4);
  return `data:image/png;base64,${PNG.sync.write(png).toString('base64')}`;
})();

const resources: Resources = {
  get: (url) => ({
    state: 'loaded',
    url,
    id: url,
    contentType: undefined,
    bytes: Buffer.from(url.split(',')[1], 'base64'),
  }),
};

const library = await openFontLibrary({ systemFonts: false });

function warn(warning: unknown) {
  throw new Error(`Unexpected warning: ${JSON.stringify(warning)}`);
}

/** The display list of a 100px square page with no margin. */
export function paint(body: string) {
  const document = parseHtml(`<!doctype html><body style="margin:0">${body}`);
  const rules = collectRules(document, { ...viewport, deviceScaleFactor: 1 }, resources, warn);
  const shaper = createShaper(rules.fontFaces, library, resources, warn);
  const styles = computeStyles(document, rules, (style) => shaper.primaryFont(style).metrics, warn);
  const images = createImages(resources, warn);
  const layout = layoutDocument(document, { styles, shaper, images, viewport, warn });
  const area = { x: 0, y: 0, ...viewport };
  return paintDocument(layout, { document, styles, images, shaper, warn, area, baseColor: TRANSPARENT });
}

export const flatten = (items: readonly DisplayItem[]): DisplayItem[] =>
  items.flatMap((item) => (item.type === 'group' ? [item, ...flatten(item.items)] : item));

const screenshot = (body: string) => encodePicture(paint(body), { ...viewport, scale: 1, type: 'png', warn });

const LETTERS: Record<string, string> = { '0,0,0': '#', '255,0,0': 'r', '0,255,0': 'g', '0,0,255': 'b' };

/** A page's pixels. As letters, `.` is clear, `#` black, `r`, `g` and `b` are pure colours and `+` is anything else. */
export async function draw(body: string) {
  const { data } = PNG.sync.read(Buffer.from(await screenshot(body)));
  const rgba = (x: number, y: number) => [...data.subarray((y * SIZE + x) * 4, (y * SIZE + x + 1) * 4)];
  const at = (x: number, y: number) => {
    const [r, g, b, a] = rgba(x, y);
    return a === 0 ? '.' : (a === 255 && LETTERS[`${r},${g},${b}`]) || '+';
  };
  return {
    rgba,
    at,
    row: (y: number, length: number, step = 1) => Array.from({ length }, (_, i) => at(i * step, y)).join(''),
    column: (x: number, length: number, step = 1) => Array.from({ length }, (_, i) => at(x, i * step)).join(''),
    data,
  };
}

/** Matches channels that are each within 3 of these. */
export const near = (...channels: number[]) => ({
  asymmetricMatch: (actual: number[]) => channels.every((channel, i) => Math.abs(actual[i] - channel) <= 3),
  toString: () => `near ${channels}`,
});

export const div = (style: string, content = '') => `<div style="${style}">${content}</div>`;

/** A 20px square of one colour. */
export const square = (color: string, style = '', content = '') =>
  div(`width:20px;height:20px;background:${color};${style}`, content);

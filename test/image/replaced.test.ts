import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { boxes, draw, newPage, readPng } from '../support/page.ts';
import { reply, serve } from '../support/server.ts';
import { bitmap, svg, withOrientation } from './fixtures.ts';

const dataUrl = (bytes: Buffer) => `data:image/png;base64,${bytes.toString('base64')}`;
const FLAG = dataUrl(bitmap('png'));
const TURNED = dataUrl(withOrientation(bitmap('jpeg'), 6));

function pngWithOrientation(orientation: number) {
  const png = bitmap('png');
  const chunk = Buffer.from(`655849664d4d002a0000000800010112000300000001000${orientation}000000000000`, 'hex');
  const [length, checksum] = [Buffer.alloc(4), Buffer.alloc(4)];
  length.writeUInt32BE(chunk.length - 4);
  checksum.writeUInt32BE(crc32(chunk));
  return dataUrl(Buffer.concat([png.subarray(0, 33), length, chunk, checksum, png.subarray(33)]));
}

/** Each picture is 40 by 20 as it is stored, with its left half red. */
test.each([
  ['a turned JPEG', `<img src="${TURNED}">`, [20, 40], [18, 2]],
  ['a JPEG as it is stored', `<img src="${TURNED}" style="image-orientation:none">`, [40, 20], [2, 18]],
  ['a turned PNG', `<img src="${pngWithOrientation(8)}">`, [20, 40], [18, 38]],
  ['a mirrored PNG', `<img src="${pngWithOrientation(2)}">`, [40, 20], [38, 2]],
  ['a dense image', `<img srcset="${FLAG} 2x">`, [20, 10], [8, 8]],
  ['a zoomed image', `<img src="${FLAG}" style="zoom:2">`, [80, 40], [35, 35]],
  ['a view box', `<img src="${FLAG}" style="object-view-box:inset(0 75% 4px 0)">`, [10, 16], [9, 15]],
  [
    'a sized source',
    `<picture><source srcset="${FLAG}" width=60 height=10><img width=9 height=9></picture>`,
    [60, 10],
    [25, 5],
  ],
  ['a poster', `<video poster="${FLAG}"></video>`, [40, 20], [2, 2]],
  ['an object', `<object data="${FLAG}">fallback</object>`, [40, 20], [2, 2]],
])('%s has its size and its colours', async (_, element, size, [x, y]) => {
  const html = `<!doctype html><body style="margin:0;font-size:0">${element}`;
  const [box] = await boxes(html, 'img, video, object');
  const { pixel, warnings } = await draw(html, { width: 100, height: 100 });
  const [red, , blue] = pixel(x, y);
  expect([box?.width, box?.height, red > 240 && blue < 15, warnings]).toEqual([...size, true, []]);
});

test("<use> copies from a file of the page's origin, with that file's rules", async () => {
  const icons = svg(
    '',
    '<style>.b{fill:blue}</style><symbol id="a" viewBox="0 0 2 1"><rect width="1" height="1"/><use href="#b"/></symbol><rect id="b" class="b" x="1" width="1" height="1"/>',
  );
  const html =
    '<style>body{margin:0}rect{fill:lime}</style><svg width=20 height=10 fill=red><use href="icons.svg#a"/></svg>';
  const { origin } = await serve({ '/': reply('text/html', html), '/icons.svg': reply('image/svg+xml', icons) });
  const page = await newPage({ width: 20, height: 10 });
  await page.goto(origin);
  const { pixel } = readPng(await page.screenshot());
  expect([pixel(5, 5), pixel(15, 5), page.warnings()]).toEqual([[255, 0, 0, 255], [0, 0, 255, 255], []]);
});

test('xml:space counts on text alone, in an image as in the page', async () => {
  const PRESERVE = 'xml:space="preserve"';
  const text = (attribute: string) => `<text y="30" ${attribute}>a        b</text>`;
  const html = '<foreignObject width="99" height="40"><div>a        b</div></foreignObject>';
  const inline = (root: string, content: string) => `${svg(`width="99" height="40" ${root}`, content)}`;
  const image = (source: string) => `<img src="data:image/svg+xml,${encodeURIComponent(source)}">`;
  const areAlike = async (a: string, b: string) => {
    const size = { width: 120, height: 60 };
    return (await draw(a, size)).data.equals((await draw(b, size)).data);
  };
  const preserved = inline('', text(PRESERVE));
  expect(await areAlike(image(preserved), preserved)).toBe(true);
  expect(await areAlike(image(preserved), image(inline('', text(''))))).toBe(false);
  expect(await areAlike(inline(PRESERVE, html), inline('', html))).toBe(true);
});

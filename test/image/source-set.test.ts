import { expect, test } from 'vitest';
import { descendants } from '../../src/dom/node.ts';
import { parseHtml } from '../../src/dom/parse.ts';
import { selectImageSource } from '../../src/image/source-set.ts';

test.each([
  ['<img src=a srcset="b 2x">', 1, 'a', 1],
  ['<img src=a srcset="c 3x,b 2x">', 2, 'b', 2],
  ['<img src=a srcset="b 1.5x">', 3, 'b', 1.5],
  ['<img src=a srcset="b, c 2x">', 1, 'b', 1],
  ['<img srcset="data:,x,y 2x, b 1q">', 1, 'data:,x,y', 2],
  ['<img src=a srcset="b 400w">', 1, 'b', 0.5],
  ['<img srcset="b 400w, c 900w" sizes="(max-width: 20em) 100vw, calc(50vw - 200px)">', 1, 'b', 2],
  ['<picture><source type=image/jxl srcset=a><source media=print srcset=b><source srcset=c><img></picture>', 1, 'c', 1],
  ['<picture><img src=a><source srcset=b></picture>', 1, 'a', 1],
])('%s at %dx shows %s', (html, deviceScaleFactor, address, density) => {
  const [img] = descendants(parseHtml(html, 'about:blank')).filter(({ localName }) => localName === 'img');
  expect(selectImageSource(img, { width: 800, height: 600, deviceScaleFactor })).toMatchObject({ address, density });
});

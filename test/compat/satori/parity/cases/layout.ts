import { type Case, div, type Element, h, pngUrl, root, type Style } from '../case.ts';

const COLORS = ['#e11d48', '#2563eb', '#16a34a', '#f59e0b', '#7c3aed'];
const tile = (index: number, style: Style, ...children: unknown[]): Element =>
  div({ backgroundColor: COLORS[index % COLORS.length], ...style }, ...children);
const tiles = (count: number, style: Style = {}): Element[] =>
  Array.from({ length: count }, (_, index) => tile(index, { width: 55 + 7 * index, height: 30 + 9 * index, ...style }));

/** One case for each value of a property. */
const each = (property: string, values: (string | number)[], make: (style: Style) => Element): Case[] =>
  values.map((value) => ({
    name: `${property.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}-${String(value).replace('%', '-percent')}`,
    element: make({ [property]: value }),
  }));

const ALIGNMENTS = ['stretch', 'center', 'flex-start', 'flex-end', 'baseline', 'normal'];
const WORDS = 'A sentence that is long enough to take several lines';
const PICTURE = pngUrl(40, 20);
const amongTiles = (style: Style): Element =>
  root({}, tile(0, { width: 120, height: 80, ...style }), tile(1, { flexGrow: 1 }));

export const cases: Case[] = [
  ...each('display', ['flex', 'contents', 'none'], (style) =>
    root({ gap: 10 }, tile(3, { padding: 12, ...style }, ...tiles(2)), ...tiles(1)),
  ),
  ...each('display', ['block', '-webkit-box'], (style) =>
    root({}, tile(3, { padding: 12, ...style }, WORDS), ...tiles(1)),
  ),
  { name: 'block-paragraph-is-flex', element: root({}, h('p', { style: { display: 'block' } }, ...tiles(3))) },
  ...each('position', ['relative', 'static', 'absolute'], (style) =>
    root(
      { padding: 20 },
      tile(
        0,
        { left: 40, top: 30, width: 120, height: 90, ...style },
        tile(1, { position: 'absolute', right: 0, bottom: 0, width: 50, height: 50 }),
      ),
    ),
  ),
  ...['top', 'right', 'bottom', 'left'].flatMap((side) =>
    each(side, [30, '25%'], (style) => root({}, tile(0, { position: 'absolute', width: 120, height: 80, ...style }))),
  ),
  ...['margin', 'marginTop', 'marginRight', 'marginBottom', 'marginLeft'].flatMap((side) =>
    each(side, [24, '10%', 'auto'], (style) =>
      root({ alignItems: 'center', justifyContent: 'center' }, tile(0, { width: 120, height: 80, ...style })),
    ),
  ),
  ...each('padding', [24, '10%'], (style) => root(style, tile(0, { flexGrow: 1 }))),
  ...['width', 'height'].flatMap((side) => each(side, [50.5, '70%', 'auto'], amongTiles)),
  ...['minWidth', 'minHeight'].flatMap((limit) => each(limit, [150, '80%'], amongTiles)),
  ...['maxWidth', 'maxHeight'].flatMap((limit) => each(limit, [50, '25%'], amongTiles)),
  ...each('boxSizing', ['border-box', 'content-box'], (style) =>
    amongTiles({ padding: 16, border: '6px solid black', ...style }),
  ),
  ...each('flexDirection', ['row', 'column', 'row-reverse', 'column-reverse'], (style) => root(style, ...tiles(3))),
  ...each('flexWrap', ['nowrap', 'wrap', 'wrap-reverse'], (style) => root(style, ...tiles(5))),
  ...each('flexGrow', [0, 0.5, 3], amongTiles),
  ...each('flexShrink', [0, 1, 4], (style) =>
    root({}, tile(0, { width: 200, ...style }), tile(1, { width: 200, flexShrink: 1 })),
  ),
  ...each('flexBasis', ['40px', '75%'], amongTiles),
  ...each('flex', [1, 2, 'none'], amongTiles),
  ...each('alignItems', ALIGNMENTS, (style) => root(style, ...tiles(2), tile(2, { width: 60, minHeight: 70 }))),
  ...each('alignSelf', ALIGNMENTS, (style) =>
    root({ alignItems: 'center' }, ...tiles(2), tile(2, { width: 90, minHeight: 70, ...style })),
  ),
  ...each('alignContent', [...ALIGNMENTS, 'space-between', 'space-around'], (style) =>
    root({ flexWrap: 'wrap', ...style }, ...tiles(4)),
  ),
  ...each('justifyContent', ['flex-start', 'center', 'flex-end', 'space-between', 'space-around'], (style) =>
    root(style, ...tiles(2)),
  ),
  ...['gap', 'rowGap', 'columnGap'].flatMap((gap) =>
    each(gap, [18, '10%'], (style) => root({ flexWrap: 'wrap', ...style }, ...tiles(5))),
  ),
  ...[0, 1, 2].map((pointScaleFactor) => ({
    name: `point-scale-factor-${pointScaleFactor}`,
    element: root({ padding: 10.3, gap: 3.4 }, ...tiles(3, { flexGrow: 1 })),
    options: { pointScaleFactor },
  })),
  {
    name: 'spans-of-a-block-heading-are-items',
    element: root(
      {},
      h('h1', { style: { display: 'block' } }, h('span', null, 'One'), h('br', null), h('span', null, 'Two')),
    ),
  },
  { name: 'only-text-shrinks', element: root({}, tile(3, { width: 200 }, WORDS), tile(1, { width: 100 })) },
  { name: 'blank-text-is-an-item', element: root({ gap: 30 }, ...tiles(1), ' ', ...tiles(1)) },
  { name: 'line-break-is-an-item', element: root({ fontSize: 40 }, 'One', h('br', null), 'Two') },
  {
    name: 'text-covers-earlier-items',
    element: root({ fontSize: 60 }, tile(3, { position: 'absolute', width: 240, height: 160 }), 'Above'),
  },
  { name: 'image-fills-its-container', element: root({}, h('img', { src: PICTURE })) },
  { name: 'image-keeps-its-ratio', element: root({}, h('img', { src: PICTURE, width: 150 })) },
];

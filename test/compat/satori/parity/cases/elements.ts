import { createElement, forwardRef } from 'react';
import { html } from 'satori-html';
import { type Case, casesOf, div, h, pngBytes, pngUrl, root } from '../case.ts';

const Tile = ({ color = 'teal', children }) => div({ flexGrow: 1, backgroundColor: color, fontSize: 40 }, children);
const Late = async ({ color }) => h(Tile, { color: await color }, 'Late');
const large = (...children) => root({ fontSize: 40, gap: 20 }, ...children);
const start = (child) => root({ alignItems: 'flex-start' }, child);
const src = pngUrl(60, 30);
const bytes = pngBytes(60, 30);

const rawSvg = `data:image/svg+xml;utf8,<svg xmlns="http://www.w3.org/2000/svg" width="80" height="80" viewBox="0 0 2 2"><rect width="2" height="1" fill="#0a8"/></svg>`;

const trees = {
  'raw-svg-background': root({ backgroundImage: `url('${rawSvg}')` }),
  'function-components': root({}, h(Tile, { color: 'gold' }, 'One'), h(Tile, {}, 'Two')),
  'async-components': root({}, h(Late, { color: 'gold' }), h(Late, { color: 'pink' })),
  'react-elements': createElement(
    'div',
    { style: { display: 'flex', width: '100%', height: '100%' } },
    createElement(Tile, { key: 'a' }, 'React'),
  ),
  'forward-ref': root(
    {},
    createElement(
      forwardRef((props, _ref) => h(Tile, props)),
      null,
      'Ref',
    ),
  ),
  'nested-arrays': root({}, [[h(Tile, { color: 'red' })], [h(Tile, {}), [h(Tile, { color: 'blue' })]]]),
  'adjacent-text': large('a', 1, 0, 'b', ['c', ['d']]),
  'nothing-between-text': large('a', null, false, true, undefined, 'b'),
  'nothing-between-elements': large(
    h(Tile, {}),
    null,
    false,
    h(() => null, {}),
    h(Tile, {}),
  ),
  'blank-between-elements': large(h(Tile, {}), ' ', h(Tile, {})),
  'empty-between-elements': large(h(Tile, {}), '', h(Tile, {})),
  'text-around-element': large('ab ', h('b', {}, 'cd'), ' ef'),
  zero: root({ fontSize: 140 }, 0),
  'class-name': root({}, h('div', { className: 'hidden', style: { width: 200, backgroundColor: 'teal' } })),
  'satori-html': html(`<style>.a { background: gold; padding: 20px }</style>
    <div class="a" style="display: flex; flex-direction: column; height: 100%">
      <b style="font-size: 40px">Title</b>
      <p>Some words</p>
    </div>`),
};

const images = {
  'img-array-buffer': { src: new Uint8Array(bytes).buffer, width: 240, height: 160 },
  'img-raw-svg': { src: rawSvg, width: 160 },
  'img-no-size': { src },
  'img-width': { src, width: 200 },
  'img-height': { src, height: 100 },
  'img-percent': { src, width: '75%' },
  'img-style-over-attribute': { src, width: 50, height: 100, style: { width: 200 } },
  'img-style-and-attribute': { src, width: 150, style: { height: 150 } },
  'img-padded': { src, width: 200, height: 140, style: { padding: 20, border: '6px solid black' } },
};

const drawings = {
  'svg-view-box': {},
  'svg-width': { width: 220 },
  'svg-height': { height: '100' },
  'svg-percent': { width: '100%' },
  'svg-em': { width: '12em' },
  'svg-style': { style: { width: 200, height: 100 } },
  'svg-style-stretches': { style: { width: 200, height: 150 } },
  'svg-attributes-stretch': { width: 150, height: 150 },
  'svg-contain': { style: { width: 150, height: 150, objectFit: 'contain' } },
  'svg-own-aspect-rule': { width: 150, height: 150, preserveAspectRatio: 'xMinYMin slice' },
  'svg-style-one-side': { style: { width: 220 } },
  'svg-style-over-attributes': { width: 24, height: 24, style: { width: 150, height: 150 } },
};

const drawing = (props) =>
  h(
    'svg',
    { viewBox: '0 0 120 60', ...props },
    h('rect', { width: 120, height: 60, fill: 'currentColor', fillOpacity: 0.5 }),
    h('path', { d: 'M15 45L60 15L105 45', fill: 'none', stroke: 'navy', strokeWidth: 12, strokeLinecap: 'round' }),
  );

export const cases: Case[] = [
  ...casesOf(trees, (tree) => tree),
  ...casesOf(images, (props) => start(h('img', props))),
  ...casesOf(drawings, (props) => root({ alignItems: 'flex-start', color: 'crimson' }, drawing(props))),
];

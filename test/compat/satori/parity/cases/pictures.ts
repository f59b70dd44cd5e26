import { casesOf, div, h, pngUrl, root, type Style, svgUrl } from '../case.ts';

const PHOTO = pngUrl(100, 100);
const LOGO = svgUrl(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20"><path d="M10 1 19 19H1z" fill="teal"/></svg>',
);
const svg = (props: Record<string, unknown>, ...children: unknown[]) =>
  h('svg', { width: 200, height: 140, viewBox: '0 0 40 28', ...props }, ...children);
const stops = [h('stop', { offset: '0%', stopColor: 'red' }), h('stop', { offset: '100%', stopColor: 'blue' })];
const CENTRED = { alignItems: 'center', justifyContent: 'center' };

export const cases = [
  ...casesOf<Style>(
    {
      'fit-default': {},
      'fit-fill': { objectFit: 'fill' },
      'fit-contain': { objectFit: 'contain' },
      'fit-cover': { objectFit: 'cover' },
      'fit-none': { objectFit: 'none' },
      'fit-scale-down': { objectFit: 'scale-down' },
      'position-top': { objectFit: 'cover', objectPosition: 'top' },
      'position-keywords': { objectFit: 'contain', objectPosition: 'right bottom' },
      'position-percent': { objectFit: 'cover', objectPosition: '25% 75%' },
      'position-px': { objectFit: 'contain', objectPosition: '10px 20px' },
      'position-mixed': { objectFit: 'cover', objectPosition: 'left 20%' },
      rounded: { objectFit: 'cover', borderRadius: 999 },
      bordered: { border: '10px solid black', borderRadius: 40 },
      padded: { padding: 16, backgroundColor: 'silver' },
      'padded-rounded': { padding: 12, backgroundColor: 'silver', borderRadius: 50 },
      shadowed: { boxShadow: '0 0 10px 4px black', borderRadius: 20 },
      faded: { opacity: 0.4 },
      filtered: { filter: 'grayscale(1)' },
      rotated: { transform: 'rotate(10deg)', borderRadius: 24 },
      clipped: { clipPath: 'circle(60px)' },
      masked: { maskImage: 'linear-gradient(to left, black, transparent)' },
    },
    (style) => root(CENTRED, h('img', { src: PHOTO, width: 210, height: 130, style })),
    {
      'fit-none': 'Satori takes `objectFit: none` for `fill`.',
      'position-px': 'Satori turns a length in `objectPosition` into a share of the free space.',
    },
  ),
  ...casesOf(
    {
      'svg-source': h('img', { src: LOGO, width: 140, height: 140 }),
      'svg-source-stretched': h('img', { src: LOGO, width: 220, height: 110 }),
      'svg-shapes': svg(
        {},
        h('rect', { x: 1, y: 1, width: 16, height: 12, rx: 3, fill: 'red' }),
        h('circle', { cx: 29, cy: 9, r: 8, fill: 'navy', fillOpacity: 0.5 }),
        h('polygon', { points: '2,27 20,15 38,27', fill: 'green' }),
      ),
      'svg-icon': div(
        { color: 'purple' },
        svg(
          { fill: 'none', stroke: 'currentColor', strokeWidth: 3, strokeLinecap: 'round', strokeLinejoin: 'round' },
          h('path', { d: 'M5 15l9 9L35 4' }),
        ),
      ),
      'svg-gradient': svg(
        {},
        h('defs', null, h('linearGradient', { id: 'g', x2: 1, y2: 1 }, ...stops)),
        h('ellipse', { cx: 20, cy: 14, rx: 19, ry: 13, fill: 'url(#g)' }),
      ),
      'svg-progress-ring': svg(
        { fill: 'none', stroke: 'teal', strokeWidth: 5 },
        h('circle', { cx: 20, cy: 14, r: 11, strokeDasharray: '50 70', transform: 'rotate(-90 20 14)' }),
      ),
      'svg-pattern': svg(
        {},
        h('pattern', { id: 'p', width: 4, height: 4, patternUnits: 'userSpaceOnUse' }, h('path', { d: 'M0 0h2v2H0z' })),
        h('rect', { width: '100%', height: '100%', fill: 'url(#p)' }),
      ),
      'svg-other-ratio': svg({ viewBox: '0 0 10 10' }, h('circle', { cx: 5, cy: 5, r: 5 })),
      'svg-one-size': svg({ height: undefined }, h('circle', { cx: 20, cy: 14, r: 14 })),
      'svg-styled': svg(
        { style: { opacity: 0.5, transform: 'rotate(10deg)', backgroundColor: 'gold' } },
        h('path', { d: 'M20 2 38 26H2z' }),
      ),
    },
    (element) => root(CENTRED, element),
    {
      'svg-source-stretched':
        'Satori leaves an SVG image to resvg, which stretches it to its box. Here it keeps its proportions.',
    },
  ),
];

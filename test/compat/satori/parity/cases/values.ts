import { type Case, casesOf, div, root, type Style } from '../case.ts';

const RAMP = 'linear-gradient(to right, rgba(255, 0, 0, 0), red)';
const FLAG = `<svg xmlns='http://www.w3.org/2000/svg' width='20' height='20'><rect width='10' height='20' fill='red'/></svg>`;

const boxes: Record<string, Style> = {
  'numeric-strings': { width: '150', height: '90', marginLeft: '30', borderRadius: '30' },
  'relative-units': { width: '50vw', height: '50vh', margin: '1rem 2em', fontSize: 20 },
  'kebab-case': { 'margin-left': '40px', 'background-color': 'tomato', 'border-top-left-radius': 50 },
  'border-width-alone': { borderWidth: 20 },
  'border-without-style': { borderWidth: 20, borderColor: 'navy' },
  'border-shorthand-width': { border: '20px', color: 'navy' },
  'border-side-without-style': { borderTop: '20px navy' },
  'border-fraction': { borderWidth: 1.5, borderColor: 'navy' },
  'background-keeps-color': { background: RAMP },
  'background-keeps-size': { backgroundSize: '40px 40px', background: RAMP },
  'background-keeps-image': { backgroundImage: RAMP, background: 'blue' },
  'background-bare-numbers': { backgroundImage: RAMP, backgroundSize: '40 40' },
  'background-raw-svg': { backgroundImage: `url("data:image/svg+xml,${FLAG}")`, backgroundSize: '40px 40px' },
  'trailing-semicolon': { backgroundImage: `${RAMP};` },
  'clip-bare-numbers': { clipPath: 'polygon(0 0, 160 0, 80 120)' },
  'shadow-bare-numbers': { boxShadow: '30 20 rgba(0, 0, 90, 0.8)' },
  'gradient-bare-stops': { backgroundImage: 'linear-gradient(to right, red 20, rgb(0, 0, 255) 50)' },
  'flex-number': { flex: 1 },
  points: { width: '120pt' },
};

const LINES = 'Lines that wrap over and over again';

const texts: Record<string, [Style, Style]> = {
  'line-height-px-scales': [{ fontSize: 16, lineHeight: '24px' }, { fontSize: 32 }],
  'line-height-px-without-size': [{ lineHeight: '24px' }, { fontSize: 32 }],
  'line-height-percent-scales': [{ lineHeight: '150%' }, { fontSize: 32 }],
  'line-height-string': [{}, { fontSize: '32', lineHeight: '1.5' }],
  'text-wrap-keeps-nowrap': [{ whiteSpace: 'nowrap' }, { fontSize: 32, textWrap: 'wrap' }],
  'family-with-digits': [{}, { fontSize: 32, fontFamily: 'Source Sans 3, Cousine' }],
  'decoration-cancelled': [{ textDecoration: 'underline' }, { fontSize: 32, textDecoration: 'none' }],
};

const TILE = div({ width: 60, height: 60, backgroundColor: 'teal' });

export const cases: Case[] = [
  ...casesOf(boxes, (style) => root({}, div({ width: 160, height: 120, backgroundColor: 'gold', ...style })), {
    points: 'Satori reads pt, ch, vmin and other units that it does not know as px; we read them as CSS does.',
  }),
  ...casesOf(texts, ([outer, inner]) => root(outer, div(inner, LINES)), {
    'decoration-cancelled': 'In Satori textDecoration: none removes the line of an ancestor; we keep it, as CSS does.',
  }),
  { name: 'gap-pair', element: root({ flexWrap: 'wrap', gap: '10px 50px' }, TILE, TILE, TILE, TILE) },
];

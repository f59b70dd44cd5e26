import { casesOf, div, root, type Style } from '../case.ts';

const STRIPES = [
  div({ flexGrow: 1, backgroundColor: '#e11d48' }),
  div({ flexGrow: 1, backgroundColor: '#facc15' }),
  div({ flexGrow: 1, backgroundColor: '#2563eb' }),
];
const CENTRED = { alignItems: 'center', justifyContent: 'center' };
const BACKDROP = "Satori's SVG asks for `BackgroundImage`, which resvg lacks, so its pane comes out as a solid block.";
const PANE = { position: 'absolute', left: 30, top: 20, width: 180, height: 120 };

export const cases = [
  {
    name: 'filter-blur-at-edge',
    element: root(
      {},
      div({ width: 140, height: 140, borderRadius: 70, backgroundColor: 'navy', filter: 'blur(20px)' }),
    ),
  },
  {
    name: 'shadow-wide-in-overflow',
    element: root(
      { ...CENTRED, overflow: 'hidden' },
      div({ width: 180, height: 100, backgroundColor: 'gold', boxShadow: '0 12px 32px black' }),
    ),
    difference: "Inside `overflow: hidden`, resvg loses the lower part of a widely blurred shadow in Satori's SVG.",
  },
  {
    name: 'filter-blur-in-overflow',
    element: root(
      { ...CENTRED, overflow: 'hidden' },
      div({ width: 100, height: 80, backgroundColor: 'navy', filter: 'blur(16px)' }),
    ),
  },
  ...casesOf<Style>(
    {
      'shadow-hard': { boxShadow: '14px 14px 0 black' },
      'shadow-blur': { boxShadow: '0 10px 24px black' },
      'shadow-soft': { boxShadow: '0 20px 50px rgba(0,0,0,0.5)' },
      'shadow-spread': { boxShadow: '0 0 0 16px navy' },
      'shadow-negative-spread': { boxShadow: '0 25px 20px -12px black' },
      'shadow-rounded': { boxShadow: '0 0 20px 10px blue', borderRadius: 30 },
      'shadow-ring': { boxShadow: '0 0 0 8px white, 0 0 0 18px navy', borderRadius: 999 },
      'shadow-several': { boxShadow: '-16px -16px 8px red, 16px 16px 8px blue' },
      'shadow-inset': { boxShadow: 'inset 0 0 24px black' },
      'shadow-inset-offset': { boxShadow: 'inset 12px 12px 0 4px navy', borderRadius: 20 },
      'shadow-translucent-box': { boxShadow: '16px 16px 4px black', backgroundColor: '#f004' },
      'shadow-current-color': { boxShadow: '16px 16px', color: 'green' },
      'shadow-rotated': { boxShadow: '14px 14px 6px black', transform: 'rotate(15deg)' },
      'shadow-opacity': { boxShadow: '14px 14px 0 black', opacity: 0.5 },
      'shadow-overflow-hidden': { boxShadow: '0 10px 24px black', overflow: 'hidden', borderRadius: 16 },
      'opacity-box': { opacity: 0.4, backgroundColor: 'navy' },
      'opacity-border': { opacity: 0.5, border: '20px solid navy' },
      'opacity-zero': { opacity: 0 },
      'filter-blur-box': { filter: 'blur(8px)', backgroundColor: 'navy' },
      'shadow-inset-small': { boxShadow: 'inset 0 6px 8px black', borderRadius: 20 },
      'filter-blur-orb': { filter: 'blur(24px)', backgroundColor: '#7c3aed', borderRadius: 999 },
      'filter-drop-shadow-box': { filter: 'drop-shadow(10px 10px 6px black)' },
    },
    (style) => root(CENTRED, div({ width: 150, height: 84, backgroundColor: 'gold', ...style })),
    {
      'shadow-inset-offset': "Satori leaves a gap between the box's edge and an inset shadow that is moved far.",
      'shadow-current-color': 'Satori makes a shadow with no colour black, not `color`.',
    },
  ),
  ...casesOf<Style>(
    {
      'opacity-children': { opacity: 0.5 },
      'opacity-over-background': { opacity: 0.5, backgroundColor: 'black', padding: 16 },
      'filter-blur': { filter: 'blur(6px)' },
      'filter-brightness': { filter: 'brightness(0.5)' },
      'filter-contrast': { filter: 'contrast(40%)' },
      'filter-grayscale': { filter: 'grayscale(100%)' },
      'filter-hue-rotate': { filter: 'hue-rotate(90deg)' },
      'filter-invert': { filter: 'invert(1)' },
      'filter-opacity': { filter: 'opacity(0.4)' },
      'filter-saturate': { filter: 'saturate(0.3)' },
      'filter-sepia': { filter: 'sepia(1)' },
      'filter-chain': { filter: 'grayscale(0.5) brightness(1.3)' },
    },
    (style) => root(CENTRED, div({ width: 180, height: 120, ...style }, ...STRIPES)),
    { 'filter-blur': 'Satori blurs each child by itself, which leaves seams between them.' },
  ),
  ...casesOf<Style>(
    {
      'backdrop-blur': { backdropFilter: 'blur(10px)' },
      'backdrop-colors': { backdropFilter: 'brightness(1.2) contrast(0.8) grayscale(0.3) hue-rotate(120deg)' },
      'backdrop-chain': { backdropFilter: 'saturate(0.4) sepia(0.8) opacity(0.7)' },
      'backdrop-drop-shadow': { backdropFilter: 'invert(1) drop-shadow(4px 4px 4px black)' },
    },
    (style) => root({}, ...STRIPES, div({ ...PANE, ...style })),
    {
      'backdrop-blur': BACKDROP,
      'backdrop-colors': BACKDROP,
      'backdrop-chain': BACKDROP,
      'backdrop-drop-shadow': BACKDROP,
    },
  ),
];

import { casesOf, div, pngUrl, root, type Style, svgUrl } from '../case.ts';

const DISC = `url(${svgUrl('<svg xmlns="http://www.w3.org/2000/svg" width="60" height="60"><circle cx="30" cy="30" r="26" fill="#fff"/></svg>')})`;
const POLYGON = "Satori resolves a polygon's horizontal percentages against the height, but for the first.";
const SPILL = div({ position: 'absolute', left: -20, top: -20, width: 140, height: 200, backgroundColor: 'gold' });

export const cases = [
  ...casesOf<Style>(
    {
      'overflow-visible': { overflow: 'visible' },
      'overflow-hidden': { overflow: 'hidden' },
      'overflow-rounded': { overflow: 'hidden', borderRadius: 48 },
      'overflow-border': { overflow: 'hidden', border: '12px solid red' },
      'overflow-rounded-border': { overflow: 'hidden', border: '12px solid red', borderRadius: 48 },
      'overflow-padding': { overflow: 'hidden', padding: 20 },
      'path-children': { clipPath: 'circle(50px at 100px 50px)' },
      'mask-children': { maskImage: 'linear-gradient(black, transparent)', overflow: 'hidden' },
    },
    (style) => root({ padding: 24 }, div({ flexGrow: 1, backgroundColor: 'navy', ...style }, SPILL)),
    { 'mask-children': 'Satori masks a box and its children one by one, so the box shows through them.' },
  ),
  ...casesOf<Style>(
    {
      circle: { clipPath: 'circle(60px)' },
      'circle-percent': { clipPath: 'circle(35% at 30% 50%)' },
      'circle-keywords': { clipPath: 'circle(100px at right top)' },
      ellipse: { clipPath: 'ellipse(45% 30% at 50% 50%)' },
      inset: { clipPath: 'inset(10px 30px 40px 20px)' },
      'inset-round': { clipPath: 'inset(10% round 40px)' },
      polygon: { clipPath: 'polygon(50% 0%, 100% 50%, 50% 100%, 0% 50%)' },
      'polygon-slant': { clipPath: 'polygon(0 0, 100% 0, 70% 100%, 0 100%)' },
      'polygon-evenodd': { clipPath: 'polygon(evenodd, 50% 0%, 80% 100%, 0% 35%, 100% 35%, 20% 100%)', maxWidth: 144 },
      'polygon-px': { clipPath: 'polygon(112px 0px, 224px 72px, 112px 144px, 0px 72px)' },
      'polygon-square': { clipPath: 'polygon(50% 0%, 100% 100%, 0% 100%)', maxWidth: 144 },
      path: { clipPath: 'path("M 10 10 L 200 30 Q 120 180 20 120 Z")' },
      'shape-lines': { clipPath: 'shape(from 10% 10%, hline to 90%, vline by 60px, line to 30% 95%, close)' },
      'shape-curves': {
        clipPath:
          'shape(from 0 50%, curve to 50% 50% with 25% 0, smooth to 100% 50%, vline to 100%, hline to 0, close)',
      },
      'shape-curves-by': {
        clipPath:
          'shape(from 0px 70px, curve by 110px 0px with 55px -70px, smooth by 110px 0px, vline to 140px, hline to 0px, close)',
      },
      'shape-arc': { clipPath: 'shape(from 0 0, move to 20px 110px, arc to 200px 110px of 90px cw, close)' },
      'mask-linear': { maskImage: 'linear-gradient(to right, black, transparent)' },
      'mask-white': { maskImage: 'linear-gradient(to bottom, white 30%, transparent)' },
      'mask-prefixed': { WebkitMaskImage: 'linear-gradient(to top, black, transparent)' },
      'mask-radial': { maskImage: 'radial-gradient(circle, black 30%, transparent 70%)' },
      'mask-url': { maskImage: DISC },
      'mask-opaque-png': { maskImage: `url(${pngUrl(80, 80)})`, maskRepeat: 'no-repeat' },
      'mask-size': { maskImage: DISC, maskSize: '72px 50%' },
      'mask-gradient-size': { maskImage: 'linear-gradient(black, transparent)', maskSize: '72px 50%' },
      'mask-position': { maskImage: DISC, maskPosition: '20px 30px' },
      'mask-no-repeat': { maskImage: DISC, maskRepeat: 'no-repeat' },
      'mask-repeat-x': { maskImage: DISC, maskRepeat: 'repeat-x' },
      'mask-repeat-y': { maskImage: DISC, maskRepeat: 'repeat-y' },
    },
    (style) => root({ padding: 8 }, div({ flexGrow: 1, backgroundColor: 'navy', ...style })),
    {
      polygon: POLYGON,
      'polygon-slant': POLYGON,
      'shape-curves': "Satori measures the control point of `curve to` from the curve's start.",
      'polygon-evenodd': 'Satori loses the `evenodd` rule of a polygon.',
      'mask-size': 'Satori ignores `maskSize` for an image.',
    },
  ),
];
